//! What any item carries: its prose, and the features that compile it.

use std::collections::BTreeSet;

/// Prose for a doc comment, as the document wrote it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Docs {
    /// Markdown paragraphs.
    pub paragraphs: Vec<String>,
    /// Present if the item is deprecated; the note may be empty.
    pub deprecated: Option<String>,
}

/// The Cargo features of which any one compiles an item. Empty means always.
pub type Gate = BTreeSet<String>;
