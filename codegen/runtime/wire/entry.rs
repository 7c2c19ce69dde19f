//! Where decoding starts: from JSON text, from a value, or from any serde deserializer.

use serde::de::{self, Deserializer};
use serde_json::Value;

use super::bridge::{Stream, syntax};
use super::error::{DecodeError, Decoded, Failure};
use super::input::{Decode, Input, Slot};
use super::memory::A_VALUE;
use super::mismatch::{self, Mismatch};
use super::tree::Tree;

pub fn from_slice<T: Decode>(json: &[u8]) -> Result<T, DecodeError> {
    let mut slot = None;
    let outcome = read_slice(json, &mut slot);
    whole(slot, outcome)
}

/// Also adds the value's mismatches to `found`.
pub fn from_slice_noting<T: Decode>(
    json: &[u8],
    found: &mut Vec<Mismatch>,
) -> Result<T, DecodeError> {
    let mut slot = None;
    let outcome = read_slice(json, &mut slot);
    gather_if_any(&slot, &outcome, found);
    whole(slot, outcome)
}

/// A good answer is not searched.
fn gather_if_any(slot: &dyn Slot, outcome: &Decoded<()>, found: &mut Vec<Mismatch>) {
    let has_any = outcome.as_ref().is_err_and(Failure::is_tolerated);
    if let Some(value) = slot.held().filter(|_| has_any) {
        mismatch::gather(value.view(), &mut Vec::new(), found);
    }
}

fn read_slice(json: &[u8], slot: &mut dyn Slot) -> Decoded<()> {
    let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
    // One check of the whole text is faster than one for each string in it.
    let text = std::str::from_utf8(json).map_err(syntax)?;
    let mut deserializer = serde_json::Deserializer::from_str(text);
    match slot.fill(&mut Stream::new(&mut deserializer)) {
        Err(failure) if !failure.is_tolerated() => Err(failure),
        outcome => deserializer.end().map_err(syntax).and(outcome),
    }
}

/// Decodes a union whose variant is named by `tag`.
pub fn from_slice_tagged<T: Decode>(json: &[u8], tag: &str) -> Result<T, DecodeError> {
    let value = from_slice::<Value>(json)?;
    let mut tree = Tree::new(&value);
    tree.tag = Some(tag);
    Ok(T::decode(&mut tree)?)
}

pub fn from_value<T: Decode>(value: &Value) -> Result<T, DecodeError> {
    Ok(T::decode(&mut Tree::new(value))?)
}

/// A field's value as another type, if it would have been read as one.
pub fn read_as<T: Decode>(field: &dyn super::view::Encode) -> Option<T> {
    from_value(&super::view::to_value(field).ok()?).ok()
}

/// The body of every model's `Deserialize`.
#[inline]
pub fn deserialize<'de, T: Decode, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let mut slot = None;
    let outcome = T::decode_into(&mut slot, &mut Stream::new(deserializer));
    if let Some(error) = error_of(outcome) {
        return Err(de::Error::custom(error));
    }
    // Spelt out, since each combinator or tuple would copy a large model once more.
    match slot {
        Some(value) => Ok(value),
        None => Err(de::Error::custom(nothing())),
    }
}

#[inline]
fn whole<T>(slot: Option<T>, outcome: Decoded<()>) -> Result<T, DecodeError> {
    match error_of(outcome) {
        Some(error) => Err(error),
        None => slot.ok_or_else(nothing),
    }
}

#[inline]
fn error_of(outcome: Decoded<()>) -> Option<DecodeError> {
    let failure = outcome.err().filter(|it| !it.is_tolerated());
    failure.map(DecodeError::from)
}

#[cold]
fn nothing() -> DecodeError {
    Failure::missing(A_VALUE).into()
}

/// Decodes a type that has only serde's traits.
pub fn from_foreign<T: de::DeserializeOwned>(input: &mut dyn Input) -> Decoded<T> {
    let value = input.json()?;
    // Serde's own message would quote the value.
    T::deserialize(&value).map_err(|_| {
        Failure::mismatch(std::any::type_name::<T>(), "a value that it refuses").of_value(value)
    })
}
