//! `x-refsmith-stand-in`: what a required field holds if the server sends null or nothing.

use serde_json::Value;

use crate::ir::{EnumKind, Scalar, Shape, StandIn, Type};
use crate::lower::Lowerer;
use crate::lower::merged::Merged;
use crate::lower::tree::Node;

const STAND_IN: &str = "x-refsmith-stand-in";
const FORM: &str = "write it as `{value: false, reason: Older servers lack the feature.}`";

impl<'a> Lowerer<'a> {
    pub(super) fn stand_in(&mut self, merged: &Merged<'a>, ty: &Type) -> Option<StandIn> {
        let node = merged.first(STAND_IN)?;
        self.read_stand_in(node, ty.non_null())
            .map_err(|why| self.report.error(node.id(), why, FORM))
            .ok()
    }

    fn read_stand_in(&self, node: &Value, ty: &Type) -> Result<StandIn, String> {
        let Some(value) = node.get("value") else {
            return Err(format!("`{STAND_IN}` has no `value`"));
        };
        let reason = node.text("reason").map(str::trim);
        let Some(reason) = reason.filter(|it| !it.is_empty()) else {
            return Err(format!("`{STAND_IN}` has no `reason`"));
        };
        let mut keys = node.as_object().into_iter().flatten().map(|(key, _)| key);
        if let Some(key) = keys.find(|key| !matches!(key.as_str(), "value" | "reason")) {
            return Err(format!("`{STAND_IN}` has the unknown key `{key}`"));
        }
        match self.demand(ty, value) {
            Some((true, _)) => Ok(StandIn {
                value: value.clone(),
                reason: reason.to_owned(),
            }),
            Some((false, wanted)) => Err(format!("the value of `{STAND_IN}` must be {wanted}")),
            None => Err(format!(
                "`{STAND_IN}` is for a boolean, a number, a string, a time or an enum; an object stands in if each of its required properties does"
            )),
        }
    }

    /// Whether the type takes the value, and what it does take. Nothing if it has no stand-ins.
    fn demand(&self, ty: &Type, value: &Value) -> Option<(bool, String)> {
        let text = value.as_str().unwrap_or_default();
        let (fits, wanted) = match ty {
            Type::Scalar(Scalar::Bool) => (value.is_boolean(), "a boolean"),
            Type::Scalar(Scalar::Float) => (value.is_number(), "a number"),
            Type::Scalar(Scalar::Integer(name)) => {
                return Some((
                    is_integer(value, name),
                    format!("an integer that fits {name}"),
                ));
            }
            Type::Scalar(Scalar::String | Scalar::Secret) => (value.is_string(), "a string"),
            Type::Scalar(Scalar::Date) => (is_date(text), "a date such as `1970-01-01`"),
            Type::Scalar(Scalar::DateTime) => (
                is_time(text),
                "a time in UTC such as `1970-01-01T00:00:00Z`",
            ),
            _ => match &self.drafts.model(ty.as_model()?).shape {
                Shape::Enum(listed) => {
                    let is_listed = listed.values.iter().any(|it| it.value == *value);
                    let is_empty = listed.kind == EnumKind::String && value == "";
                    (is_listed || is_empty, "one of the enum's values")
                }
                _ => return None,
            },
        };
        Some((fits, wanted.to_owned()))
    }
}

/// `name` is that of a Rust integer, such as `u16`.
fn is_integer(value: &Value, name: &str) -> bool {
    let bits: u32 = name[1..].parse().unwrap_or(64);
    let range = match name.starts_with('u') {
        true => 0..1_i128 << bits,
        false => -(1_i128 << (bits - 1))..1 << (bits - 1),
    };
    let number = value.as_i64().map(i128::from);
    let number = number.or(value.as_u64().map(i128::from));
    number.is_some_and(|number| range.contains(&number))
}

/// Three numbers of these widths, with `separator` between them.
fn triple(text: &str, separator: char, widths: [usize; 3]) -> Option<[u32; 3]> {
    let parts: [&str; 3] = text.split(separator).collect::<Vec<_>>().try_into().ok()?;
    let number = |index: usize| {
        let part = Some(parts[index]).filter(|it| it.bytes().all(|byte| byte.is_ascii_digit()));
        part.filter(|it| it.len() == widths[index])?.parse().ok()
    };
    Some([number(0)?, number(1)?, number(2)?])
}

fn is_date(text: &str) -> bool {
    triple(text, '-', [4, 2, 2]).is_some_and(|[year, month, day]| {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let days = match month {
            2 => 28 + u32::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        };
        (1..=days).contains(&day)
    })
}

fn is_time(text: &str) -> bool {
    let parts = text.strip_suffix('Z').and_then(|it| it.split_once('T'));
    parts.is_some_and(|(date, time)| {
        let time = triple(time, ':', [2; 3]);
        is_date(date) && matches!(time, Some([..24, ..60, ..60]))
    })
}
