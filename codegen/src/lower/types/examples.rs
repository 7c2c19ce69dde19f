//! The document's examples, gathered for `example-tests` and as samples of their models.

use serde_json::Value;

use super::builder::TypeBuilder;
use crate::ir::{Example, Scalar, Type};
use crate::lower::draft::{ExampleDraft, Transfer, TypePlace};
use crate::lower::ident;
use crate::lower::tree::Node;

pub(super) fn schema_examples(
    types: &mut TypeBuilder<'_>,
    schema: &Value,
    ty: &Type,
    place: &TypePlace,
) {
    let single = schema.at("example").into_iter();
    for value in single.chain(schema.list("examples")) {
        add_example(types, "", value, ty, place, Transfer::Received);
    }
}

pub(in crate::lower) fn media_examples<'a>(
    types: &mut TypeBuilder<'a>,
    media: &'a Value,
    ty: &Type,
    place: &TypePlace,
    transfer: Transfer,
) {
    let inline = media.at("schema").and_then(|schema| schema.at("example"));
    for value in media.at("example").into_iter().chain(inline) {
        add_example(types, "", value, ty, place, transfer);
    }
    for (name, example) in media.entries("examples") {
        let example = types.cx.tree.resolve(example);
        if let Some(value) = example.at("value").or(example.at("dataValue")) {
            add_example(types, name, value, ty, place, transfer);
        }
    }
}

fn add_example(
    types: &mut TypeBuilder<'_>,
    name: &str,
    value: &Value,
    ty: &Type,
    place: &TypePlace,
    transfer: Transfer,
) {
    if !types.cx.config.example_tests && !types.drafts.wants_example(ty, transfer) {
        return;
    }
    // Authors often paste an example as a string of JSON.
    let is_text = matches!(ty.non_null(), Type::Any | Type::Scalar(Scalar::String));
    let pasted = value.as_str().filter(|_| !is_text);
    let pasted = pasted.and_then(crate::load::embedded_json);
    let pasted = pasted.filter(|it| it.is_object() || it.is_array());
    let example = Example {
        name: ident::snake(&format!("{} {name}", place.name)),
        ty: ty.clone(),
        value: pasted.unwrap_or_else(|| value.clone()),
    };
    types.drafts.examples.push(ExampleDraft {
        example,
        scope: place.scope,
        transfer,
    });
}
