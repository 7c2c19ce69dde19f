//! `allOf` and `$ref`, flattened, so that the rest of lowering sees one schema.
//!
//! Nothing is copied: a merged schema is the list of nodes that all apply.

use std::collections::{HashMap, HashSet};

use serde_json::Value;

use crate::lower::Lowerer;
use crate::lower::settings::VARIANT_BY;
use crate::lower::tree::{Node, NodeId};

/// The most schemas that may apply to one value, and that may be merged in all.
const MOST_PARTS: usize = 2_000;
const MOST_WORK: usize = 20_000_000;

/// The keywords that decide a type, other than `type` and those of unions.
const SHAPING: &[&str] = &[
    "properties",
    "additionalProperties",
    "patternProperties",
    "items",
    "prefixItems",
    "enum",
    "const",
    "x-extensible-enum",
    "format",
    "contentEncoding",
    "contentMediaType",
];

/// A node that applies.
#[derive(Clone, Copy)]
pub(in crate::lower) struct Part<'a> {
    pub node: &'a Value,
    /// The reference that led to it, or to the schema whose `allOf` holds it.
    pub via: Option<&'a str>,
    pub is_component: bool,
    role: Role,
}

impl<'a> From<&'a Value> for Part<'a> {
    fn from(node: &'a Value) -> Self {
        Self {
            node,
            via: None,
            is_component: false,
            role: Role::default(),
        }
    }
}

/// What a node adds to a combination.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Role {
    shapes: bool,
    /// A union is open until one of its branches applies too.
    open_one_of: bool,
    open_any_of: bool,
}

/// Equal for combinations that have the same type.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Key(Vec<(NodeId, Role)>);

/// All the nodes that apply to a value: each before those that it includes.
#[derive(Clone, Default)]
pub(in crate::lower) struct Merged<'a> {
    pub parts: Vec<Part<'a>>,
    /// Indices of `parts`, bases before what extends them.
    bases_first: Vec<usize>,
    pub(super) key: Key,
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
    fn named(name: &str) -> Option<Kind> {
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

    pub(super) fn of(value: &Value) -> Option<Kind> {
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
    fn meet(self, other: Kind) -> Option<Kind> {
        match (self, other) {
            (Kind::Integer, Kind::Number) | (Kind::Number, Kind::Integer) => Some(Kind::Integer),
            _ => (self == other).then_some(self),
        }
    }
}

fn type_names(node: &Value) -> impl Iterator<Item = &str> {
    node.text("type").into_iter().chain(node.strings("type"))
}

pub(super) fn constants(node: &Value) -> Option<&[Value]> {
    let listed = ["enum", "x-extensible-enum"].map(|key| node.list(key));
    let listed = listed.into_iter().find(|values| !values.is_empty());
    node.at("const").map(std::slice::from_ref).or(listed)
}

impl<'a> Lowerer<'a> {
    pub(in crate::lower) fn merge(&mut self, roots: &[Part<'a>]) -> Merged<'a> {
        enum Step<'a> {
            Enter(Part<'a>),
            Leave(usize),
        }
        let mut merged = Merged::default();
        let mut seen = HashSet::new();
        let mut steps: Vec<_> = roots.iter().rev().copied().map(Step::Enter).collect();
        while let Some(step) = steps.pop() {
            let mut part = match step {
                Step::Enter(part) if seen.insert(part.node.id()) => part,
                Step::Enter(_) => continue,
                Step::Leave(index) => {
                    merged.bases_first.push(index);
                    continue;
                }
            };
            self.schemas.work += 1;
            if seen.len() > MOST_PARTS || self.schemas.work > MOST_WORK {
                let message = format!(
                    "`allOf` and `$ref` combine too many schemas here: the limits are {MOST_PARTS} for one value and {MOST_WORK} in all"
                );
                self.report.stop(roots[0].node.id(), message);
                return Merged::default();
            }
            part.is_component = self.schemas.component_at.contains_key(&part.node.id());
            steps.push(Step::Leave(merged.parts.len()));
            merged.parts.push(part);
            let members = part.node.list("allOf").iter().rev();
            steps.extend(members.map(|node| Step::Enter(Part { node, ..part })));
            if let Some(node) = self.tree.referent(part.node) {
                let via = part.node.text("$ref");
                steps.push(Step::Enter(Part { node, via, ..part }));
            }
        }
        self.assign_roles(&mut merged, &seen);
        merged
    }

    fn assign_roles(&self, merged: &mut Merged<'a>, applying: &HashSet<NodeId>) {
        let applies = |branch: &'a Value| {
            let target = self.tree.referent(branch).filter(|_| {
                branch
                    .as_object()
                    .is_some_and(|keys| !keys.keys().any(|key| SHAPING.contains(&&**key)))
            });
            applying.contains(&branch.id()) || target.is_some_and(|it| applying.contains(&it.id()))
        };
        let is_open = |branches: &'a [Value]| !branches.is_empty() && !branches.iter().any(applies);
        for part in &mut merged.parts {
            part.role = Role::default();
            for (key, value) in part.node.as_object().into_iter().flatten() {
                match &**key {
                    "oneOf" => part.role.open_one_of = is_open(part.node.list(key)),
                    "anyOf" => part.role.open_any_of = is_open(part.node.list(key)),
                    "required" => {
                        part.role.shapes |= value.as_array().is_some_and(|keys| !keys.is_empty())
                    }
                    "properties" => {
                        part.role.shapes |= value.as_object().is_some_and(|keys| !keys.is_empty())
                    }
                    "additionalProperties" => {
                        part.role.shapes |= value.as_object().is_some_and(|keys| !keys.is_empty())
                    }
                    key => part.role.shapes |= SHAPING.contains(&key),
                }
            }
        }
        let has_union = merged.open_union().is_some();
        // A bare `type` adds nothing to a schema that has one: `allOf: [Pet, {type: object}]` is Pet.
        let is_typed = merged.significant().any(|part| {
            let says = |key| part.node.at(key).is_some();
            part.role.shapes && (says("type") || says("properties"))
        });
        // A sibling names a variant of the outermost union only, not of a union in that variant.
        let is_settled = |part: &Part<'_>| {
            !part.role.open_one_of
                && !part.role.open_any_of
                && ["oneOf", "anyOf"]
                    .iter()
                    .any(|key| part.node.at(key).is_some())
        };
        let is_outermost = has_union && !merged.parts.iter().any(is_settled);
        for part in &mut merged.parts {
            let says = |key| part.node.at(key).is_some();
            part.role.shapes |= (!is_typed && !has_union && says("type"))
                || (is_outermost && says(VARIANT_BY))
                || (has_union && says("x-sensitive"));
        }
        let mut key: Vec<_> = merged
            .significant()
            .map(|it| (it.node.id(), it.role))
            .collect();
        key.sort_unstable();
        merged.key = Key(key);
    }

    /// The JSON types that a value may have. Empty if the schema does not say.
    pub(in crate::lower) fn kinds(&mut self, merged: &Merged<'a>) -> Vec<Kind> {
        let mut kinds: Vec<Kind> = Vec::new();
        for node in merged.shaping_nodes() {
            let mut own = Vec::new();
            for name in type_names(node).filter(|name| *name != "null") {
                let Some(kind) = Kind::named(name) else {
                    let message = format!("`{name}` is no JSON type, so this is plain JSON");
                    self.report.fall_back(node.id(), message);
                    return Vec::new();
                };
                if !own.contains(&kind) {
                    own.push(kind);
                }
            }
            if own.contains(&Kind::Number) {
                own.retain(|kind| *kind != Kind::Integer);
            }
            let common = own
                .iter()
                .filter_map(|kind| kinds.iter().find_map(|it| it.meet(*kind)));
            let common: Vec<_> = common.collect();
            if !common.is_empty() {
                kinds = common;
            } else if !own.is_empty() {
                if !kinds.is_empty() {
                    let message = "this `type` contradicts another that applies to the same value";
                    self.report
                        .warn(node.id(), message, "the later one is used");
                }
                kinds = own;
            }
        }
        if kinds.is_empty() {
            kinds.extend(merged.implied_kind());
        }
        kinds
    }
}

impl<'a> Merged<'a> {
    /// The parts that decide the type, outermost first.
    pub fn significant(&self) -> impl Iterator<Item = &Part<'a>> {
        self.parts
            .iter()
            .filter(|part| part.role != Role::default())
    }

    /// The same parts, bases first.
    pub(super) fn shaping(&self) -> impl Iterator<Item = &Part<'a>> {
        let parts = self.bases_first.iter().map(|&index| &self.parts[index]);
        parts.filter(|part| part.role != Role::default())
    }

    pub(super) fn shaping_nodes(&self) -> impl Iterator<Item = &'a Value> {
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
    pub(super) fn all(&self, key: &str) -> Vec<Part<'a>> {
        let schemas = self.shaping_nodes().filter_map(|node| node.at(key));
        schemas
            .filter(|it| it.is_object())
            .map(Part::from)
            .collect()
    }

    pub(super) fn is_nullable(&self) -> bool {
        self.any(|node| {
            node.flag("nullable")
                || node.flag("x-nullable")
                || type_names(node).any(|name| name == "null")
                || constants(node).is_some_and(|values| values.contains(&Value::Null))
        })
    }

    /// Whether null is all that it describes.
    pub(super) fn is_only_null(&self) -> bool {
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
    pub(super) fn properties(&self) -> Vec<(&'a str, Part<'a>, Vec<Part<'a>>)> {
        let mut properties: Vec<(&str, Part<'a>, Vec<Part<'a>>)> = Vec::new();
        let mut positions = HashMap::new();
        for part in self.shaping() {
            for (key, schema) in part.node.entries("properties") {
                let position = *positions.entry(key).or_insert(properties.len());
                match properties.get_mut(position) {
                    Some((_, _, schemas)) => schemas.push(schema.into()),
                    None => properties.push((key, *part, vec![schema.into()])),
                }
            }
        }
        properties
    }

    pub(super) fn required(&self) -> HashSet<&'a str> {
        let nodes = self.shaping_nodes();
        nodes.flat_map(|node| node.strings("required")).collect()
    }

    /// The outermost union that no branch has settled: its node and its branches.
    pub(super) fn open_union(&self) -> Option<(&'a Value, &'a [Value])> {
        self.parts.iter().find_map(|part| match part.role {
            Role {
                open_one_of: true, ..
            } => Some((part.node, part.node.list("oneOf"))),
            Role {
                open_any_of: true, ..
            } => Some((part.node, part.node.list("anyOf"))),
            _ => None,
        })
    }

    /// The same schema without its outermost open union.
    pub(super) fn without_union(&self) -> Self {
        let mut rest = self.clone();
        let mut roles = rest.parts.iter_mut().map(|part| &mut part.role);
        if let Some(role) = roles.find(|role| role.open_one_of || role.open_any_of) {
            role.shapes = true;
            role.open_any_of &= role.open_one_of;
            role.open_one_of = false;
        }
        rest
    }

    fn implied_kind(&self) -> Option<Kind> {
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
