//! `Cargo.toml`, which the generator shares with the user.

mod dependencies;
mod edit;
mod features;
mod host;
mod ledger;
mod name;
#[cfg(test)]
mod tests;
mod update;
mod workspace;

pub(crate) use host::check_host;
pub(super) use name::CrateNames;
pub(crate) use name::check_name;
pub(super) use update::{create, update};
pub(super) use workspace::relative_path;
