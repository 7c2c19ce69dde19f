//! The one interface that all models decode through.

use serde_json::Value;

use super::tree::Tree;
use super::{Decoded, Failure};

/// A type that can be read from JSON.
pub trait Decode: Sized {
    fn decode(input: &mut dyn Input) -> Decoded<Self>;

    /// Decodes into `slot`. A wrapper overrides it, so that a large model is moved less often.
    fn decode_into(slot: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        *slot = Some(Self::decode(input)?);
        Ok(())
    }
}

/// One JSON value, which can be read once.
pub trait Input {
    /// Hands the value's parts to `sink`.
    fn read(&mut self, sink: &mut dyn Sink) -> Decoded<()>;

    /// Calls `present` unless the value is null or absent.
    fn optional(&mut self, present: Reader<'_>) -> Decoded<Presence>;

    /// The value, which must be a string.
    fn string(&mut self) -> Decoded<String>;

    /// The whole value.
    fn json(&mut self) -> Decoded<Value>;

    /// The value, if it is already in memory.
    fn tree(&self) -> Option<Tree<'_>> {
        None
    }
}

pub type Reader<'a> = &'a mut dyn FnMut(&mut dyn Input) -> Decoded<()>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Absent,
    Null,
    Present,
}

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

impl Scalar<'_> {
    pub(super) fn unsigned(number: u64) -> Self {
        i64::try_from(number).map_or(Scalar::UInt(number), Scalar::Int)
    }

    pub(super) fn number(number: &serde_json::Number) -> Self {
        match (number.as_i64(), number.as_u64()) {
            (Some(signed), _) => Scalar::Int(signed),
            (None, Some(unsigned)) => Scalar::UInt(unsigned),
            (None, None) => number.as_f64().map_or(Scalar::Null, Scalar::Float),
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

/// Takes the parts of a value. Each method refuses unless it is overridden.
pub trait Sink {
    /// What it takes, such as "a string".
    fn expected(&self) -> &'static str;

    fn scalar(&mut self, scalar: Scalar<'_>) -> Decoded<()> {
        Err(Failure::mismatch(self.expected(), scalar.kind()))
    }

    fn takes_list(&self) -> bool {
        false
    }

    fn takes_object(&self) -> bool {
        false
    }

    /// Announces the key of the next [`Sink::value`].
    fn key(&mut self, _key: &str) {}

    /// Takes a list's item or a key's value.
    fn value(&mut self, _input: &mut dyn Input) -> Decoded<()> {
        Ok(())
    }
}

struct ScalarSink<'a> {
    expected: &'static str,
    take: &'a mut dyn FnMut(Scalar<'_>),
}

impl Sink for ScalarSink<'_> {
    fn expected(&self) -> &'static str {
        self.expected
    }

    fn scalar(&mut self, scalar: Scalar<'_>) -> Decoded<()> {
        (self.take)(scalar);
        Ok(())
    }
}

/// Takes a string. Most values are strings, so inputs call this directly and not through a table.
#[derive(Default)]
pub(super) struct TextSink(pub String);

impl Sink for TextSink {
    fn expected(&self) -> &'static str {
        "a string"
    }

    #[inline]
    fn scalar(&mut self, scalar: Scalar<'_>) -> Decoded<()> {
        let Scalar::Text(text) = scalar else {
            return Err(Failure::mismatch(self.expected(), scalar.kind()));
        };
        self.0 = text.to_owned();
        Ok(())
    }
}

impl dyn Input + '_ {
    /// Reads a scalar that `convert` accepts. `expected` reads like "a date".
    pub fn scalar<T>(
        &mut self,
        expected: &'static str,
        convert: fn(Scalar<'_>) -> Option<T>,
    ) -> Decoded<T> {
        let (mut found, mut value) = ("nothing", None);
        let take = &mut |scalar: Scalar<'_>| {
            found = scalar.kind();
            value = convert(scalar);
        };
        self.read(&mut ScalarSink { expected, take })?;
        match value {
            Some(value) => Ok(value),
            None => Err(Failure::mismatch(expected, found)),
        }
    }

    /// Tells a union that is comparing its variants how well this value fitted.
    pub fn score(&self, points: i32) {
        if let Some(probe) = self.tree().and_then(|tree| tree.probe) {
            probe.add(points, 0);
        }
    }
}

/// The value of a key that is not there.
pub(super) struct Absent;

impl Absent {
    pub(super) fn failure() -> Failure {
        Failure::new("a required value is missing")
    }
}

impl Input for Absent {
    fn read(&mut self, _: &mut dyn Sink) -> Decoded<()> {
        Err(Self::failure())
    }

    fn optional(&mut self, _: Reader<'_>) -> Decoded<Presence> {
        Ok(Presence::Absent)
    }

    fn string(&mut self) -> Decoded<String> {
        Err(Self::failure())
    }

    fn json(&mut self) -> Decoded<Value> {
        Err(Self::failure())
    }
}
