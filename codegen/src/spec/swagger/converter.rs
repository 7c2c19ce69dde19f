//! What the steps of a conversion share.

use serde_json::{Map, Value, json};

use crate::diagnostic::Diagnostic;
use crate::json::entries;

pub(super) struct Converter<'a> {
    /// The top-level keys that operations draw on.
    pub settings: &'a Value,
    /// Old and new pointers, outer values before those within them.
    pub moves: Vec<(String, String)>,
    /// With their old pointers.
    pub warnings: Vec<(Diagnostic, String)>,
}

impl<'a> Converter<'a> {
    pub fn moved(&mut self, from: impl Into<String>, to: impl Into<String>) {
        self.moves.push((from.into(), to.into()));
    }

    /// The parameter or response that `value` is or refers to, and its pointer.
    pub fn follow<'v>(&self, value: &'v Value, at: &str) -> (&'v Value, String)
    where
        'a: 'v,
    {
        let next = |(value, _): &(&'v Value, String)| {
            let target = value["$ref"].as_str()?.strip_prefix('#')?;
            Some((self.settings.pointer(target)?, target.to_owned()))
        };
        // A cycle has been reported, but is still there.
        let chain = std::iter::successors(Some((value, at.to_owned())), next);
        chain.take(64).last().unwrap_or((value, at.to_owned()))
    }
}

pub(super) type Object = Map<String, Value>;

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
