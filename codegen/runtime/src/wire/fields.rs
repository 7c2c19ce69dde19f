//! What a struct does about a key that is missing, or whose value does not fit.

use std::borrow::Cow;

use serde_json::Value;

use super::budget;
use super::error::{Decoded, Failure, Finding, Outcome};
use super::input::{Dest, Input, InputKind};
use super::notes::Note;
use super::path::Step;
use super::recovery::{self, Faults, Recovery};
use super::table::{Field, Mode, Rule, Table};
use super::view;

/// A key of an object, and where its value goes.
pub(super) struct Member<'a> {
    pub table: &'static Table,
    pub key: Key<'a>,
    pub dest: &'a mut dyn Dest,
    /// What the sibling holds that it is the same as, in place of null or nothing.
    pub same_as: Option<Value>,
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

    /// A note that the destination holds what it does in the place of what `came`.
    pub fn note(&self, came: Option<Value>, places: Vec<Finding>) -> Note {
        Note {
            key: self.step(),
            came,
            made: self.written(),
            places,
        }
    }

    /// Finds a stand-in for what came, or for nothing. `depth` counts the stand-ins around it.
    fn stand_in(&mut self, came: Option<&Value>, failure: &Failure, depth: u8) -> Option<StandIn> {
        if came.is_some_and(|came| recovery::convert(self.dest, came, failure)) {
            return Some(StandIn::SameValue);
        }
        let Key::Declared(field) = self.key else {
            return Some(StandIn::NoEntry);
        };
        if came.is_some_and(|came| !came.is_null()) {
            return self.dest.leave_out().then_some(StandIn::NoValue);
        }
        let given = || self.table.stand_in(field.key())?.parse().ok();
        let is_filled = match self.same_as.take().or_else(given) {
            Some(value) => recovery::fill_given(self.dest, &value),
            None => recovery::fill_blank(self.dest, depth),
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
    pub fn recover(
        &mut self,
        mut member: Member<'_>,
        mut failure: Failure,
        input: &dyn Input,
        recovery: Recovery,
    ) -> Decoded<bool> {
        let step = member.step();
        failure.0.is_strict |= member.table.mode == Mode::Strict;
        if !recovery.continues_after(&failure) {
            return Err(failure.at(step));
        }
        if !budget::spend(usize::from(failure.is_refusal())) {
            let stopped = self.faults.refuse((step, failure), None, recovery);
            return stopped.map(|()| false);
        }
        let mut is_kept = true;
        match failure.take_state() {
            Outcome::Noted => {}
            Outcome::Unheld(repairs) if member.takes_stand_ins() => {
                if !repairs.is_empty() {
                    let mut came = member.written();
                    let places = came.as_mut().map(|came| recovery::undo(came, repairs));
                    let note = member.note(came, places.unwrap_or_default());
                    self.notes.push(note);
                }
            }
            state => {
                let carried = recovery::as_it_came(member.dest.held(), state);
                let came = recovery::came(input, carried);
                let recovered = came.as_deref().filter(|_| member.takes_stand_ins());
                let recovered = recovered.and_then(|came| {
                    let place = recovery::place(member.dest, Some(came), &failure);
                    Some((place, member.stand_in(Some(came), &failure, 0)?))
                });
                let Some((place, stand_in)) = recovered else {
                    let reading_on = self.faults.refuse((step, failure), came, recovery);
                    return reading_on.map(|()| false);
                };
                let is_unread = matches!(stand_in, StandIn::NoValue | StandIn::NoEntry);
                penalize(input.input_kind(), is_unread);
                is_kept = stand_in != StandIn::NoEntry;
                let mut note = member.note(came.map(Cow::into_owned), vec![place]);
                note.made.take_if(|_| !is_kept);
                self.notes.push(note);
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
        if is_omitted && recovery::fill_blank(member.dest, depth) {
            return self.notes.push(member.note(None, Vec::new()));
        }
        let mut failure = recovery::missing(member.dest);
        failure.0.is_strict = member.table.mode == Mode::Strict;
        let place = recovery::place(member.dest, None, &failure);
        let mut state = Outcome::Refused(None);
        let may_stand_in = member.takes_stand_ins() && budget::spend(1);
        if may_stand_in && member.stand_in(None, &failure, depth).is_some() {
            penalize(input_kind, true);
            self.notes.push(member.note(None, vec![place]));
            state = Outcome::Noted;
        }
        self.faults.add(failure.at(member.step()), state);
    }
}

/// Tells a union that is comparing its variants that this one needed a stand-in.
fn penalize(input_kind: InputKind<'_>, is_doubtful: bool) {
    if let Some(probe) = input_kind.probe() {
        probe.add(-1, 0);
        let was_doubtful = probe.is_doubtful.get();
        probe.is_doubtful.set(was_doubtful || is_doubtful);
    }
}
