//! Finds the operations in `paths`.

use serde_json::Value;

use crate::lower::Lowerer;
use crate::lower::tree::Node;

const METHODS: [&str; 9] = [
    "get", "put", "post", "delete", "options", "head", "patch", "trace", "query",
];

pub(super) struct Route<'a> {
    pub path: &'a str,
    /// In capitals.
    pub method: String,
    /// The path item.
    pub item: &'a Value,
    pub node: &'a Value,
}

pub(super) fn methods(item: &Value) -> impl Iterator<Item = (&'static str, &Value)> {
    let declared = METHODS
        .into_iter()
        .filter_map(|method| Some((method, item.get(method)?)));
    declared.filter(|(_, node)| node.is_object())
}

impl<'a> Lowerer<'a> {
    /// By path, then method.
    pub(super) fn routes(&mut self) -> Vec<Route<'a>> {
        let mut routes = Vec::new();
        let paths = self.tree.root.sorted("paths");
        for (path, written) in paths
            .into_iter()
            .filter(|(path, _)| !path.starts_with("x-"))
        {
            let item = self.tree.resolve(written);
            for method in METHODS {
                let Some(node) = written.get(method).or(item.get(method)) else {
                    continue;
                };
                let node = self.tree.resolve(node);
                match node.is_object() {
                    true => routes.push(Route {
                        path,
                        method: method.to_ascii_uppercase(),
                        item,
                        node,
                    }),
                    false => self.report.warn(
                        node.id(),
                        "this operation is left out: it is not an object",
                        "",
                    ),
                }
            }
        }
        routes
    }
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
