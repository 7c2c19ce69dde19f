//! The edits that make a schema allow what was seen. None forbids what it allowed.

use serde_json::{Map, Value, json};

use super::action::Edit;
use super::target::OverlayTarget;
use crate::verify::node::{entries, list};
use crate::verify::schema::constants;
use crate::verify::shape::Shape;
use crate::verify::tally::Evidence;
use crate::verify::types::Types;

/// The keywords that decide which types a schema allows, and those that must stand beside them.
const SHAPING: [&str; 17] = [
    "$ref",
    "type",
    "format",
    "enum",
    "x-extensible-enum",
    "const",
    "allOf",
    "oneOf",
    "anyOf",
    "discriminator",
    "items",
    "prefixItems",
    "properties",
    "required",
    "patternProperties",
    "additionalProperties",
    "unevaluatedProperties",
];

pub(super) enum Widening {
    InPlace(Vec<Edit>),
    /// The schema becomes the first branch of an `anyOf`, so all that is in it moves.
    Wrapped(Vec<Edit>),
}

/// Allows the types in `seen` as well.
pub(super) fn widen(target: &OverlayTarget<'_>, seen: &Shape) -> Widening {
    let (schema, null_flag) = (target.value, target.writer.null_flag());
    let has = |keys: &[&str]| keys.iter().any(|it| schema.get(it).is_some());
    let is_null = seen.types == Types::NULL;
    let mut update = Map::new();
    if is_null && has(&["enum"]) {
        update.insert("enum".into(), json!([null]));
    }
    if let Some(flag) = null_flag.filter(|_| is_null) {
        update.insert(flag.into(), true.into());
        return Widening::InPlace(vec![target.update(update.into())]);
    }

    let is_plain =
        !has(&["$ref", "allOf", "oneOf", "anyOf", "const"]) && (is_null || !has(&["enum"]));
    let own = schema["type"].as_str().filter(|_| is_plain);
    if own.is_some_and(|it| Types::named(it) == Types::INTEGER) && seen.types == Types::FRACTION {
        return Widening::InPlace(vec![target.update(json!({"type": "number"}))]);
    }
    if is_plain && has(&["type"]) && seen.types.is_scalar() && null_flag.is_none() {
        let names: Vec<_> = own.into_iter().chain(seen.types.names()).collect();
        update.insert("type".into(), names.into());
        return Widening::InPlace(match own {
            Some(_) => target.replace("type", update.into()),
            None => vec![target.update(update.into())],
        });
    }

    let mut branches = target.writer.branches(seen);
    branches.extend(is_null.then(|| json!({"type": "null"})));
    let shaping: Map<_, _> = (entries(schema).filter(|it| SHAPING.contains(&it.0)))
        .map(|(key, value)| (key.to_owned(), value.clone()))
        .collect();
    let keys: Vec<_> = shaping.keys().map(String::as_str).collect();
    if let [keyword @ ("oneOf" | "anyOf")] = keys[..] {
        return Widening::InPlace(vec![target.update(json!({ keyword: branches }))]);
    }
    let removal = target.remove(&keys);
    branches.insert(0, shaping.into());
    Widening::Wrapped(vec![removal, target.update(json!({ "anyOf": branches }))])
}

pub(super) fn extend_enum(target: &OverlayTarget<'_>, evidence: &Evidence) -> Vec<Edit> {
    let Some((keyword, old)) = constants(target.value) else {
        return Vec::new();
    };
    let new = &evidence.values;
    if evidence.has_free_values {
        return vec![target.remove(&[keyword])];
    }
    if keyword == "const" {
        let update = json!({ "enum": Vec::from_iter(old.iter().chain(new)) });
        return vec![target.remove(&[keyword]), target.update(update)];
    }
    let mut update = json!({ keyword: new });
    // The list of names is ignored unless it has one for each value.
    if !list(&target.value["x-enum-varnames"]).is_empty() {
        let name = |it: &Value| it.as_str().map_or_else(|| format!("Value{it}"), Into::into);
        update["x-enum-varnames"] = new.iter().map(name).collect();
    }
    vec![target.update(update)]
}

/// A branch for the objects whose `property` is `tag`.
pub(super) fn variant(
    target: &OverlayTarget<'_>,
    seen: &Shape,
    property: &str,
    tag: &str,
) -> Value {
    let mut schema = (target.writer.branches(seen).into_iter().next()).unwrap_or_default();
    schema["required"] = json!([property]);
    schema["properties"][property] = json!({"type": "string", "enum": [tag]});
    schema
}
