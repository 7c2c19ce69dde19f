//! Finds the operations in `paths`.

use serde_json::Value;

use super::age::Age;
use super::report::Report;
use super::tree::{Node, Tree};
use crate::order::Order;
use crate::spec::METHODS;

pub(super) struct Route<'a> {
    pub path: &'a str,
    /// As it is sent.
    pub method: String,
    /// The path item.
    pub item: &'a Value,
    pub node: &'a Value,
    /// Those under `additionalOperations` are newer.
    pub age: Age,
}

impl<'a> Route<'a> {
    /// The path item's, then the operation's own, which override them. Each may be a reference.
    pub fn parameters(&self) -> impl Iterator<Item = &'a Value> + use<'a> {
        let shared = self.item.list("parameters").iter();
        shared.chain(self.node.list("parameters"))
    }

    /// The same, each past its reference.
    pub fn parameter_nodes(&self, tree: &Tree<'a>) -> impl Iterator<Item = &'a Value> {
        self.parameters().map(|it| tree.resolve(it))
    }

    pub fn response(&self, tree: &Tree<'a>, code: &str) -> Option<&'a Value> {
        tree.resolve_at(self.node.at("responses")?, code)
    }

    /// Its security requirements, or else the document's.
    pub fn security(&self, tree: &Tree<'a>) -> Option<&'a Vec<Value>> {
        let stated = |holder: &'a Value| holder.at("security")?.as_array();
        stated(self.node).or(stated(tree.root))
    }

    /// The summary and the description: its own, or else the path item's.
    pub fn prose(&self) -> impl Iterator<Item = &'a str> {
        let text = |key| self.node.text(key).or(self.item.text(key));
        text("summary").into_iter().chain(text("description"))
    }

    pub fn tags(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let tags = self.node.strings("tags");
        tags.filter(|tag| !tag.trim().is_empty())
    }

    /// For `GET`, the path `/pets/{id}` gives `get pets by id`.
    pub fn words(&self, path: &str) -> String {
        let mut words = self.method.to_ascii_lowercase();
        for piece in pieces(path) {
            match piece {
                Piece::Text(text) => words.extend([" ", text]),
                Piece::Placeholder(name) => words.extend([" by ", name]),
            }
        }
        words
    }
}

/// By path, then method. The newer ones come last.
pub(super) fn routes<'a>(tree: &Tree<'a>, report: &Report) -> Vec<Route<'a>> {
    let mut routes = Vec::new();
    let paths = tree.root.sorted("paths");
    let is_path = |key: &str| !key.starts_with("x-");
    for (path, written) in paths.into_iter().filter(|it| is_path(it.0)) {
        let item = tree.resolve(written);
        let usual = METHODS.into_iter().filter_map(|method| {
            let node = written.get(method).or(item.get(method))?;
            Some((method.to_ascii_uppercase(), node, Age::Older))
        });
        let key = "additionalOperations";
        let holder = written.at(key).map_or(item, |_| written);
        let additional = holder.sorted(key).into_iter();
        let additional = additional.map(|(method, node)| (method.to_owned(), node, Age::Newer));
        for (method, node, age) in usual.chain(additional) {
            let node = tree.resolve(node);
            let is_token = |it: char| it.is_ascii_alphanumeric() || "!#$%&'*+-.^_`|~".contains(it);
            let why = if !node.is_object() {
                "it is not an object"
            } else if method.is_empty() || !method.chars().all(is_token) {
                "HTTP allows no such method"
            } else {
                routes.push(Route {
                    path,
                    method,
                    item,
                    node,
                    age,
                });
                continue;
            };
            report.warn(node.id(), format!("this operation is left out: {why}"), "");
        }
    }
    routes.order_by_key(|route| route.age);
    routes
}

/// A piece of a path template.
pub(super) enum Piece<'a> {
    Text(&'a str),
    Placeholder(&'a str),
}

/// Splits a template. Its `#fragment` only tells two operations apart, and is never sent.
pub(super) fn pieces(template: &str) -> Vec<Piece<'_>> {
    let mut rest = template.split('#').next().unwrap_or_default();
    let mut pieces = Vec::new();
    while let Some((before, after)) = rest.split_once('}') {
        match before.rsplit_once('{').filter(|(_, name)| !name.is_empty()) {
            Some((text, name)) => pieces.extend([Piece::Text(text), Piece::Placeholder(name)]),
            None => pieces.push(Piece::Text(&rest[..=before.len()])),
        }
        rest = after;
    }
    pieces.push(Piece::Text(rest));
    pieces
}
