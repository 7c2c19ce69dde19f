//! A schema with all that `allOf` and `$ref` add to it.
//!
//! Nothing is copied: a merged schema is the list of nodes that all apply.

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::dynamic::Bindings;
use crate::lower::tree::{Node, NodeId};

/// A node that applies.
#[derive(Clone, Copy)]
pub(in crate::lower) struct Part<'a> {
    pub node: &'a Value,
    /// The reference that led to it, or to the schema whose `allOf` holds it.
    pub via: Option<&'a str>,
    pub is_component: bool,
    pub role: Role,
    pub bindings: Bindings,
}

impl<'a> Part<'a> {
    /// A schema that this one holds, such as that of a property.
    pub fn inner(&self, node: &'a Value) -> Self {
        Self {
            bindings: self.bindings,
            ..node.into()
        }
    }
}

impl<'a> From<&'a Value> for Part<'a> {
    fn from(node: &'a Value) -> Self {
        Self {
            node,
            via: None,
            is_component: false,
            role: Role::default(),
            bindings: Bindings::default(),
        }
    }
}

/// What a node adds to a combination.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::lower) struct Role {
    pub shapes: bool,
    /// A union is open until one of its branches applies too.
    pub open_one_of: bool,
    pub open_any_of: bool,
}

/// Equal for combinations that have the same type.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(in crate::lower) struct TypeKey(pub Vec<(NodeId, Role, Bindings)>);

/// All the nodes that apply to a value: each before those that it includes.
#[derive(Clone, Default)]
pub(in crate::lower) struct Merged<'a> {
    pub parts: Vec<Part<'a>>,
    /// Indices of `parts`, bases before what extends them.
    pub bases_first: Vec<usize>,
    pub key: TypeKey,
}

/// The values of `type`, but for null.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::lower) enum Kind {
    Bool,
    Integer,
    Number,
    String,
    Array,
    Object,
}

impl Kind {
    pub fn named(name: &str) -> Option<Kind> {
        Some(match &*name.to_ascii_lowercase() {
            "boolean" | "bool" => Kind::Bool,
            "integer" | "int" | "long" => Kind::Integer,
            "number" | "float" | "double" => Kind::Number,
            "string" | "file" => Kind::String,
            "array" => Kind::Array,
            "object" => Kind::Object,
            _ => return None,
        })
    }

    pub fn of(value: &Value) -> Option<Kind> {
        Some(match value {
            Value::Null => return None,
            Value::Bool(_) => Kind::Bool,
            Value::Number(number) if number.is_f64() => Kind::Number,
            Value::Number(_) => Kind::Integer,
            Value::String(_) => Kind::String,
            Value::Array(_) => Kind::Array,
            Value::Object(_) => Kind::Object,
        })
    }

    /// The kind that values of both have.
    pub fn meet(self, other: Kind) -> Option<Kind> {
        match (self, other) {
            (Kind::Integer, Kind::Number) | (Kind::Number, Kind::Integer) => Some(Kind::Integer),
            _ => (self == other).then_some(self),
        }
    }
}

pub(in crate::lower) fn type_names(node: &Value) -> impl Iterator<Item = &str> {
    node.text("type").into_iter().chain(node.strings("type"))
}

pub(in crate::lower) fn constants(node: &Value) -> Option<&[Value]> {
    let listed = ["enum", "x-extensible-enum"].map(|key| node.list(key));
    let listed = listed.into_iter().find(|values| !values.is_empty());
    node.at("const").map(std::slice::from_ref).or(listed)
}

impl<'a> Merged<'a> {
    /// The parts that decide the type, outermost first.
    pub fn significant(&self) -> impl Iterator<Item = &Part<'a>> {
        self.parts
            .iter()
            .filter(|part| part.role != Role::default())
    }

    /// The same parts, bases first.
    pub fn shaping(&self) -> impl Iterator<Item = &Part<'a>> {
        let parts = self.bases_first.iter().map(|&index| &self.parts[index]);
        parts.filter(|part| part.role != Role::default())
    }

    pub fn shaping_nodes(&self) -> impl Iterator<Item = &'a Value> {
        self.shaping().map(|part| part.node)
    }

    /// The node that messages point at. Absent if anything is allowed.
    pub fn node(&self) -> Option<&'a Value> {
        self.significant().next().map(|part| part.node)
    }

    pub fn any(&self, test: impl Fn(&'a Value) -> bool) -> bool {
        self.parts.iter().any(|part| test(part.node))
    }

    /// The outermost value of an annotation.
    pub fn first(&self, key: &str) -> Option<&'a Value> {
        self.parts.iter().find_map(|part| part.node.at(key))
    }

    /// The most specific value of a keyword that shapes the type.
    pub fn last(&self, key: &str) -> Option<&'a Value> {
        self.shaping_nodes().filter_map(|node| node.at(key)).last()
    }

    /// Every schema under a keyword such as `items`.
    pub fn all(&self, key: &str) -> Vec<Part<'a>> {
        let schemas = self
            .shaping()
            .filter_map(|part| Some(part.inner(part.node.at(key)?)));
        schemas.filter(|it| it.node.is_object()).collect()
    }

    /// A schema that one of the parts holds, such as a branch.
    pub fn inner(&self, node: &'a Value) -> Part<'a> {
        let mut parts = self.significant();
        let bound = parts.find(|part| part.bindings != Bindings::default());
        bound.map_or(node.into(), |part| part.inner(node))
    }

    /// The schemas of a list's first items, one for each.
    pub fn positions(&self) -> &'a [Value] {
        // Before 3.1, a list under `items` said what `prefixItems` says.
        let mut keys = ["prefixItems", "items"].into_iter();
        let listed = keys.find_map(|key| self.last(key)?.as_array());
        listed.map_or(&[], Vec::as_slice)
    }

    pub fn is_nullable(&self) -> bool {
        self.any(|node| {
            node.flag("nullable")
                || node.flag("x-nullable")
                || type_names(node).any(|name| name == "null")
                || constants(node).is_some_and(|values| values.contains(&Value::Null))
        })
    }

    /// Whether null is all that it describes.
    pub fn is_only_null(&self) -> bool {
        let only_null = |node: &Value| match constants(node) {
            Some(values) => values.iter().all(Value::is_null),
            None => node.at("type").is_some() && type_names(node).all(|name| name == "null"),
        };
        self.any(only_null) || (self.node().is_none() && self.is_nullable())
    }

    pub fn has_properties(&self) -> bool {
        let mut nodes = self.shaping_nodes();
        nodes.any(|node| node.entries("properties").next().is_some())
    }

    /// Each property with all of its schemas, and the part that declares it first.
    pub fn properties(&self) -> Vec<(&'a str, Part<'a>, Vec<Part<'a>>)> {
        let mut properties: Vec<(&str, Part<'a>, Vec<Part<'a>>)> = Vec::new();
        let mut positions = HashMap::default();
        for part in self.shaping() {
            let count = part.node.entries("properties").count();
            properties.reserve(count);
            positions.reserve(count);
            for (key, schema) in part.node.entries("properties") {
                let position = *positions.entry(key).or_insert(properties.len());
                match properties.get_mut(position) {
                    Some((_, _, schemas)) => schemas.push(part.inner(schema)),
                    None => properties.push((key, *part, vec![part.inner(schema)])),
                }
            }
        }
        properties
    }

    pub fn required(&self) -> HashSet<&'a str> {
        let nodes = self.shaping_nodes();
        nodes.flat_map(|node| node.strings("required")).collect()
    }

    /// The outermost union that no branch has settled: its node and its branches.
    pub fn open_union(&self) -> Option<(&'a Value, &'a [Value])> {
        let mut open = self.parts.iter();
        let part = open.find(|it| it.role.open_one_of || it.role.open_any_of)?;
        let is_one_of = part.role.open_one_of;
        let key = if is_one_of { "oneOf" } else { "anyOf" };
        Some((part.node, part.node.list(key)))
    }

    /// The same schema without its outermost open union.
    pub fn without_union(&self) -> Self {
        let mut rest = self.clone();
        let mut roles = rest.parts.iter_mut().map(|part| &mut part.role);
        if let Some(role) = roles.find(|role| role.open_one_of || role.open_any_of) {
            role.shapes = true;
            role.open_any_of &= role.open_one_of;
            role.open_one_of = false;
        }
        rest
    }

    pub fn implied_kind(&self) -> Option<Kind> {
        let says = |keys: &[&str]| keys.iter().any(|key| self.last(key).is_some());
        if says(&["properties", "additionalProperties", "patternProperties"]) {
            return Some(Kind::Object);
        }
        if says(&["items", "prefixItems"]) {
            return Some(Kind::Array);
        }
        match self.last("format").and_then(Value::as_str) {
            Some("int32" | "int64") => Some(Kind::Integer),
            Some("binary" | "byte" | "date" | "date-time" | "password") => Some(Kind::String),
            _ => says(&["contentEncoding", "contentMediaType"]).then_some(Kind::String),
        }
    }
}
