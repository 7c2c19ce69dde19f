//! Finds objects by the text of one key, so that thousands of filters such as
//! `[?@.operationId == 'listPets']` do not each search the document.

use std::collections::BTreeSet;

use foldhash::HashMap;
use serde_json::Value;

use crate::json::entries;
use crate::load::pointer;

/// How many searches for a key are cheaper than a pass over the whole document.
const SEARCHES: usize = 16;

/// It may hold objects that have changed or gone, so what it gives must be checked.
#[derive(Default)]
pub(in crate::spec) struct FilterIndex {
    asked: HashMap<String, usize>,
    /// By key and then by text, the pointers of the objects.
    objects: HashMap<String, HashMap<String, BTreeSet<String>>>,
    /// The values to read again before the next answer.
    changed: BTreeSet<String>,
}

impl FilterIndex {
    /// Notes that `update` was merged into the value at `at`.
    pub(super) fn update(&mut self, at: &str, update: &Value) {
        let last = pointer::split_last(at).filter(|(_, key)| self.objects.contains_key(&**key));
        if last.is_some() || self.is_in(update) {
            self.changed.insert(last.map_or(at, |it| it.0).to_owned());
        }
    }

    /// Notes that the value at `at` was removed, which moves the later entries of a list.
    pub(super) fn remove(&mut self, root: &Value, at: &str) {
        let parent = pointer::split_last(at).map(|it| it.0);
        let list = parent.filter(|it| root.pointer(it).is_some_and(Value::is_array));
        self.changed.extend(list.map(str::to_owned));
    }

    /// Whether `value` has an indexed key at any depth.
    fn is_in(&self, value: &Value) -> bool {
        match value {
            Value::Object(all) => all
                .iter()
                .any(|(key, it)| self.objects.contains_key(key) || self.is_in(it)),
            Value::Array(all) => all.iter().any(|it| self.is_in(it)),
            _ => false,
        }
    }

    /// The objects below `start` whose `key` may be `text`, once that key is often asked for.
    pub(super) fn objects(
        &mut self,
        root: &Value,
        start: &str,
        (key, text): (&str, &str),
    ) -> Option<Vec<String>> {
        let asked = self.asked.entry(key.to_owned()).or_default();
        *asked += 1;
        if *asked < SEARCHES {
            return None;
        }
        if !self.objects.contains_key(key) {
            self.objects.insert(key.to_owned(), HashMap::default());
            self.changed = BTreeSet::from([String::new()]);
        }
        for mut at in std::mem::take(&mut self.changed) {
            self.read(root.pointer(&at).unwrap_or_default(), &mut at);
        }
        // `0` is the character after `/`.
        let below = |all: &BTreeSet<_>| {
            let below = all.range(format!("{start}/")..format!("{start}0"));
            below.cloned().collect()
        };
        Some(self.objects[key].get(text).map(below).unwrap_or_default())
    }

    fn read(&mut self, value: &Value, at: &mut String) {
        for (key, inner) in entries(value) {
            if let (Value::String(text), Some(by_text)) = (inner, self.objects.get_mut(key)) {
                by_text.entry(text.clone()).or_default().insert(at.clone());
            }
        }
        pointer::each_nested(value, at, |inner, at| self.read(inner, at));
    }
}
