//! The header by which a server knows a repeated write.

use serde_json::Value;

use crate::extensions::IDEMPOTENCY_KEY;
use crate::ir::{IdempotencyKey, Location, Parameter};
use crate::lower::context::Context;
use crate::lower::samples::Patterns;
use crate::lower::schema::{Merged, type_names};
use crate::lower::tree::{Node, Tree};

/// The characters of a UUID.
const KEY_LENGTH: u64 = 36;

/// Keys such as a client makes, with a figure and a letter in every place that can have both.
const KEYS: [&str; 2] = [
    "01234567-8901-4234-8567-890123456789",
    "abcdefab-cdef-4abc-bdef-abcdefabcdef",
];

/// Marks a parameter that is a key.
pub(super) fn mark_key<'a>(
    cx: &Context<'a>,
    parameter: &mut Parameter,
    node: &Value,
    schema: &Merged<'a>,
) {
    let is_header = parameter.location == Location::Header;
    let is_key = match node.at(IDEMPOTENCY_KEY) {
        None => is_header && is_named_as_key(&parameter.key),
        Some(Value::Bool(is_key)) if is_header || !is_key => *is_key,
        Some(other) => {
            let message = format!("`{IDEMPOTENCY_KEY}` is true or false, on a header");
            cx.report.error(other.id(), message, "");
            false
        }
    };
    if !is_key {
        return;
    }
    let note = if !parameter.required && takes_uuid(cx.tree, schema) {
        parameter.idempotency_key = Some(IdempotencyKey::Made);
        "Unless you set it, each call gets a random key, so it is safe to retry."
    } else {
        parameter.idempotency_key = Some(IdempotencyKey::Given);
        "A call that has this key is safe to retry."
    };
    parameter.docs.paragraphs.push(note.to_owned());
}

/// Whether it is certain that a random UUID is valid.
fn takes_uuid<'a>(tree: &Tree<'a>, schema: &Merged<'a>) -> bool {
    let patterns = Patterns::default();
    let is_fit =
        |it: &Value| !it.has_any(&["oneOf", "anyOf", "allOf"]) && allows_uuid(it, &patterns);
    schema.parts.iter().all(|part| {
        let unions = ["oneOf", "anyOf"].map(|it| part.node.list(it));
        let has_fit = |all: &&'a [Value]| all.iter().any(|it| is_fit(tree.resolve(it)));
        allows_uuid(part.node, &patterns) && unions.iter().all(|it| it.is_empty() || has_fit(it))
    })
}

/// Such as `Idempotency-Key` and `X-Acme-Idempotency-Token`.
fn is_named_as_key(name: &str) -> bool {
    let letters = name.to_ascii_lowercase().replace(['-', '_'], "");
    let words = ["idempotency", "idempotence", "idempotent"];
    let mut stems = ["key", "token", "id"]
        .iter()
        .filter_map(|it| letters.strip_suffix(it));
    stems.any(|stem| words.iter().any(|it| stem.ends_with(it)))
}

/// Whether this one schema lets a UUID pass, whatever its branches do.
fn allows_uuid(schema: &Value, patterns: &Patterns) -> bool {
    let length = |key| schema.at(key).and_then(Value::as_u64);
    let format = schema.text("format");
    let is_string = type_names(schema).any(|it| it == "string");
    let matches = |pattern| KEYS.map(|key| patterns.matches(pattern, key)) == [Some(true); 2];
    let is_random = |format: &str| matches!(format, "uuid" | "uuid4" | "guid");
    (is_string || schema.at("type").is_none())
        && format.is_none_or(is_random)
        && (format.is_some() || schema.text("pattern").is_none_or(matches))
        && !schema.has_any(&["enum", "const"])
        && length("minLength").is_none_or(|it| it <= KEY_LENGTH)
        && length("maxLength").is_none_or(|it| it >= KEY_LENGTH)
}
