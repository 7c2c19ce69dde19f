//! The structure that some values have in common.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use serde_json::Value;

use super::types::Types;
use super::words::{Words, is_name};

/// Below this, a schema allows anything.
const DEEPEST: usize = 12;
/// An object with more keys than this is a map.
pub(super) const MOST_KEYS: usize = 300;
/// Of all shapes together. It bounds their memory.
const MOST_KEYS_IN_ALL: usize = 100_000;

#[derive(Debug, Clone, Default)]
pub(super) struct Shape {
    pub types: Types,
    /// How many values were added.
    pub count: usize,
    objects: usize,
    /// A hash of the first scalar, and whether another differed from it.
    sample: Option<u64>,
    varies: bool,
    pub items: Option<Box<Shape>>,
    pub named: BTreeMap<String, Shape>,
    /// The values under keys that are data.
    pub rest: Option<Box<Shape>>,
}

impl Shape {
    /// `keys` counts those that all shapes together hold.
    pub fn add(&mut self, value: &Value, keys: &mut usize) {
        self.add_at(value, 0, keys);
    }

    fn add_at(&mut self, value: &Value, depth: usize, keys: &mut usize) {
        self.types = self.types | Types::of(value);
        self.count += 1;
        match value {
            _ if depth == DEEPEST => self.types = Types::ANY,
            Value::Array(items) => {
                for item in items {
                    let shape = self.items.get_or_insert_default();
                    shape.add_at(item, depth + 1, keys);
                    self.varies |= shape.varies;
                }
            }
            Value::Object(object) => {
                self.objects += 1;
                for (key, value) in object {
                    let has_room = *keys < MOST_KEYS_IN_ALL && self.named.len() < MOST_KEYS;
                    if has_room && !self.named.contains_key(key) && is_name(key) {
                        self.named.insert(key.clone(), Self::default());
                        *keys += 1;
                    }
                    let shape = match self.named.get_mut(key) {
                        Some(shape) => shape,
                        None => self.rest.get_or_insert_default(),
                    };
                    shape.add_at(value, depth + 1, keys);
                    self.varies |= shape.varies;
                }
            }
            scalar => {
                let hash = FixedState::default().hash_one(scalar);
                self.varies |= *self.sample.get_or_insert(hash) != hash;
            }
        }
    }

    pub fn merge(&mut self, other: &Self) {
        self.types = self.types | other.types;
        self.count += other.count;
        self.objects += other.objects;
        self.varies |= other.varies || self.sample.zip(other.sample).is_some_and(|it| it.0 != it.1);
        self.sample = self.sample.or(other.sample);
        for (own, other) in [
            (&mut self.items, &other.items),
            (&mut self.rest, &other.rest),
        ] {
            if let Some(other) = other {
                own.get_or_insert_default().merge(other);
            }
        }
        for (key, other) in &other.named {
            self.named.entry(key.clone()).or_default().merge(other);
        }
    }

    /// Whether the keys of its objects are data.
    pub fn is_map(&self, words: &Words) -> bool {
        let keys = Keys {
            named: self.named.iter().map(|(key, it)| (&**key, it)).collect(),
            rest: self.rest.as_deref(),
            objects: self.objects,
        };
        let is_map = keys.are_alike() && (self.rest.is_some() || keys.are_strange(words));
        // Keys that stay while their values change are those of a struct.
        is_map && !(self.objects > 1 && self.varies && keys.are_steady())
    }
}

/// The keys that some objects had, as evidence of whether those are maps.
pub(super) struct Keys<'a> {
    pub named: Vec<(&'a str, &'a Shape)>,
    /// The values under keys that are not spelt like names.
    pub rest: Option<&'a Shape>,
    pub objects: usize,
}

impl Keys<'_> {
    /// Whether the values are all of one type.
    pub fn are_alike(&self) -> bool {
        let shapes = self.named.iter().map(|it| it.1).chain(self.rest);
        let types: Types = shapes.map(|it| it.types).collect();
        (types - Types::NULL).names().len() <= 1
    }

    /// Whether most are no known names.
    fn are_strange(&self, words: &Words) -> bool {
        let known = self.named.iter().filter(|it| words.knows(it.0));
        known.count() * 2 < self.named.len()
    }

    /// Whether they are few and no ids, and most objects had most of them.
    pub fn are_steady(&self) -> bool {
        let usual = self.named.iter().filter(|it| it.1.count * 2 > self.objects);
        let is_numbered = |key: &str| key.ends_with(|it: char| it.is_ascii_digit());
        let are_ids = self.rest.is_some() || self.named.iter().all(|it| is_numbered(it.0));
        !are_ids && self.named.len() < 20 && usual.count() * 2 > self.named.len()
    }
}
