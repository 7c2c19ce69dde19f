//! Knows where the texts that targets name are, so that thousands of filters such as
//! `[?@.operationId == 'listPets']` do not each search the document.

use std::collections::BTreeSet;

use foldhash::HashMap;
use serde_json::Value;

use super::syntax::number_text;
use crate::load::pointer;

/// How many searches are cheaper than a pass over the whole document.
const SEARCHES: usize = 16;

/// A text that is in more places than this narrows no search.
const MOST_PLACES: usize = 1000;

/// It may hold places that have changed or gone, so what it gives must be checked.
#[derive(Default)]
pub(in crate::spec) struct FilterIndex {
    asked: usize,
    /// By text, the values that are that text or have it as their key. The outermost list stands
    /// for all that it holds, since a removal moves its entries.
    places: HashMap<String, BTreeSet<String>>,
}

impl FilterIndex {
    /// An index that will be asked for `texts`.
    pub(super) fn of<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let places = texts.map(|it| (it.to_owned(), BTreeSet::new())).collect();
        Self { asked: 0, places }
    }

    /// Notes that `update` was merged into the value at `at`.
    pub(super) fn update(&mut self, root: &Value, at: &str, update: &Value) {
        if self.asked < SEARCHES {
            return;
        }
        let list = outermost_list(root, at).map(str::len);
        each_text(update, &mut at.to_owned(), list, &mut |text, at, list| {
            if let Some(places) = self.places.get_mut(text) {
                places.insert(at[..list.unwrap_or(at.len())].to_owned());
                if places.len() > MOST_PLACES {
                    self.places.remove(text);
                }
            }
        });
    }

    /// Counts a search below `start`, and says whether the index can now answer it.
    pub(super) fn serves(&mut self, root: &Value, start: &str) -> bool {
        if self.places.is_empty() || outermost_list(root, start).is_some() {
            return false;
        }
        self.asked += 1;
        if self.asked == SEARCHES {
            self.update(root, "", root);
        }
        self.asked >= SEARCHES
    }

    /// In how many places `text` may be, unless it is in too many.
    pub(super) fn count(&self, text: &str) -> Option<usize> {
        self.places.get(text).map(BTreeSet::len)
    }

    /// The values below `start` that may be `text`, or have it as their key.
    pub(super) fn places(&self, root: &Value, start: &str, text: &str) -> Vec<String> {
        let mut found = Vec::new();
        // `0` is the character after `/`.
        let below = format!("{start}/")..format!("{start}0");
        let places = self.places.get(text).map(|it| it.range(below));
        for at in places.into_iter().flatten() {
            found.push(at.clone());
            if let Some(list) = root.pointer(at).filter(|it| it.is_array()) {
                each_text(list, &mut at.clone(), None, &mut |other, at, _| {
                    found.extend((other == text).then(|| at.to_owned()));
                });
            }
        }
        found
    }
}

fn outermost_list<'a>(root: &Value, at: &'a str) -> Option<&'a str> {
    let is_list = |it: &&str| root.pointer(it).is_some_and(Value::is_array);
    pointer::ancestors(at).filter(is_list).last()
}

/// Visits each key, string and number, with its pointer and the length of its outermost list's.
fn each_text(
    value: &Value,
    at: &mut String,
    list: Option<usize>,
    visit: &mut impl FnMut(&str, &str, Option<usize>),
) {
    let length = at.len();
    match value {
        Value::String(text) => visit(text, at, list),
        Value::Number(it) => visit(&number_text(it.as_f64().unwrap_or(0.0)), at, list),
        Value::Object(entries) => {
            for (key, inner) in entries {
                pointer::push(at, key);
                visit(key, at, list);
                each_text(inner, at, list, visit);
                at.truncate(length);
            }
        }
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                pointer::push(at, &index.to_string());
                each_text(item, at, list.or(Some(length)), visit);
                at.truncate(length);
            }
        }
        Value::Null | Value::Bool(_) => {}
    }
}
