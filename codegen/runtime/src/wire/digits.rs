//! Numbers as they were written, since parsing one drops the digits that a float cannot hold.

use std::collections::BTreeMap;

use serde_json::Value;

use super::bridge::syntax;
use super::error::{Decoded, Failure};
use super::input::{Input, InputKind};
use super::scalar::{self, Scalar};
use super::spelled::Spelled;
use super::tree::{Spellings, Tree};

/// Reads a number, or a string, whose text `parse` accepts. `expected` reads like "a decimal".
pub fn read_digits<T>(
    input: &mut dyn Input,
    expected: &'static str,
    parse: fn(&str) -> Option<T>,
) -> Decoded<T> {
    let of_value = |value: &Value| match value {
        Value::Number(number) => parse(&number.to_string()),
        other => parse(other.as_str()?),
    };
    let refusal = |value: &Value| Failure::mismatch(expected, scalar::kind(value));
    let value = match input.input_kind() {
        InputKind::Memory(Tree {
            value, spellings, ..
        }) => {
            let written = spellings.and_then(|all| all.numbers.get(&std::ptr::from_ref(value)));
            let number = written.map_or_else(|| of_value(value), |text| parse(text));
            return number.ok_or_else(|| refusal(value));
        }
        InputKind::Blank(_) => return Err(Failure::mismatch(expected, Scalar::Null.kind())),
        InputKind::Stream => match input.spelled()? {
            Spelled::Parsed(value) => value,
            Spelled::Text(text) => match parse(&text) {
                Some(number) => return Ok(number),
                None => serde_json::from_str(&text).map_err(syntax)?,
            },
        },
    };
    of_value(&value).ok_or_else(|| refusal(&value).of_value(value))
}

/// Takes a value out of a stream, and calls `look` with a tree of it that knows every digit.
pub(super) fn with_digits<T>(
    input: &mut dyn Input,
    look: impl FnOnce(Tree<'_>) -> T,
) -> Decoded<(T, Value)> {
    let (value, text) = match input.spelled()? {
        Spelled::Parsed(value) => (value, None),
        Spelled::Text(text) => (serde_json::from_str(&text).map_err(syntax)?, Some(text)),
    };
    let mut spellings = Spellings::default();
    if let Some(text) = text {
        gather(&value, text, &mut spellings);
    }
    let seen = look(Tree {
        spellings: Some(&spellings),
        ..Tree::new(&value)
    });
    Ok((seen, value))
}

/// Notes how each float in `value` stands in `text`, which it was parsed from.
pub(super) fn gather(value: &Value, text: String, spellings: &mut Spellings) {
    let parts: Vec<_> = match value {
        Value::Number(number) if number.is_f64() => {
            return drop(spellings.numbers.insert(value, text));
        }
        Value::Array(items) => {
            let texts: Vec<Spelled> = serde_json::from_str(&text).unwrap_or_default();
            items.iter().zip(texts).collect()
        }
        Value::Object(entries) => {
            let texts: BTreeMap<String, Spelled> = serde_json::from_str(&text).unwrap_or_default();
            let paired = texts
                .into_iter()
                .filter_map(|(key, text)| Some((entries.get(&key)?, text)));
            paired.collect()
        }
        _ => return,
    };
    for (part, spelled) in parts {
        if let Spelled::Text(text) = spelled {
            gather(part, text, spellings);
        }
    }
}
