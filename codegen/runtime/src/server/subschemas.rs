//! Which schemas speak of a value, and of its properties and items.

use serde_json::Value;

use super::super::validation::{Schemas, referenced};

/// The schemas in `pending`, with all that apply along with them, each once. References and `allOf`
/// always do. Of a schema's conditions and alternatives, `branches` adds those that count.
pub(super) fn applying<'s>(
    schemas: &'s Schemas,
    mut pending: Vec<&'s Value>,
    branches: impl Fn(&'s Value, &mut Vec<&'s Value>),
) -> Vec<&'s Value> {
    let mut nodes: Vec<&Value> = Vec::new();
    while let Some(node) = pending.pop() {
        if nodes.iter().any(|it| std::ptr::eq(*it, node)) {
            continue;
        }
        nodes.push(node);
        pending.extend(referenced(node).and_then(|it| schemas.json(it)));
        pending.extend(node["allOf"].as_array().into_iter().flatten());
        branches(node, &mut pending);
    }
    nodes
}

/// The lists under `anyOf` and `oneOf`.
pub(super) fn alternatives(node: &Value) -> impl Iterator<Item = &Vec<Value>> {
    let lists = [&node["anyOf"], &node["oneOf"]];
    lists.into_iter().filter_map(Value::as_array)
}

/// What a node says of the properties that it neither declares nor matches by a pattern.
pub(super) fn of_other_keys(node: &Value) -> impl Iterator<Item = &Value> {
    let keywords = ["additionalProperties", "unevaluatedProperties"];
    keywords.into_iter().filter_map(|it| node.get(it))
}

/// The schemas of a property. Where a node does not declare it, all its patterns count.
pub(super) fn of_property<'s>(nodes: &[&'s Value], key: &str) -> Vec<&'s Value> {
    let mut found = Vec::new();
    for node in nodes {
        if let Some(declared) = node["properties"].get(key) {
            found.push(declared);
            continue;
        }
        let patterned = node["patternProperties"].as_object().into_iter();
        found.extend(patterned.flat_map(|it| it.values()));
        found.extend(of_other_keys(node));
    }
    found
}

pub(super) fn of_item<'s>(nodes: &[&'s Value], index: usize) -> Vec<&'s Value> {
    let rest = |node: &'s Value| node.get("items").or(node.get("unevaluatedItems"));
    let item = |node: &&'s Value| node["prefixItems"].get(index).or(rest(node));
    nodes.iter().filter_map(item).collect()
}
