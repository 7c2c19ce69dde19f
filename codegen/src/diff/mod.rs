//! What changes for a caller between two versions of a generated crate.

mod comparison;
mod models;
mod operations;
mod render;

use std::fmt;

use crate::ir::Api;
use comparison::Comparison;

/// The changes between two versions of a generated crate, made by [`diff`](crate::diff()).
///
/// `Display` gives them as plain text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ApiDiff {
    changes: Vec<Change>,
}

impl ApiDiff {
    pub(crate) fn new(old: &Api, new: &Api) -> Self {
        let mut comparison = Comparison::new(old, new);
        comparison.client();
        comparison.operations();
        comparison.types();
        let mut changes = comparison.into_changes();
        changes.sort_by(|a, b| (b.breaking, &a.path).cmp(&(a.breaking, &b.path)));
        Self { changes }
    }

    /// Compares two crates that are already lowered.
    #[cfg(feature = "unstable-ir")]
    #[doc(hidden)]
    pub fn between(old: &Api, new: &Api) -> Self {
        Self::new(old, new)
    }

    /// Every change: the breaking ones first, then by path.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// Whether a caller sees no change.
    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    /// Whether any change is [breaking](Change::is_breaking).
    pub fn is_breaking(&self) -> bool {
        self.changes.iter().any(Change::is_breaking)
    }
}

/// One change to one item of a generated crate.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Change {
    kind: ChangeKind,
    item: ItemKind,
    path: String,
    detail: String,
    breaking: bool,
}

impl Change {
    /// Whether the item was added, removed or changed.
    pub fn kind(&self) -> ChangeKind {
        self.kind
    }

    /// What sort of item it is.
    pub fn item(&self) -> ItemKind {
        self.item
    }

    /// The item's Rust name, such as `models::Pet::name` or `pets().list_pets().limit`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// More about the change, for people, with code in backticks. It may be empty.
    pub fn detail(&self) -> &str {
        &self.detail
    }

    /// Whether a caller's code may no longer compile, or JSON that it stored no longer mean the
    /// same. A change that is not breaking is called additive.
    pub fn is_breaking(&self) -> bool {
        self.breaking
    }
}

/// What happened to an item.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChangeKind {
    /// Only the new crate has it.
    Added,
    /// Only the old crate has it.
    Removed,
    /// Both have it, and it differs.
    Changed,
}

impl fmt::Display for ChangeKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Changed => "changed",
        })
    }
}

/// The sorts of item that a generated crate has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ItemKind {
    /// `Client`, with its server, headers and security schemes.
    Client,
    /// A group of operations, with its Cargo feature.
    Area,
    /// A method that starts a request.
    Operation,
    /// An argument or a setter of an operation, the body included.
    Parameter,
    /// A struct, an enum or an alias.
    Type,
    /// A struct's field, with its setter.
    Field,
    /// An enum's variant.
    Variant,
}

impl fmt::Display for ItemKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Client => "client",
            Self::Area => "area",
            Self::Operation => "operation",
            Self::Parameter => "parameter",
            Self::Type => "type",
            Self::Field => "field",
            Self::Variant => "variant",
        })
    }
}
