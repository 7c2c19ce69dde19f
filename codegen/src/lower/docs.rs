//! The prose that goes with an item.

use serde_json::Value;

use super::report::Report;
use super::tree::Node;
use crate::extensions;
use crate::ir::Docs;
pub(super) use crate::text::code;

/// What a member counts for, apart from its text.
pub(super) const MEMBER_BYTES: usize = 128;

pub(super) fn prose<'a>(paragraphs: impl IntoIterator<Item = &'a str>) -> Docs {
    let mut paragraphs: Vec<String> = paragraphs.into_iter().map(str::to_owned).collect();
    paragraphs.dedup();
    Docs {
        paragraphs,
        deprecated: None,
    }
}

/// The prose of a field, parameter or other member, which the document may share between any
/// number of them. The member counts against the limit too.
pub(super) fn shared<'a>(report: &Report, paragraphs: impl IntoIterator<Item = &'a str>) -> Docs {
    report.affords(MEMBER_BYTES);
    prose(paragraphs.into_iter().filter(|it| report.affords(size(it))))
}

/// Each line of a doc comment has its indentation and slashes.
pub(super) fn size(text: &str) -> usize {
    text.len() + 16 * text.lines().count()
}

/// A node's description, and its deprecation.
pub(super) fn of(report: &Report, node: &Value) -> Docs {
    Docs {
        deprecated: deprecation(node),
        ..shared(report, node.text("description"))
    }
}

pub(super) fn deprecation(node: &Value) -> Option<String> {
    let note = node.text(extensions::DEPRECATION);
    (node.flag("deprecated") || note.is_some()).then(|| note.unwrap_or_default().to_owned())
}

pub(super) fn insert_after_summary(docs: &mut Docs, note: String) {
    docs.paragraphs.insert(docs.paragraphs.len().min(1), note);
}
