//! An operation while its parts are being made.

use serde_json::Value;

use crate::lower::docs;
use crate::lower::draft::{OperationDraft, Place};

/// An operation that waits for its structs' fields, which its paging depends on.
pub(in crate::lower) struct Unfinished<'a> {
    pub(super) node: &'a Value,
    /// The path item that holds it.
    pub(super) item: &'a Value,
    /// The id that configuration knows it by.
    pub(super) id: String,
    pub(super) draft: OperationDraft,
}

/// What an operation's parts are named for.
pub(super) struct Owner {
    pub id: String,
    /// Its name is the start of each inline type's.
    pub place: Place,
}

impl Owner {
    pub fn place(&self, suffix: &str, what: &str) -> Place {
        let about = format!("The {what} of {}.", docs::code(&self.id));
        Place::inline(
            format!("{}{suffix}", self.place.name),
            self.place.scope,
            about,
        )
    }
}
