//! Puts keywords in the one form that later stages read.

use serde_json::Value;

use super::draft::Draft;
use super::session::Session;
use super::shape::{self, Kind, Shape};
use crate::diagnostic::{Diagnostic, Level};
use crate::load::{limits, pointer};

const COUNTED: [&str; 4] = ["Items", "Length", "Properties", "Contains"];

/// Keys whose loss would change the crate or its requests.
const SIGNIFICANT: [&str; 20] = [
    "$ref",
    "additionalProperties",
    "allOf",
    "anyOf",
    "content",
    "enum",
    "format",
    "items",
    "nullable",
    "oneOf",
    "operationId",
    "parameters",
    "properties",
    "readOnly",
    "requestBody",
    "required",
    "responses",
    "schema",
    "security",
    "type",
];

/// Reads a count of `2.0` as 2, cuts prose that is too long for a doc comment, and tells of keys
/// that are ignored for their case.
pub(super) fn normalize(draft: &mut Draft, session: &mut Session) {
    let mut replaced = Vec::new();
    shape::walk_document(&draft.root, &mut |at, shape, object| {
        for (key, value) in object {
            let at = || pointer::join(at, key);
            let mut caution = |message: String| {
                session.report(draft.problem(Diagnostic::new(Level::Caution, message), &at()));
            };
            if let Some(start) = value.as_str().and_then(|text| cut_prose(key, text)) {
                replaced.push((at(), format!("{start}…").into()));
                let kibibytes = limits::PROSE_BYTES >> 10;
                caution(format!("`{key}` is cut at the limit of {kibibytes} KiB"));
            } else if let Some(meant) = miscased(key, shape).filter(|it| !object.contains_key(*it))
            {
                caution(format!("`{key}` is ignored; did you mean `{meant}`?"));
            } else if is_count(key, shape) && !value.is_u64() && !value.is_null() {
                match whole(value) {
                    Some(count) => replaced.push((at(), Value::from(count))),
                    None => caution(format!(
                        "`{key}` is ignored, since it is no whole number from 0 up"
                    )),
                }
            }
        }
    });
    for (at, value) in replaced {
        *pointer::make(&mut draft.root, &at) = value;
    }
}

/// The keyword that `key` differs from only in case, in an object whose keys are keywords.
fn miscased(key: &str, shape: Shape) -> Option<&'static str> {
    use Kind::*;
    let Shape::One(Document | Operation | Parameter | RequestBody | Response | MediaType | Schema) =
        shape
    else {
        return None;
    };
    SIGNIFICANT
        .into_iter()
        .find(|it| it.eq_ignore_ascii_case(key) && *it != key)
}

/// The start of prose that is past the limit.
fn cut_prose<'a>(key: &str, text: &'a str) -> Option<&'a str> {
    if text.len() <= limits::PROSE_BYTES || !matches!(key, "description" | "summary" | "title") {
        return None;
    }
    let mut ends = (0..=limits::PROSE_BYTES).rev();
    ends.find_map(|end| text.get(..end))
}

fn is_count(key: &str, shape: Shape) -> bool {
    let counted = key.strip_prefix("min").or_else(|| key.strip_prefix("max"));
    counted.is_some_and(|it| COUNTED.contains(&it)) && shape == Shape::One(Kind::Schema)
}

/// A number past 64 bits becomes the largest that fits, which no count reaches either.
fn whole(value: &Value) -> Option<u64> {
    let number = value.as_f64().filter(|it| *it >= 0.0 && it.fract() == 0.0);
    number.map(|it| it as u64)
}
