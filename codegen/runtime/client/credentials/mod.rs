//! The credentials of a client: where they come from, and where they go in a request.

mod credential;
mod keyring;
mod renewal;

pub use credential::Credential;

pub(crate) use keyring::{Grant, Keyring, Role, basic};
pub(crate) use renewal::{Issuer, Supply};
