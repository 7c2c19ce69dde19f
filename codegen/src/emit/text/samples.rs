//! What the `testing` feature adds to the models: their examples, and how results become replies.

use std::collections::{BTreeMap, HashSet};

use crate::emit::code::{json_literal, literal};
use crate::emit::source::Source;
use crate::ir::{Api, Content, Gate, Model, Outcome, Scalar, Shape, StatusRange, Type};

pub(in crate::emit) fn write(api: &Api, source: &mut Source) {
    source.paragraph("//! The example of each model.");
    source.paragraph("use super::prelude::*;\nuse super::runtime::example::{self, Example};");

    let mut table = BTreeMap::new();
    let mut by_gate = BTreeMap::<&Gate, Vec<&str>>::new();
    for (model, sample) in api.models.iter().zip(&api.samples) {
        if let Some(sample) = sample {
            table.insert(model.name.clone(), sample.to_string());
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
fn failures(api: &Api, table: &mut BTreeMap<String, String>, source: &mut Source) {
    let mut sample = |ty: &Type| {
        let (name, json) = match ty.non_null() {
            Type::Model(id) | Type::Boxed(id) => return api.model(*id).name.clone(),
            Type::List(_) => ("$List", "[]"),
            Type::Map(_) | Type::Any => ("$Map", "{}"),
            Type::Scalar(Scalar::String) => ("$String", "\"example\""),
            _ => return String::new(),
        };
        table.insert(name.to_owned(), json.to_owned());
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
    source.paragraph(
        "pub(super) fn failure(operation: &str, status: u16) -> Option<::serde_json::Value> {\n    \
         example::failure(SAMPLES, FAILURES, operation, status)\n}",
    );
    source.paragraph("static FAILURES: example::Failures = &[");
    for (ranges, ids) in &alike {
        source.line("    (&[");
        source.list(ids).line("    ], &[");
        source.list(ranges).line("    ]),");
    }
    source.line("];");
}

fn outcomes(api: &Api, model: &Model, all: &[Outcome], source: &mut Source) {
    let name = &model.name;
    let variant = |outcome: &Outcome, body: &str| match outcome.content {
        Content::Empty => format!("Self::{}", outcome.name),
        _ => format!("Self::{}({body})", outcome.name),
    };
    let has_example = |it: &&Outcome| it.content.ty().is_none_or(|ty| api.has_sample(ty));
    if let Some(first) = all.iter().find(has_example) {
        let value = variant(first, "Example::example()");
        source.begin(&model.gate).line(&format!(
            "impl Example for models::{name} {{\n    fn example() -> Self {{\n        {value}\n    }}\n}}"
        ));
    }
    source.begin(&model.gate).line(&format!(
        "impl rt::scripting::Answer for models::{name} {{\n    \
         fn into_reply(self, _: &rt::scripting::Declared) -> rt::testing::MockReply {{\n        \
         match self {{"
    ));
    let is_taken = |status| all.iter().any(|it| it.status == Some(status));
    let any_other = [200, 201, 202, 203, 299]
        .into_iter()
        .find(|&it| !is_taken(it));
    let mut seen = HashSet::new();
    for outcome in all.iter().filter(|it| seen.insert(&it.name)) {
        let status = outcome.status.or(any_other).unwrap_or(200);
        let media_type = outcome.media_type.as_deref().map(literal);
        let media_type = media_type.map_or("None".to_owned(), |it| format!("Some({it})"));
        let written = match &outcome.content {
            Content::Empty => "()",
            Content::Json(ty) if api.needs_serde(ty) => "[[[body]]]",
            _ => "body",
        };
        source.line(&format!(
            "            {} => rt::scripting::outcome({status}, {media_type}, {written}),",
            variant(outcome, "body")
        ));
    }
    source.line("        }\n    }\n}");
}
