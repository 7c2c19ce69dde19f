//! What the `testing` feature adds to the models: their examples, and how results become replies.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};

use quote::quote;
use serde_json::{Value, json};

use crate::emit::Source;
use crate::emit::code::{ident, json_literal, literal, number, option};
use crate::ir::{Api, Content, Gate, Model, Outcome, Scalar, Shape, StatusRange, Type};

pub(in crate::emit) fn write(api: &Api, source: &mut Source) {
    source.paragraph("//! The example of each model.");
    source.paragraph("use super::prelude::*;\nuse super::runtime::example::{self, Example};");

    let mut table = BTreeMap::new();
    let mut by_gate = BTreeMap::<&Gate, Vec<&str>>::new();
    for (model, sample) in api.models.iter().zip(&api.samples) {
        if let Some(sample) = sample {
            table.insert(model.name.clone(), Cow::Borrowed(sample));
            by_gate.entry(&model.gate).or_default().push(&model.name);
        }
    }
    for (gate, mut names) in by_gate {
        names.sort_unstable();
        source.begin(gate).line("example::sampled!(");
        source.list(names).line(");");
    }
    for model in &api.models {
        if let (Shape::Outcome(all), Some(_)) = (&model.shape, &api.client) {
            outcomes(api, model, all, source);
        }
    }
    if api.client.is_some() {
        failures(api, &mut table, source);
        super::secrets::write(api, source);
    }
    source.paragraph("static SAMPLES: example::Samples = &[");
    for (name, json) in table {
        source.line(&format!("    ({name:?}, {}),", json_literal(&json)));
    }
    source.line("];");
}

/// Writes which sample each declared failure has, and adds those that are no model's to `table`.
fn failures(api: &Api, table: &mut BTreeMap<String, Cow<'_, Value>>, source: &mut Source) {
    let mut sample = |ty: &Type| {
        let (name, json) = match ty.non_null() {
            Type::Model(id) | Type::Boxed(id) => return api.model(*id).name.clone(),
            Type::List(_) => ("$List", json!([])),
            Type::Map(_) | Type::Any => ("$Map", json!({})),
            Type::Scalar(Scalar::String) => ("$String", json!("example")),
            _ => return String::new(),
        };
        table.insert(name.to_owned(), Cow::Owned(json));
        name.to_owned()
    };
    let mut alike = BTreeMap::<Vec<String>, Vec<String>>::new();
    for operation in api.operations.iter().filter(|it| it.failure_type.is_some()) {
        let ranges = operation.failures().into_iter().map(|(failure, body)| {
            let (first, last) = match failure.statuses {
                StatusRange::One(status) => (status, status),
                StatusRange::Class(digit) => (digit * 100, digit * 100 + 99),
                StatusRange::Rest => (400, 999),
            };
            let name = body.map(&mut sample).unwrap_or_default();
            format!("({first}, {last}, {name:?})")
        });
        let ids = alike.entry(ranges.collect()).or_default();
        ids.push(literal(&operation.id));
    }
    source.item(quote! {
        pub(super) fn failure(operation: &str, status: u16) -> Option<::serde_json::Value> {
            example::failure(SAMPLES, FAILURES, operation, status)
        }
    });
    source.paragraph("static FAILURES: example::Failures = &[");
    for (ranges, ids) in &alike {
        source.line("    (&[");
        source.list(ids).line("    ], &[");
        source.list(ranges).line("    ]),");
    }
    source.line("];");
}

fn outcomes(api: &Api, model: &Model, all: &[Outcome], source: &mut Source) {
    let name = ident(&model.name);
    let variant = |outcome: &Outcome, body| {
        let name = ident(&outcome.name);
        match outcome.content {
            Content::Empty => quote!(Self::#name),
            _ => quote!(Self::#name(#body)),
        }
    };
    let has_example = |it: &&Outcome| it.content.ty().is_none_or(|ty| api.has_sample(ty));
    if let Some(first) = all.iter().find(has_example) {
        let value = variant(first, quote!(Example::example()));
        let item = quote!(impl Example for models::#name { fn example() -> Self { #value } });
        source.begin(&model.gate).items(item);
    }
    let is_taken = |status| all.iter().any(|it| it.status == Some(status));
    let any_other = [200, 201, 202, 203, 299]
        .into_iter()
        .find(|&it| !is_taken(it));
    let mut seen = HashSet::new();
    let arms = all
        .iter()
        .filter(|it| seen.insert(&it.name))
        .map(|outcome| {
            let status = number(outcome.status.or(any_other).unwrap_or(200));
            let media_type = option(outcome.media_type.as_ref());
            let written = match &outcome.content {
                Content::Empty => quote!(()),
                Content::Json(ty) if api.needs_serde(ty) => quote!([[[body]]]),
                _ => quote!(body),
            };
            let pattern = variant(outcome, quote!(body));
            quote!(#pattern => rt::scripting::outcome(#status, #media_type, #written))
        });
    source.begin(&model.gate).items(quote! {
        impl rt::scripting::Answer for models::#name {
            fn into_reply(self, _: &rt::scripting::Declared) -> rt::testing::MockReply {
                match self { #(#arms,)* }
            }
        }
    });
}
