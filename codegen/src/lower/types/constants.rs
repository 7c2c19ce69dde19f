//! Required properties and parameters that have only one value, which a caller need not give.

use serde_json::Value;

use crate::config::{Config, ConstantParameters, Constants, Key};
use crate::ir::{Constant, Field, Scalar, Shape, Type};
use crate::lower::context::Context;
use crate::lower::draft::Drafts;
use crate::lower::schema::{Kind, Merged, coerced};

/// The constant of a required property.
pub(super) fn constant(
    config: &Config,
    drafts: &Drafts,
    merged: &Merged<'_>,
    ty: &Type,
) -> Option<Constant> {
    match ty {
        Type::Model(_) => {
            let is_sole = matches!(drafts.shape(ty), Some(Shape::Enum(it)) if it.values.len() == 1);
            (is_sole && merged.last("x-extensible-enum").is_none()).then_some(Constant::SoleValue)
        }
        // Otherwise structs that differ only in this are one type.
        Type::Scalar(Scalar::Bool) if config.constants() == Constants::Implied => {
            match merged.allowed()?[..] {
                [Value::Bool(only)] => Some(Constant::Bool(only)),
                _ => None,
            }
        }
        _ => None,
    }
}

pub(super) fn implying_constructor(config: &Config, fields: &[Field]) -> Option<String> {
    fields.iter().find(|field| field.constant.is_some())?;
    let mut name = match config.constants() {
        Constants::Implied => return Some("new".to_owned()),
        Constants::Arguments => "of".to_owned(),
    };
    while fields.iter().any(|field| field.name == name) {
        name.push_str("_fields");
    }
    Some(name)
}

/// The one value of a required parameter, with its type, if the method is to send that itself.
pub(in crate::lower) fn implied_parameter<'a>(
    cx: &Context<'a>,
    merged: &Merged<'a>,
) -> Option<(Value, Scalar)> {
    let [only] = <[Value; 1]>::try_from(merged.allowed()?).ok()?;
    let is_open = merged.last("x-extensible-enum").is_some()
        || merged
            .last("x-ms-enum")
            .is_some_and(|it| it["modelAsString"] == true)
        || merged.open_union().is_some();
    let kinds = cx.merger.kinds(merged);
    let only = coerced(only, &kinds);
    let scalar = match only {
        _ if is_open || kinds.contains(&Kind::Array) => return None,
        Value::String(_) => Scalar::String,
        Value::Bool(_) => Scalar::Bool,
        _ if only.is_i64() => Scalar::Integer("i64"),
        _ if only.is_f64() => Scalar::Float,
        _ => return None,
    };
    cx.report.could_improve(Key::ConstantParameters);
    (cx.config.constant_parameters() == ConstantParameters::Implied).then_some((only, scalar))
}
