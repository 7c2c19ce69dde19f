//! Numbers, also those that travel as strings.
//!
//! Such a number has a number's type. That it is quoted is a fact about the field that holds it, so
//! where no field does, it is the string that it is declared as.

use serde_json::Value;

use crate::config::{Decimals, Integers, Key, QuotedNumbers};
use crate::ir::{JsonKind, Quoting, Scalar, Type};
use crate::lower::context::Context;
use crate::lower::schema::{Kind, Merged, constants};

const DECIMAL_FORMATS: [&str; 4] = ["decimal", "decimal128", "bigdecimal", "big-decimal"];
const FLOAT_FORMATS: [&str; 2] = ["float", "double"];

/// Unions of one branch and null, within each other, are followed this far.
const MOST_WRAPPERS: usize = 8;

fn width(format: &str) -> Option<&'static str> {
    Some(match format {
        "int8" => "i8",
        "int16" => "i16",
        "int32" => "i32",
        "int64" => "i64",
        "uint8" => "u8",
        "uint16" => "u16",
        "uint32" => "u32",
        "uint64" => "u64",
        _ => return None,
    })
}

pub(super) fn kind_of_format(format: &str) -> Option<Kind> {
    let is_fractional = DECIMAL_FORMATS.contains(&format) || FLOAT_FORMATS.contains(&format);
    width(format)
        .map(|_| Kind::Integer)
        .or(is_fractional.then_some(Kind::Number))
}

/// Whether a regular expression has nothing in it but what spells out an integer.
fn is_integer_pattern(pattern: &str) -> bool {
    let is_syntax = |it: char| it.is_ascii_digit() || "^$-+?*:|()[]{},".contains(it);
    let has_figures = pattern.contains(r"\d") || pattern.contains("-9]");
    let rest = pattern.replace(r"\d", "").replace("(?:", "(");
    has_figures
        && pattern.starts_with('^')
        && pattern.ends_with('$')
        && !rest.contains(':')
        && rest.chars().all(is_syntax)
}

/// The one type that a list or map has at its bottom, if that is a number.
fn number_inside(ty: &Type) -> Option<Scalar> {
    match ty {
        Type::Nullable(inner) | Type::List(inner) | Type::Map(inner) => number_inside(inner),
        Type::Scalar(scalar) if scalar.kind() == JsonKind::Number => Some(*scalar),
        _ => None,
    }
}

pub(super) fn number(cx: &Context<'_>, kind: Kind, format: &str) -> Scalar {
    match kind {
        Kind::Integer if cx.config.integers == Integers::I64 => Scalar::Integer("i64"),
        Kind::Integer => Scalar::Integer(width(format).unwrap_or("i64")),
        _ if DECIMAL_FORMATS.contains(&format) && keeps_decimals(cx) => Scalar::Decimal,
        _ => Scalar::Float,
    }
}

/// The type of a string with a number's format, if a key asks for one.
pub(super) fn number_in_string(cx: &Context<'_>, format: &str) -> Option<Scalar> {
    let is_asked = match DECIMAL_FORMATS.contains(&format) {
        true => keeps_decimals(cx),
        false => unquotes_numbers(cx),
    };
    let kind = kind_of_format(format).filter(|_| is_asked)?;
    Some(number(cx, kind, format))
}

fn keeps_decimals(cx: &Context<'_>) -> bool {
    let is_chosen = cx.config.decimals() == Decimals::Exact;
    cx.report.suggest_unless(Key::Decimals, is_chosen)
}

fn unquotes_numbers(cx: &Context<'_>) -> bool {
    let is_chosen = cx.config.quoted_numbers() == QuotedNumbers::Numbers;
    cx.report.suggest_unless(Key::QuotedNumbers, is_chosen)
}

/// The type of a schema that allows a number and a string that spells one, if a key asks.
pub(super) fn number_or_string<'a>(cx: &Context<'a>, merged: &Merged<'a>) -> Option<Type> {
    let branches = merged.open_union().map_or(&[][..], |(_, all)| all);
    let is_list_of_types = merged.last("type").is_some_and(Value::is_array);
    if !(matches!(branches.len(), 2 | 3) || branches.is_empty() && is_list_of_types) {
        return None;
    }
    let mut sides = cx.merger.branches(merged);
    let is_nullable = sides.iter().any(Merged::is_nullable);
    sides.retain(|side| !side.is_only_null());
    let mut kinds = Vec::new();
    for side in &sides {
        let own = cx.merger.kinds(side);
        (own.len() == 1 && side.open_union().is_none()).then_some(())?;
        kinds.extend(own);
    }
    if branches.is_empty() {
        kinds = cx.merger.kinds(merged);
    }
    let ([kind @ (Kind::Integer | Kind::Number), Kind::String]
    | [Kind::String, kind @ (Kind::Integer | Kind::Number)]) = kinds[..]
    else {
        return None;
    };
    let all = || std::iter::once(merged).chain(&sides);
    let texts = |key| all().filter_map(move |it| it.first(key)?.as_str());
    // A format on the number alone says nothing of what the string holds.
    let mut strings = sides.iter().zip(&kinds).filter(|it| *it.1 == Kind::String);
    let of_string = std::iter::once(merged).chain(strings.next().map(|it| it.0));
    let mut formats = of_string.filter_map(|it| it.first("format")?.as_str());
    let spells_number = formats.any(|it| kind_of_format(it).is_some())
        || kind == Kind::Integer && texts("pattern").any(is_integer_pattern);
    let has_constants = all().any(|it| it.any(|node| constants(node).is_some()));
    let is_secret = all().any(|it| it.first("x-sensitive").is_some());
    if !spells_number || has_constants || is_secret || !unquotes_numbers(cx) {
        return None;
    }
    let ty = Type::Scalar(number(cx, kind, texts("format").next().unwrap_or_default()));
    Some(ty.nullable_if(is_nullable))
}

/// How the numbers in `ty`, which is the type of `merged`, are quoted.
pub(super) fn quoting<'a>(cx: &Context<'a>, merged: &Merged<'a>, ty: &Type) -> Option<Quoting> {
    let number = number_inside(ty)?;
    if number != Scalar::Decimal && cx.config.quoted_numbers() == QuotedNumbers::AsDeclared {
        return None;
    }
    let mut merged = merged.clone();
    for _ in 0..MOST_WRAPPERS {
        if number_or_string(cx, &merged).is_some() {
            return Some(Quoting::IfNeeded);
        }
        match cx.merger.with_first_branch(&merged) {
            Some(inner) => merged = inner,
            None => break,
        }
    }
    let (schemas, inner) = match ty.non_null() {
        Type::List(item) if merged.positions().is_empty() => (merged.all("items"), item),
        Type::Map(value) if merged.last("patternProperties").is_none() => {
            (merged.all("additionalProperties"), value)
        }
        _ if cx.merger.kinds(&merged) == [Kind::String] => return Some(Quoting::Always),
        _ => {
            let format = merged.last_text("format")?;
            return FLOAT_FORMATS.contains(&format).then_some(Quoting::IfNeeded);
        }
    };
    quoting(cx, &cx.merger.merge(&schemas), inner)
}

/// The type of `merged` at a place that is no field.
pub(super) fn as_declared<'a>(cx: &Context<'a>, merged: &Merged<'a>, mut ty: Type) -> Type {
    if let (Some(Quoting::Always), Some(number)) = (quoting(cx, merged, &ty), number_inside(&ty)) {
        ty.replace_scalar(number, Scalar::String);
    }
    ty
}
