//! Keeps `writeOnly` properties out of a reply.

use serde::{Serialize, Serializer};
use serde_json::Value;

use super::super::super::validation::{Direction, Schemas, WRITE_ONLY, referenced};
use super::super::super::wire::{self, Encode, View};
use super::super::subschemas;

/// Takes out of `value` each property that the schema marks, at any depth.
pub(crate) fn remove_write_only(schemas: &Schemas, name: &str, value: &mut Value) {
    remove(schemas, Vec::from_iter(schemas.json(name)), value);
}

fn remove<'s>(schemas: &'s Schemas, roots: Vec<&'s Value>, value: &mut Value) {
    if roots.is_empty() || !(value.is_object() || value.is_array()) {
        return;
    }
    let nodes = applying(schemas, roots, value);
    match value {
        Value::Array(items) => {
            for (index, item) in items.iter_mut().enumerate() {
                remove(schemas, subschemas::of_item(&nodes, index), item);
            }
        }
        Value::Object(entries) => entries.retain(|key, value| {
            let inner = subschemas::of_property(&nodes, key);
            // The generator puts this reference first, on the property itself.
            let marks = |it: &&Value| referenced(&it["allOf"][0]) == Some(WRITE_ONLY);
            let is_marked = inner.iter().any(marks);
            remove(schemas, inner, value);
            !is_marked
        }),
        _ => {}
    }
}

/// The schemas that apply to `value`. Where it fits no alternative, all of them count.
fn applying<'s>(schemas: &'s Schemas, roots: Vec<&'s Value>, value: &Value) -> Vec<&'s Value> {
    // The generator gives each alternative and each condition a name, so that it can be asked.
    let fits =
        |it: &Value| referenced(it).is_none_or(|it| schemas.is_valid(it, Direction::Either, value));
    subschemas::applying(schemas, roots, |node, pending| {
        let dependent = node["dependentSchemas"].as_object().into_iter().flatten();
        pending.extend(dependent.filter_map(|(key, it)| value.get(key).map(|_| it)));
        if let Some(condition) = node.get("if") {
            let holds = referenced(condition).is_some() && fits(condition);
            pending.extend(node.get(if holds { "then" } else { "else" }));
        }
        for all in subschemas::alternatives(node) {
            let fitting: Vec<_> = all.iter().filter(|it| fits(it)).collect();
            match fitting.is_empty() {
                true => pending.extend(all),
                false => pending.extend(fitting),
            }
        }
    })
}

/// A value with only the keys that `kept` has. `kept` itself would not do, since a `Value` rounds
/// decimals.
pub(super) struct Masked<'a> {
    pub value: &'a dyn Encode,
    pub kept: &'a Value,
}

impl Serialize for Masked<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (self.value.view(), self.kept) {
            (View::List(items), Value::Array(kept)) => {
                let items = items.into_iter().zip(kept);
                serializer.collect_seq(items.map(|(value, kept)| Masked { value, kept }))
            }
            (View::Object(entries), Value::Object(all)) => {
                let masked =
                    |(key, value)| Some((key, all.get(key).map(|kept| Masked { value, kept })?));
                let entries: Vec<(&str, _)> = entries.written().filter_map(masked).collect();
                serializer.collect_map(entries)
            }
            (View::Owned(_), kept) => kept.serialize(serializer),
            _ => wire::serialize(self.value, serializer),
        }
    }
}
