//! What a struct does about a key that is missing, or whose value does not fit.

use std::borrow::Cow;

use serde_json::Value;

use super::allowance;
use super::error::{Decoded, Failure, Finding, Outcome};
use super::input::{Dest, Input, InputKind};
use super::mending::{self, Faults, Recovery};
use super::notes::Note;
use super::path::Step;
use super::table::{Field, Mode, Rule, Table};
use super::view;

/// A key of an object, and where its value goes.
pub(super) struct Member<'a> {
    pub table: &'static Table,
    pub key: Key<'a>,
    pub dest: &'a mut dyn Dest,
    /// What the sibling holds that it is the same as, in place of null or nothing.
    pub twin: Option<Value>,
}

#[derive(Clone, Copy)]
pub(super) enum Key<'a> {
    Declared(&'static Field),
    Undeclared(&'a str),
}

impl Member<'_> {
    fn step(&self) -> Step<'static> {
        match self.key {
            Key::Declared(field) => Step::Field(field.key().into()),
            Key::Undeclared(key) => Step::Key(key.to_owned().into()),
        }
    }

    fn takes_stand_ins(&self) -> bool {
        let is_items = |field: &Field| self.table.has(field.key(), Rule::Items);
        self.table.mode != Mode::Sent && !matches!(self.key, Key::Declared(it) if is_items(it))
    }

    /// What the destination would be written as, or nothing if it would be left out.
    fn written(&self) -> Option<Value> {
        let is_optional = matches!(self.key, Key::Declared(Field::Optional(_)));
        let held = self.dest.held();
        view::to_value(held.filter(|it| !(is_optional && it.is_unset()))?).ok()
    }

    /// Finds a stand-in for what came, or for nothing. `depth` counts the stand-ins around it.
    fn stand_in(&mut self, came: Option<&Value>, failure: &Failure, depth: u8) -> Option<StandIn> {
        if came.is_some_and(|came| mending::convert(self.dest, came, failure)) {
            return Some(StandIn::SameValue);
        }
        let Key::Declared(field) = self.key else {
            return Some(StandIn::NoEntry);
        };
        if came.is_some_and(|came| !came.is_null()) {
            return self.dest.leave_out().then_some(StandIn::NoValue);
        }
        let given = || self.table.stand_in(field.key())?.parse().ok();
        let is_filled = match self.twin.take().or_else(given) {
            Some(value) => mending::fill_given(self.dest, &value),
            None => mending::fill_blank(self.dest, depth),
        };
        is_filled.then_some(StandIn::Empty)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum StandIn {
    /// What came, in the declared JSON type.
    SameValue,
    /// For null or nothing.
    Empty,
    /// `None`, for what cannot be read.
    NoValue,
    /// An undeclared key is left out of `extra`.
    NoEntry,
}

/// What has gone wrong so far in one object.
#[derive(Default)]
pub(super) struct Irregular {
    pub faults: Faults,
    pub notes: Vec<Note>,
}

impl Irregular {
    /// Deals with a value that failed, and says whether its destination now holds something to keep.
    #[cold]
    pub fn mend(
        &mut self,
        mut member: Member<'_>,
        mut failure: Failure,
        input: &dyn Input,
        recovery: Recovery,
    ) -> Decoded<bool> {
        let step = member.step();
        failure.0.is_strict |= member.table.mode == Mode::Strict;
        if !recovery.bears(&failure) {
            return Err(failure.at(step));
        }
        if !allowance::spend(usize::from(failure.is_refusal())) {
            let stopped = self.faults.refuse((step, failure), None, recovery);
            return stopped.map(|()| false);
        }
        let mut is_kept = true;
        match failure.take_state() {
            Outcome::Noted => {}
            Outcome::Unheld(repairs) if member.takes_stand_ins() => {
                if !repairs.is_empty() {
                    let mut came = member.written();
                    let places = came.as_mut().map(|came| mending::undo(came, repairs));
                    self.note(&member, member.written(), came, places.unwrap_or_default());
                }
            }
            state => {
                let carried = mending::as_it_came(member.dest.held(), state);
                let came = mending::came(input, carried);
                let mended = came.as_deref().filter(|_| member.takes_stand_ins());
                let mended = mended.and_then(|came| {
                    let place = mending::place(member.dest, Some(came), &failure);
                    Some((place, member.stand_in(Some(came), &failure, 0)?))
                });
                let Some((place, stand_in)) = mended else {
                    let reading_on = self.faults.refuse((step, failure), came, recovery);
                    return reading_on.map(|()| false);
                };
                let is_unread = matches!(stand_in, StandIn::NoValue | StandIn::NoEntry);
                mark_down(input.input_kind(), is_unread);
                is_kept = stand_in != StandIn::NoEntry;
                let made = member.written().filter(|_| is_kept);
                self.note(&member, made, came.map(Cow::into_owned), vec![place]);
            }
        }
        self.faults.add(failure.at(step), Outcome::Noted);
        Ok(is_kept)
    }

    /// Deals with a required key that is not there. `input_kind` is that of the object.
    #[cold]
    pub fn fill_missing(&mut self, mut member: Member<'_>, input_kind: InputKind<'_>) {
        let depth = match input_kind {
            InputKind::Blank(depth) => depth + 1,
            InputKind::Stream | InputKind::Memory(_) => 0,
        };
        let is_omitted = matches!(member.key, Key::Declared(it) if !member.table.demands(it));
        if is_omitted && mending::fill_blank(member.dest, depth) {
            return self.note(&member, member.written(), None, Vec::new());
        }
        let mut failure = mending::missing(member.dest);
        failure.0.is_strict = member.table.mode == Mode::Strict;
        let place = mending::place(member.dest, None, &failure);
        let mut state = Outcome::Refused(None);
        let may_stand_in = member.takes_stand_ins() && allowance::spend(1);
        if may_stand_in && member.stand_in(None, &failure, depth).is_some() {
            mark_down(input_kind, true);
            self.note(&member, member.written(), None, vec![place]);
            state = Outcome::Noted;
        }
        self.faults.add(failure.at(member.step()), state);
    }

    /// Remembers a value that is no mismatch, but that its field would write in another way.
    #[cold]
    pub fn remember(&mut self, member: &Member<'_>, came: Value) {
        self.note(member, member.written(), Some(came), Vec::new());
    }

    fn note(
        &mut self,
        member: &Member<'_>,
        made: Option<Value>,
        came: Option<Value>,
        places: Vec<Finding>,
    ) {
        self.notes.push(Note {
            key: member.step(),
            came,
            made,
            places,
        });
    }
}

/// Tells a union that is comparing its variants that this one needed a stand-in.
fn mark_down(input_kind: InputKind<'_>, is_doubtful: bool) {
    let InputKind::Memory(tree) = input_kind else {
        return;
    };
    if let Some(probe) = tree.probe {
        probe.add(-1, 0);
        probe
            .is_doubtful
            .set(probe.is_doubtful.get() || is_doubtful);
    }
}
