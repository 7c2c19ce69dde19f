//! An operation while its parts are being made.

use crate::lower::docs;
use crate::lower::draft::TypePlace;

/// What an operation's parts are named for.
pub(super) struct Owner {
    pub id: String,
    pub area: Option<String>,
    /// Its method's name.
    pub name: String,
    /// Its name is the start of each inline type's.
    pub place: TypePlace,
}

impl Owner {
    /// The place of one of several responses, which `label` tells from the others.
    pub fn response(&self, name: &str, label: &str) -> TypePlace {
        let what = format!("{} response", docs::code(label));
        self.place(&format!("{name}Response"), &what)
    }

    pub fn place(&self, suffix: &str, what: &str) -> TypePlace {
        let about = format!("The {what} of {}.", docs::code(&self.id));
        let name = format!("{}{suffix}", self.place.name);
        TypePlace::inline(name, self.place.scope, about)
    }
}
