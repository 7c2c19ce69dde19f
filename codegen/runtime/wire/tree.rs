//! Decoding from a value in memory, which unions need in order to look before they choose.

use std::cell::Cell;

use serde_json::Value;

use super::input::{Reader, TextSink};
use super::{Decoded, Failure, Input, Presence, Scalar, Sink};

#[derive(Clone, Copy)]
pub struct Tree<'a> {
    pub(super) value: &'a Value,
    /// The outside value that names a union's variant.
    pub(super) tag: Option<&'a str>,
    /// Present while a union is trying a variant.
    pub(super) probe: Option<&'a Probe>,
}

/// How well a value fits the variant being tried.
pub(super) struct Probe {
    /// How many unions are trying variants around this one.
    pub depth: u8,
    /// Points for what is declared and present.
    pub points: Cell<i32>,
    /// Keys that are undeclared, or declared and absent.
    pub gaps: Cell<i32>,
}

impl Probe {
    pub fn add(&self, points: i32, gaps: i32) {
        self.points.set(self.points.get().saturating_add(points));
        self.gaps.set(self.gaps.get().saturating_add(gaps));
    }
}

impl<'a> Tree<'a> {
    pub(super) fn new(value: &'a Value) -> Self {
        Self {
            value,
            tag: None,
            probe: None,
        }
    }
}

impl Input for Tree<'_> {
    fn read(&mut self, sink: &mut dyn Sink) -> Decoded<()> {
        match self.value {
            Value::Null => sink.scalar(Scalar::Null),
            Value::Bool(flag) => sink.scalar(Scalar::Bool(*flag)),
            Value::Number(number) => sink.scalar(Scalar::number(number)),
            Value::String(text) => sink.scalar(Scalar::Text(text)),
            Value::Array(items) if sink.takes_list() => items
                .iter()
                .try_for_each(|value| sink.value(&mut Tree { value, ..*self })),
            Value::Object(entries) if sink.takes_object() => {
                entries.iter().try_for_each(|(key, value)| {
                    sink.key(key);
                    sink.value(&mut Tree {
                        value,
                        tag: None,
                        probe: self.probe,
                    })
                })
            }
            Value::Array(_) => Err(Failure::mismatch(sink.expected(), "an array")),
            Value::Object(_) => Err(Failure::mismatch(sink.expected(), "an object")),
        }
    }

    fn optional(&mut self, present: Reader<'_>) -> Decoded<Presence> {
        if self.value.is_null() {
            return Ok(Presence::Null);
        }
        present(self).map(|()| Presence::Present)
    }

    fn string(&mut self) -> Decoded<String> {
        let mut sink = TextSink::default();
        self.read(&mut sink).map(|()| sink.0)
    }

    fn json(&mut self) -> Decoded<Value> {
        Ok(self.value.clone())
    }

    fn tree(&self) -> Option<Tree<'_>> {
        Some(*self)
    }
}
