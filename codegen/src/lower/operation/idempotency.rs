//! The header by which a server knows a repeated write.

use serde_json::Value;

use crate::ir::{IdempotencyKey, Location, Parameter};
use crate::lower::Lowerer;
use crate::lower::merged::Merged;
use crate::lower::tree::Node;

const EXTENSION: &str = "x-refsmith-idempotency-key";

/// The characters of a UUID.
const KEY_LENGTH: u64 = 36;

impl Lowerer<'_> {
    /// Marks a parameter that is a key.
    pub(super) fn mark_key(
        &mut self,
        parameter: &mut Parameter,
        node: &Value,
        schema: &Merged<'_>,
    ) {
        let is_header = parameter.location == Location::Header;
        let is_key = match node.at(EXTENSION) {
            None => is_header && is_named_as_key(&parameter.key),
            Some(Value::Bool(is_key)) if is_header || !is_key => *is_key,
            Some(other) => {
                let message = format!("`{EXTENSION}` is true or false, on a header");
                self.report.error(other.id(), message, "");
                false
            }
        };
        if !is_key {
            return;
        }
        let can_make = !parameter.required && schema.parts.iter().all(|it| takes_uuid(it.node));
        let (key, note) = match can_make {
            true => (
                IdempotencyKey::Made,
                "Unless you set it, each call gets a random key, so it is safe to retry.",
            ),
            false => (
                IdempotencyKey::Given,
                "A call that has this key is safe to retry.",
            ),
        };
        parameter.idempotency_key = Some(key);
        parameter.docs.paragraphs.push(note.to_owned());
    }
}

/// Such as `Idempotency-Key` and `X-Acme-Idempotency-Token`.
fn is_named_as_key(name: &str) -> bool {
    let letters = name.to_ascii_lowercase().replace(['-', '_'], "");
    let mut stems = ["key", "token", "id"]
        .iter()
        .filter_map(|it| letters.strip_suffix(it));
    stems.any(|stem| {
        let mut words = ["idempotency", "idempotence", "idempotent"].iter();
        words.any(|it| stem.ends_with(it))
    })
}

/// Whether it is certain that a random UUID is valid.
fn takes_uuid(schema: &Value) -> bool {
    let length = |key| schema.at(key).and_then(Value::as_u64);
    let format = schema.text("format");
    let is_string =
        schema.text("type") == Some("string") || schema.strings("type").any(|it| it == "string");
    (is_string || schema.at("type").is_none())
        && format.is_none_or(|it| it == "uuid")
        && (format.is_some() || schema.at("pattern").is_none())
        && ["enum", "const", "oneOf", "anyOf"]
            .iter()
            .all(|it| schema.at(it).is_none())
        && length("minLength").is_none_or(|it| it <= KEY_LENGTH)
        && length("maxLength").is_none_or(|it| it >= KEY_LENGTH)
}
