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
