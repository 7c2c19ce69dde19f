//! What lists, maps and structs share in dealing with a part that does not fit.

use std::borrow::Cow;

use serde_json::{Map, Value};

use super::budget::{self, BYTES_FOR_ONE};
use super::error::{Decoded, Failure, Finding, Outcome, Repair, Why};
use super::input::{Dest, Input, InputKind};
use super::memory::{A_VALUE, Absent, Blank};
use super::path::Step;
use super::scalar::{self, EXACT_INTEGERS, Scalar};
use super::tree::{Fit, Tree};
use super::view::{self, Encode};

/// Empty objects stand in no deeper than this, since a struct may require one of its own type.
const DEEPEST_BLANK: u8 = 16;

/// Whether the destinations that were being read into are now filled.
#[inline]
pub fn is_filled(outcome: &Decoded<()>) -> bool {
    !outcome.as_ref().is_err_and(Failure::is_refusal)
}

/// The value of such a destination. Matching all of a struct's at once would copy each twice more.
#[inline]
pub fn filled<T>(dest: Option<T>) -> T {
    match dest {
        Some(value) => value,
        None => unfilled(),
    }
}

/// Its ABI cannot unwind, which spares each model code to drop the fields that it has taken so far.
#[cold]
extern "C" fn unfilled() -> ! {
    unreachable!("a struct that is not refused has all its fields")
}

/// Fills the destination with the same value in another JSON type.
pub(super) fn convert(dest: &mut dyn Dest, came: &Value, failure: &Failure) -> bool {
    // PHP has one type for lists and maps, and writes an empty one as a list.
    if came.as_array().is_some_and(Vec::is_empty) {
        return dest.fill(&mut Tree::new(&Map::new().into())).is_ok();
    }
    let other = match Scalar::of(came).filter(|_| failure.0.is_convertible) {
        None | Some(Scalar::Null) => None,
        Some(Scalar::Text(text)) => text
            .parse::<Value>()
            .ok()
            .filter(|it| (it.is_number() || it.is_boolean()) && text.trim() == text),
        // The parser has already dropped some of its digits.
        Some(Scalar::Float(number)) if number.abs() >= EXACT_INTEGERS => None,
        Some(_) => Some(Value::String(came.to_string())),
    };
    other.is_some_and(|other| dest.fill(&mut Tree::new(&other)).is_ok())
}

/// Fills the destination with the value that the document gives for null or nothing.
pub(super) fn fill_given(dest: &mut dyn Dest, value: &Value) -> bool {
    is_filled(&dest.fill(&mut Tree::new(value)))
}

/// Fills the destination with what is empty for its type. `depth` counts the stand-ins around it.
pub(super) fn fill_blank(dest: &mut dyn Dest, depth: u8) -> bool {
    depth < DEEPEST_BLANK && is_filled(&dest.fill(&mut Blank { depth }))
}

/// The failure of a destination whose key is not there. It spoils the destination.
pub(super) fn missing(dest: &mut dyn Dest) -> Failure {
    let failure = dest.fill(&mut Absent).err();
    failure.unwrap_or_else(|| Failure::missing(A_VALUE))
}

/// Describes a destination that refused what `came`, before a stand-in is put there. It spoils the destination.
pub(super) fn place(dest: &mut dyn Dest, came: Option<&Value>, failure: &Failure) -> Finding {
    let cause = failure.0.fault.clone();
    let declared = match (&cause.why, &cause.steps[..]) {
        (Why::Mismatch(expected, _) | Why::Missing(expected), []) => expected,
        _ => match missing(dest).0.fault.why {
            Why::Missing(expected) => expected,
            _ => A_VALUE,
        },
    };
    Finding {
        steps: Vec::new(),
        declared,
        found: came.map_or("nothing", scalar::kind),
        cause,
    }
}

/// The value that `input` had, given what its refusal carried.
pub(super) fn came<'a>(input: &'a dyn Input, carried: Option<Value>) -> Option<Cow<'a, Value>> {
    match input.tree() {
        Some(tree) => Some(Cow::Borrowed(tree.value)),
        None => carried.map(Cow::Owned),
    }
}

/// Puts back what came in the place of each stand-in.
pub(super) fn undo(value: &mut Value, repairs: Vec<Repair>) -> Vec<Finding> {
    let mut places = Vec::with_capacity(repairs.len());
    for Repair { place, came } in repairs {
        let mut steps = place.steps.iter();
        let target = steps.try_fold(&mut *value, |value, step| match step {
            Step::Field(key) | Step::Key(key) => value.get_mut(&**key),
            Step::Index(index) => value.get_mut(index),
        });
        if let Some(target) = target {
            *target = came;
        }
        places.push(place);
    }
    places
}

/// The JSON that a decoded value came from, unless it is in a state that has lost it.
pub(super) fn as_it_came(held: Option<&dyn Encode>, state: Outcome) -> Option<Value> {
    let repairs = match state {
        Outcome::Refused(came) => return came,
        Outcome::Unheld(repairs) => repairs,
        Outcome::Noted => Vec::new(),
    };
    let mut value = view::as_read(held?)?;
    undo(&mut value, repairs);
    Some(value)
}

/// How far a list or an object is read once a part of it has failed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Recovery {
    /// No further: a union is looking for an exact fit.
    None,
    /// Until a part is refused. The value is in memory, or there is none.
    UntilRefused,
    /// To its end, so that it can be kept and the stream can go on.
    ToTheEnd,
}

impl Recovery {
    #[inline]
    pub fn of(input_kind: InputKind<'_>) -> Self {
        match input_kind {
            InputKind::Stream => Self::ToTheEnd,
            InputKind::Memory(tree) if tree.probe.is_some_and(|it| it.fit == Fit::Exact) => {
                Self::None
            }
            InputKind::Memory(_) | InputKind::Blank(_) => Self::UntilRefused,
        }
    }

    /// Whether to deal with a part that has failed, and not stop there.
    pub fn continues_after(self, failure: &Failure) -> bool {
        if self == Self::ToTheEnd && failure.0.is_strict {
            budget::wind_down();
        }
        match self {
            Self::None => false,
            Self::UntilRefused => true,
            Self::ToTheEnd => !budget::is_strict(),
        }
    }
}

/// The faults met so far in one list or object.
#[derive(Default)]
pub(super) struct Faults {
    /// The one to report, in the most severe state of them all.
    worst: Option<Failure>,
    repairs: Vec<Repair>,
    /// The parts that were refused.
    unread: Vec<(Step<'static>, Value)>,
}

fn severity(state: &Outcome) -> u8 {
    match state {
        Outcome::Noted => 0,
        Outcome::Unheld(_) => 1,
        Outcome::Refused(_) => 2,
    }
}

impl Faults {
    /// Counts a failure that has left the whole in `state`. The most severe one is reported, since
    /// the others did no harm; but where all are errors, the first is.
    pub fn add(&mut self, failure: Failure, state: Outcome) {
        let Some(worst) = &mut self.worst else {
            self.worst = Some(failure.in_state(state));
            return;
        };
        let was_strict = worst.0.is_strict;
        let is_worse = severity(&state) > severity(&worst.0.state);
        worst.0.is_strict |= failure.0.is_strict;
        if !was_strict && (is_worse || failure.0.is_strict) {
            worst.0.fault = failure.0.fault;
        }
        if is_worse {
            worst.0.state = state;
        }
    }

    /// Counts a part that was refused, and says whether to read on.
    pub fn refuse(
        &mut self,
        (step, failure): (Step<'static>, Failure),
        came: Option<Cow<'_, Value>>,
        recovery: Recovery,
    ) -> Decoded<()> {
        self.add(failure.at(step.clone()), Outcome::Refused(None));
        match came.filter(|_| recovery == Recovery::ToTheEnd) {
            Some(came) => self.unread.push((step, came.into_owned())),
            None => return self.worst.take().map_or(Ok(()), Err),
        }
        Ok(())
    }

    /// Deals with the failure of an item of a list or a value of a map, and says whether `dest` now
    /// holds something to keep.
    #[cold]
    pub fn recover_part(
        &mut self,
        (step, mut failure): (Step<'static>, Failure),
        dest: &mut dyn Dest,
        input: &dyn Input,
        recovery: Recovery,
    ) -> Decoded<bool> {
        if !recovery.continues_after(&failure) {
            return Err(failure.at(step));
        }
        let cost = match &failure.0.state {
            Outcome::Noted => 0,
            // Each gets its own copy of the key.
            Outcome::Unheld(repairs) => {
                repairs.len() * (step.key().map_or(0, str::len) / BYTES_FOR_ONE)
            }
            Outcome::Refused(_) => 1,
        };
        if !budget::spend(cost) {
            return self.refuse((step, failure), None, recovery).map(|()| false);
        }
        let repairs = match failure.take_state() {
            Outcome::Noted => {
                self.add(failure.at(step), Outcome::Noted);
                return Ok(true);
            }
            Outcome::Unheld(repairs) => repairs,
            Outcome::Refused(carried) => {
                let came = came(input, carried);
                let recovered = came.as_deref().and_then(|came| {
                    let place = place(dest, Some(came), &failure);
                    let is_recovered = convert(dest, came, &failure)
                        || dest.leave_out()
                        || (came.is_null() && fill_blank(dest, 0));
                    is_recovered.then_some(place)
                });
                match (recovered, came) {
                    (Some(place), Some(came)) => {
                        let came = came.into_owned();
                        vec![Repair { place, came }]
                    }
                    (_, came) => {
                        return self.refuse((step, failure), came, recovery).map(|()| false);
                    }
                }
            }
        };
        for mut repair in repairs {
            repair.place.steps.insert(0, step.clone());
            self.repairs.push(repair);
        }
        self.add(failure.at(step), Outcome::Unheld(Vec::new()));
        Ok(true)
    }

    pub fn has_refusal(&self) -> bool {
        self.worst.as_ref().is_some_and(Failure::is_refusal)
    }

    /// The outcome of the whole. `rest` gives the JSON of its parts that were not refused.
    #[cold]
    pub fn finish(self, rest: &mut dyn FnMut() -> Option<Value>) -> Decoded<()> {
        let Some(mut failure) = self.worst else {
            return Ok(());
        };
        let state = match failure.take_state() {
            Outcome::Noted => Outcome::Noted,
            Outcome::Unheld(_) => Outcome::Unheld(self.repairs),
            Outcome::Refused(_) => Outcome::Refused(rest().map(|mut whole| {
                for (step, part) in self.unread {
                    restore(&mut whole, &step, part);
                }
                undo(&mut whole, self.repairs);
                whole
            })),
        };
        Err(failure.in_state(state))
    }
}

/// Puts a refused part back among the others.
fn restore(whole: &mut Value, step: &Step<'_>, part: Value) {
    match (whole, step) {
        (Value::Array(items), Step::Index(index)) => items.insert(items.len().min(*index), part),
        (Value::Object(entries), Step::Field(key) | Step::Key(key)) => {
            entries.insert(key.to_string(), part);
        }
        _ => {}
    }
}
