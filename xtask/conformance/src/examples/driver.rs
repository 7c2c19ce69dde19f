//! A program that decodes and re-encodes values with the generated types.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Seek, Write};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use refsmith::ir::{Api, Model, Shape, Type};
use serde_json::{Value, json};

use crate::program;

/// What became of one value. Places are JSON pointers.
#[derive(Debug, serde::Deserialize)]
pub struct Report {
    /// The value as it is written back, or why it was not read.
    pub encoded: Result<Value, String>,
    /// The keys that landed in `extra`.
    pub extra: Vec<String>,
    /// The unions that took their unknown arm.
    pub unrecognized: Vec<String>,
    /// Where it was read only because decoding is tolerant, in the client's words.
    pub mismatches: Vec<String>,
}

/// A report for each value, in order.
pub fn round_trip(api: &Api, cases: &[(&Type, &Value)]) -> Result<Vec<Report>> {
    let types = cases.iter().map(|&(ty, _)| (api.spell(ty), ty)).collect();
    let executable = program::build("examples", &source(api, &types))?;
    let mut input = tempfile::tempfile()?;
    for (ty, value) in cases {
        input.write_all(format!("{}\n", json!([api.spell(ty), value])).as_bytes())?;
    }
    input.rewind()?;
    let output = Command::new(executable)
        .stdin(input)
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(
        output.status.success(),
        "the program that decodes the examples failed"
    );
    let reports = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
    Ok(reports.collect::<Result<_, _>>()?)
}

fn source(api: &Api, types: &BTreeMap<String, &Type>) -> String {
    let mut source = include_str!("driver.rs.in").to_owned();
    source += "static TYPES: &[(&str, fn(&str) -> Value)] = &[\n";
    for (name, ty) in types {
        let parts = if has_parts(api, ty) { "it" } else { "&()" };
        source += &format!(
            "({name:?}, |text| round_trip::<{name}>(text, |it| {parts}, |it| mismatches(it))),\n"
        );
    }
    source += "];\n";

    let mut pending: Vec<_> = types.values().flat_map(|ty| ty.models()).collect();
    let mut done = BTreeSet::new();
    while let Some(id) = pending.pop() {
        let model = api.model(id);
        if done.insert(id)
            && let Some(body) = inspection(api, model)
        {
            let name = &model.name;
            source += &format!(
                "impl Inspect for models::{name} {{ fn inspect(&self, seen: &mut Seen) {{ {body} }} }}\n"
            );
            pending.extend(model.shape.types().iter().flat_map(|ty| ty.models()));
        }
    }
    source
}

/// Whether a struct or a union is in it.
fn has_parts(api: &Api, ty: &Type) -> bool {
    let mut models = ty.models().into_iter();
    models.any(|id| matches!(api.model(id).shape, Shape::Struct(_) | Shape::Union(_)))
}

/// The body of `Inspect::inspect` for a struct or a union.
fn inspection(api: &Api, model: &Model) -> Option<String> {
    match &model.shape {
        Shape::Struct(object) => {
            let fields = object.fields.iter().filter(|it| has_parts(api, &it.ty));
            let fields: Vec<_> = fields
                .map(|it| format!("({:?}, &self.r#{})", it.key, it.name))
                .collect();
            Some(format!(
                "seen.object(&self.extra, &[{}])",
                fields.join(", ")
            ))
        }
        Shape::Union(union) => {
            let variants = union.variants.iter().filter(|it| has_parts(api, &it.ty));
            let arms: Vec<_> = variants
                .map(|it| format!("Self::{}(it) => it.inspect(seen),", it.name))
                .collect();
            let arms = arms.join(" ");
            Some(format!(
                "match self {{ {arms} Self::Unrecognized(_) => seen.unrecognized(), _ => {{}} }}"
            ))
        }
        Shape::Enum(_) | Shape::Newtype(_) | Shape::Outcome(_) => None,
    }
}
