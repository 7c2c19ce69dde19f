//! An operation as paging sees it, and what the document says of its parts.

use serde_json::Value;

use super::shapes::{Kind, Shapes};
use crate::ir::{Operation, RequestField, ResponseField, Type};
use crate::lower::tree::{Node, Tree};

/// The most schemas that are read for one value.
const MOST_SCHEMAS: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Endpoint<'t, 'a> {
    pub tree: &'t Tree<'a>,
    pub shapes: Shapes<'t>,
    pub operation: &'t Operation,
    pub node: &'a Value,
    /// The path item that holds `node`.
    pub path_item: &'a Value,
    /// The type of its answer.
    pub page: &'t Type,
}

/// The nodes that describe one value.
pub(super) struct Annotations<'a>(Vec<&'a Value>);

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
        let texts: Vec<_> = self
            .0
            .iter()
            .filter_map(|it| it.text("description"))
            .collect();
        texts.join(" ").to_lowercase()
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
        let mut docs = self
            .0
            .iter()
            .flat_map(|it| keys.map(|key| it.at(key)))
            .flatten();
        docs.any(|it| it.to_string().to_lowercase().contains(word))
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

impl<'a> Endpoint<'_, 'a> {
    fn successes(&self) -> impl Iterator<Item = &'a Value> {
        let responses = self.node.entries("responses");
        let successes = responses.filter(|(code, _)| code.starts_with('2'));
        successes.map(|(_, it)| self.tree.resolve(it))
    }

    /// The operation's own summary and description, in lower case.
    pub fn prose(&self) -> String {
        let texts = ["summary", "description"].map(|it| self.node.text(it).unwrap_or_default());
        texts.join(". ").replace('\n', " ").to_lowercase()
    }

    /// The headers that its successes declare.
    pub fn headers(&self) -> impl Iterator<Item = (&'a str, &'a Value)> {
        self.successes().flat_map(|it| it.entries("headers"))
    }

    /// The first example of its answer that is an object.
    pub fn example(&self) -> Option<&'a Value> {
        let mut media = self.successes().flat_map(|it| it.entries("content"));
        media.find_map(|(_, media)| {
            let named = media.entries("examples");
            let named = named.filter_map(|(_, it)| self.tree.resolve(it).at("value"));
            let mut examples = media.at("example").into_iter().chain(named);
            examples.find(|it| it.is_object())
        })
    }

    pub fn docs_of_output(&self, field: &ResponseField) -> Annotations<'a> {
        match field {
            ResponseField::Body(keys) => self.docs_within(self.successes(), keys),
            ResponseField::Header(name) => {
                let headers = self.headers().filter(|(it, _)| it == name);
                self.docs_of(headers.map(|(_, it)| it).collect())
            }
        }
    }

    /// What is said of a list, of its items, and of this key in them.
    pub fn docs_of_list(&self, field: &ResponseField, key: &str) -> Annotations<'a> {
        let list = self.docs_of_output(field).0;
        let items = self
            .docs_of(list.iter().filter_map(|it| it.at("items")).collect())
            .0;
        let values = items.iter().filter_map(|it| it.at("properties")?.at(key));
        let values = self.docs_of(values.collect()).0;
        Annotations([list, items, values].concat())
    }

    pub fn docs_of_input(&self, field: &RequestField) -> Annotations<'a> {
        let body = self.node.at("requestBody").map(|it| self.tree.resolve(it));
        match field {
            RequestField::Body(keys) => self.docs_within(body.into_iter(), keys),
            RequestField::Form(key) | RequestField::Part(key) => {
                self.docs_within(body.into_iter(), std::slice::from_ref(key))
            }
            RequestField::Query(name)
            | RequestField::Header(name)
            | RequestField::Path(name, _) => self.docs_of(Vec::from_iter(self.parameter(name))),
            RequestField::Json(name, keys) => {
                self.docs_within(self.parameter(name).into_iter(), keys)
            }
        }
    }

    fn parameter(&self, name: &str) -> Option<&'a Value> {
        let declared = [self.node, self.path_item].map(|it| it.list("parameters"));
        let declared = declared.into_iter().flatten();
        (declared.map(|it| self.tree.resolve(it))).find(|it| it.text("name") == Some(name))
    }

    /// What is said of the value that `keys` lead to in the content of these bodies.
    fn docs_within(
        &self,
        bodies: impl Iterator<Item = &'a Value>,
        keys: &[String],
    ) -> Annotations<'a> {
        let media = bodies.flat_map(|it| it.entries("content"));
        let root = self.docs_of(media.map(|(_, it)| it).collect());
        keys.iter().fold(root, |docs, key| {
            let inner = docs.0.iter().filter_map(|it| it.at("properties")?.at(key));
            self.docs_of(inner.collect())
        })
    }

    /// These nodes, and the schemas that they hold, refer to or combine.
    fn docs_of(&self, mut nodes: Vec<&'a Value>) -> Annotations<'a> {
        let mut read = 0;
        while let Some(&node) = nodes.get(read).filter(|_| nodes.len() < MOST_SCHEMAS) {
            nodes.extend(node.at("schema").or(self.tree.referent(node)));
            nodes.extend(
                ["allOf", "anyOf", "oneOf"]
                    .into_iter()
                    .flat_map(|it| node.list(it)),
            );
            read += 1;
        }
        Annotations(nodes)
    }
}
