//! Follows a value down its schema.

use serde_json::Value;
use xtask_material::openapi::{elements, escape, members, resolve, text};

/// Takes a schema, the part of the value that it describes, and that part's JSON pointer.
pub type Visitor<'v, 'a> = &'v mut dyn FnMut(&'a Value, &Value, &str);

/// Visits each schema that applies to each part of `value`. Of a union it takes every branch
/// whose required keys are there.
pub fn walk<'a>(
    document: &'a Value,
    schema: &'a Value,
    value: &Value,
    at: &str,
    visit: Visitor<'_, 'a>,
) {
    visit(schema, value, at);
    let target = resolve(document, schema);
    if !std::ptr::eq(target, schema) {
        return walk(document, target, value, at, visit);
    }
    let branches = elements(&schema["oneOf"])
        .iter()
        .chain(elements(&schema["anyOf"]));
    let branches = branches.filter(|branch| has_required(document, branch, value));
    for part in elements(&schema["allOf"]).iter().chain(branches) {
        walk(document, part, value, at, visit);
    }
    for (key, member) in members(value) {
        let declared = schema["properties"].get(key);
        if let Some(inner) = declared.or(schema.get("additionalProperties")) {
            walk(
                document,
                inner,
                member,
                &format!("{at}/{}", escape(key)),
                visit,
            );
        }
    }
    if let Some(inner) = schema.get("items") {
        for (index, item) in elements(value).iter().enumerate() {
            walk(document, inner, item, &format!("{at}/{index}"), visit);
        }
    }
}

fn has_required(document: &Value, schema: &Value, value: &Value) -> bool {
    let schema = resolve(document, schema);
    let mut parts = elements(&schema["allOf"]).iter();
    let mut required = elements(&schema["required"]).iter();
    required.all(|key| value.get(text(key)).is_some())
        && parts.all(|part| has_required(document, part, value))
}
