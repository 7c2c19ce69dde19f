//! Sets of JSON types.

use std::ops::{BitAnd, BitOr, Sub};

use serde_json::Value;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Types(u8);

impl Types {
    pub const NONE: Self = Self(0);
    pub const NULL: Self = Self(1);
    pub const BOOLEAN: Self = Self(2);
    pub const INTEGER: Self = Self(4);
    /// The numbers that are not whole.
    pub const FRACTION: Self = Self(8);
    pub const NUMBER: Self = Self(4 | 8);
    pub const STRING: Self = Self(16);
    pub const ARRAY: Self = Self(32);
    pub const OBJECT: Self = Self(64);
    pub const ANY: Self = Self(127);

    pub fn of(value: &Value) -> Self {
        match value {
            Value::Null => Self::NULL,
            Value::Bool(_) => Self::BOOLEAN,
            Value::Number(_) if value.as_f64().is_some_and(|it| it.fract() == 0.0) => Self::INTEGER,
            Value::Number(_) => Self::FRACTION,
            Value::String(_) => Self::STRING,
            Value::Array(_) => Self::ARRAY,
            Value::Object(_) => Self::OBJECT,
        }
    }

    /// Takes the spellings that the generator takes. Any other word allows everything.
    pub fn named(name: &str) -> Self {
        match &*name.to_ascii_lowercase() {
            "null" => Self::NULL,
            "boolean" | "bool" => Self::BOOLEAN,
            "integer" | "int" | "long" => Self::INTEGER,
            "number" | "float" | "double" => Self::NUMBER,
            "string" | "file" => Self::STRING,
            "array" => Self::ARRAY,
            "object" => Self::OBJECT,
            _ => Self::ANY,
        }
    }

    /// Whether the two have a type in common.
    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    /// Whether they name null, and do not just allow anything.
    pub fn names_null(self) -> bool {
        self != Self::ANY && self.meets(Self::NULL)
    }

    pub fn is_scalar(self) -> bool {
        !self.meets(Self::ARRAY | Self::OBJECT)
    }

    /// The names that JSON Schema has for them.
    pub fn names(self) -> Vec<&'static str> {
        let number = match self.meets(Self::FRACTION) {
            true => "number",
            false => "integer",
        };
        let mut all = vec!["object", "array", "string", number, "boolean", "null"];
        all.retain(|name| self.meets(Self::named(name)));
        all
    }
}

impl BitOr for Types {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Types {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Types {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl FromIterator<Self> for Types {
    fn from_iter<I: IntoIterator<Item = Self>>(all: I) -> Self {
        all.into_iter().fold(Self::NONE, BitOr::bitor)
    }
}
