//! Finds in the document the parameters and bodies that an operation has in the IR.

use serde_json::{Value, json};

use super::translator::Translator;
use crate::ir::{BodyForm, Encoding, Location, Parameter, Scalar, Type};
use crate::lower::context::Context;
use crate::lower::operation::Media;
use crate::lower::routes::Route;
use crate::lower::tree::{Node, Tree};

pub(in crate::lower) fn parameter_node<'a>(
    tree: &Tree<'a>,
    route: &Route<'a>,
    parameter: &Parameter,
) -> Option<&'a Value> {
    let key = &*parameter.key;
    let is_it = |node: &&Value| {
        let name = node.text("name").unwrap_or_default();
        match (node.text("in"), parameter.location) {
            (Some("querystring"), _) => parameter.is_whole_query(),
            (Some("header"), Location::Header) => name.eq_ignore_ascii_case(key),
            (Some("path"), Location::Path) => bare(name) == bare(key),
            (Some("query"), Location::Query) | (Some("cookie"), Location::Cookie) => name == key,
            _ => false,
        }
    };
    let nodes = route.parameter_nodes(tree).filter(is_it);
    nodes.max_by_key(|it| it.text("name") == Some(key))
}

/// A placeholder without a router's syntax: `file` in `{file:path}`.
fn bare(name: &str) -> &str {
    let name = name.split([':', '=']).next().unwrap_or_default();
    name.trim_matches(['*', '+', ' '])
}

pub(in crate::lower) fn body_media<'a>(
    cx: &Context<'a>,
    route: &Route<'a>,
    form: &BodyForm,
) -> Option<Media<'a>> {
    let all = Media::of_body(cx, route.node.at("requestBody")?);
    let own = all.iter().find(|it| it.header() == form.media_type);
    // A `Content-Type` parameter can take the place of plain JSON's.
    own.or(all.iter().find(|it| it.is_json())).cloned()
}

/// The schema that a body is held to. One that stays bytes or unparsed text has none.
pub(in crate::lower) fn body_schema<'a>(
    translator: &mut Translator<'a>,
    media: &Media<'a>,
    form: &BodyForm,
    id: &str,
) -> Option<String> {
    let name = format!("{id}.body");
    let schema = media.schema.map(|it| translator.cx.tree.resolve(it));
    let is_file = matches!(
        schema.and_then(|it| it.text("type")),
        Some("string" | "file")
    );
    let files = Type::Map(Box::new(Type::Scalar(Scalar::Upload)));
    // A JSON Patch may have been made a list although its schema is an object's.
    let is_patch = media.essence == "application/json-patch+json";
    let merged = translator.cx.merger.schema(media.schema);
    let is_object = merged.has_properties() || merged.last("type").is_some_and(|it| it == "object");
    let step = media.schema.filter(|_| is_patch && is_object);
    match (&form.encoding, media.item_schema) {
        _ if step.is_some() && form.ty == Type::Any => None,
        _ if step.is_some() && matches!(form.ty, Type::List(_)) => {
            let items = translator.reference(step?, &format!("{id}.item"));
            Some(translator.define(json!({"type": "array", "items": items}), &name))
        }
        (Encoding::Binary, _) => None,
        (Encoding::Text, _) if media.is_unparsed() => None,
        (Encoding::Multipart(..), _) if is_file && form.ty == files => None,
        (Encoding::Lines | Encoding::Multipart(..), Some(item))
            if matches!(form.ty, Type::List(_)) =>
        {
            let items = translator.reference(item, &format!("{id}.item"));
            let mut list = json!({"type": "array", "items": items});
            if let Some(whole) = media.schema {
                list["allOf"] = json!([translator.reference(whole, &name)]);
            }
            Some(translator.define(list, &name))
        }
        _ => Some(translator.named(media.schema?, &name)),
    }
}
