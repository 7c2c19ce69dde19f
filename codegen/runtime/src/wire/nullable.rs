//! A field that can be absent, null or set.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::error::Decoded;
use super::input::{Decode, Input};
use super::view::{Encode, View};

/// An optional field that may also be sent as `null`, which often means "clear it".
///
/// Setters take a value, an `Option` (where `None` is null) or a `Nullable`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Nullable<T> {
    /// The key is left out.
    #[default]
    Absent,
    /// The key is there, with `null`.
    Null,
    /// The key is there, with this value.
    Value(T),
}

impl<T> Nullable<T> {
    /// Whether the key is left out.
    pub fn is_absent(&self) -> bool {
        matches!(self, Nullable::Absent)
    }

    /// Whether it is `null`.
    pub fn is_null(&self) -> bool {
        matches!(self, Nullable::Null)
    }

    /// The value, if there is one.
    pub fn as_option(&self) -> Option<&T> {
        match self {
            Nullable::Value(value) => Some(value),
            Nullable::Absent | Nullable::Null => None,
        }
    }

    /// The value, if there is one.
    pub fn into_option(self) -> Option<T> {
        match self {
            Nullable::Value(value) => Some(value),
            Nullable::Absent | Nullable::Null => None,
        }
    }

    /// Converts the value, and keeps absent and null as they are.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Nullable<U> {
        match self {
            Nullable::Absent => Nullable::Absent,
            Nullable::Null => Nullable::Null,
            Nullable::Value(value) => Nullable::Value(convert(value)),
        }
    }
}

impl<T> From<T> for Nullable<T> {
    fn from(value: T) -> Self {
        Nullable::Value(value)
    }
}

impl<T> From<Option<T>> for Nullable<T> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Nullable::Null, Nullable::Value)
    }
}

impl From<&str> for Nullable<String> {
    fn from(text: &str) -> Self {
        Nullable::Value(text.to_owned())
    }
}

impl From<&String> for Nullable<String> {
    fn from(text: &String) -> Self {
        Nullable::Value(text.clone())
    }
}

impl<T: Decode> Decode for Nullable<T> {
    fn decode_into(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        let mut value = None::<T>;
        let outcome = input.optional(&mut value);
        *dest = Some(value.into());
        outcome
    }

    fn leave_out(dest: &mut Option<Self>) -> bool {
        *dest = Some(Nullable::Absent);
        true
    }
}

impl<T: Encode> Encode for Nullable<T> {
    fn view(&self) -> View<'_> {
        match self {
            Nullable::Absent => View::Absent,
            Nullable::Null => View::Null,
            Nullable::Value(value) => value.view(),
        }
    }

    fn is_unset(&self) -> bool {
        self.is_absent()
    }
}

/// Outside a model there is no key to leave out, so `Absent` is written as `null`.
impl<T: Serialize> Serialize for Nullable<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_option().serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Nullable<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Option::<T>::deserialize(deserializer).map(Nullable::from)
    }
}
