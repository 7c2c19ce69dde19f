//! Schemas, each with all that `$ref` and `allOf` add to it.

use std::cell::RefCell;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use regex::Regex;
use serde_json::Value;

use super::node::{Node, entries, list, named};
use super::types::Types;

pub(super) struct Schemas<'a> {
    pub root: &'a Value,
    merged: RefCell<HashMap<Node<'a>, Rc<Schema<'a>>>>,
    types: RefCell<HashMap<Node<'a>, Types>>,
}

#[derive(Default)]
pub(super) struct Schema<'a> {
    /// The schema as it is written, and then all that it includes.
    pub parts: Vec<Node<'a>>,
    /// Each with the part that lists the values.
    pub enums: Vec<(&'a Value, &'a [Value])>,
    pub unions: Vec<Union<'a>>,
    pub properties: HashMap<&'a str, Vec<&'a Value>>,
    /// Each with the part that requires it.
    pub required: Vec<(&'a Value, &'a str)>,
    pub patterns: Vec<(Regex, &'a Value)>,
    /// The schemas of all other properties.
    pub rest: Vec<&'a Value>,
    /// The part that forbids other properties.
    pub closed_by: Option<&'a Value>,
    pub positions: &'a [Value],
    pub items: Vec<&'a Value>,
}

/// A `oneOf`, an `anyOf`, or a discriminator whose variants extend its schema.
#[derive(Clone, Copy)]
pub(super) struct Union<'a> {
    pub owner: &'a Value,
    pub keyword: &'static str,
}

impl<'a> Union<'a> {
    pub fn id(self) -> Node<'a> {
        Node(&self.owner[self.keyword])
    }

    pub fn branches(self) -> &'a [Value] {
        list(self.id().0)
    }

    pub fn tag_property(self) -> Option<&'a str> {
        let discriminator = &self.owner["discriminator"];
        let property = discriminator["propertyName"].as_str();
        property.or(discriminator.as_str())
    }
}

/// The keyword that lists a schema's values, and those.
pub(super) fn constants(part: &Value) -> Option<(&'static str, &[Value])> {
    let constant = part.get("const").map(std::slice::from_ref);
    let listed = ["enum", "x-extensible-enum"].map(|key| (key, list(&part[key])));
    let listed = listed.into_iter().find(|it| !it.1.is_empty());
    constant.map(|it| ("const", it)).or(listed)
}

fn stated_types(part: &Value) -> Option<Types> {
    let name = |it: &Value| it.as_str().map_or(Types::NULL, Types::named);
    match part.get("type") {
        Some(Value::String(name)) => Some(Types::named(name)),
        Some(Value::Array(names)) if !names.is_empty() => Some(names.iter().map(name).collect()),
        _ => None,
    }
}

impl<'a> Schema<'a> {
    pub fn has_flag(&self, key: &str) -> bool {
        self.parts.iter().any(|it| it.0[key] == true)
    }

    fn add(&mut self, part: &'a Value) {
        self.parts.push(Node(part));
        self.enums.extend(constants(part).map(|it| (part, it.1)));
        let mut keywords = vec!["oneOf", "anyOf"];
        keywords.retain(|it| !list(&part[it]).is_empty());
        if keywords.is_empty() && part.get("discriminator").is_some() {
            keywords.push("discriminator");
        }
        let union = |keyword| Union {
            owner: part,
            keyword,
        };
        self.unions.extend(keywords.into_iter().map(union));

        for (name, schema) in entries(&part["properties"]) {
            self.properties.entry(name).or_default().push(schema);
        }
        let required = list(&part["required"]).iter().filter_map(Value::as_str);
        self.required.extend(required.map(|name| (part, name)));
        for (pattern, schema) in entries(&part["patternProperties"]) {
            match Regex::new(pattern) {
                Ok(pattern) => self.patterns.push((pattern, schema)),
                // Any key might match it.
                Err(_) => self.rest.push(&Value::Bool(true)),
            }
        }
        for key in ["additionalProperties", "unevaluatedProperties"] {
            match part.get(key) {
                Some(Value::Bool(false)) => self.closed_by = self.closed_by.or(Some(part)),
                other => self.rest.extend(other),
            }
        }

        let mut positions = ["prefixItems", "items"].into_iter();
        let positions = positions.find_map(|key| part[key].as_array());
        self.positions = positions.map_or(self.positions, Vec::as_slice);
        let items = part.get("items");
        self.items.extend(items.filter(|it| it.is_object()));
    }

    /// The type of a schema that states none, as the generator takes it.
    fn implied_types(&self) -> Types {
        let values = self.enums.iter().flat_map(|it| it.1);
        match () {
            () if !self.enums.is_empty() => values.map(Types::of).collect(),
            () if !self.unions.is_empty() => Types::ANY,
            () if !self.properties.is_empty() => Types::OBJECT,
            () if !self.items.is_empty() => Types::ARRAY,
            () => Types::ANY,
        }
    }
}

impl<'a> Schemas<'a> {
    pub fn new(root: &'a Value) -> Self {
        Self {
            root,
            merged: RefCell::default(),
            types: RefCell::default(),
        }
    }

    /// The schemas that `part` includes directly.
    pub fn included(&self, part: &'a Value) -> Vec<&'a Value> {
        let target = named(self.root, &part["$ref"]);
        target.into_iter().chain(list(&part["allOf"])).collect()
    }

    pub fn get(&self, written: &'a Value) -> Rc<Schema<'a>> {
        let merge = || {
            let (mut schema, mut seen) = (Schema::default(), HashSet::default());
            let mut pending = vec![written];
            while let Some(part) = pending.pop() {
                if seen.insert(Node(part)) {
                    schema.add(part);
                    pending.extend(self.included(part).into_iter().rev());
                }
            }
            Rc::new(schema)
        };
        let mut merged = self.merged.borrow_mut();
        merged.entry(Node(written)).or_insert_with(merge).clone()
    }

    /// The types that a schema allows. Null is one if any part says so, as in generated code.
    pub fn types(&self, written: &'a Value) -> Types {
        if let Some(types) = self.types.borrow().get(&Node(written)) {
            return *types;
        }
        let schema = self.get(written);
        let stated = schema.parts.iter().filter_map(|it| stated_types(it.0));
        let mut limits: Vec<_> = stated.collect();
        if limits.is_empty() {
            limits.push(schema.implied_types());
        }
        let values = || schema.enums.iter().flat_map(|it| it.1);
        let is_flagged = schema.has_flag("nullable")
            || schema.has_flag("x-nullable")
            || values().any(Value::is_null);
        let settle = |limits: &[Types]| {
            let common = limits.iter().fold(Types::ANY, |all, it| all & *it);
            let types = match is_flagged || limits.iter().any(|it| it.names_null()) {
                true => common | Types::NULL,
                false => common,
            };
            self.types.borrow_mut().insert(Node(written), types);
            types
        };
        // A branch may include the union itself, and then sees this much of it.
        settle(&limits);
        let unions = schema.unions.iter().map(|it| it.branches());
        for branches in unions.filter(|it| !it.is_empty()) {
            limits.push(branches.iter().map(|it| self.types(it)).collect());
        }
        settle(&limits)
    }

    /// Whether it allows an object, and says more than that anything is allowed.
    pub fn may_be_struct(&self, written: &'a Value) -> bool {
        let types = self.types(written);
        types != Types::ANY && types.meets(Types::OBJECT)
    }

    /// Where another type is to be allowed. That is the component if it is a scalar or a union; to
    /// change an object or a list would change it for every other use.
    pub fn owner_of_type(&self, mut written: &'a Value) -> &'a Value {
        for _ in 0..self.get(written).parts.len() {
            let [inner] = self.included(written)[..] else {
                break;
            };
            let is_union = || (self.get(inner).unions.iter()).any(|it| !it.branches().is_empty());
            if written.get("type").is_some() || !(self.types(inner).is_scalar() || is_union()) {
                break;
            }
            written = inner;
        }
        written
    }

    /// Where another property is to be declared: in the most specific part, and not in a base.
    pub fn owner_of_properties(&self, mut written: &'a Value) -> &'a Value {
        let declares = |part: &Value| entries(&part["properties"]).next().is_some();
        for _ in 0..self.get(written).parts.len() {
            let mut inner = self.included(written);
            inner.retain(|it| !self.get(it).properties.is_empty());
            let mut members = list(&written["allOf"]).iter();
            written = match (members.rfind(|it| declares(it)), &inner[..]) {
                _ if declares(written) => break,
                (Some(own), _) | (None, &[own]) => own,
                _ => break,
            };
        }
        written
    }
}
