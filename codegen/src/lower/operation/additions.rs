//! OpenAPI 3.2's ways to send a whole query or a sequence.
//!
//! They come after all else has its name, and never change a method's arguments.

use serde_json::Value;

use super::context::OperationContext;
use super::encodings;
use super::media::{Format, Media};
use crate::extensions;
use crate::ir::{BodyForm, Encoding, Location, Operation, Parameter, Scalar, Style, Type};
use crate::lower::ident::{self, Case, Names};
use crate::lower::tree::Node;
use crate::lower::{docs, naming};

/// A setter for the parameter that is `in: querystring`.
pub(super) fn add_query_string(op: &mut OperationContext<'_, '_>, operation: &mut Operation) {
    let cx = op.cx;
    let nodes = op.route.parameter_nodes(cx.tree);
    let is_whole_query = |it: &&Value| it.text("in") == Some("querystring");
    let Some(node) = nodes.filter(is_whole_query).last() else {
        return;
    };
    let (style, ty) = match Media::first(cx.tree, node) {
        Some(media) if media.is_json() => (Style::Json, op.type_at(media.schema, "Query", "query")),
        Some(media) if media.format == Format::Form => {
            if let Some(encoding) = media.node.at("encoding") {
                let message = "a whole query is written without its `encoding`";
                let hint = "a list repeats its name, and an object is JSON";
                cx.report.caution(encoding.id(), message, hint);
            }
            let ty = match op.type_at(media.schema, "Query", "query") {
                Type::Any => Type::Map(Box::new(Type::Any)),
                ty => ty,
            };
            (Style::FormExploded, ty)
        }
        Some(media) if !media.essence.contains("urlencoded") => {
            if media.is_structured {
                let message = "models cannot be written in this format, so the query is text";
                cx.report.fall_back(media.node.id(), message);
            }
            (Style::Form, Type::Scalar(Scalar::String))
        }
        _ => {
            let message = "this query has no `content` that says what its parts are";
            let hint = "set them with the builder's `query` method";
            return cx.report.warn(node.id(), message, hint);
        }
    };
    let name = node.text(extensions::NAME).or(node.text("name"));
    let name = ident::snake(name.unwrap_or("query_string"));
    let mut docs = docs::of(cx.report, node);
    let warning = node.flag("required").then_some("The server requires it.");
    docs.paragraphs.extend(warning.map(str::to_owned));
    operation.parameters.push(Parameter {
        name: naming::setters(operation).claim(&name, [format!("{name}_param")]),
        docs,
        ..Parameter::new("", Location::Query, style, ty.non_null().clone())
    });
}

/// Beside each body that is a sequence and is taken ready-made, a form that takes its items.
pub(super) fn add_sequences(op: &mut OperationContext<'_, '_>, operation: &mut Operation) {
    let cx = op.cx;
    let mut setters = naming::setters(operation);
    let (Some(holder), Some(body)) = (op.route.node.at("requestBody"), &mut operation.body) else {
        return;
    };
    if body.required {
        setters = Names::new(Case::Snake, &[]);
    }
    for media in Media::all(cx.tree, holder) {
        let encoding = match (media.format, media.item_schema) {
            (Format::Lines, Some(_)) => Encoding::Lines,
            _ if media.has_ordered_parts() => {
                encodings::multipart_encoding(cx, media.node, media.schema)
            }
            (_, Some(item)) if media.schema.is_none() => {
                let message = format!(
                    "items cannot be written as `{}`, so the caller supplies them ready-made",
                    media.essence
                );
                cx.report.fall_back_with_caution(item.id(), message);
                continue;
            }
            _ => continue,
        };
        let mut ty = match media.item_schema {
            None => op.type_at(media.schema, "BodyItems", "body"),
            item => Type::List(Box::new(op.type_at(item, "BodyItem", "body's item"))),
        };
        shapeless_parts_to_files(&mut ty, &encoding);

        body.forms.push(BodyForm {
            name: setters.claim("body_items", []),
            media_type: media.header().to_owned(),
            encoding,
            ty,
            with_files: None,
        });
    }
}

/// A part whose schema allows anything is bytes, unless it is declared as JSON.
fn shapeless_parts_to_files(ty: &mut Type, encoding: &Encoding) {
    let Encoding::Multipart(types, _, nested) = encoding else {
        return;
    };
    let items: Vec<_> = match ty {
        Type::List(item) => vec![("*".to_owned(), &mut **item)],
        Type::Tuple(items) => (0..).map(|it: usize| it.to_string()).zip(items).collect(),
        _ => return,
    };
    for (position, item) in items {
        let under = |key: &str| types.iter().find(|(it, _)| it == key);
        let declared = under(&position).or(under("*"));
        let inner = declared.and_then(|(key, _)| nested.iter().find(|it| it.0 == *key));
        match inner {
            Some((_, inner)) => shapeless_parts_to_files(item, inner),
            None if *item == Type::Any && declared.is_none_or(|it| !it.1.contains("json")) => {
                *item = Type::Scalar(Scalar::Upload);
            }
            None => {}
        }
    }
}
