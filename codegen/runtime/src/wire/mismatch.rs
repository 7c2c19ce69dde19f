//! The places where a model holds something other than what the server sent.

use std::collections::HashSet;
use std::fmt;

use super::error::{DecodeError, Finding, Why};
use super::notes::Note;
use super::path::{self, Detail, Step};
use super::view::{Encode, View};

/// A place where an answer is not what the document declares, so that its field holds a stand-in.
///
/// It holds no value of the answer. The keys of a map can be as private as values, so `Display`
/// and `Debug` show `[*]` for them, and only [`path`](Self::path) has them.
///
/// The items of a list and the values of a map get stand-ins like required fields, but only within
/// a model. `"007"` for a number and `1` for a boolean are not converted. A union's value that fits
/// no variant exactly gets the one that its type or constants leave, or else the best of those that
/// have more than half of their required keys; a tie leaves it `Unrecognized`, which is no
/// mismatch.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Mismatch {
    path: String,
    place: Finding,
}

impl Mismatch {
    /// The JSON path of the place, such as `$.labels[3].description`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// What the document declares there, such as `a string`.
    pub fn declared(&self) -> &str {
        self.place.declared
    }

    /// The kind of what came: `nothing`, `null`, `a boolean`, `an integer`, `a number`,
    /// `a string`, `an array` or `an object`.
    pub fn found(&self) -> &str {
        self.place.found
    }

    pub(super) fn new(place: Finding) -> Self {
        let path = path::spell(&place.steps, Detail::Everything);
        Self { path, place }
    }

    /// The whole value is of another JSON type.
    pub(crate) fn of_whole(declared: &'static str, found: &'static str) -> Self {
        let why = Why::Mismatch(declared, found);
        Self::new(Finding::new(declared, found, why))
    }

    /// The path with `[*]` for every index and map key: the same for each item of a list. If the
    /// model is an item of a page, `list` has the keys that lead to it.
    pub(crate) fn pattern(&self, list: Option<&[&str]>) -> String {
        let mut steps = Vec::new();
        if let Some(keys) = list {
            for &key in keys {
                steps.push(Step::Field(key.into()));
            }
            steps.push(Step::Index(0));
        }
        steps.extend_from_slice(&self.place.steps);
        path::spell(&steps, Detail::Fields)
    }

    /// What strict decoding makes of it.
    pub(crate) fn to_error(&self) -> DecodeError {
        DecodeError::new(&self.steps_to_cause(), &self.place.cause.why)
    }

    fn steps_to_cause(&self) -> Vec<Step<'static>> {
        [&self.place.steps[..], &self.place.cause.steps].concat()
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |steps: &[Step<'_>]| path::spell(steps, Detail::FieldsAndIndices);
        let (declared, found, cause) = (self.declared(), self.found(), &self.place.cause);
        let place = shown(&self.place.steps);
        write!(f, "at {place}: expected {declared}, found {found}")?;
        if !cause.steps.is_empty() {
            let inner = shown(&self.steps_to_cause());
            write!(f, " that does not fit (at {inner}: {})", cause.why)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Mismatch({self})")
    }
}

/// What [`mismatches`] takes: a model, a list, map or option of models, a result or a response.
pub trait Received {
    #[doc(hidden)]
    fn body(&self) -> View<'_>;
}

impl<T: Encode + ?Sized> Received for T {
    fn body(&self) -> View<'_> {
        self.view()
    }
}

/// The places in a model, or in a list, map or option of models, that hold a stand-in.
///
/// It is empty if the JSON was as the document declares. A field that has been changed since it
/// was decoded is not listed.
pub fn mismatches<T: Received + ?Sized>(model: &T) -> Vec<Mismatch> {
    let mut found = Vec::new();
    gather(model.body(), &mut Vec::new(), &mut found);
    found
}

pub(super) fn gather<'a>(view: View<'a>, steps: &mut Vec<Step<'a>>, found: &mut Vec<Mismatch>) {
    match view {
        View::List(items) => {
            for (index, item) in items.into_iter().enumerate() {
                steps.push(Step::Index(index));
                gather(item.view(), steps, found);
                steps.pop();
            }
        }
        View::Object(entries) => {
            for &(note, held) in &entries.notes {
                steps.push(note.key.clone());
                gather_noted(note, held, steps, found);
                steps.pop();
            }
            for (index, &(key, value)) in entries.iter().enumerate() {
                steps.push(Step::to_key(key, entries.is_declared(index)));
                gather(value.view(), steps, found);
                steps.pop();
            }
        }
        _ => {}
    }
}

fn gather_noted<'a>(
    note: &Note,
    held: Option<&'a dyn Encode>,
    steps: &mut Vec<Step<'a>>,
    found: &mut Vec<Mismatch>,
) {
    let mut inner = Vec::new();
    if let Some(held) = held.filter(|_| note.came.is_some()) {
        gather(held.view(), steps, &mut inner);
    }
    // An empty object that stands in is one mismatch, and not one for each of its fields.
    if !inner.is_empty() {
        let places: HashSet<_> = note.places.iter().map(|it| &it.steps[..]).collect();
        inner.retain(|it| {
            let own = &it.place.steps[steps.len()..];
            !(0..=own.len()).any(|length| places.contains(&own[..length]))
        });
    }
    for place in &note.places {
        let mut place = place.clone();
        for (index, step) in steps.iter().enumerate() {
            place.steps.insert(index, step.to_static());
        }
        found.push(Mismatch::new(place));
    }
    found.append(&mut inner);
}
