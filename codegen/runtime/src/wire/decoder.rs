//! The way to read a type, as a value that a stream can hold.
//!
//! A caller may name any type that has serde's `Deserialize`. If that is a model, it must be read
//! by its [`Decode`], since serde's interface has no room for paths, mismatches or strictness. Rust
//! cannot ask whether a type has a trait, so [`Decoder::detect`] finds out by trying:
//!
//! 1. It has the type deserialize itself from a deserializer that holds no data.
//! 2. A model's `Deserialize` is [`deserialize_model`], which then leaves the model's decoder in
//!    `DETECTED`. No other type leaves one for itself.
//! 3. It takes what is there, and falls back on serde.

use std::any::{Any, type_name};
use std::cell::Cell;

use serde::de::value::{self, UnitDeserializer};
use serde::de::{DeserializeOwned, Deserializer};
use serde_json::Value;

use super::entry::{deserialize, from_slice_noting};
use super::error::{DecodeError, Failure};
use super::foreign::{Adapted, Foreign, Serde};
use super::input::Decode;
use super::mismatch::Mismatch;
use super::table::Table;

thread_local! {
    /// A `Decoder` of any type.
    static DETECTED: Cell<Option<&'static dyn Any>> = const { Cell::new(None) };
}

/// As `from_slice_noting`.
pub(crate) type Read<T> = fn(&[u8], bool, &mut Vec<Mismatch>) -> Result<T, DecodeError>;

pub(crate) struct Decoder<T> {
    pub table: &'static Table,
    pub read: Read<T>,
}

impl<T: Decode> Decoder<T> {
    pub const MODEL: Self = Self {
        table: T::TABLE,
        read: from_slice_noting,
    };
}

impl<T: Serde> Decoder<T> {
    /// For a type that configuration supplies.
    pub const FOREIGN: Self = Self {
        table: &Table::EMPTY,
        read: |json, is_strict, found| {
            from_slice_noting::<Adapted<T>>(json, is_strict, found).map(Foreign::unwrap)
        },
    };
}

impl<T: DeserializeOwned + 'static> Decoder<T> {
    pub fn detect() -> Self {
        drop(T::deserialize(UnitDeserializer::<value::Error>::new()));
        let (table, read) = match DETECTED.take().and_then(|it| it.downcast_ref::<Self>()) {
            Some(model) => (model.table, model.read),
            None => (&Table::EMPTY, by_serde as Read<T>),
        };
        Self { table, read }
    }
}

/// The body of every model's `Deserialize`.
#[inline]
pub fn deserialize_model<'de, T: Decode + 'static, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    // A deserializer that has data has a size, so no other use compiles this.
    if const { size_of::<D>() == 0 } {
        DETECTED.set(Some(&const { Decoder::<T>::MODEL }));
    }
    deserialize(deserializer)
}

fn by_serde<T: DeserializeOwned>(
    json: &[u8],
    is_strict: bool,
    found: &mut Vec<Mismatch>,
) -> Result<T, DecodeError> {
    serde_json::from_slice(json).or_else(|_| {
        // serde_json refuses some text that an answer may have, and its messages quote values.
        let value: Value = from_slice_noting(json, is_strict, found)?;
        let refusal = || Failure::mismatch(type_name::<T>(), "a value that it refuses");
        T::deserialize(value).map_err(|_| refusal().into())
    })
}
