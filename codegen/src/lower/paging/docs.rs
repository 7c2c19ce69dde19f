//! What the document says of the parts of an operation, beyond their types.

use serde_json::Value;

use super::shapes::Kind;
use crate::ir::{RequestField, ResponseField};
use crate::lower::tree::{Node, Tree};

/// The most schemas that are read for one value.
const MOST_SCHEMAS: usize = 64;

type Nodes<'a> = Vec<&'a Value>;

/// The nodes that describe one value.
pub(super) struct Annotations<'a>(Nodes<'a>);

impl<'a> Annotations<'a> {
    /// The keys of an object.
    pub fn keys(&self) -> impl Iterator<Item = &'a str> {
        let properties = self.0.iter().flat_map(|it| it.entries("properties"));
        properties.map(|(key, _)| key)
    }

    /// The kind of JSON that they state.
    pub fn kind(&self) -> Kind {
        match self.0.iter().find_map(|it| it.text("type")) {
            Some("integer" | "number") => Kind::Number,
            Some("boolean") => Kind::Flag,
            Some("array") => Kind::List,
            _ if self.keys().next().is_some() => Kind::Object,
            _ => Kind::Unknown,
        }
    }

    /// Their descriptions, in lower case.
    pub fn prose(&self) -> String {
        let texts = self.0.iter().filter_map(|it| it.text("description"));
        Vec::from_iter(texts).join(" ").to_lowercase()
    }

    pub fn is_deprecated(&self) -> bool {
        self.0.iter().any(|it| it.flag("deprecated")) || self.prose().contains("deprecated")
    }

    pub fn is_url(&self) -> bool {
        let mut formats = self.0.iter().filter_map(|it| it.text("format"));
        formats.any(|it| it.starts_with("ur"))
    }

    /// Whether a description, an example or a listed value has this word.
    pub fn mentions(&self, word: &str) -> bool {
        let keys = ["description", "enum", "example", "examples"];
        let docs = self.0.iter().flat_map(|it| keys.map(|key| it.at(key)));
        (docs.flatten()).any(|it| it.to_string().to_lowercase().contains(word))
    }

    /// The value that counting starts at, going by the default or else the minimum.
    pub fn first(&self) -> Option<u64> {
        self.number("default").or_else(|| self.number("minimum"))
    }

    /// The whole number that a keyword has.
    pub fn number(&self, keyword: &str) -> Option<u64> {
        let number = |it: &Value| it.as_u64().or_else(|| it.as_str()?.parse().ok());
        self.0.iter().find_map(|it| number(it.at(keyword)?))
    }
}

/// A trait only so that whatever holds one needs no second lifetime, as a `Tree` would give it.
pub(super) trait Docs {
    fn of_input(&self, field: &RequestField) -> Annotations<'_>;
    fn of_output(&self, field: &ResponseField) -> Annotations<'_>;
    /// What is said of the list at these keys, of its items, and of this key in them.
    fn of_list(&self, keys: &[String], key: &str) -> Annotations<'_>;
    /// The headers that its successes declare.
    fn headers(&self) -> Vec<(&str, Kind)>;
    /// The first example of its answer that is an object.
    fn example(&self) -> Option<&Value>;
}

pub(super) struct OperationDocs<'t, 'a> {
    pub tree: &'t Tree<'a>,
    pub node: &'a Value,
    /// The path item that holds `node`.
    pub path_item: &'a Value,
}

impl Docs for OperationDocs<'_, '_> {
    fn of_input(&self, field: &RequestField) -> Annotations<'_> {
        let body = self.node.at("requestBody").map(|it| self.tree.resolve(it));
        Annotations(match field {
            RequestField::Body(keys) => self.within(body, keys),
            RequestField::Form(key) | RequestField::Part(key) => {
                self.within(body, std::slice::from_ref(key))
            }
            RequestField::Query(name)
            | RequestField::Header(name)
            | RequestField::Path(name, _) => self.expand(self.parameter(name)),
            RequestField::Json(name, keys) => self.within(self.parameter(name), keys),
        })
    }

    fn of_output(&self, field: &ResponseField) -> Annotations<'_> {
        Annotations(match field {
            ResponseField::Body(keys) => self.within(self.successes(), keys),
            ResponseField::Header(name) => {
                let headers = self.successes().flat_map(|it| it.entries("headers"));
                self.expand(headers.filter(|(it, _)| it == name).map(|(_, it)| it))
            }
        })
    }

    fn of_list(&self, keys: &[String], key: &str) -> Annotations<'_> {
        let list = self.within(self.successes(), keys);
        let items = self.expand(list.iter().filter_map(|it| it.at("items")));
        let values = self.property(&items, key);
        Annotations([list, items, values].concat())
    }

    fn headers(&self) -> Vec<(&str, Kind)> {
        let kind = |header| {
            let schema = self.tree.resolve(header).at("schema");
            match schema.and_then(|it| self.tree.resolve(it).text("type")) {
                Some("integer" | "number") => Kind::Number,
                Some("boolean") => Kind::Flag,
                _ => Kind::Unknown,
            }
        };
        let headers = self.successes().flat_map(|it| it.entries("headers"));
        headers.map(|(name, it)| (name, kind(it))).collect()
    }

    fn example(&self) -> Option<&Value> {
        let mut media = self.successes().flat_map(|it| it.entries("content"));
        media.find_map(|(_, media)| {
            let named = media.entries("examples");
            let named = named.filter_map(|(_, it)| self.tree.resolve(it).at("value"));
            let mut examples = media.at("example").into_iter().chain(named);
            examples.find(|it| it.is_object())
        })
    }
}

impl<'a> OperationDocs<'_, 'a> {
    fn successes(&self) -> impl Iterator<Item = &'a Value> {
        let responses = self.node.entries("responses");
        let successes = responses.filter(|(code, _)| code.starts_with('2'));
        successes.map(|(_, it)| self.tree.resolve(it))
    }

    fn parameter(&self, name: &str) -> Option<&'a Value> {
        let declared = [self.node, self.path_item].map(|it| it.list("parameters"));
        let declared = declared.into_iter().flatten();
        (declared.map(|it| self.tree.resolve(it))).find(|it| it.text("name") == Some(name))
    }

    /// The nodes for the value that `keys` lead to in the content of these bodies.
    fn within(&self, bodies: impl IntoIterator<Item = &'a Value>, keys: &[String]) -> Nodes<'a> {
        let media = bodies.into_iter().flat_map(|it| it.entries("content"));
        let root = self.expand(media.map(|(_, it)| it));
        (keys.iter()).fold(root, |nodes, key| self.property(&nodes, key))
    }

    fn property(&self, schemas: &[&'a Value], key: &str) -> Nodes<'a> {
        self.expand(schemas.iter().filter_map(|it| it.at("properties")?.at(key)))
    }

    /// These nodes, and the schemas that they hold, refer to or combine.
    fn expand(&self, nodes: impl IntoIterator<Item = &'a Value>) -> Nodes<'a> {
        let (mut nodes, mut read) = (Vec::from_iter(nodes), 0);
        while let Some(&node) = nodes.get(read).filter(|_| nodes.len() < MOST_SCHEMAS) {
            nodes.extend(node.at("schema").or(self.tree.referent(node)));
            for keyword in ["allOf", "anyOf", "oneOf"] {
                nodes.extend(node.list(keyword));
            }
            read += 1;
        }
        nodes
    }
}
