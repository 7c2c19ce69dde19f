//! The inputs that are not streams: a value in memory, a stand-in, and no value at all.

use serde_json::Value;

use super::error::{Decoded, Failure};
use super::input::{Dest, Input, InputKind, Sink};
use super::scalar::{self, Scalar};
use super::tree::Tree;

impl Input for Tree<'_> {
    fn read(&mut self, sink: &mut dyn Sink) -> Decoded<()> {
        match self.value {
            Value::Array(items) if sink.takes_list() => items
                .iter()
                .try_for_each(|value| sink.value(&mut Tree { value, ..*self })),
            Value::Object(entries) if sink.takes_object() => {
                entries.iter().try_for_each(|(key, value)| {
                    sink.key(key);
                    sink.value(&mut Tree {
                        value,
                        tag: None,
                        ..*self
                    })
                })
            }
            other => match Scalar::of(other) {
                Some(scalar) => sink.scalar(scalar),
                None => Err(Failure::mismatch(sink.expected(), scalar::kind(other))),
            },
        }
    }

    fn optional(&mut self, dest: &mut dyn Dest) -> Decoded<()> {
        match self.value {
            Value::Null => Ok(()),
            _ => dest.fill(self),
        }
    }

    fn json(&mut self) -> Decoded<Value> {
        Ok(self.value.clone())
    }

    fn input_kind(&self) -> InputKind<'_> {
        InputKind::Memory(*self)
    }
}

/// The outcome of decoding a value that was taken out of a stream, as the stream would give it.
pub(super) fn as_streamed(outcome: Decoded<()>, value: Value) -> Decoded<()> {
    match outcome {
        Err(failure) if failure.is_refusal() => Err(failure.of_value(value)),
        other => other,
    }
}

/// Whatever is empty for the type that reads it. Numbers, booleans and times refuse it.
pub(super) struct Blank {
    /// How many stand-ins are around this one.
    pub depth: u8,
}

impl Input for Blank {
    fn read(&mut self, sink: &mut dyn Sink) -> Decoded<()> {
        sink.blank()
    }

    fn optional(&mut self, _: &mut dyn Dest) -> Decoded<()> {
        Ok(())
    }

    fn json(&mut self) -> Decoded<Value> {
        Ok(Value::Null)
    }

    fn input_kind(&self) -> InputKind<'_> {
        InputKind::Blank(self.depth)
    }
}

/// The value of a key that is not there. Its failure says what the type expects.
pub(super) struct Absent;

/// What a type that takes several JSON types expects.
pub(super) const A_VALUE: &str = "a value";

impl Input for Absent {
    fn read(&mut self, sink: &mut dyn Sink) -> Decoded<()> {
        Err(Failure::missing(sink.expected()))
    }

    fn optional(&mut self, dest: &mut dyn Dest) -> Decoded<()> {
        dest.fill(self)
    }

    fn json(&mut self) -> Decoded<Value> {
        Err(Failure::missing(A_VALUE))
    }
}
