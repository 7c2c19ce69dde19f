//! `enum` and `const` to enums.

use std::iter::zip;

use foldhash::HashSet;
use serde_json::Value;

use super::models::{self, Subject};
use crate::ir::{Docs, Enum, EnumKind, EnumValue, Scalar, Shape, Type};
use crate::lower::context::Context;
use crate::lower::docs;
use crate::lower::draft::Drafts;
use crate::lower::ident::{self, Case, Names};
use crate::lower::report::Report;
use crate::lower::schema::{Kind, Merged, coerced};
use crate::lower::settings::{ModelSettings, Settings};
use crate::lower::tree::{Node, scalar_text};

/// A value, with the name and the prose that the document gives it.
#[derive(Default)]
pub(super) struct Member<'a> {
    pub value: Value,
    pub name: Option<&'a str>,
    pub docs: Docs,
}

impl From<Value> for Member<'_> {
    fn from(value: Value) -> Self {
        Self {
            value,
            ..Self::default()
        }
    }
}

/// The values that a schema lists, if it is of a kind that needs an enum for them.
pub(super) fn listed<'a>(
    report: &Report,
    merged: &Merged<'a>,
    kinds: &[Kind],
) -> Option<Vec<Member<'a>>> {
    let values = merged.allowed()?.into_iter();
    if matches!(kinds, [Kind::Bool | Kind::Array | Kind::Object]) {
        return None;
    }
    let mut members: Vec<Member<'a>> = values.map(|it| coerced(it, kinds).into()).collect();
    if let Some(default) = merged.last("default").filter(|it| !it.is_null())
        && members
            .iter()
            .all(|it| scalar_text(&it.value) != scalar_text(default))
    {
        let message = "this default is not one of the enum's values";
        let hint = "defaults are only documented, never sent";
        report.warn(default.id(), message, hint);
    }
    let count = members.len();
    match merged.last("x-enum-varnames") {
        Some(Value::Array(names)) if names.len() == count => {
            zip(&mut members, names).for_each(|(member, name)| member.name = name.as_str());
        }
        Some(stated) => {
            let message = "these `x-enum-varnames` are ignored";
            let hint = format!("list one name for each value but null, which makes {count}");
            report.caution(stated.id(), message, &hint);
        }
        None => {}
    }
    Some(members)
}

/// Branches that are each a constant are an enum with a description for each value.
pub(super) fn of_branches<'a>(report: &Report, branches: &[Merged<'a>]) -> Option<Vec<Member<'a>>> {
    let mut members = Vec::new();
    for branch in branches.iter().filter(|it| !it.is_only_null()) {
        let is_inline = branch.parts.iter().all(|it| !it.is_component);
        let own = branch.allowed().filter(|_| is_inline)?;
        let text = |key| branch.first(key)?.as_str().filter(|_| own.len() == 1);
        let name = text("title").filter(|_| !own[0].is_string());
        let docs = docs::shared(report, text("description").or(text("title")));
        for value in own {
            let docs = docs.clone();
            members.push(Member { value, name, docs });
        }
    }
    Some(members)
}

/// Absent unless all values are scalars.
pub(super) fn enum_of<'a>(
    cx: &Context<'a>,
    drafts: &mut Drafts,
    subject: &Subject<'_, 'a>,
    members: Vec<Member<'a>>,
    kinds: &[Kind],
) -> Option<Type> {
    let all = |test: fn(&Value) -> bool| members.iter().all(|it| test(&it.value));
    let kind = match () {
        () if !all(|it| !it.is_array() && !it.is_object()) => return None,
        () if all(Value::is_boolean) => return Some(Type::Scalar(Scalar::Bool)),
        () if all(Value::is_string) && kinds.len() <= 1 => EnumKind::String,
        () if all(Value::is_i64) && matches!(kinds, [] | [Kind::Integer]) => EnumKind::Integer,
        () => EnumKind::Mixed,
    };
    let size = |it: &Member<'_>| docs::MEMBER_BYTES + scalar_text(&it.value).len();
    cx.report.affords(members.iter().map(size).sum());
    let values = enum_values(&cx.settings, members, subject.settings);
    let shape = Shape::Enum(Enum { kind, values });
    Some(Type::Model(models::add_model(cx, drafts, subject, shape)))
}

pub(super) fn enum_values<'a>(
    settings: &Settings<'a>,
    mut members: Vec<Member<'a>>,
    entry: Option<ModelSettings<'a>>,
) -> Vec<EnumValue> {
    let mut seen = HashSet::default();
    members.retain(|it| seen.insert(it.value.to_string()));
    let texts: Vec<_> = members.iter().map(|it| scalar_text(&it.value)).collect();
    let mut wanted = settings.members(entry, texts.iter().map(String::as_str));
    let suggested = Vec::from_iter(members.iter().map(|it| it.name.map(ident::pascal)));
    for ((_, chosen), suggested) in wanted.iter_mut().zip(&suggested) {
        *chosen = chosen.or(suggested.as_deref());
    }
    let names = Names::new(Case::Pascal, &["Unrecognized"]).claim_all(&wanted, "Value");
    let named = zip(members, names).map(|(member, name)| {
        let (value, mut docs) = (member.value, member.docs);
        docs.paragraphs.insert(0, docs::code(&scalar_text(&value)));
        EnumValue { name, value, docs }
    });
    named.collect()
}
