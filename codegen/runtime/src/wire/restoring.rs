//! Finds the stand-ins again in a list or a map that the caller has changed.
//!
//! Parts may have been added, removed or moved, so each is known by its value, and in a map also by
//! its key. Equal parts are taken in order. A part that equals none may be a list or a map that was
//! changed itself, so the search goes on among the parts of all that are left.

use std::collections::{BTreeMap, VecDeque};

use serde_json::Value;

use super::view::{self, Encode, Restored, View};

/// A part as it was decoded, and as it came.
type Versions<'a> = (&'a Value, &'a Value);

/// `held`, with what came in the place of each stand-in that it still has.
#[cold]
pub(super) fn restore<'a>(held: &'a dyn Encode, made: &'a Value, came: &'a Value) -> Restored<'a> {
    let mut whole = Restored::Whole(held);
    let (mut changed, mut sources) = (vec![&mut whole], vec![(made, came)]);
    while !changed.is_empty() && !sources.is_empty() {
        let mut pool: BTreeMap<_, VecDeque<Versions<'a>>> = BTreeMap::new();
        for (key, source) in sources.into_iter().flat_map(parts) {
            let equals = pool.entry((key, source.0.to_string())).or_default();
            equals.push_back(source);
        }
        let mut unmatched = Vec::new();
        for (key, part) in changed.into_iter().flat_map(open) {
            let text = view::to_value(part).map(|it| it.to_string());
            let equals = text.ok().and_then(|text| pool.get_mut(&(key, text)));
            match equals.and_then(VecDeque::pop_front) {
                Some((made, came)) if made != came => *part = Restored::Whole(came),
                Some(_) => {}
                None => unmatched.push(part),
            }
        }
        let left = pool.into_values().flatten();
        sources = left.filter(|(made, came)| made != came).collect();
        changed = unmatched;
    }
    whole
}

/// Each with its key, if it is in a map.
fn parts(source: Versions<'_>) -> Vec<(Option<&str>, Versions<'_>)> {
    let mut parts = Vec::new();
    match source {
        (Value::Array(made), Value::Array(came)) => {
            for pair in made.iter().zip(came) {
                parts.push((None, pair));
            }
        }
        (Value::Object(made), Value::Object(came)) => {
            for (key, made) in made {
                parts.push((Some(&**key), (made, came.get(key).unwrap_or(made))));
            }
        }
        _ => {}
    }
    parts
}

/// Takes a list or a map apart, so that each of its parts can be replaced.
fn open<'r, 'a>(whole: &'r mut Restored<'a>) -> Vec<(Option<&'a str>, &'r mut Restored<'a>)> {
    if let Restored::Whole(value) = *whole {
        match value.view() {
            View::List(items) => {
                *whole = Restored::List(items.into_iter().map(Restored::Whole).collect());
            }
            // A struct remembers its own stand-ins.
            View::Object(entries) if entries.notes.is_empty() && entries.restored.is_empty() => {
                let part = |(key, value)| (key, Restored::Whole(value));
                *whole = Restored::Map(entries.into_iter().map(part).collect());
            }
            _ => {}
        }
    }
    match whole {
        Restored::Whole(_) => Vec::new(),
        Restored::List(items) => items.iter_mut().map(|it| (None, it)).collect(),
        Restored::Map(entries) => {
            let parts = entries.iter_mut();
            parts.map(|(key, it)| (Some(*key), it)).collect()
        }
    }
}
