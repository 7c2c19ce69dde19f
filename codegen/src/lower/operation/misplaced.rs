//! Shapes that a document gives a body where no reader of OpenAPI looks for them.

use serde_json::Value;

use super::media::Media;
use crate::lower::context::Context;
use crate::lower::report::Report;
use crate::lower::tree::Node;

/// Whether a node that should hold a schema is one itself.
fn is_schema(node: &Value) -> bool {
    let keywords = ["type", "properties", "items", "allOf", "anyOf", "oneOf"];
    keywords.iter().any(|key| node.has(key))
}

/// Reports each in a response or request body. `holder` is that, or a reference to it.
pub(super) fn report_misplaced<'a>(cx: &Context<'a>, holder: &'a Value) {
    let node = cx.tree.resolve(holder);
    let offered = Media::all(cx.tree, node);
    if offered.is_empty() && (is_schema(node) || node.has("schema")) {
        let message =
            "a body's schema belongs under `content` and a media type, so this one is not read";
        cx.report.fall_back_with_caution(holder.id(), message);
    }
    for media in offered.iter().filter(|it| it.schema.is_none()) {
        let message = if is_schema(media.node) {
            "a media type's schema belongs under `schema`, so this one is not read"
        } else if media.is_json() && media.node.has("itemSchema") {
            "`itemSchema` is for sequences, so this body is plain JSON"
        } else {
            continue;
        };
        cx.report.fall_back_with_caution(media.node.id(), message);
    }
}

/// Reports each media type of a success whose shape an earlier spelling of it hides.
pub(super) fn report_hidden(report: &Report, offered: &[Media<'_>]) {
    for (index, media) in offered.iter().enumerate() {
        let first = offered[..index]
            .iter()
            .find(|it| it.essence == media.essence);
        let hides = |it: &&Media<'_>| media.is_structured && it.is_json() && !it.is_structured;
        if let Some(first) = first.filter(hides) {
            let message = format!(
                "an answer is taken for `{}`, which has no shape, so this schema is never used",
                first.written
            );
            report.fall_back_with_caution(media.node.id(), message);
        }
    }
}
