//! The type of a stream's items, and of the data of server-sent events.

use foldhash::HashSet;
use serde_json::Value;

use super::media::{Format, Media};
use crate::config::{EventUnions, Key};
use crate::ir::{Scalar, Type};
use crate::lower::context::Context;
use crate::lower::draft::TypePlace;
use crate::lower::schema::{Merger, Part, Property, constants};
use crate::lower::tree::{self, Node};
use crate::lower::types::TypeBuilder;

/// A stream's schema describes either one item or the array of them all.
pub(super) fn streamed_item<'a>(
    types: &mut TypeBuilder<'a>,
    schema: Option<&'a Value>,
    place: &TypePlace,
) -> Type {
    let items = schema.and_then(|schema| types.cx.tree.resolve(schema).at("items"));
    types.type_at(items.or(schema), &place.item())
}

/// Absent if the data is text.
pub(super) fn event_data<'a>(
    types: &mut TypeBuilder<'a>,
    media: &Media<'a>,
    place: &TypePlace,
) -> Option<Type> {
    let cx = types.cx;
    let event = media.item_schema;
    let content = "/properties/data/contentSchema";
    let own = event.and_then(|it| cx.tree.resolve(it).pointer(content));
    let ty = streamed_item(types, own.or(media.schema), place);
    if !is_text(&ty) {
        return Some(ty);
    }
    let (shaped, has_text) = kinds_of_data(&cx.merger, event?);
    let message = match (&shaped[..], cx.config.event_unions()) {
        ([], _) => return None,
        _ if has_text => "some of these events have text and some JSON, so this data is text",
        (_, EventUnions::Text) => {
            cx.report.could_improve(Key::EventUnions);
            r#"this `itemSchema` gives a type only with `event-unions = "typed"`, so this data is text"#
        }
        ([only], EventUnions::Typed) => {
            return Some(types.type_at(Some(only.node), &place.item())).filter(|it| !is_text(it));
        }
        (several, EventUnions::Typed) => {
            return Some(types.union_of_schemas(several, &place.item())).filter(|it| !is_text(it));
        }
    };
    cx.report.fall_back_with_caution(media.node.id(), message);
    None
}

/// The schemas of the events' data where that is JSON, and whether any event has text.
fn kinds_of_data<'a>(merger: &Merger<'a>, event: &'a Value) -> (Vec<Part<'a>>, bool) {
    let whole = merger.schema(Some(event));
    let with_branch = |it| merger.with_branch(&whole, it);
    let branches = match whole.open_union() {
        Some((_, branches)) => branches.iter().map(with_branch).collect(),
        None => vec![whole],
    };
    let (mut shaped, mut has_text) = (Vec::new(), false);
    for branch in branches {
        let properties = branch.properties();
        let Some(Property { schemas, .. }) = properties.iter().find(|it| it.key == "data") else {
            continue;
        };
        let data = merger.merge(schemas);
        // Many documents give the data the schema of its content.
        let is_shaped =
            data.has_properties() || data.last("items").is_some() || data.open_union().is_some();
        let content = data.first("contentSchema").map(|it| data.inner(it));
        // The runtime ends the stream at this one.
        let is_end = data.any(|it| constants(it).is_some_and(|all| all == ["[DONE]"]));
        match content.or(schemas.last().copied().filter(|_| is_shaped)) {
            Some(schema) => shaped.push(schema),
            None => has_text |= !is_end,
        }
    }
    (shaped, has_text)
}

/// Whether the schemas of an operation's events have a place for those named `error`.
pub(super) fn describes_errors<'a>(cx: &Context<'a>, operation: &'a Value) -> bool {
    let mut pending = Vec::from_iter(operation.pointer("/x-fern-streaming/response-stream"));
    for (code, response) in operation.entries("responses") {
        let offered = Media::all(cx.tree, response).into_iter();
        for media in offered.filter(|it| it.format == Format::Events) {
            let schemas = media.schema.into_iter().chain(media.item_schema);
            pending.extend(schemas.filter(|_| !code.starts_with(['3', '4', '5'])));
        }
    }
    let mut seen = HashSet::default();
    while let Some(holder) = pending.pop() {
        let schema = cx.tree.resolve(holder);
        if !seen.insert(schema.id()) {
            continue;
        }
        let values = |key| constants(cx.tree.resolve_at(schema.at("properties")?, key)?);
        let mut kinds = ["event", "type", "kind"]
            .into_iter()
            .filter_map(values)
            .flatten();
        let mut names = schema.branches().filter_map(tree::referenced_name);
        if kinds.any(|it| it == "error")
            || schema.pointer("/properties/error").is_some()
            || schema.pointer("/discriminator/mapping/error").is_some()
            || names.any(|it| it.to_ascii_lowercase().contains("error"))
        {
            return true;
        }
        let inner = ["/items", "/contentSchema", "/properties/data"];
        pending.extend(inner.into_iter().filter_map(|it| schema.pointer(it)));
        pending.extend(schema.branches().chain(schema.list("allOf")));
    }
    false
}

fn is_text(ty: &Type) -> bool {
    matches!(
        ty.non_null(),
        Type::Any | Type::Scalar(Scalar::String | Scalar::Binary)
    )
}
