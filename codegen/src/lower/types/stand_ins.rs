//! `x-refsmith-stand-in`: what a required field holds if the server sends null or nothing.

use serde_json::Value;

use crate::extensions::STAND_IN;
use crate::ir::{EnumKind, Field, Given, Scalar, Shape, StandIn, Type};
use crate::lower::draft::Drafts;
use crate::lower::report::Report;
use crate::lower::schema::Merged;
use crate::lower::tree::Node;
use crate::lower::values::{is_date, is_integer, is_time};

const FORM: &str = "write it as `{value: false, reason: Older servers lack the feature.}`";

pub(super) fn stand_in(
    report: &Report,
    drafts: &Drafts,
    merged: &Merged<'_>,
    ty: &Type,
) -> Option<StandIn> {
    let node = merged.first(STAND_IN)?;
    read_stand_in(drafts, node, ty.non_null())
        .map_err(|why| report.error(node.id(), why, FORM))
        .ok()
}

/// Checks a field's `same-as`, once its siblings have their types.
pub(super) fn check_same_as(report: &Report, merged: &Merged<'_>, field: &Field, fields: &[Field]) {
    let given = field.stand_in.as_ref().map(|it| &it.value);
    let (Some(Given::SameAs(key)), Some(node)) = (given, merged.first(STAND_IN)) else {
        return;
    };
    let ty = field.ty.non_null();
    let mut others = fields.iter().filter(|it| it.key != field.key);
    if !matches!(ty, Type::Scalar(_)) || !others.any(|it| it.key == *key && it.ty.non_null() == ty)
    {
        let why = format!(
            "`same-as` must name another property of the object that is the same kind of boolean, number, string or time, and `{key}` is none"
        );
        report.error(node.id(), why, "");
    }
}

fn read_stand_in(drafts: &Drafts, node: &Value, ty: &Type) -> Result<StandIn, String> {
    let has = |what: &str| format!("`{STAND_IN}` has {what}");
    let value = match (node.get("value"), node.text("same-as")) {
        (Some(value), None) => Given::Value(value.clone()),
        (None, Some(key)) => Given::SameAs(key.to_owned()),
        (None, None) => return Err(has("no `value` or `same-as`")),
        (Some(_), Some(_)) => return Err(has("both `value` and `same-as`")),
    };
    let reason = node.text("reason").ok_or_else(|| has("no `reason`"))?;
    let mut keys = crate::json::keys(node);
    if let Some(key) = keys.find(|key| !matches!(*key, "value" | "same-as" | "reason")) {
        return Err(has(&format!("the unknown key `{key}`")));
    }
    if let Given::Value(value) = &value {
        check_value(drafts, ty, value)?;
    }
    let reason = reason.trim().to_owned();
    Ok(StandIn { value, reason })
}

/// Says what the type takes, unless it takes this value.
fn check_value(drafts: &Drafts, ty: &Type, value: &Value) -> Result<(), String> {
    let expect = |fits: bool, wanted: &str| match fits {
        true => Ok(()),
        false => Err(format!("the value of `{STAND_IN}` must be {wanted}")),
    };
    let text = value.as_str().unwrap_or_default();
    match (ty, drafts.shape(ty)) {
        (Type::Scalar(Scalar::Bool), _) => expect(value.is_boolean(), "a boolean"),
        (Type::Scalar(Scalar::Float), _) => expect(value.is_number(), "a number"),
        (Type::Scalar(Scalar::Integer(name)), _) => {
            let fits = value.as_number().is_some_and(|it| is_integer(it, name));
            expect(fits, &format!("an integer that fits {name}"))
        }
        (Type::Scalar(Scalar::String | Scalar::Secret), _) => expect(value.is_string(), "a string"),
        (Type::Scalar(Scalar::Date), _) => expect(is_date(text), "a date such as `1970-01-01`"),
        (Type::Scalar(Scalar::DateTime), _) => expect(
            is_time(text),
            "a time in UTC such as `1970-01-01T00:00:00Z`",
        ),
        (_, Some(Shape::Enum(listed))) => {
            let is_listed = listed.values.iter().any(|it| it.value == *value);
            let is_empty = listed.kind == EnumKind::String && value == "";
            expect(is_listed || is_empty, "one of the enum's values")
        }
        _ => Err(format!(
            "`{STAND_IN}` is for a boolean, a number, a string, a time or an enum; an object stands in if each of its required properties does"
        )),
    }
}
