//! A value in memory, which unions need in order to look before they choose.

use std::cell::Cell;
use std::collections::BTreeMap;

use serde_json::Value;

/// By the address of a number in a value, how it was written.
pub(super) type Digits = BTreeMap<*const Value, String>;

#[derive(Clone, Copy)]
pub struct Tree<'a> {
    pub(super) value: &'a Value,
    /// The outside value that names a union's variant.
    pub(super) tag: Option<&'a str>,
    /// Present while a union is trying a variant.
    pub(super) probe: Option<&'a Probe>,
    /// Present if the value may hold a decimal.
    pub(super) digits: Option<&'a Digits>,
}

impl<'a> Tree<'a> {
    pub(super) fn new(value: &'a Value) -> Self {
        Self {
            value,
            tag: None,
            probe: None,
            digits: None,
        }
    }
}

/// What a union asks of the variant that it is trying.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    Exact,
    WithStandIns,
}

/// How well a value fits the variant being tried.
pub(super) struct Probe {
    /// How many unions are trying variants around this one.
    pub depth: u8,
    pub fit: Fit,
    /// Points for what is declared and present.
    pub points: Cell<i32>,
    /// Keys that are undeclared, or declared and absent.
    pub gaps: Cell<i32>,
    /// A required key is missing, or a value cannot be read: signs of another kind of value.
    pub is_doubtful: Cell<bool>,
    /// What was decoded cannot be kept, since a union in it may not have chosen as it would for good.
    pub is_provisional: Cell<bool>,
}

impl Probe {
    pub fn new(depth: u8, fit: Fit) -> Self {
        Self {
            depth,
            fit,
            points: Cell::new(0),
            gaps: Cell::new(0),
            is_doubtful: Cell::new(false),
            is_provisional: Cell::new(false),
        }
    }

    pub fn add(&self, points: i32, gaps: i32) {
        self.points.set(self.points.get().saturating_add(points));
        self.gaps.set(self.gaps.get().saturating_add(gaps));
    }
}
