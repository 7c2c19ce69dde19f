//! A schema with all that `allOf` and `$ref` add to it.
//!
//! Nothing is copied: a merged schema is the list of nodes that all apply.

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::dynamic::Bindings;
use crate::ir::Access;
use crate::lower::tree::{Node, NodeId, scalar_text};

/// A node that applies.
#[derive(Clone, Copy, Default)]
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
            ..Self::default()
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

    /// As `type` has it.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Bool => "boolean",
            Kind::Integer => "integer",
            Kind::Number => "number",
            Kind::String => "string",
            Kind::Array => "array",
            Kind::Object => "object",
        }
    }

    /// The kind that values of both have.
    pub fn meet(self, other: Kind) -> Option<Kind> {
        match (self, other) {
            (Kind::Integer, Kind::Number) | (Kind::Number, Kind::Integer) => Some(Kind::Integer),
            _ => (self == other).then_some(self),
        }
    }
}

pub(in crate::lower) struct Property<'a> {
    pub key: &'a str,
    /// The reference to the schema that declares it first, if one led there.
    pub via: Option<&'a str>,
    /// All of its schemas.
    pub schemas: Vec<Part<'a>>,
}

pub(in crate::lower) fn type_names(node: &Value) -> impl Iterator<Item = &str> {
    node.text("type").into_iter().chain(node.strings("type"))
}

pub(in crate::lower) fn constants(node: &Value) -> Option<&[Value]> {
    let listed = ["enum", "x-extensible-enum"].map(|key| node.list(key));
    let listed = listed.into_iter().find(|values| !values.is_empty());
    node.at("const").map(std::slice::from_ref).or(listed)
}

/// A value as its declared type would have it: YAML makes `enum: [1, true]` of strings.
pub(in crate::lower) fn coerced(value: Value, kinds: &[Kind]) -> Value {
    let number = |text: &str| {
        crate::load::embedded_json(text).filter(|it| it.is_number() && text.trim() == text)
    };
    match (kinds, &value) {
        ([Kind::String], Value::Number(_) | Value::Bool(_)) => value.to_string().into(),
        ([Kind::Integer | Kind::Number], Value::String(text)) => number(text).unwrap_or(value),
        ([Kind::Integer], Value::Number(it)) => {
            number(it.to_string().trim_end_matches(".0")).unwrap_or(value)
        }
        _ => value,
    }
}

impl<'a> Merged<'a> {
    /// The parts that decide the type, outermost first.
    pub fn significant(&self) -> impl Iterator<Item = &Part<'a>> {
        self.parts.iter().filter(|it| it.role != Role::default())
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

    /// Whether any part sets this flag.
    pub fn flag(&self, key: &str) -> bool {
        self.any(|node| node.flag(key))
    }

    pub fn access(&self) -> Access {
        match (self.flag("readOnly"), self.flag("writeOnly")) {
            (true, false) => Access::ReadOnly,
            (false, true) => Access::WriteOnly,
            _ => Access::Both,
        }
    }

    /// The outermost value of an annotation.
    pub fn first(&self, key: &str) -> Option<&'a Value> {
        self.parts.iter().find_map(|part| part.node.at(key))
    }

    /// The most specific value of a keyword that shapes the type.
    pub fn last(&self, key: &str) -> Option<&'a Value> {
        self.shaping_nodes().filter_map(|node| node.at(key)).last()
    }

    pub fn last_text(&self, key: &str) -> Option<&'a str> {
        self.last(key)?.as_str()
    }

    /// Whether any of these keywords shapes the type.
    pub fn is_shaped_by(&self, keys: &[&str]) -> bool {
        self.shaping_nodes().any(|node| node.has_any(keys))
    }

    /// Every schema under a keyword such as `items`.
    pub fn all(&self, key: &str) -> Vec<Part<'a>> {
        let schema = |part: &Part<'a>| Some(part.inner(part.node.at(key)?));
        let schemas = self.shaping().filter_map(schema);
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

    /// The values that all its `enum` lists allow, without null. Absent if there is no list.
    pub fn allowed(&self) -> Option<Vec<Value>> {
        let mut allowed: Vec<Value> = Vec::new();
        for list in self.shaping_nodes().filter_map(constants) {
            let earlier: HashSet<_> = allowed.iter().map(scalar_text).collect();
            let is_common = |it: &Value| !earlier.is_empty() && earlier.contains(&scalar_text(it));
            allowed = list.iter().filter(|it| !it.is_null()).cloned().collect();
            // Lists with nothing in common are meant as an override.
            if allowed.iter().any(is_common) {
                allowed.retain(is_common);
            }
        }
        Some(allowed).filter(|values| !values.is_empty())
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
            None => node.has("type") && type_names(node).all(|name| name == "null"),
        };
        self.any(only_null) || (self.node().is_none() && self.is_nullable())
    }

    pub fn has_properties(&self) -> bool {
        let mut nodes = self.shaping_nodes();
        nodes.any(|node| node.entries("properties").next().is_some())
    }

    /// In the order of their first declarations.
    pub fn properties(&self) -> Vec<Property<'a>> {
        let mut properties: Vec<Property<'a>> = Vec::new();
        let mut positions = HashMap::default();
        for part in self.shaping() {
            let count = part.node.entries("properties").count();
            properties.reserve(count);
            positions.reserve(count);
            for (key, schema) in part.node.entries("properties") {
                let position = *positions.entry(key).or_insert(properties.len());
                if let Some(known) = properties.get_mut(position) {
                    known.schemas.push(part.inner(schema));
                } else {
                    let (via, schemas) = (part.via, vec![part.inner(schema)]);
                    properties.push(Property { key, via, schemas });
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
        if self.is_shaped_by(&["properties", "additionalProperties", "patternProperties"]) {
            return Some(Kind::Object);
        }
        if self.is_shaped_by(&["items", "prefixItems"]) {
            return Some(Kind::Array);
        }
        match self.last_text("format") {
            Some("int32" | "int64") => Some(Kind::Integer),
            Some("binary" | "byte" | "date" | "date-time" | "password") => Some(Kind::String),
            _ if self.is_shaped_by(&["contentEncoding", "contentMediaType"]) => Some(Kind::String),
            _ => None,
        }
    }
}
