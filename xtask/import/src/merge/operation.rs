//! Merges two editions of an operation.

use serde_json::Value;
use xtask_material::openapi::{elements, members, resolve, take};

use super::absorb::absorb;
use super::schema::SchemaMerger;

/// `document` holds the merged components that the two refer to.
pub fn merge(schemas: &SchemaMerger, document: &Value, first: &Value, next: &Value) -> Value {
    let referable = |first: &Value, next: &Value| {
        let resolved = resolve(document, first);
        let merged = part(schemas, resolved, resolve(document, next));
        if merged == *resolved {
            first.clone()
        } else {
            merged
        }
    };
    let mut merged = first.clone();

    let is_same = |a: &Value, b: &Value| {
        let (a, b) = (resolve(document, a), resolve(document, b));
        a["name"] == b["name"] && a["in"] == b["in"]
    };
    let (ours, theirs) = (
        elements(&first["parameters"]),
        elements(&next["parameters"]),
    );
    let mut parameters = Vec::new();
    for parameter in ours {
        parameters.push(match theirs.iter().find(|it| is_same(parameter, it)) {
            Some(other) => referable(parameter, other),
            None => optional(document, parameter),
        });
    }
    let added = theirs
        .iter()
        .filter(|it| !ours.iter().any(|ours| is_same(ours, it)));
    parameters.extend(added.map(|it| optional(document, it)));
    if !parameters.is_empty() {
        merged["parameters"] = parameters.into();
    }

    match (first.get("requestBody"), next.get("requestBody")) {
        (Some(ours), Some(theirs)) => merged["requestBody"] = referable(ours, theirs),
        (Some(only), None) | (None, Some(only)) => merged["requestBody"] = optional(document, only),
        (None, None) => {}
    }
    for (status, response) in members(&next["responses"]) {
        absorb(&mut merged["responses"][status], response, |ours| {
            referable(ours, response)
        });
    }
    merged
}

/// Merges a parameter, header, request body, response or media type.
pub fn part(schemas: &SchemaMerger, first: &Value, next: &Value) -> Value {
    let mut merged = first.clone();
    if next["required"] != true {
        take(&mut merged, "required");
    }
    if let Some(schema) = next.get("schema") {
        absorb(&mut merged["schema"], schema, |it| {
            schemas.merge(it, schema)
        });
    }
    for section in ["content", "headers"] {
        for (name, other) in members(&next[section]) {
            absorb(&mut merged[section][name], other, |it| {
                match it.get("$ref") {
                    Some(_) => it.clone(),
                    None => part(schemas, it, other),
                }
            });
        }
    }
    merged
}

/// A parameter or body that some edition lacks, and that a caller must be able to leave out.
fn optional(document: &Value, part: &Value) -> Value {
    let mut resolved = resolve(document, part).clone();
    match take(&mut resolved, "required") {
        Some(_) => resolved,
        None => part.clone(),
    }
}
