//! What JSON's grammar allows and its parser refuses: half of a surrogate pair, and a number too
//! large for a float.
//!
//! Only text that has failed to parse is searched for these. It is then rewritten and decoded again,
//! from memory, where each struct can tell which of its values were rewritten.

use std::collections::{BTreeMap, BTreeSet};

use serde::de::IgnoredAny;
use serde_json::Value;

use super::budget;
use super::digits;
use super::error::{Decoded, Failure, Finding, Outcome, Why};
use super::input::Dest;
use super::mismatch::{self, Mismatch};
use super::notes::Note;
use super::path::{self, Detail, Step};
use super::recovery::is_filled;
use super::table::{Mode, Table};
use super::tree::{Flaw, Spellings, Tree};
use super::view::{self, Encode, View};
use super::writing::view_fields;

/// Decodes `text` without its flaws, if it has any and is otherwise JSON. All mismatches go to `found`.
#[cold]
pub(super) fn read(
    text: &str,
    dest: &mut dyn Dest,
    found: &mut Vec<Mismatch>,
) -> Option<Decoded<()>> {
    let (rewritten, twin) = rewrite(text)?;
    serde_json::from_str::<IgnoredAny>(text).ok()?;
    let value: Value = serde_json::from_str(&rewritten).ok()?;
    let mut spellings = Spellings::default();
    compare(&value, &serde_json::from_str(&twin).ok()?, &mut spellings);
    digits::gather(&value, rewritten, &mut spellings);
    let tree = Tree {
        spellings: Some(&spellings),
        ..Tree::new(&value)
    };
    let mut outcome = dest.fill(&mut { tree });
    match (&mut outcome, dest.held()) {
        (Err(failure), _) if !failure.is_tolerated() => {
            if is_large_number(tree, &failure.0.fault.steps) {
                failure.0.fault.why = finding(Flaw::LargeNumber, Vec::new()).cause.why;
            }
        }
        (_, Some(held)) => {
            mismatch::gather(held.view(), &mut Vec::new(), found);
            let mut search = Search::new(&spellings, found);
            search.look(&value, &mut Vec::new());
            found.extend(search.places.into_iter().map(Mismatch::new));
        }
        (_, None) => {}
    }
    Some(outcome)
}

/// The text with U+FFFD for each half and quotes around each large number; and a twin that differs
/// from it in just those places.
fn rewrite(text: &str) -> Option<(String, String)> {
    let (mut rewritten, mut twin) = (String::new(), String::new());
    let (bytes, mut at, mut copied, mut in_string) = (text.as_bytes(), 0, 0, false);
    let unit = |at: usize| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    while let Some(byte) = bytes.get(at) {
        let (length, replacements) = match (byte, in_string) {
            (b'\\', true) => match (unit(at), unit(at + 6)) {
                (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, None),
                (Some(0xD800..=0xDFFF), _) => (6, Some(("\u{fffd}".to_owned(), "\\u0000"))),
                _ => (2, None),
            },
            (b'-' | b'0'..=b'9', false) => {
                let is_part = |it: &&u8| it.is_ascii_digit() || b"+-.eE".contains(it);
                let length = bytes[at..].iter().take_while(is_part).count();
                let number = text.get(at..at + length)?;
                let is_large = serde_json::from_str::<Value>(number).is_err();
                (length, is_large.then(|| (format!("\"{number}\""), "0")))
            }
            _ => {
                in_string ^= *byte == b'"';
                (1, None)
            }
        };
        if let Some((one, other)) = replacements {
            let before = text.get(copied..at)?;
            rewritten.extend([before, &one]);
            twin.extend([before, other]);
            copied = at + length;
        }
        at += length;
    }
    let rest = text.get(copied..).filter(|_| copied > 0)?;
    Some((rewritten + rest, twin + rest))
}

/// Marks the parts of `value` that differ from its twin, and says whether there are any.
fn compare(value: &Value, twin: &Value, spellings: &mut Spellings) -> bool {
    let mut differs = false;
    let flaw = match (value, twin) {
        (Value::Array(items), Value::Array(twins)) => {
            for (item, twin) in items.iter().zip(twins) {
                differs |= compare(item, twin, spellings);
            }
            Flaw::Inside
        }
        (Value::Object(entries), Value::Object(twins)) => {
            for (key, value) in entries {
                // Where the twin lacks the key, the flaw is in that.
                differs |= match twins.get(key) {
                    Some(twin) => compare(value, twin, spellings),
                    None => spellings.flaws.insert(value, Flaw::HalfPair).is_none(),
                };
            }
            Flaw::Inside
        }
        _ => {
            differs = value != twin;
            match twin {
                Value::Number(_) => Flaw::LargeNumber,
                _ => Flaw::HalfPair,
            }
        }
    };
    if differs {
        spellings.flaws.insert(value, flaw);
    }
    differs
}

fn is_large_number<'a>(tree: Tree<'_>, steps: impl IntoIterator<Item = &'a Step<'a>>) -> bool {
    let found = (steps.into_iter()).try_fold(tree.value, |it, step| match step {
        Step::Field(key) | Step::Key(key) => it.get(&**key),
        Step::Index(index) => it.get(index),
    });
    found.is_some_and(|value| Tree { value, ..tree }.flaw() == Some(Flaw::LargeNumber))
}

fn finding(flaw: Flaw, steps: Vec<Step<'static>>) -> Finding {
    let finding = if flaw == Flaw::LargeNumber {
        let why = Why::Other("the number is out of range".into());
        Finding::new("a number in range", "a number", why)
    } else {
        let why = Why::Other("the string has half of a surrogate pair".into());
        Finding::new("whole characters", "a string", why)
    };
    Finding { steps, ..finding }
}

/// Finds the flaws that no mismatch reports yet.
struct Search<'a> {
    spellings: &'a Spellings,
    reported: BTreeSet<String>,
    places: Vec<Finding>,
}

impl<'a> Search<'a> {
    fn new(spellings: &'a Spellings, found: &[Mismatch]) -> Self {
        let mut reported = BTreeSet::new();
        for mismatch in found {
            reported.insert(mismatch.path().to_owned());
        }
        Self {
            spellings,
            reported,
            places: Vec::new(),
        }
    }

    fn look<'v>(&mut self, value: &'v Value, steps: &mut Vec<Step<'v>>) {
        let Some(&flaw) = self.spellings.flaws.get(&std::ptr::from_ref(value)) else {
            return;
        };
        let shown: Vec<_> = steps.iter().map(Step::to_static).collect();
        let path = path::spell(&shown, Detail::Everything);
        if self.reported.contains(&path) {
            return;
        }
        let mut look = |step, part| {
            steps.push(step);
            self.look(part, steps);
            steps.pop();
        };
        match (flaw, value) {
            (Flaw::Inside, Value::Array(items)) => {
                for (index, item) in items.iter().enumerate() {
                    look(Step::Index(index), item);
                }
            }
            (Flaw::Inside, Value::Object(entries)) => {
                for (key, value) in entries {
                    look(Step::Key(key.into()), value);
                }
            }
            _ if budget::spend(1) => self.places.push(finding(flaw, shown)),
            _ => {}
        }
    }
}

/// A struct that has been read from memory.
pub(super) struct Object<'a, 'dest> {
    pub table: &'static Table,
    pub dests: &'a [&'dest mut dyn Dest],
    pub extra: &'a dyn Encode,
    pub notes: &'a mut Box<[Note]>,
}

/// Has the struct remember each flaw that no model inside it does.
#[cold]
pub(super) fn note(object: Object<'_, '_>, tree: Tree<'_>, outcome: Decoded<()>) -> Decoded<()> {
    if let Some(probe) = tree.probe {
        probe.is_provisional.set(true);
        return outcome;
    }
    let Some(spellings) = tree.spellings.filter(|_| is_filled(&outcome)) else {
        return outcome;
    };
    let fresh = fresh_notes(&object, tree.value, spellings);
    let first = fresh.first().and_then(|note| {
        let place = note.places.first()?;
        let mut failure = Failure::new(place.cause.why.to_string());
        failure.0.fault.steps = [std::slice::from_ref(&note.key), &place.steps].concat();
        failure.0.is_strict = object.table.mode != Mode::Tolerant;
        Some(failure.in_state(Outcome::Noted))
    });

    let mut notes = std::mem::take(object.notes).into_vec();
    let mut by_key = BTreeMap::new();
    for (index, note) in notes.iter_mut().enumerate() {
        by_key.insert(note.key.key().map(str::to_owned), index);
        // The field was given the number in quotes.
        for it in &mut note.places {
            if is_large_number(tree, [&note.key].into_iter().chain(&it.steps)) {
                let steps = it.steps.iter().map(Step::to_static).collect();
                *it = finding(Flaw::LargeNumber, steps);
            }
        }
    }
    for mut note in fresh {
        match by_key.get(&note.key.key().map(str::to_owned)) {
            Some(&index) => notes[index].places.append(&mut note.places),
            None => notes.push(note),
        }
    }
    *object.notes = notes.into();
    outcome.and(first.map_or(Ok(()), Err))
}

fn fresh_notes(object: &Object<'_, '_>, value: &Value, spellings: &Spellings) -> Vec<Note> {
    let values: Vec<_> = object.dests.iter().filter_map(|it| it.held()).collect();
    let view = || view_fields(object.table, &values, object.extra.view(), object.notes);
    let mut found = Vec::new();
    mismatch::gather(view(), &mut Vec::new(), &mut found);
    let (mut search, mut notes) = (Search::new(spellings, &found), Vec::new());
    let View::Object(entries) = view() else {
        return notes;
    };
    for (index, &(key, held)) in entries.iter().enumerate() {
        let is_declared = entries.is_declared(index);
        search.look(&value[key], &mut vec![Step::to_key(key, is_declared)]);
        let mut places = std::mem::take(&mut search.places);
        if places.is_empty() {
            continue;
        }
        for place in &mut places {
            place.steps.remove(0);
        }
        let written = view::to_value(held).ok();
        notes.push(Note {
            key: Step::to_key(key.to_owned(), is_declared),
            came: written.clone(),
            made: written,
            places,
        });
    }
    notes
}
