//! One difference between two crates.

use std::fmt;

/// One change to one item of a generated crate.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Change {
    pub(super) kind: ChangeKind,
    pub(super) item: ItemKind,
    pub(super) path: String,
    pub(super) detail: String,
    pub(super) breaking: bool,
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

    /// Whether a caller's code may no longer compile, its calls or credentials go elsewhere, or
    /// JSON that it stored no longer mean the same. A change that is not breaking is called additive.
    pub fn is_breaking(&self) -> bool {
        self.breaking
    }

    /// All but its verdict, with `quote` around the path.
    pub(super) fn line(&self, quote: &str) -> String {
        let Self {
            kind, item, path, ..
        } = self;
        match self.detail.as_str() {
            "" => format!("{kind} {item} {quote}{path}{quote}"),
            detail => format!("{kind} {item} {quote}{path}{quote}: {detail}"),
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = if self.breaking {
            "breaking"
        } else {
            "additive"
        };
        write!(f, "{verdict}: {}", self.line(""))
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
        crate::text::variant_name(self, f)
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
    /// A method that reads a header of an operation's responses.
    Header,
    /// A method that a server implements, or the module `server` itself.
    Handler,
}

impl fmt::Display for ItemKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::text::variant_name(self, f)
    }
}
