//! How the fields of a form, and the parts of a multipart body, are written.

use serde_json::Value;

use super::media::{Format, Media};
use super::parameters;
use crate::extensions;
use crate::ir::{Encoding, Location, Style};
use crate::lower::context::Context;
use crate::lower::report::Report;
use crate::lower::tree::Node;

pub(super) fn encoding<'a>(cx: &Context<'a>, media: &Media<'a>) -> Encoding {
    match media.format {
        Format::Json => Encoding::Json,
        Format::Form => form_encoding(cx.report, media.node),
        Format::Multipart => multipart_encoding(cx, media.node, media.schema),
        Format::Text => Encoding::Text,
        Format::Events | Format::Lines | Format::Binary => Encoding::Binary,
    }
}

/// `holder` is a media type, or the encoding of a part.
fn form_encoding(report: &Report, holder: &Value) -> Encoding {
    let styled = holder.entries("encoding").filter_map(|(key, field)| {
        if field.has("encoding") || has_positions(field) {
            let message = "a field of a URL-encoded form cannot have parts of its own";
            let hint = "it is written as if it had no nested encoding";
            report.caution(field.id(), message, hint);
        }
        let style = match states_style(field) {
            true => parameters::style(report, field, Location::Query),
            false if field.text("contentType")?.contains("json") => Style::Json,
            false => return None,
        };
        Some((key.to_owned(), style))
    });
    Encoding::Form(styled.collect())
}

/// `holder` is a media type, or the encoding of a part.
pub(super) fn multipart_encoding<'a>(
    cx: &Context<'a>,
    holder: &'a Value,
    schema: Option<&'a Value>,
) -> Encoding {
    let schema = schema.map_or(&Value::Null, |it| cx.tree.resolve(it));
    let mut declared = Vec::new();
    for (key, part) in holder.entries("encoding") {
        let property = schema.at("properties").and_then(|it| it.at(key));
        declared.push((key.to_owned(), part, property, false));
    }
    if has_positions(holder) {
        for (index, part) in holder.list("prefixEncoding").iter().enumerate() {
            let item = schema.list("prefixItems").get(index);
            declared.push((index.to_string(), part, item, true));
        }
        let rest = holder.at("itemEncoding").unwrap_or_default();
        let item = holder.at("itemSchema").or(schema.at("items"));
        declared.push(("*".to_owned(), rest, item, true));
    }

    let (mut types, mut styles, mut nested) = (Vec::new(), Vec::new(), Vec::new());
    for (key, part, schema, is_position) in declared {
        let stated = part.text("contentType");
        let inner = nested_encoding(cx, part, schema);
        let usual = match &inner {
            Some(_) if has_positions(part) => Some("multipart/mixed"),
            Some(_) => Some("multipart/form-data"),
            // An entry keeps the type of the rest from applying to this position.
            None => is_position.then_some(""),
        };
        let is_range = |it: &&str| inner.is_some() && it.contains('*');
        let media_type = stated.filter(|it| !is_range(it)).or(usual);
        types.extend(media_type.map(|it| (key.clone(), it.to_owned())));
        if states_style(part) {
            let style = parameters::style(cx.report, part, Location::Query);
            styles.push((key.clone(), style));
        }
        nested.extend(inner.map(|it| (key, it)));
    }
    let implied = schema
        .entries("properties")
        .filter_map(|(key, it)| Some((key.to_owned(), it.text("contentMediaType")?.to_owned())));
    types.extend(implied);
    Encoding::Multipart(types, styles, nested)
}

/// The encoding of a part that has parts or fields of its own.
fn nested_encoding<'a>(
    cx: &Context<'a>,
    part: &'a Value,
    schema: Option<&'a Value>,
) -> Option<Encoding> {
    let has_keys = part.has("encoding") || has_positions(part);
    // Before 3.2, a media type alone only labels a part.
    let version = cx.tree.root.text("openapi").unwrap_or_default();
    if states_style(part) || !(has_keys || version.starts_with("3.2")) {
        return None;
    }
    let stated = part.text("contentType").map(str::to_ascii_lowercase);
    match stated.as_deref().and_then(|it| it.split(',').next()) {
        Some(it) if it.contains("x-www-form-urlencoded") => Some(form_encoding(cx.report, part)),
        Some(it) if !it.trim_start().starts_with("multipart/") => None,
        None if !has_keys => None,
        _ => {
            // By name, each item of a list is a part.
            let list = schema.filter(|_| !has_positions(part));
            let item = list.and_then(|it| cx.tree.resolve(it).at("items"));
            Some(multipart_encoding(cx, part, item.or(schema)))
        }
    }
}

fn has_positions(holder: &Value) -> bool {
    holder.has_any(&["prefixEncoding", "itemEncoding"])
}

fn states_style(field: &Value) -> bool {
    field.has_any(&["style", "explode", "allowReserved", extensions::STYLE])
}
