//! The structure that some values have in common, and the schema that describes it.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use serde_json::{Map, Value, json};

use super::types::Types;
use super::words::{Words, is_name};

/// Below this, a schema allows anything.
const DEEPEST: usize = 12;
/// An object with more keys than this is a map.
pub(super) const MOST_KEYS: usize = 300;

/// How a document says that null is allowed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Swagger,
    OpenApi30,
    OpenApi31,
}

impl Dialect {
    pub fn null_flag(self) -> Option<&'static str> {
        match self {
            Self::Swagger => Some("x-nullable"),
            Self::OpenApi30 => Some("nullable"),
            Self::OpenApi31 => None,
        }
    }
}

/// How many more keys all shapes together may hold. It bounds their memory.
pub(super) struct KeyBudget(usize);

impl Default for KeyBudget {
    fn default() -> Self {
        Self(100_000)
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Shape {
    pub types: Types,
    /// How many values were added.
    pub count: usize,
    objects: usize,
    /// A hash of the first scalar, and whether another differed from it.
    sample: Option<u64>,
    varies: bool,
    items: Option<Box<Shape>>,
    named: BTreeMap<String, Shape>,
    /// The values under keys that are data.
    rest: Option<Box<Shape>>,
}

impl Shape {
    pub fn add(&mut self, value: &Value, budget: &mut KeyBudget) {
        self.add_at(value, 0, budget);
    }

    fn add_at(&mut self, value: &Value, depth: usize, budget: &mut KeyBudget) {
        self.types = self.types | Types::of(value);
        self.count += 1;
        match value {
            _ if depth == DEEPEST => self.types = Types::ANY,
            Value::Array(items) => {
                for item in items {
                    let shape = self.items.get_or_insert_default();
                    shape.add_at(item, depth + 1, budget);
                    self.varies |= shape.varies;
                }
            }
            Value::Object(object) => {
                self.objects += 1;
                for (key, value) in object {
                    let has_budget = budget.0 > 0 && self.named.len() < MOST_KEYS;
                    if has_budget && !self.named.contains_key(key) && is_name(key) {
                        self.named.insert(key.clone(), Self::default());
                        budget.0 -= 1;
                    }
                    let shape = match self.named.get_mut(key) {
                        Some(shape) => shape,
                        None => self.rest.get_or_insert_default(),
                    };
                    shape.add_at(value, depth + 1, budget);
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

    /// A schema that all the values fit. It requires no property, since a sample cannot show that.
    pub fn schema(&self, dialect: Dialect, words: &Words) -> Value {
        let mut branches = self.branches(dialect, words);
        if branches.is_empty() || self.types == Types::ANY {
            return json!({});
        }
        let is_nullable = self.types.meets(Types::NULL);
        let mut schema = match (branches.len(), dialect.null_flag()) {
            (1, None) if is_nullable => {
                branches[0]["type"] = json!([branches[0]["type"], "null"]);
                branches.remove(0)
            }
            (1, _) => branches.remove(0),
            (_, flag) => {
                branches.extend((is_nullable && flag.is_none()).then(|| json!({"type": "null"})));
                json!({ "anyOf": branches })
            }
        };
        if let Some(flag) = dialect.null_flag().filter(|_| is_nullable) {
            schema[flag] = true.into();
        }
        schema
    }

    /// A schema for each of the types but null.
    pub fn branches(&self, dialect: Dialect, words: &Words) -> Vec<Value> {
        let branch = |name| match name {
            "object" => self.object(dialect, words),
            "array" => {
                let items = self.items.as_ref().map(|it| it.schema(dialect, words));
                json!({"type": name, "items": items.unwrap_or_else(|| json!({}))})
            }
            _ => json!({ "type": name }),
        };
        let names = (self.types - Types::NULL).names();
        names.into_iter().map(branch).collect()
    }

    fn object(&self, dialect: Dialect, words: &Words) -> Value {
        let keys = Keys {
            named: self.named.iter().map(|(key, it)| (&**key, it)).collect(),
            rest: self.rest.as_deref(),
            objects: self.objects,
        };
        let is_map = keys.are_alike() && (self.rest.is_some() || keys.are_strange(words));
        // Keys that stay while their values change are those of a struct.
        let is_map = is_map && !(self.objects > 1 && self.varies && keys.are_steady());
        let (mut properties, mut rest) = (Map::new(), self.rest.clone());
        for (key, shape) in &self.named {
            match is_map {
                true => rest.get_or_insert_default().merge(shape),
                false => drop(properties.insert(key.clone(), shape.schema(dialect, words))),
            }
        }
        let mut schema = json!({"type": "object"});
        if !properties.is_empty() {
            schema["properties"] = properties.into();
        }
        if let Some(rest) = rest {
            schema["additionalProperties"] = rest.schema(dialect, words);
        }
        schema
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
    pub fn are_strange(&self, words: &Words) -> bool {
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
