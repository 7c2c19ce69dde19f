//! What changes for a caller between two versions of a generated crate.

mod aliases;
mod change;
mod comparison;
mod handlers;
mod models;
mod operations;
mod readers;
mod report;
mod settings;
mod structs;

pub use change::{Change, ChangeKind, ItemKind};
pub use report::ApiDiff;
