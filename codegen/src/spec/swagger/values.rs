//! Lenient reading of the old document.

use serde_json::{Map, Value, json};

pub(super) type Object = Map<String, Value>;

pub(super) fn entries(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten()
}

/// The strings of a list, or a string written in a list's place.
pub(super) fn texts(value: &Value) -> Vec<&str> {
    let items = value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice);
    items.iter().filter_map(Value::as_str).collect()
}

/// The entries of `value` that are extensions or among `keys`.
pub(super) fn keep(value: &Value, keys: &[&str]) -> Object {
    let kept =
        entries(value).filter(|(key, _)| key.starts_with("x-") || keys.contains(&key.as_str()));
    kept.map(|(key, value)| (key.clone(), value.clone()))
        .collect()
}

/// `value`'s reference, with its first key changed to a section of `components`.
pub(super) fn into_section(value: &Value, section: &str) -> Option<Value> {
    let text = value["$ref"].as_str()?;
    if text.contains("#/components/") {
        // It names a component of an OpenAPI 3 input.
        return Some(value.clone());
    }
    let (_, name) = text.strip_prefix("#/")?.split_once('/')?;
    Some(json!({ "$ref": format!("#/components/{section}/{name}") }))
}
