//! The tables of the models' examples.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::emit::Source;
use crate::emit::code::{json_literal, literal};
use crate::ir::{Api, Gate, Scalar, StatusRange, Type};

/// Samples by name.
type Samples = BTreeMap<&'static str, Value>;

/// Gives `Example` to each model that has a sample.
pub(in crate::emit) fn impls(api: &Api, source: &mut Source) {
    let mut by_gate = BTreeMap::<&Gate, Vec<&str>>::new();
    for (model, _) in api.sampled() {
        by_gate.entry(&model.gate).or_default().push(&model.name);
    }
    for (gate, mut names) in by_gate {
        names.sort_unstable();
        source.begin(gate).line("example::sampled!(");
        source.list(names).line(");");
    }
}

/// The samples of the models, and the `others`.
pub(in crate::emit) fn table(api: &Api, others: &Samples, source: &mut Source) {
    let mut table = BTreeMap::from_iter(api.sampled().map(|(model, it)| (&*model.name, it)));
    table.extend(others.iter().map(|(name, it)| (*name, it)));
    source.paragraph("static SAMPLES: example::Samples = &[");
    for (name, json) in table {
        source.line(&format!("    ({name:?}, {}),", json_literal(json)));
    }
    source.line("];");
}

/// Writes which sample each declared failure has, and gives those that are no model's.
pub(in crate::emit) fn failures(api: &Api, source: &mut Source) -> Samples {
    let mut others = Samples::new();
    let mut sample = |ty: &Type| {
        let (name, json) = match ty.non_null() {
            Type::Model(id) | Type::Boxed(id) => return api.model(*id).name.clone(),
            Type::List(_) => ("$List", json!([])),
            Type::Map(_) | Type::Any => ("$Map", json!({})),
            Type::Scalar(Scalar::String) => ("$String", json!("example")),
            _ => return String::new(),
        };
        others.insert(name, json);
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
    source.paragraph("static FAILURES: example::Failures = &[");
    for (ranges, ids) in &alike {
        source.line("    (&[");
        source.list(ids).line("    ], &[");
        source.list(ranges).line("    ]),");
    }
    source.line("];");
    others
}
