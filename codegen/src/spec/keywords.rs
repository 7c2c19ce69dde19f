//! Puts keywords in the one form that later stages read.

use serde_json::Value;

use super::draft::Draft;
use super::session::Session;
use super::shape::{self, Kind, Shape};
use crate::diagnostic::{Diagnostic, Level};
use crate::load::{limits, pointer};

const COUNTED: [&str; 4] = ["Items", "Length", "Properties", "Contains"];

/// Keys whose loss would change the crate or its requests.
const DECISIVE: [&str; 20] = [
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
pub(super) fn settle(draft: &mut Draft, session: &mut Session) {
    let (mut settled, mut cautions) = (Vec::new(), Vec::new());
    shape::walk_document(&draft.root, &mut |at, shape, object| {
        for (key, value) in object {
            let meant = miscased(key, shape).filter(|it| !object.contains_key(*it));
            let outcome = match value {
                Value::String(text) if text.len() > limits::PROSE_BYTES && is_prose(key) => {
                    let mut ends = (0..=limits::PROSE_BYTES).rev();
                    let start = ends.find_map(|end| text.get(..end)).unwrap_or_default();
                    settled.push((pointer::join(at, key), format!("{start}…").into()));
                    let kibibytes = limits::PROSE_BYTES >> 10;
                    Err(format!("`{key}` is cut at the limit of {kibibytes} KiB"))
                }
                _ if meant.is_some() => Err(format!(
                    "`{key}` is ignored; did you mean `{}`?",
                    meant.unwrap_or_default()
                )),
                _ if shape != Shape::One(Kind::Schema) || !is_count(key) => continue,
                _ if value.is_u64() || value.is_null() => continue,
                _ => whole(value).ok_or_else(|| {
                    format!("`{key}` is ignored, since it is no whole number from 0 up")
                }),
            };
            match outcome {
                Ok(count) => settled.push((pointer::join(at, key), Value::from(count))),
                Err(message) => cautions.push((pointer::join(at, key), message)),
            }
        }
    });
    for (at, value) in settled {
        *pointer::make(&mut draft.root, &at) = value;
    }
    for (at, message) in cautions {
        session.report(draft.problem(Diagnostic::new(Level::Caution, message), &at));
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
    DECISIVE
        .into_iter()
        .find(|it| it.eq_ignore_ascii_case(key) && *it != key)
}

fn is_prose(key: &str) -> bool {
    matches!(key, "description" | "summary" | "title")
}

fn is_count(key: &str) -> bool {
    let counted = key.strip_prefix("min").or_else(|| key.strip_prefix("max"));
    counted.is_some_and(|it| COUNTED.contains(&it))
}

/// A number past 64 bits becomes the largest that fits, which no count reaches either.
fn whole(value: &Value) -> Option<u64> {
    let number = value.as_f64().filter(|it| *it >= 0.0 && it.fract() == 0.0);
    number.map(|it| it as u64)
}
