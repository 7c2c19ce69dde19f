//! What the steps of a conversion share.

use serde_json::{Map, Value, json};

use crate::diagnostic::Diagnostic;
use crate::json::entries;
use crate::load::Problem;
use crate::spec::draft::Origins;
use crate::spec::session::Session;

pub(super) struct Converter<'a> {
    /// The top-level keys that operations draw on.
    pub settings: &'a Value,
    /// Where each value came from, by its old pointer.
    pub old_origins: Origins,
    pub origins: &'a mut Origins,
    pub session: &'a mut Session,
}

impl<'a> Converter<'a> {
    /// Records a value's new pointer. An outer value must come before those within it.
    pub fn moved(&mut self, from: &str, to: &str) {
        self.origins.graft(to, self.old_origins.copy(from));
    }

    /// Warns of the value whose old pointer is `at`.
    pub fn warn(&mut self, at: &str, message: &str, hint: &str) {
        let warning = Diagnostic::warning(message).with_hint(hint);
        let origin = self.old_origins.get(at);
        self.session.report(Problem::new(warning, origin));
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

/// The entries of `value` whose keys pass a test.
pub(super) fn select(value: &Value, test: impl Fn(&str) -> bool) -> Object {
    let kept = entries(value).filter(|(key, _)| test(key));
    kept.map(|(key, it)| (key.clone(), it.clone())).collect()
}

/// The entries of `value` that are extensions or among `keys`.
pub(super) fn keep(value: &Value, keys: &[&str]) -> Object {
    select(value, |key| key.starts_with("x-") || keys.contains(&key))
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
