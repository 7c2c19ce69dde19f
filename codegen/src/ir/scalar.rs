//! Scalars, with all that the stages after lowering know of each.

use super::constraints::JsonKind;

type Name = &'static str;

/// A value with no parts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scalar {
    /// `bool`.
    Bool,
    /// The primitive of this name.
    Integer(&'static str),
    /// `f64`.
    Float,
    /// `String`.
    String,
    /// `format: binary`, until lowering makes it an upload or a string.
    Binary,
    /// The runtime's `Upload`.
    Upload,
    /// The runtime's `Secret`.
    Secret,
    /// The runtime's `DateTime`.
    DateTime,
    /// The runtime's `Date`.
    Date,
    /// The runtime's `Base64`.
    Base64,
    /// The `uuid` crate's `Uuid`.
    Uuid,
    /// The runtime's `Decimal`.
    Decimal,
}

impl Scalar {
    /// The Rust type's name.
    pub fn name(self) -> &'static str {
        self.row().0
    }

    /// The JSON type of its values.
    pub fn kind(self) -> JsonKind {
        self.row().1
    }

    /// The `format` that each of its values has.
    pub fn format(self) -> Option<&'static str> {
        self.row().2
    }

    /// The runtime's feature that supplies it, if one must.
    pub fn feature(self) -> Option<&'static str> {
        self.row().3
    }

    /// The crate that defines it, if the runtime only passes it on.
    pub fn home_crate(self) -> Option<&'static str> {
        match self {
            Self::Uuid => Some("uuid"),
            _ => None,
        }
    }

    fn row(self) -> (Name, JsonKind, Option<Name>, Option<Name>) {
        use JsonKind::{Bool, Number, String};
        match self {
            Self::Bool => ("bool", Bool, None, None),
            Self::Integer(name) => (name, Number, None, None),
            Self::Float => ("f64", Number, None, None),
            Self::String | Self::Binary => ("String", String, None, None),
            Self::Upload => ("Upload", String, None, None),
            Self::Secret => ("Secret", String, None, None),
            Self::DateTime => ("DateTime", String, Some("date-time"), Some("date-time")),
            Self::Date => ("Date", String, Some("date"), Some("date")),
            Self::Base64 => ("Base64", String, Some("byte"), Some("base64")),
            Self::Uuid => ("Uuid", String, Some("uuid"), Some("uuid")),
            Self::Decimal => ("Decimal", Number, None, Some("decimal")),
        }
    }
}
