//! The one interface that all models decode through.

use serde_json::Value;

use super::error::{Decoded, Failure};
use super::scalar::Scalar;
use super::spelled::Spelled;
use super::table::Table;
use super::tree::{Probe, Tree};
use super::view::Encode;

/// A type that can be read from JSON: a model, or a list, map or option of models.
// One with no parts implements `decode`, any other `decode_into`. It can be written too, since that
// is how the part of a value that was already read is kept when the rest turns out not to fit.
pub trait Decode: Encode + Sized {
    /// A struct's fields. Any other type has none.
    #[doc(hidden)]
    const TABLE: &'static Table = &Table::EMPTY;

    #[doc(hidden)]
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        let mut dest = None;
        match Self::decode_into(&mut dest, input) {
            Err(failure) if !failure.is_tolerated() => Err(failure),
            _ => dest.ok_or_else(|| Failure::missing("a value")),
        }
    }

    /// Decodes into `dest`, which is filled on success and on any failure but a refusal.
    #[inline]
    #[doc(hidden)]
    fn decode_into(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        *dest = Some(Self::decode(input)?);
        Ok(())
    }

    /// The same, but null leaves `dest` empty.
    #[inline]
    #[doc(hidden)]
    fn decode_unless_null(dest: &mut Option<Self>, input: &mut dyn Input) -> Decoded<()> {
        input.optional(dest)
    }

    /// Fills `dest` with what means "no value", if the type has such a thing.
    #[inline]
    #[doc(hidden)]
    fn leave_out(_dest: &mut Option<Self>) -> bool {
        false
    }
}

/// Decodes a value that is another one in a wrapper.
#[inline]
pub fn wrapped<Inner: Decode, T>(
    dest: &mut Option<T>,
    input: &mut dyn Input,
    wrap: fn(Inner) -> T,
) -> Decoded<()> {
    let mut inner = None;
    let outcome = Inner::decode_into(&mut inner, input);
    *dest = inner.map(wrap);
    outcome
}

/// Where a value of any type is decoded into.
pub trait Dest {
    fn fill(&mut self, input: &mut dyn Input) -> Decoded<()>;
    fn leave_out(&mut self) -> bool;
    fn held(&self) -> Option<&dyn Encode>;
}

impl<T: Decode> Dest for Option<T> {
    fn fill(&mut self, input: &mut dyn Input) -> Decoded<()> {
        T::decode_into(self, input)
    }

    fn leave_out(&mut self) -> bool {
        T::leave_out(self)
    }

    fn held(&self) -> Option<&dyn Encode> {
        match self {
            Some(value) => Some(value),
            None => None,
        }
    }
}

/// One JSON value, which can be read once.
pub trait Input {
    /// Hands the value's parts to `sink`.
    fn read(&mut self, sink: &mut dyn Sink) -> Decoded<()>;

    /// Fills `dest` unless the value is null.
    fn optional(&mut self, dest: &mut dyn Dest) -> Decoded<()>;

    /// The whole value.
    fn json(&mut self) -> Decoded<Value>;

    /// The whole value, as text if the input has that.
    fn spelled(&mut self) -> Decoded<Spelled> {
        self.json().map(Spelled::Parsed)
    }

    /// Puts the value, which must be a string, in `dest`.
    fn text(&mut self, dest: &mut Option<String>) -> Decoded<()> {
        self.read(&mut TextSink(dest))
    }

    /// The same, unless the value is null.
    fn optional_text(&mut self, dest: &mut Option<String>) -> Decoded<()> {
        self.optional(dest)
    }

    /// Calls `object` with an object that is still to be read, or gives any value whole. If the
    /// first key is `tag`, `object` is also given that key's value.
    fn open(&mut self, _tag: Option<&str>, _object: Opening<'_>) -> Decoded<Option<Value>> {
        self.json().map(Some)
    }

    fn input_kind(&self) -> InputKind<'_> {
        InputKind::Stream
    }
}

pub type Opening<'a> = &'a mut dyn FnMut(Option<&Value>, &mut dyn Input) -> Decoded<()>;

/// Where an input's value comes from.
#[derive(Clone, Copy)]
pub enum InputKind<'a> {
    Stream,
    Memory(Tree<'a>),
    /// Nowhere: it is a stand-in, inside this many others.
    Blank(u8),
}

impl<'a> InputKind<'a> {
    /// Present while a union is trying a variant.
    #[inline]
    pub(super) fn probe(self) -> Option<&'a Probe> {
        match self {
            Self::Memory(tree) => tree.probe,
            Self::Stream | Self::Blank(_) => None,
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

    /// The same, but it may give a destination for the key's value, in place of taking that itself. Most
    /// of a stream is fields, and each is then spared a call.
    fn dest_for(&mut self, key: &str) -> Option<&mut dyn Dest> {
        self.key(key);
        None
    }

    /// Deals with the failure of such a destination. If this fails too, the reading ends.
    fn misfit(&mut self, failure: Failure) -> Decoded<()> {
        Err(failure)
    }

    /// Takes a list's item or a key's value. A failure ends the reading.
    fn value(&mut self, _input: &mut dyn Input) -> Decoded<()> {
        Ok(())
    }

    /// Takes the empty string, list or object, as a stand-in.
    fn blank(&mut self) -> Decoded<()> {
        match self.takes_list() || self.takes_object() {
            true => Ok(()),
            false => self.scalar(Scalar::Text("")),
        }
    }
}

struct ScalarSink<T, F> {
    expected: &'static str,
    convert: F,
    value: Option<T>,
}

impl<T, F: Fn(Scalar<'_>) -> Option<T>> Sink for ScalarSink<T, F> {
    fn expected(&self) -> &'static str {
        self.expected
    }

    fn scalar(&mut self, scalar: Scalar<'_>) -> Decoded<()> {
        self.value = (self.convert)(scalar);
        match self.value {
            Some(_) => Ok(()),
            None => Err(Failure::mismatch(self.expected, scalar.kind())),
        }
    }
}

/// Takes a string. Most values are strings, so a stream calls this directly and not through a table.
pub(super) struct TextSink<'a>(pub &'a mut Option<String>);

impl Sink for TextSink<'_> {
    fn expected(&self) -> &'static str {
        "a string"
    }

    #[inline(always)]
    fn scalar(&mut self, scalar: Scalar<'_>) -> Decoded<()> {
        let Scalar::Text(text) = scalar else {
            return Err(Failure::mismatch(self.expected(), scalar.kind()).convertible());
        };
        *self.0 = Some(Box::<str>::from(text).into());
        Ok(())
    }
}

impl dyn Input + '_ {
    /// Reads a scalar that `convert` accepts. `expected` reads like "a date".
    ///
    /// A type should refuse a value here and not afterwards, when it can no longer be kept.
    #[inline]
    pub fn scalar<T>(
        &mut self,
        expected: &'static str,
        convert: impl Fn(Scalar<'_>) -> Option<T>,
    ) -> Decoded<T> {
        let mut sink = ScalarSink {
            expected,
            convert,
            value: None,
        };
        self.read(&mut sink)?;
        sink.value.ok_or_else(|| Failure::missing(expected))
    }

    /// The value, which must be a string.
    pub fn string(&mut self) -> Decoded<String> {
        let mut dest = None;
        self.text(&mut dest).map(|()| dest.unwrap_or_default())
    }

    /// The value, if it is already in memory.
    #[inline]
    pub fn tree(&self) -> Option<Tree<'_>> {
        match self.input_kind() {
            InputKind::Memory(tree) => Some(tree),
            InputKind::Stream | InputKind::Blank(_) => None,
        }
    }

    /// Tells a union that is comparing its variants how well this value fitted.
    #[inline]
    pub fn score(&self, points: i32) {
        if let Some(probe) = self.input_kind().probe() {
            probe.add(points, 0);
        }
    }
}
