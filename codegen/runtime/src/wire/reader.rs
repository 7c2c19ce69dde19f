//! Reads a type that a caller names, which may be a model or have only serde's trait.
//!
//! One bound must take both, and serde's interface has no room for paths, mismatches or strictness.
//! So the type is first asked to deserialize itself from nothing, at which a model leaves its own
//! way of reading here.

use std::any::{Any, type_name};
use std::cell::Cell;

use serde::de::value::{self, UnitDeserializer};
use serde::de::{DeserializeOwned, Deserializer};
use serde_json::Value;

use super::entry::{deserialize, from_slice_noting};
use super::error::{DecodeError, Failure};
use super::input::Decode;
use super::mismatch::Mismatch;
use super::table::Table;

thread_local! {
    static OFFERED: Cell<Option<&'static dyn Any>> = const { Cell::new(None) };
}

/// As `from_slice_noting`.
pub(crate) type Read<T> = fn(&[u8], bool, &mut Vec<Mismatch>) -> Result<T, DecodeError>;

pub(crate) struct Reader<T> {
    pub table: &'static Table,
    pub read: Read<T>,
}

impl<T: DeserializeOwned + 'static> Reader<T> {
    pub fn find() -> &'static Self {
        drop(T::deserialize(UnitDeserializer::<value::Error>::new()));
        let offered = OFFERED.take().and_then(|it| it.downcast_ref());
        offered.unwrap_or(&const { Self::new(&Table::EMPTY, by_serde) })
    }
}

impl<T> Reader<T> {
    const fn new(table: &'static Table, read: Read<T>) -> Self {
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
        OFFERED.set(Some(
            &const { Reader::<T>::new(T::TABLE, from_slice_noting) },
        ));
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
