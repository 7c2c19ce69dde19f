//! A JSON value with no parts.

use serde_json::{Number, Value};

/// Up to here, every whole `f64` is exactly an integer.
pub(super) const EXACT_INTEGERS: f64 = 9_007_199_254_740_992.0;

/// Under this name serde_json gives and takes the text of a value. Its own `RawValue` would not do,
/// since that fails with any other format.
pub(super) const RAW_VALUE: &str = "$serde_json::private::RawValue";

/// A JSON value with no parts.
#[derive(Debug, Clone, Copy)]
pub enum Scalar<'a> {
    Null,
    Bool(bool),
    Int(i64),
    /// Only for integers above `i64::MAX`.
    UInt(u64),
    Float(f64),
    Text(&'a str),
}

impl<'a> Scalar<'a> {
    #[inline]
    pub(super) fn unsigned(number: u64) -> Self {
        i64::try_from(number).map_or(Scalar::UInt(number), Scalar::Int)
    }

    pub(super) fn number(number: &Number) -> Self {
        match (number.as_i64(), number.as_u64()) {
            (Some(signed), _) => Scalar::Int(signed),
            (None, Some(unsigned)) => Scalar::UInt(unsigned),
            (None, None) => number.as_f64().map_or(Scalar::Null, Scalar::Float),
        }
    }

    /// The value, unless it is a list or an object.
    #[inline]
    pub(super) fn of(value: &'a Value) -> Option<Self> {
        Some(match value {
            Value::Null => Scalar::Null,
            Value::Bool(flag) => Scalar::Bool(*flag),
            Value::Number(number) => Scalar::number(number),
            Value::String(text) => Scalar::Text(text),
            Value::Array(_) | Value::Object(_) => return None,
        })
    }

    pub(super) fn to_value(self) -> Value {
        match self {
            Scalar::Null => Value::Null,
            Scalar::Bool(flag) => flag.into(),
            Scalar::Int(number) => number.into(),
            Scalar::UInt(number) => number.into(),
            Scalar::Float(number) => number.into(),
            Scalar::Text(text) => text.into(),
        }
    }

    #[inline]
    pub(crate) fn as_text(self) -> Option<&'a str> {
        match self {
            Scalar::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Its JSON type, for messages.
    pub fn kind(self) -> &'static str {
        match self {
            Scalar::Null => "null",
            Scalar::Bool(_) => "a boolean",
            Scalar::Int(_) | Scalar::UInt(_) => "an integer",
            Scalar::Float(_) => "a number",
            Scalar::Text(_) => "a string",
        }
    }
}

/// The words that servers write, in a string, for the numbers that JSON lacks.
const WORDS: [(&str, f64); 3] = [
    ("NaN", f64::NAN),
    ("Infinity", f64::INFINITY),
    ("-Infinity", f64::NEG_INFINITY),
];

#[cold]
pub(super) fn number_of_word(text: &str) -> Option<f64> {
    Some(WORDS.iter().find(|(word, _)| *word == text)?.1)
}

pub(super) fn word_of_number(number: f64) -> Option<&'static str> {
    let is_it = |it: f64| it == number || it.is_nan() && number.is_nan();
    Some(WORDS.iter().find(|(_, it)| is_it(*it))?.0)
}

/// The JSON type of any value, for messages.
pub(super) fn kind(value: &Value) -> &'static str {
    match Scalar::of(value) {
        Some(scalar) => scalar.kind(),
        None if value.is_array() => "an array",
        None => "an object",
    }
}
