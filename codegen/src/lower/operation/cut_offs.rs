//! `x-refsmith-partial`: the signs that an answer is not whole.

use serde_json::Value;

use crate::extensions::PARTIAL;
use crate::ir::{CutOff, Sign};
use crate::lower::report::Report;
use crate::lower::tree::Node;

const HINT: &str = "write a list of objects, each with `reason`, one of `is`, `limit` and \
    `total`, and `at` unless the value is the body itself; or with `reason` and `ceiling`";

pub(super) fn cut_offs(report: &Report, operation: &Value) -> Vec<CutOff> {
    let entries = match operation.at(PARTIAL) {
        None => return Vec::new(),
        Some(Value::Array(entries)) => entries,
        Some(other) => {
            let message = format!("`{PARTIAL}` is not a list");
            report.error(other.id(), message, HINT);
            return Vec::new();
        }
    };
    let mut cut_offs = Vec::new();
    for entry in entries {
        match read(entry) {
            Ok(cut_off) => cut_offs.push(cut_off),
            Err(why) => report.error(entry.id(), why, HINT),
        }
    }
    cut_offs
}

fn read(entry: &Value) -> Result<CutOff, String> {
    let (mut at, mut signs, mut ceiling) = (Vec::new(), Vec::new(), None);
    for (key, value) in crate::json::entries(entry) {
        let expected = |what: &str| format!("`{key}` must be {what}");
        let place = || keys(value).ok_or_else(|| expected("keys joined by dots"));
        let positive = value.as_u64().filter(|it| *it > 0);
        let length = || positive.ok_or_else(|| expected("at least 1"));
        match &**key {
            "at" => at = place()?,
            "total" => signs.push(Sign::ShortOf(place()?)),
            "is" if value.is_boolean() || value.is_string() => {
                signs.push(Sign::Is(value.to_string()));
            }
            "is" => return Err(expected("a boolean or a string")),
            "limit" => signs.push(Sign::Reaches(length()?)),
            "ceiling" => ceiling = Some(length()?),
            "reason" => {}
            _ => return Err(format!("`{PARTIAL}` has no key `{key}`")),
        }
    }
    let reason = entry.text("reason").ok_or("this has no `reason`")?;
    if let Some(ceiling) = ceiling {
        let total = match &signs[..] {
            [] if at.is_empty() => Vec::new(),
            [Sign::ShortOf(total)] if at.is_empty() => total.clone(),
            _ => return Err("`ceiling` goes with none of `at`, `is` and `limit`".to_owned()),
        };
        signs = vec![Sign::Ceiling(ceiling, total)];
    }
    let [sign] = <[Sign; 1]>::try_from(signs)
        .map_err(|_| "this needs exactly one of `is`, `limit` and `total`")?;
    let reason = reason.trim().to_owned();
    Ok(CutOff { at, sign, reason })
}

fn keys(place: &Value) -> Option<Vec<String>> {
    let keys = place.as_str()?.split('.');
    keys.map(|key| (!key.is_empty()).then(|| key.to_owned()))
        .collect()
}
