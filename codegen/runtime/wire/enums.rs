//! Enums on the wire.

use std::borrow::Cow;

use serde_json::Value;

use super::error::{Decoded, Failure};
use super::input::{Input, Sink};
use super::scalar::Scalar;

/// In a union, a known constant beats a plain string or integer, which beats an unknown one.
pub fn score(input: &mut dyn Input, is_known: bool) {
    input.score(if is_known { 1 } else { -1 });
}

struct Lookup {
    values: &'static [&'static str],
    found: Result<usize, String>,
}

impl Sink for Lookup {
    fn expected(&self) -> &'static str {
        "a string"
    }

    fn scalar(&mut self, scalar: Scalar<'_>) -> Decoded<()> {
        let Scalar::Text(text) = scalar else {
            return Err(Failure::mismatch(self.expected(), scalar.kind()).convertible());
        };
        self.found = find(self.values, text);
        Ok(())
    }

    /// Even if the empty string is one of the values, the server did not send it.
    fn blank(&mut self) -> Decoded<()> {
        self.found = Err(String::new());
        Ok(())
    }
}

/// The index of `text` among `values`, or else the text.
pub fn find(values: &[&str], text: &str) -> Result<usize, String> {
    let index = values.iter().position(|value| *value == text);
    index.ok_or_else(|| text.to_owned())
}

pub fn read_string(
    input: &mut dyn Input,
    values: &'static [&'static str],
) -> Decoded<Result<usize, String>> {
    let mut lookup = Lookup {
        values,
        found: Ok(0),
    };
    input.read(&mut lookup)?;
    score(input, lookup.found.is_ok());
    Ok(lookup.found)
}

/// The value that a mixed enum's JSON text or a caller's text stands for.
pub fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_else(|_| text.into())
}

/// Whether the JSON text is this value. `1` and `1.0` are the same number.
pub fn is(json: &str, value: &Value) -> bool {
    let constant = parse(json);
    constant == *value || (constant.is_number() && constant.as_f64() == value.as_f64())
}

pub fn text(value: Value) -> Cow<'static, str> {
    match value {
        Value::String(text) => text.into(),
        other => other.to_string().into(),
    }
}
