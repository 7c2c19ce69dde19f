//! Enums: of constants, of types, and of an operation's outcomes.

use serde_json::Value;

use super::Item;
use super::code::{pairs, strings, word};
use super::construct::Construct;
use crate::emit::Source;
use crate::emit::code::literal;
use crate::ir::{
    Content, Enum, EnumKind, EnumValue, JsonKind, Outcome, Shape, Tag, Type, Union, Variant,
};

pub(in crate::emit) fn constants(item: &Item<'_>, listed: &Enum, source: &mut Source) {
    let comparable = &["Debug", "Clone", "PartialEq", "Eq", "Hash"][..];
    let (table, other, derives) = match listed.kind {
        EnumKind::String => ("string_enum", item.types.known("String"), comparable),
        EnumKind::Integer => ("integer_enum", item.types.known("i64"), comparable),
        EnumKind::Mixed => ("mixed_enum", item.types.of(&Type::Any), &comparable[1..]),
    };
    item.open("enum", derives, source);
    for value in &listed.values {
        let name = word(&value.name);
        source.docs(&value.docs).put(format_args!("{name},"));
    }
    source
        .put("/// Any other value.")
        .put(format_args!("Unrecognized({other}),"))
        .close();
    let row = |EnumValue { name, value, .. }: &EnumValue| match listed.kind {
        EnumKind::String => format!("{name} = {}", literal(value.as_str().unwrap_or_default())),
        EnumKind::Integer => format!("{name} = {value}"),
        EnumKind::Mixed => format!("{name} = {}", literal(&value.to_string())),
    };
    let rows = listed.values.iter().map(row);
    source.begin(item.gate).table(table, &item.model.name, rows);
}

pub(in crate::emit) fn union(item: &Item<'_>, union: &Union, source: &mut Source) {
    item.open("enum", &["Clone", "PartialEq"], source);
    for variant in &union.variants {
        let (name, ty) = (word(&variant.name), item.types.of(&variant.ty));
        source
            .docs(&variant.docs)
            .code(Construct::Variant, format_args!("{name}({ty}),"));
    }
    source
        .put("/// A value that is none of the others.")
        .put("Unrecognized(serde_json::Value),")
        .close();
    let name = item.name_and_mode();
    let head = match &union.tag {
        Tag::None => format!("{name} by Fit"),
        Tag::Property(key) => format!("{name} by Property({})", literal(key)),
        Tag::Outside => format!("{name} by Outside"),
    };
    let rows = union.variants.iter().map(|variant| case(item, variant));
    source.begin(item.gate).table("union", &head, rows);
}

fn case(item: &Item<'_>, variant: &Variant) -> String {
    let kind = match variant.kind {
        Some(JsonKind::Bool) => "BOOL",
        Some(JsonKind::Number) => "NUMBER",
        Some(JsonKind::String) => "STRING",
        Some(JsonKind::Array) => "ARRAY",
        Some(JsonKind::Object) => "OBJECT",
        None => "ANY",
    };
    let adapter = item.adapter(&variant.ty);
    let mut row = format!("{}{adapter}: wire::Case::{kind}", variant.name);
    if !variant.tags.is_empty() {
        row += &format!(".tags({})", strings(&variant.tags));
    }
    if !variant.constants.is_empty() {
        let constants = pairs(&variant.constants, |values| strings(values));
        row += &format!(".constants({constants})");
    }
    let marks = marks(item, variant);
    if !marks.is_empty() {
        row += &format!(".marks(&[{}])", marks.join(", "));
    }
    if variant.is_default {
        row += ".by_default()";
    }
    if variant.holds_decimals {
        row += ".with_decimals()";
    }
    row
}

/// Those of a variant's marks that its own type may leave unset.
fn marks(item: &Item<'_>, variant: &Variant) -> Vec<String> {
    let shape = item.types.api.shape(&variant.ty);
    let may_be_unset = |key: &str| match shape {
        Some(object @ Shape::Struct(_)) => object.field(key).is_none_or(|it| !it.required),
        Some(Shape::Union(_)) => true,
        _ => matches!(variant.ty, Type::Map(_)),
    };
    let mark = |(key, value): &(String, Value)| {
        let value = match value {
            Value::String(text) => literal(text),
            Value::Number(number) if number.is_i64() => format!("{number}_i64"),
            Value::Number(number) => format!("{number}_f64"),
            Value::Bool(flag) => flag.to_string(),
            _ => return None,
        };
        (item.model.sendable && may_be_unset(key)).then(|| format!("({}, &{value})", literal(key)))
    };
    variant.marks.iter().filter_map(mark).collect()
}

pub(in crate::emit) fn outcomes(item: &Item<'_>, outcomes: &[Outcome], source: &mut Source) {
    let is_streamed = item.is_streamed();
    let derives = &["Debug", "Clone", "PartialEq"][..if is_streamed { 1 } else { 3 }];
    item.open("enum", derives, source);
    for outcome in Outcome::variants(outcomes) {
        let status = outcome.status.map(|it| format!("Status {it}"));
        let status = status.as_deref().unwrap_or("Any other success");
        let media = outcome.media_type.as_deref().map(crate::text::code);
        let media = media.as_deref().unwrap_or("no body");
        source.prose(&[format!("{status}, with {media}.")]);
        let (name, ty) = (word(&outcome.name), item.types.content(&outcome.content));
        match outcome.content {
            Content::Empty => source.put(format_args!("{name},")),
            _ => source.code(Construct::Variant, format_args!("{name}({ty}),")),
        };
    }
    source.close();
    if !is_streamed {
        let row = |outcome: &Outcome| match outcome.content {
            Content::Empty => outcome.name.clone(),
            _ => {
                let adapter = outcome.content.ty().map(|it| item.adapter(it));
                format!("{}(body{})", outcome.name, adapter.unwrap_or_default())
            }
        };
        let rows = Outcome::variants(outcomes).map(row);
        source
            .begin(item.gate)
            .table("outcome", &item.model.name, rows);
    }
}
