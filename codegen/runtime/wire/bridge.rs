//! Any serde deserializer as an [`Input`]. This file alone is compiled once per deserializer.

use std::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::input::{Absent, Reader, TextSink};
use super::tree::Tree;
use super::{Decode, DecodeError, Decoded, Failure, Input, Presence, Scalar, Sink};

pub fn from_slice<T: Decode>(json: &[u8]) -> Result<T, DecodeError> {
    let mut value = None;
    read_slice(json, &mut |input| {
        value = Some(T::decode(input)?);
        Ok(())
    })?;
    value.ok_or_else(|| Absent::failure().into())
}

fn read_slice(json: &[u8], read: Reader<'_>) -> Decoded<()> {
    let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
    // One check of the whole text is faster than one for each string in it.
    let text = std::str::from_utf8(json).map_err(syntax)?;
    let mut deserializer = serde_json::Deserializer::from_str(text);
    read(&mut Stream(Some(&mut deserializer)))?;
    deserializer.end().map_err(syntax)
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

/// The body of every model's `Deserialize`.
pub fn deserialize<'de, T: Decode, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::decode(&mut Stream(Some(deserializer)))
        .map_err(|failure| de::Error::custom(DecodeError::from(failure)))
}

/// Decodes a type that has only serde's traits.
pub fn from_foreign<T: de::DeserializeOwned>(input: &mut dyn Input) -> Decoded<T> {
    // Serde's own message would quote the value.
    serde_json::from_value(input.json()?)
        .map_err(|_| Failure::mismatch(std::any::type_name::<T>(), "a value that it refuses"))
}

#[cold]
fn syntax(error: impl fmt::Display) -> Failure {
    Failure::new(error.to_string())
}

struct Stream<D>(Option<D>);

impl<'de, D: Deserializer<'de>> Stream<D> {
    #[inline]
    fn feed(&mut self, sink: &mut (impl Sink + ?Sized)) -> Decoded<()> {
        let deserializer = self.0.take().ok_or_else(Absent::failure)?;
        let mut parked = Parked(None);
        let result = deserializer.deserialize_any(Parts(sink, &mut parked));
        parked.finish(result)
    }
}

impl<'de, D: Deserializer<'de>> Input for Stream<D> {
    fn read(&mut self, sink: &mut dyn Sink) -> Decoded<()> {
        self.feed(sink)
    }

    fn string(&mut self) -> Decoded<String> {
        let mut sink = TextSink::default();
        self.feed(&mut sink).map(|()| sink.0)
    }

    fn optional(&mut self, present: Reader<'_>) -> Decoded<Presence> {
        let deserializer = self.0.take().ok_or_else(Absent::failure)?;
        let mut parked = Parked(None);
        let result = deserializer.deserialize_option(Maybe(present, &mut parked));
        parked.finish(result)
    }

    fn json(&mut self) -> Decoded<Value> {
        Value::deserialize(self.0.take().ok_or_else(Absent::failure)?).map_err(syntax)
    }
}

/// Holds our failure while serde unwinds with an error of its own type.
struct Parked(Option<Failure>);

impl Parked {
    #[inline]
    fn park<E: de::Error>(&mut self, result: Decoded<()>) -> Result<(), E> {
        result.map_err(|failure| {
            self.0 = Some(failure);
            E::custom("")
        })
    }

    #[inline]
    fn finish<T, E: de::Error>(self, result: Result<T, E>) -> Decoded<T> {
        result.map_err(|error| self.0.unwrap_or_else(|| syntax(error)))
    }
}

struct Parts<'a, S: ?Sized>(&'a mut S, &'a mut Parked);

impl<S: Sink + ?Sized> Parts<'_, S> {
    #[inline]
    fn scalar<E: de::Error>(self, scalar: Scalar<'_>) -> Result<(), E> {
        self.1.park(self.0.scalar(scalar))
    }

    fn refuse<E: de::Error>(self, found: &str) -> Result<(), E> {
        self.1
            .park(Err(Failure::mismatch(self.0.expected(), found)))
    }
}

impl<'de, S: Sink + ?Sized> Visitor<'de> for Parts<'_, S> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.expected())
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.scalar(Scalar::Null)
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.scalar(Scalar::Null)
    }

    fn visit_bool<E: de::Error>(self, flag: bool) -> Result<(), E> {
        self.scalar(Scalar::Bool(flag))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<(), E> {
        self.scalar(Scalar::Int(number))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<(), E> {
        self.scalar(Scalar::unsigned(number))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<(), E> {
        self.scalar(Scalar::Float(number))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.scalar(Scalar::Text(text))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        if !self.0.takes_list() {
            return self.refuse("an array");
        }
        while items.next_element_seed(Part(self.0, self.1))?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        if !self.0.takes_object() {
            // Under serde_json's `arbitrary_precision`, a number can arrive as a map.
            return match serde_json::Number::deserialize(MapAccessDeserializer::new(entries)) {
                Ok(number) => self.scalar(Scalar::number(&number)),
                Err(_) => self.refuse("an object"),
            };
        }
        while entries.next_key_seed(Key(self.0))?.is_some() {
            entries.next_value_seed(Part(self.0, self.1))?;
        }
        Ok(())
    }
}

struct Part<'a, S: ?Sized>(&'a mut S, &'a mut Parked);

impl<'de, S: Sink + ?Sized> DeserializeSeed<'de> for Part<'_, S> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.1.park(self.0.value(&mut Stream(Some(deserializer))))
    }
}

struct Key<'a, S: ?Sized>(&'a mut S);

impl<'de, S: Sink + ?Sized> DeserializeSeed<'de> for Key<'_, S> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<S: Sink + ?Sized> Visitor<'_> for Key<'_, S> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key")
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<(), E> {
        self.0.key(key);
        Ok(())
    }
}

struct Maybe<'a>(Reader<'a>, &'a mut Parked);

impl<'de> Visitor<'de> for Maybe<'_> {
    type Value = Presence;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or null")
    }

    fn visit_none<E: de::Error>(self) -> Result<Presence, E> {
        Ok(Presence::Null)
    }

    fn visit_unit<E: de::Error>(self) -> Result<Presence, E> {
        Ok(Presence::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Presence, D::Error> {
        self.1.park((self.0)(&mut Stream(Some(deserializer))))?;
        Ok(Presence::Present)
    }
}
