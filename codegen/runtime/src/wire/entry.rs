//! Where decoding starts: from JSON text, from a value, or from any serde deserializer.

use serde::de::{self, Deserializer};
use serde_json::Value;

use super::bridge::{Stream, syntax};
use super::budget::Decoding;
use super::error::{DecodeError, Decoded, Failure, is_whole};
use super::flaws;
use super::input::{Decode, Dest, Input};
use super::memory::A_VALUE;
use super::mismatch::{self, Mismatch};
use super::tree::Tree;
use super::view::{self, Encode};

pub fn from_slice<T: Decode>(json: &[u8]) -> Result<T, DecodeError> {
    read(json, false, None)
}

/// Also adds the value's mismatches to `found`. If the caller `is_strict`, and will refuse any, it
/// may stop at the first with that error.
pub fn from_slice_noting<T: Decode>(
    json: &[u8],
    is_strict: bool,
    found: &mut Vec<Mismatch>,
) -> Result<T, DecodeError> {
    read(json, is_strict, Some(found))
}

#[inline]
fn read<T: Decode>(
    json: &[u8],
    is_strict: bool,
    found: Option<&mut Vec<Mismatch>>,
) -> Result<T, DecodeError> {
    let mut dest = None;
    let outcome = read_slice(json, &mut dest, is_strict, found);
    whole(dest, outcome)
}

fn read_slice(
    json: &[u8],
    dest: &mut dyn Dest,
    is_strict: bool,
    found: Option<&mut Vec<Mismatch>>,
) -> Decoded<()> {
    let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
    // One check of the whole text is faster than one for each string in it.
    let text = std::str::from_utf8(json).map_err(syntax)?;
    let decoding = Decoding::start(text.len(), is_strict);
    let Err(failure) = decoding.finish(read_text(text, dest)) else {
        return Ok(());
    };
    if !failure.is_read_to_its_end() && !is_strict {
        let (decoding, mut all) = (Decoding::start(text.len(), false), Vec::new());
        if let Some(outcome) = flaws::read(text, dest, &mut all) {
            let outcome = decoding.finish(outcome);
            if let Some(found) = found.filter(|_| is_whole(&outcome)) {
                found.append(&mut all);
            }
            return outcome;
        }
    }
    if let (true, Some(value), Some(found)) = (failure.is_tolerated(), dest.held(), found) {
        mismatch::gather(value.view(), &mut Vec::new(), found);
    }
    Err(failure)
}

fn read_text(text: &str, dest: &mut dyn Dest) -> Decoded<()> {
    let mut deserializer = serde_json::Deserializer::from_str(text);
    match dest.fill(&mut Stream::new(&mut deserializer)) {
        Err(failure) if !failure.is_tolerated() => Err(failure),
        outcome => deserializer.end().map_err(syntax).and(outcome),
    }
}

/// Decodes a union whose variant is named by `tag`.
pub fn from_slice_tagged<T: Decode>(json: &[u8], tag: &str) -> Result<T, DecodeError> {
    let value = from_slice::<Value>(json)?;
    let mut tree = Tree::new(&value);
    tree.tag = Some(tag);
    from_tree(tree, json.len())
}

pub fn from_value<T: Decode>(value: &Value) -> Result<T, DecodeError> {
    from_tree(Tree::new(value), 0)
}

#[inline]
fn from_tree<T: Decode>(mut tree: Tree<'_>, length: usize) -> Result<T, DecodeError> {
    let (decoding, mut dest) = (Decoding::start(length, false), None);
    let outcome = decoding.finish(T::decode_into(&mut dest, &mut tree));
    whole(dest, outcome)
}

/// A field's value as another type, if it would have been read as one.
pub fn read_as<T: Decode>(field: &dyn Encode) -> Option<T> {
    from_value(&view::to_value(field).ok()?).ok()
}

#[inline]
pub(super) fn deserialize<'de, T: Decode, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    let (decoding, mut dest) = (Decoding::start(0, false), None);
    let outcome = decoding.finish(T::decode_into(&mut dest, &mut Stream::new(deserializer)));
    if let Some(error) = error_of(outcome) {
        return Err(de::Error::custom(error));
    }
    // Spelt out, since each combinator or tuple would copy a large model once more.
    match dest {
        Some(value) => Ok(value),
        None => Err(de::Error::custom(nothing())),
    }
}

#[inline]
fn whole<T>(dest: Option<T>, outcome: Decoded<()>) -> Result<T, DecodeError> {
    match error_of(outcome) {
        Some(error) => Err(error),
        None => dest.ok_or_else(nothing),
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
