//! The document under construction, with a record of where each part came from.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::diagnostic::Diagnostic;
use crate::json;
use crate::load::{Origin, Problem, Sources, limits, pointer, too_deep};

/// One document or fragment.
pub(super) struct InputDocument {
    pub value: Value,
    pub origin: Origin,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Draft {
    pub root: Value,
    pub origins: Origins,
}

impl Draft {
    pub fn problem(&self, diagnostic: Diagnostic, pointer: &str) -> Problem {
        Problem::new(diagnostic, self.origins.get(pointer))
    }

    /// Puts `part` at `pointer`, making parents as needed.
    pub fn put(&mut self, pointer: &str, part: Self) {
        *pointer::make(&mut self.root, pointer) = part.root;
        self.origins.graft(pointer, part.origins);
    }

    /// Takes out the entry of an object or a list.
    pub fn remove(&mut self, pointer: &str) -> Option<Self> {
        let (parent, key) = pointer::split_last(pointer)?;
        let origins = self.origins.copy(pointer);
        let root = match self.root.pointer_mut(parent)? {
            Value::Object(object) => {
                self.origins.graft(pointer, Origins::default());
                object.shift_remove(&*key)?
            }
            Value::Array(items) => {
                let index = key.parse().ok().filter(|&index| index < items.len())?;
                self.origins.close_gap(parent, index, items.len());
                items.remove(index)
            }
            _ => return None,
        };
        Some(Self { root, origins })
    }

    pub fn from_file(root: Value, origin: Origin) -> Self {
        let origins = Origins([(String::new(), origin)].into());
        Self { root, origins }
    }
}

/// Pointer to origin. A value without an entry came with its nearest ancestor that has one.
#[derive(Debug, Clone, Default)]
pub(super) struct Origins(BTreeMap<String, Origin>);

impl Origins {
    pub fn get(&self, pointer: &str) -> Option<Origin> {
        pointer::ancestors(pointer)
            .find_map(|ancestor| Some(self.0.get(ancestor)?.at(&pointer[ancestor.len()..])))
    }

    /// The origins of the parts that hold `pointer`, innermost first.
    pub fn around<'a>(&'a self, pointer: &'a str) -> impl Iterator<Item = &'a Origin> {
        pointer::ancestors(pointer).filter_map(|ancestor| self.0.get(ancestor))
    }

    /// Where the value from `origin` lies, unless a later part has replaced it.
    #[cfg(feature = "verify")]
    pub fn places_of<'a>(&'a self, origin: &'a Origin) -> impl Iterator<Item = String> {
        self.0.iter().filter_map(|(at, part)| {
            let below = origin.pointer.strip_prefix(&part.pointer)?;
            (part.at(below) == *origin).then(|| format!("{at}{below}"))
        })
    }

    /// Records that the whole value at `pointer` is from `origin`.
    pub fn set(&mut self, pointer: &str, origin: Origin) {
        self.graft(pointer, Self::default());
        self.0.insert(pointer.to_owned(), origin);
    }

    /// The record for the value at `pointer`, as if that were the root.
    pub fn copy(&self, pointer: &str) -> Self {
        let own = self.get(pointer).map(|origin| (String::new(), origin));
        let relative =
            |(key, origin): (&String, &Origin)| (key[pointer.len()..].to_owned(), origin.clone());
        Self(self.below(pointer).map(relative).chain(own).collect())
    }

    /// Replaces the record for the value at `pointer`.
    pub fn graft(&mut self, pointer: &str, part: Self) {
        let stale: Vec<String> = self.below(pointer).map(|(key, _)| key.clone()).collect();
        for key in stale.iter().map(String::as_str).chain([pointer]) {
            self.0.remove(key);
        }
        let absolute = |(key, origin)| (format!("{pointer}{key}"), origin);
        self.0.extend(part.0.into_iter().map(absolute));
    }

    /// Follows the removal of entry `index` from a list that had `length` entries.
    fn close_gap(&mut self, list: &str, index: usize, length: usize) {
        for index in index..length {
            let next = match index + 1 < length {
                true => self.copy(&format!("{list}/{}", index + 1)),
                false => Self::default(),
            };
            self.graft(&format!("{list}/{index}"), next);
        }
    }

    fn below(&self, pointer: &str) -> impl Iterator<Item = (&String, &Origin)> {
        // `0` is the character after `/`.
        self.0.range(format!("{pointer}/")..format!("{pointer}0"))
    }
}

/// Keeps copies from making a document far larger or deeper than its files.
#[derive(Default)]
pub(super) struct CopyBudget {
    used: usize,
    is_spent: bool,
}

impl CopyBudget {
    /// Accounts for a copy of `value` at `pointer`.
    pub fn spend(
        &mut self,
        value: &Value,
        pointer: &str,
        sources: &Sources,
    ) -> Result<(), Diagnostic> {
        let mut pending = vec![(value, pointer.matches('/').count())];
        while let Some((value, depth)) = pending.pop() {
            if depth >= limits::DEPTH {
                return Err(too_deep());
            }
            pending.extend(json::children(value).map(|inner| (inner, depth + 1)));
            let texts = json::keys(value).chain(value.as_str());
            self.used += 1 + texts.map(limits::weight_of_text).sum::<usize>();
            if self.used > limits::copied_values(sources.bytes()) {
                self.is_spent = true;
                let error =
                    Diagnostic::error("references or overlays copy more than the limit allows");
                return Err(error.with_hint("refer to a component, which is shared and not copied"));
            }
        }
        Ok(())
    }

    pub fn is_spent(&self) -> bool {
        self.is_spent
    }
}
