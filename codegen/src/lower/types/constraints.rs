//! Bounds, patterns, examples and all else that narrows a schema's values but not its type.

use std::cmp::Ordering;

use serde_json::Value;

use crate::extensions;
use crate::ir::{Bound, Constraints, Count, JsonKind, ModelId, Rules, Shape, Type};
use crate::json::entries;
use crate::lower::draft::Drafts;
use crate::lower::schema::{Kind, Merged, Merger, Part, type_names};
use crate::lower::tree::Node;
use crate::order::Order;

/// Alternatives within alternatives are followed this far.
const MOST_CHOICES: usize = 8;

/// The keywords whose values the rules hold, and which can be of any size.
const COPIED: [&str; 8] = [
    "const",
    "default",
    "enum",
    "example",
    "examples",
    "format",
    "pattern",
    extensions::EXAMPLE,
];

/// The constraints at a place whose type is `ty`. A model has its own, which are not repeated.
pub(in crate::lower) fn constraints<'a>(
    merger: &Merger<'a>,
    merged: &Merged<'a>,
    ty: &Type,
) -> Constraints {
    if ty.as_model().is_some() {
        let own = merged.parts.iter().filter(|part| part.via.is_none());
        return rules_of(merger, own).into();
    }
    let chosen = first_alternative(merger, merged);
    let merged = chosen.as_ref().unwrap_or(merged);
    let mut rules = rules_of(merger, merged.parts.iter());
    rules.allowed = merged.allowed().unwrap_or_default();
    rules.parts = constraints_of_parts(merger, merged, ty);
    // Documents put the `enum` of a list's items on the list itself.
    let lists_items =
        rules.allowed.iter().any(|it| !it.is_null()) && !rules.allowed.iter().any(Value::is_array);
    if lists_items && matches!(ty.non_null(), Type::List(_)) {
        let mut item = rules.part(0).clone();
        item.allowed = std::mem::take(&mut rules.allowed);
        rules.parts = vec![item.into()];
    }
    if let Type::Any | Type::Foreign(_) = ty.non_null() {
        let mut names = merged.parts.iter().flat_map(|part| type_names(part.node));
        rules.kind = names.find_map(Kind::named).map(|kind| match kind {
            Kind::Bool => JsonKind::Bool,
            Kind::Integer | Kind::Number => JsonKind::Number,
            Kind::String => JsonKind::String,
            Kind::Array => JsonKind::Array,
            Kind::Object => JsonKind::Object,
        });
    }
    if let Type::Map(_) = ty.non_null() {
        rules.required_keys = sorted(merged.required());
    }
    rules.into()
}

/// Gives a model the constraints of the schema that defines it.
pub(super) fn constrain_model<'a>(
    merger: &Merger<'a>,
    drafts: &mut Drafts,
    id: ModelId,
    merged: &Merged<'a>,
) {
    let constraints = match &drafts.model(id).shape {
        Shape::Newtype(inner) => constraints(merger, merged, inner),
        Shape::Struct(_) => {
            let chosen = first_alternative(merger, merged);
            let whole = chosen.as_ref().unwrap_or(merged);
            let (mut keys, own) = (whole.required(), merged.required());
            let is_declared = |key| merged.any(|node| node["properties"].get(key).is_some());
            keys.retain(|&key| !(own.contains(key) && is_declared(key)));
            let mut rules = rules_of(merger, whole.parts.iter());
            rules.required_keys = sorted(keys);
            rules.into()
        }
        _ => rules_of(merger, merged.parts.iter()).into(),
    };
    drafts.models[id.0].model.constraints = constraints;
}

/// The schema with the first branch of each of its unions, if it has any.
fn first_alternative<'a>(merger: &Merger<'a>, merged: &Merged<'a>) -> Option<Merged<'a>> {
    let mut chosen: Option<Merged<'a>> = None;
    for _ in 0..MOST_CHOICES {
        match merger.with_first_branch(chosen.as_ref().unwrap_or(merged)) {
            Some(narrower) => chosen = Some(narrower),
            None => break,
        }
    }
    chosen
}

fn constraints_of_parts<'a>(
    merger: &Merger<'a>,
    merged: &Merged<'a>,
    ty: &Type,
) -> Vec<Constraints> {
    let inner: Vec<(Vec<Part<'a>>, &Type)> = match ty.non_null() {
        Type::List(item) => vec![(merged.all("items"), item)],
        Type::Map(value) => vec![(merged.all("additionalProperties"), value)],
        Type::Tuple(items) => {
            let positions = merged.positions().iter().map(|it| vec![merged.inner(it)]);
            positions.zip(items).collect()
        }
        _ => return Vec::new(),
    };
    let mut parts = Vec::new();
    for (schemas, ty) in inner {
        parts.push(constraints(merger, &merger.merge(&schemas), ty));
    }
    if parts.iter().all(|part| part.rules().is_none()) {
        parts.clear();
    }
    parts
}

fn sorted<'k>(keys: impl IntoIterator<Item = &'k str>) -> Vec<String> {
    let mut keys: Vec<_> = keys.into_iter().map(str::to_owned).collect();
    keys.order();
    keys
}

fn rules_of<'m, 'a: 'm>(merger: &Merger<'a>, parts: impl Iterator<Item = &'m Part<'a>>) -> Rules {
    let mut rules = Rules::default();
    for Part { node, .. } in parts {
        for (keyword, value) in entries(node) {
            let is_copied = COPIED.contains(&&**keyword) && !merger.report.is_stopped();
            let bytes = if is_copied { size(value) } else { 0 };
            if merger.report.affords(bytes) {
                add_rule(&mut rules, node, keyword, value);
            }
        }
    }
    rules
}

/// About the bytes that a copy of `value` takes.
fn size(value: &Value) -> usize {
    size_of::<Value>()
        + match value {
            Value::String(text) => text.len(),
            Value::Array(items) => items.iter().map(size).sum(),
            _ => entries(value).map(|(key, it)| key.len() + size(it)).sum(),
        }
}

fn add_rule(rules: &mut Rules, node: &Value, keyword: &str, value: &Value) {
    let text = || value.as_str().map(str::to_owned);
    let bound = |exclusive| {
        let value = value.as_number()?.clone();
        Some(Bound { value, exclusive })
    };
    let flagged = |key| bound(node.flag(key));
    let (low, high) = (Ordering::Greater, Ordering::Less);
    match keyword {
        // Before 3.1, the exclusive keywords were flags on the others.
        "minimum" => tighten(&mut rules.minimum, flagged("exclusiveMinimum"), low),
        "maximum" => tighten(&mut rules.maximum, flagged("exclusiveMaximum"), high),
        "exclusiveMinimum" => tighten(&mut rules.minimum, bound(true), low),
        "exclusiveMaximum" => tighten(&mut rules.maximum, bound(true), high),
        "multipleOf" if value.as_f64().is_some_and(|it| it > 0.0) => {
            rules.multiple_of.extend(value.as_number().cloned());
        }
        "minLength" => at_least(&mut rules.length, value),
        "maxLength" => at_most(&mut rules.length, value),
        "minItems" => at_least(&mut rules.items, value),
        "maxItems" => at_most(&mut rules.items, value),
        "minProperties" => at_least(&mut rules.keys, value),
        "maxProperties" => at_most(&mut rules.keys, value),
        "additionalProperties" | "unevaluatedProperties" => rules.closed |= *value == false,
        "uniqueItems" => rules.unique |= *value == true,
        "pattern" => rules.patterns.extend(text()),
        "format" if rules.format.is_none() => rules.format = text(),
        "default" if rules.default.is_none() => rules.default = Some(value.clone()),
        "example" => rules.examples.push(value.clone()),
        "examples" => rules.examples.extend_from_slice(node.list(keyword)),
        extensions::EXAMPLE => {
            let keys = entries(value).map(|(key, value)| (key.clone(), value.clone()));
            rules.example_keys.extend(keys);
        }
        _ => {}
    }
}

/// Takes `new` if it lies further `inward` than the bound so far.
fn tighten(bound: &mut Option<Bound>, new: Option<Bound>, inward: Ordering) {
    let Some(new) = new else { return };
    let is_tighter = |old: &Bound| match new.value.as_f64().partial_cmp(&old.value.as_f64()) {
        Some(Ordering::Equal) => new.exclusive,
        order => order == Some(inward),
    };
    if bound.as_ref().is_none_or(is_tighter) {
        *bound = Some(new);
    }
}

fn at_least(count: &mut Count, limit: &Value) {
    count.least = count.least.max(limit.as_u64().unwrap_or(0));
}

fn at_most(count: &mut Count, limit: &Value) {
    count.most = count.most.into_iter().chain(limit.as_u64()).min();
}
