//! Any serde deserializer as an [`Input`]. This file alone is compiled once per deserializer.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::error::{Decoded, Failure};
use super::input::{Dest, Input, Opening, Sink, TextSink};
use super::memory::A_VALUE;
use super::scalar::{self, Scalar};
use super::spelled::Spelled;
use super::tree::Tree;

/// Under serde_json's `arbitrary_precision`, a number can arrive as a map with this one key.
const NUMBER_KEY: &str = "$serde_json::private::Number";

#[cold]
pub(super) fn syntax(error: impl fmt::Display) -> Failure {
    Failure::new(error.to_string())
}

pub(super) struct Stream<D>(Option<D>);

impl<'de, D: Deserializer<'de>> Stream<D> {
    #[inline]
    pub fn new(deserializer: D) -> Self {
        Self(Some(deserializer))
    }

    #[inline]
    fn take(&mut self) -> Decoded<D> {
        self.0.take().ok_or_else(|| Failure::missing(A_VALUE))
    }

    #[inline]
    fn feed(&mut self, sink: &mut (impl Sink + ?Sized)) -> Decoded<()> {
        let mut parked = Parked(None);
        let result = self.take()?.deserialize_any(SinkVisitor(sink, &mut parked));
        parked.finish(result)
    }

    #[inline]
    fn unless_null(&mut self, target: impl NonNullDest) -> Decoded<()> {
        let mut parked = Parked(None);
        let result = self
            .take()?
            .deserialize_option(OptionVisitor(target, &mut parked));
        parked.finish(result)
    }
}

impl<'de, D: Deserializer<'de>> Input for Stream<D> {
    fn read(&mut self, sink: &mut dyn Sink) -> Decoded<()> {
        self.feed(sink)
    }

    fn text(&mut self, dest: &mut Option<String>) -> Decoded<()> {
        self.feed(&mut TextSink(dest))
    }

    fn optional(&mut self, dest: &mut dyn Dest) -> Decoded<()> {
        self.unless_null(dest)
    }

    fn optional_text(&mut self, dest: &mut Option<String>) -> Decoded<()> {
        self.unless_null(TextSink(dest))
    }

    fn json(&mut self) -> Decoded<Value> {
        Value::deserialize(self.take()?).map_err(syntax)
    }

    fn spelled(&mut self) -> Decoded<Spelled> {
        Spelled::deserialize(self.take()?).map_err(syntax)
    }

    fn open(&mut self, tag: Option<&str>, object: Opening<'_>) -> Decoded<Option<Value>> {
        let (mut parked, mut whole) = (Parked(None), None);
        let opener = Opener {
            tag,
            object,
            whole: &mut whole,
            parked: &mut parked,
        };
        let result = self.take()?.deserialize_any(opener);
        parked.finish(result).map(|()| whole)
    }
}

/// Holds our failure, which serde has no way to carry.
struct Parked(Option<Failure>);

impl Parked {
    /// Has serde unwind with an error of its own type.
    #[inline]
    fn stop<E: de::Error>(&mut self, outcome: Decoded<()>) -> Result<(), E> {
        outcome.map_err(|failure| {
            self.0 = Some(failure);
            E::custom("")
        })
    }

    /// Lets serde go on, unless the value has been left half read.
    #[inline]
    fn end<E: de::Error>(&mut self, outcome: Decoded<()>) -> Result<(), E> {
        match outcome {
            Err(failure) if failure.is_read_to_its_end() => {
                self.0 = Some(failure);
                Ok(())
            }
            outcome => self.stop(outcome),
        }
    }

    #[inline]
    fn finish<E: de::Error>(self, result: Result<(), E>) -> Decoded<()> {
        match (result, self.0) {
            (Ok(()), None) => Ok(()),
            (Ok(()), Some(failure)) => Err(failure),
            (Err(error), failure) => Err(stopped(failure, &error)),
        }
    }
}

#[cold]
fn stopped(parked: Option<Failure>, error: &dyn fmt::Display) -> Failure {
    let ours = parked.filter(|it| !it.is_read_to_its_end());
    ours.unwrap_or_else(|| syntax(error))
}

#[cold]
fn refused(failure: Failure, scalar: Scalar<'_>) -> Failure {
    failure.of_value(scalar.to_value())
}

/// Offers a sink a list or an object that it does not take, but that may prove to be a number.
#[cold]
fn offer(sink: &mut (impl Sink + ?Sized), value: Value) -> Decoded<()> {
    let outcome = match Scalar::of(&value) {
        Some(number) => sink.scalar(number),
        None => Err(Failure::mismatch(sink.expected(), scalar::kind(&value))),
    };
    outcome.map_err(|failure| failure.of_value(value))
}

#[cold]
#[inline(never)]
fn whole_list<'de, A: SeqAccess<'de>>(items: A) -> Result<Value, A::Error> {
    Value::deserialize(SeqAccessDeserializer::new(items))
}

#[cold]
#[inline(never)]
fn whole_object<'de, A: MapAccess<'de>>(entries: A) -> Result<Value, A::Error> {
    Value::deserialize(MapAccessDeserializer::new(entries))
}

/// The methods of a visitor for values with no parts, which all go to its `scalar`.
macro_rules! visit_scalars {
    () => {
        visit_scalars! {
            visit_unit() => Scalar::Null,
            visit_none() => Scalar::Null,
            visit_bool(flag: bool) => Scalar::Bool(flag),
            visit_i64(number: i64) => Scalar::Int(number),
            visit_u64(number: u64) => Scalar::unsigned(number),
            visit_f64(number: f64) => Scalar::Float(number),
            visit_str(text: &str) => Scalar::Text(text),
        }
    };
    ($($method:ident($($value:ident: $ty:ty)?) => $scalar:expr,)+) => {$(
        #[inline]
        fn $method<E: de::Error>(self $(, $value: $ty)?) -> Result<(), E> {
            self.scalar($scalar);
            Ok(())
        }
    )+};
}

struct SinkVisitor<'a, S: ?Sized>(&'a mut S, &'a mut Parked);

impl<S: Sink + ?Sized> SinkVisitor<'_, S> {
    #[inline(always)]
    fn scalar(self, scalar: Scalar<'_>) {
        if let Err(failure) = self.0.scalar(scalar) {
            self.1.0 = Some(refused(failure, scalar));
        }
    }
}

impl<'de, S: Sink + ?Sized> Visitor<'de> for SinkVisitor<'_, S> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.expected())
    }

    visit_scalars!();

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        if !self.0.takes_list() {
            return self.1.end(offer(self.0, whole_list(items)?));
        }
        while items.next_element_seed(SinkSeed(self.0, self.1))?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        if !self.0.takes_object() {
            return self.1.end(offer(self.0, whole_object(entries)?));
        }
        read_entries(&mut entries, self.0, self.1)
    }
}

#[inline]
fn read_entries<'de, A: MapAccess<'de>, S: Sink + ?Sized>(
    entries: &mut A,
    sink: &mut S,
    parked: &mut Parked,
) -> Result<(), A::Error> {
    while let Some(dest) = entries.next_key_seed(KeySeed(&mut *sink))? {
        match dest {
            Some(dest) => {
                if let Err(failure) = entries.next_value_seed(DestSeed(dest))? {
                    parked.stop(sink.misfit(failure))?;
                }
            }
            None => entries.next_value_seed(SinkSeed(sink, parked))?,
        }
    }
    Ok(())
}

struct SinkSeed<'a, S: ?Sized>(&'a mut S, &'a mut Parked);

impl<'de, S: Sink + ?Sized> DeserializeSeed<'de> for SinkSeed<'_, S> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.1.stop(self.0.value(&mut Stream::new(deserializer)))
    }
}

struct DestSeed<'a>(&'a mut dyn Dest);

impl<'de> DeserializeSeed<'de> for DestSeed<'_> {
    type Value = Decoded<()>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        Ok(self.0.fill(&mut Stream::new(deserializer)))
    }
}

struct KeySeed<'a, S: ?Sized>(&'a mut S);

impl<'a, 'de, S: Sink + ?Sized> DeserializeSeed<'de> for KeySeed<'a, S> {
    type Value = Option<&'a mut dyn Dest>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<'a, S: Sink + ?Sized> Visitor<'_> for KeySeed<'a, S> {
    type Value = Option<&'a mut dyn Dest>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key")
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<Self::Value, E> {
        Ok(self.0.dest_for(key))
    }
}

/// Where a value that is not null goes.
trait NonNullDest {
    fn take<'de, D: Deserializer<'de>>(self, value: &mut Stream<D>) -> Decoded<()>;
}

impl NonNullDest for &mut dyn Dest {
    #[inline]
    fn take<'de, D: Deserializer<'de>>(self, value: &mut Stream<D>) -> Decoded<()> {
        self.fill(value)
    }
}

impl NonNullDest for TextSink<'_> {
    #[inline]
    fn take<'de, D: Deserializer<'de>>(self, value: &mut Stream<D>) -> Decoded<()> {
        value.text(self.0)
    }
}

struct OptionVisitor<'a, T>(T, &'a mut Parked);

impl<'de, T: NonNullDest> Visitor<'de> for OptionVisitor<'_, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or null")
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        Ok(())
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.1.end(self.0.take(&mut Stream::new(deserializer)))
    }
}

/// Reads no more of an object than its first entry, and any other value whole.
struct Opener<'a, 'object> {
    tag: Option<&'a str>,
    object: Opening<'object>,
    whole: &'a mut Option<Value>,
    parked: &'a mut Parked,
}

impl Opener<'_, '_> {
    fn scalar(self, scalar: Scalar<'_>) {
        *self.whole = Some(scalar.to_value());
    }
}

impl<'de> Visitor<'de> for Opener<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any valid JSON value")
    }

    visit_scalars!();

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        Value::deserialize(deserializer).map(|value| *self.whole = Some(value))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<(), A::Error> {
        whole_list(items).map(|value| *self.whole = Some(value))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let Some(key) = entries.next_key::<String>()? else {
            *self.whole = Some(Map::new().into());
            return Ok(());
        };
        let is_read = self.tag == Some(&key) || key == NUMBER_KEY;
        let value: Option<Value> = is_read.then(|| entries.next_value()).transpose()?;
        let digits = value.as_ref().filter(|_| key == NUMBER_KEY);
        if let Some(number) = digits.and_then(|it| it.as_str()?.parse().ok()) {
            *self.whole = Some(Value::Number(number));
            return Ok(());
        }
        let mut opened = Opened {
            key: &key,
            value: value.as_ref(),
            entries,
            source: PhantomData,
        };
        let name = value.as_ref().filter(|_| self.tag == Some(&key));
        self.parked.end((self.object)(name, &mut opened))
    }
}

/// An object whose first key has been read, and perhaps that key's value.
struct Opened<'a, 'de, A> {
    key: &'a str,
    value: Option<&'a Value>,
    entries: A,
    source: PhantomData<&'de ()>,
}

impl<'de, A: MapAccess<'de>> Opened<'_, 'de, A> {
    fn feed(&mut self, sink: &mut dyn Sink, parked: &mut Parked) -> Result<(), A::Error> {
        sink.key(self.key);
        match self.value {
            Some(value) => parked.stop(sink.value(&mut Tree::new(value)))?,
            None => self.entries.next_value_seed(SinkSeed(sink, parked))?,
        }
        read_entries(&mut self.entries, sink, parked)
    }

    fn whole(&mut self) -> Result<Value, A::Error> {
        let first = match self.value {
            Some(value) => value.clone(),
            None => self.entries.next_value()?,
        };
        let mut object = Map::new();
        object.insert(self.key.to_owned(), first);
        while let Some((key, value)) = self.entries.next_entry()? {
            object.insert(key, value);
        }
        Ok(object.into())
    }
}

impl<'de, A: MapAccess<'de>> Input for Opened<'_, 'de, A> {
    fn read(&mut self, sink: &mut dyn Sink) -> Decoded<()> {
        if !sink.takes_object() {
            return offer(sink, self.json()?);
        }
        let mut parked = Parked(None);
        let result = self.feed(sink, &mut parked);
        parked.finish(result)
    }

    fn optional(&mut self, dest: &mut dyn Dest) -> Decoded<()> {
        dest.fill(self)
    }

    fn json(&mut self) -> Decoded<Value> {
        self.whole().map_err(syntax)
    }
}
