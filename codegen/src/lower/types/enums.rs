//! `enum` and `const` to enums.

use foldhash::HashSet;
use serde_json::Value;

use super::models::{self, Subject};
use crate::ir::{Docs, Enum, EnumKind, EnumValue, Scalar, Shape, Type};
use crate::lower::context::Context;
use crate::lower::docs;
use crate::lower::draft::Drafts;
use crate::lower::ident::{Case, Names};
use crate::lower::schema::{Kind, Merged, constants};
use crate::lower::settings::{ModelSettings, Settings};
use crate::lower::tree::{Node, scalar_text};

/// The values that all the lists allow, without null. Absent if there is no list.
pub(super) fn allowed(merged: &Merged<'_>) -> Option<Vec<Value>> {
    let mut allowed: Vec<Value> = Vec::new();
    for list in merged.shaping_nodes().filter_map(constants) {
        let earlier: HashSet<_> = allowed.iter().map(scalar_text).collect();
        let is_common = |it: &Value| !earlier.is_empty() && earlier.contains(&scalar_text(it));
        allowed = list.iter().filter(|it| !it.is_null()).cloned().collect();
        // Lists with nothing in common are meant as an override.
        if allowed.iter().any(is_common) {
            allowed.retain(is_common);
        }
    }
    Some(allowed).filter(|values| !values.is_empty())
}

/// A value as its declared type would have it: YAML makes `enum: [1, true]` of strings.
pub(in crate::lower) fn coerced(value: Value, kinds: &[Kind]) -> Value {
    let number = |text: &str| {
        crate::load::embedded_json(text).filter(|it| it.is_number() && text.trim() == text)
    };
    match (kinds, &value) {
        ([Kind::String], Value::Number(_) | Value::Bool(_)) => value.to_string().into(),
        ([Kind::Integer | Kind::Number], Value::String(text)) => number(text).unwrap_or(value),
        ([Kind::Integer], Value::Number(it)) => {
            number(it.to_string().trim_end_matches(".0")).unwrap_or(value)
        }
        _ => value,
    }
}

/// The enum that a schema is, if its constants are scalars that need one.
pub(super) fn enumeration<'a>(
    cx: &Context<'a>,
    drafts: &mut Drafts,
    subject: &Subject<'_, 'a>,
    kinds: &[Kind],
) -> Option<Type> {
    let values = allowed(subject.merged)?;
    if matches!(kinds, [Kind::Bool | Kind::Array | Kind::Object]) {
        return None;
    }
    let values: Vec<_> = values.into_iter().map(|it| coerced(it, kinds)).collect();
    let default = subject.merged.last("default").filter(|it| !it.is_null());
    let is_listed = |it: &Value| values.iter().any(|own| scalar_text(own) == scalar_text(it));
    if let Some(default) = default.filter(|it| !is_listed(it)) {
        let message = "this default is not one of the enum's values";
        let hint = "defaults are only documented, never sent";
        cx.report.warn(default.id(), message, hint);
    }
    let (stated, count) = (subject.merged.last("x-enum-varnames"), values.len());
    let names = stated.and_then(|it| it.as_array().filter(|names| names.len() == count));
    if let (Some(stated), None) = (stated, names) {
        let message = "these `x-enum-varnames` are ignored";
        let hint = format!("list one name for each value but null, which makes {count}");
        cx.report.caution(stated.id(), message, &hint);
    }
    let names = names.into_iter().flatten();
    let sources: Vec<_> = names.map(|name| (name.as_str(), Docs::default())).collect();
    enum_of(cx, drafts, subject, values, kinds, &sources)
}

/// `sources` has a name and docs for each value, or is empty.
pub(super) fn enum_of<'a>(
    cx: &Context<'a>,
    drafts: &mut Drafts,
    subject: &Subject<'_, 'a>,
    values: Vec<Value>,
    kinds: &[Kind],
    sources: &[(Option<&str>, Docs)],
) -> Option<Type> {
    let all = |test: fn(&Value) -> bool| values.iter().all(test);
    let kind = match () {
        () if !all(|it| !it.is_array() && !it.is_object()) => return None,
        () if all(Value::is_boolean) => return Some(Type::Scalar(Scalar::Bool)),
        () if all(Value::is_string) && kinds.len() <= 1 => EnumKind::String,
        () if all(Value::is_i64) && matches!(kinds, [] | [Kind::Integer]) => EnumKind::Integer,
        () => EnumKind::Mixed,
    };
    let size = |it| docs::MEMBER_BYTES + scalar_text(it).len();
    cx.report.affords(values.iter().map(size).sum());
    let values = enum_values(&cx.settings, values, sources, subject.settings);
    let shape = Shape::Enum(Enum { kind, values });
    Some(Type::Model(models::add_model(cx, drafts, subject, shape)))
}

pub(super) fn enum_values<'a>(
    settings: &Settings<'a>,
    values: Vec<Value>,
    sources: &[(Option<&str>, Docs)],
    entry: Option<ModelSettings<'a>>,
) -> Vec<EnumValue> {
    let mut seen = HashSet::default();
    let mut values: Vec<_> = values.into_iter().enumerate().collect();
    values.retain(|(_, value)| seen.insert(value.to_string()));
    let texts: Vec<_> = values.iter().map(|(_, value)| scalar_text(value)).collect();
    let mut wanted = settings.members(entry, texts.iter().map(String::as_str));
    let suggested: Vec<_> = values
        .iter()
        .map(|(index, _)| Some(Case::Pascal.apply(sources.get(*index)?.0?)))
        .collect();
    for ((_, chosen), suggested) in wanted.iter_mut().zip(&suggested) {
        *chosen = chosen.or(suggested.as_deref());
    }
    let names = Names::new(Case::Pascal, &["Unrecognized"]).claim_all(&wanted, "Value");
    let named = values.into_iter().zip(names).map(|((index, value), name)| {
        let mut docs = docs::prose([&*docs::code(&scalar_text(&value))]);
        let described = sources.get(index).map(|(_, docs)| docs.paragraphs.clone());
        docs.paragraphs.extend(described.unwrap_or_default());
        EnumValue { name, value, docs }
    });
    named.collect()
}
