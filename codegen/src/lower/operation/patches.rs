//! A JSON Patch is always a list, but some documents put one object under every kind of patch.

use super::media::Media;
use crate::config::{JsonPatches, Key};
use crate::lower::context::Context;
use crate::lower::tree::Node;
use crate::order::Order;

const JSON_PATCH: &str = "application/json-patch+json";

/// What the schema of a JSON Patch describes, where that is not the list.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Described {
    /// One of the list's operations.
    Step,
    /// Nothing in the list.
    Other,
}

/// Finds a JSON Patch that is to take a list although its schema is none, and puts it last among the
/// JSON of a `PATCH`. Gives its position.
pub(super) fn correct<'a>(
    cx: &Context<'a>,
    method: &str,
    offered: &mut [Media<'a>],
) -> Option<(usize, Described)> {
    let is_patch = |it: &Media<'_>| it.essence == JSON_PATCH && it.is_json();
    let patch = offered
        .iter()
        .find(|it| is_patch(it))
        .filter(|_| method == "PATCH")?;
    let schema = cx.tree.resolve(patch.schema?);
    let merged = cx.merger.schema(Some(schema));
    let keys: Vec<_> = merged.properties().into_iter().map(|it| it.key).collect();
    let is_object = merged.last_text("type") == Some("object") || !keys.is_empty();
    let has_other_json = offered.iter().any(|it| it.is_json() && !is_patch(it));
    let described = match () {
        () if !is_object || schema.has("items") => return None,
        () if keys.contains(&"op") && keys.contains(&"path") => Described::Step,
        () if keys.is_empty() || has_other_json => Described::Other,
        // A server that takes only this, with a model of its own, has named its media type loosely.
        () => return None,
    };
    if cx.config.json_patches() == JsonPatches::AsDeclared {
        cx.report.could_improve(Key::JsonPatches);
        return None;
    }
    if described == Described::Other {
        let usual = ["application/json", "application/merge-patch+json"];
        offered.order_by_key(|it| (it.format, is_patch(it), !usual.contains(&&*it.essence)));
    }
    Some((offered.iter().position(is_patch)?, described))
}
