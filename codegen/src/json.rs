//! Lenient reading of JSON, in which a value of another type counts as empty.

use serde_json::Value;

pub(crate) fn entries(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

pub(crate) fn keys(object: &Value) -> impl Iterator<Item = &str> {
    entries(object).map(|(key, _)| key.as_str())
}

pub(crate) fn values(object: &Value) -> impl Iterator<Item = &Value> {
    entries(object).map(|(_, value)| value)
}

pub(crate) fn list(array: &Value) -> &[Value] {
    array.as_array().map_or(&[], Vec::as_slice)
}

/// The values of an object, or the items of a list.
pub(crate) fn children(value: &Value) -> impl Iterator<Item = &Value> {
    values(value).chain(list(value))
}
