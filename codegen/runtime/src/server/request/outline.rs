//! What a schema says of the shape of a value, for the formats that have no types of their own.

use serde_json::Value;

use super::super::super::validation::Schemas;
use super::super::subschemas;

/// All the schemas that may apply to one value, through references and combinations.
pub(super) struct Outline {
    schemas: &'static Schemas,
    nodes: Vec<&'static Value>,
}

impl Outline {
    pub fn of(schemas: &'static Schemas, name: Option<&str>) -> Self {
        let root = name.and_then(|it| schemas.json(it));
        Self::new(schemas, Vec::from_iter(root))
    }

    fn new(schemas: &'static Schemas, roots: Vec<&'static Value>) -> Self {
        let nodes = subschemas::applying(schemas, roots, |node, pending| {
            pending.extend(["then", "else"].iter().filter_map(|it| node.get(it)));
            pending.extend(subschemas::alternatives(node).flatten());
        });
        Self { schemas, nodes }
    }

    /// Whether the schema speaks of values of this JSON type. Integers count as `number`.
    pub fn has(&self, kind: &str) -> bool {
        let is_named = |name: &Value| name == kind || (name == "integer" && kind == "number");
        let is_of_kind = |value: &Value| kind_of(value) == kind;
        let signs: &[&str] = match kind {
            "object" => &["properties", "additionalProperties", "patternProperties"],
            "array" => &["items", "prefixItems"],
            _ => &[],
        };
        self.nodes.iter().any(|node| match &node["type"] {
            Value::Array(names) => names.iter().any(is_named),
            Value::Null => {
                let listed = node["enum"].as_array().into_iter().flatten();
                listed.chain(node.get("const")).any(is_of_kind)
                    || signs.iter().any(|it| node.get(it).is_some())
                    || (kind == "null" && node["if"]["type"] == "null")
            }
            name => is_named(name),
        })
    }

    pub fn has_scalar(&self) -> bool {
        self.has("string") || self.has("number") || self.has("boolean")
    }

    pub fn is_only_object(&self) -> bool {
        self.has("object") && !self.has_scalar() && !self.has("array")
    }

    /// Whether it may be a string that no list of values limits.
    pub fn has_free_text(&self) -> bool {
        let is_listed = self.nodes.iter().any(|it| it.get("enum").is_some());
        !is_listed && (self.has("string") || !self.has_scalar())
    }

    pub fn keys(&self) -> impl Iterator<Item = &'static str> + '_ {
        let nodes = self.nodes.iter().copied();
        let properties = nodes.filter_map(|it| it["properties"].as_object());
        properties.flat_map(|it| it.keys().map(String::as_str))
    }

    /// Whether it is an object that invites keys of any name.
    pub fn is_open(&self) -> bool {
        let invites = |node: &&Value| {
            subschemas::of_other_keys(node).any(|it| *it != false)
                || node.get("patternProperties").is_some()
        };
        self.has("object") && (self.keys().next().is_none() || self.nodes.iter().any(invites))
    }

    pub fn property(&self, key: &str) -> Self {
        Self::new(self.schemas, subschemas::of_property(&self.nodes, key))
    }

    pub fn item(&self, index: usize) -> Self {
        Self::new(self.schemas, subschemas::of_item(&self.nodes, index))
    }
}

fn kind_of(value: &Value) -> &'static str {
    match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    }
}
