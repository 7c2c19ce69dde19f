//! The operations of a document.

use serde_json::Value;

use super::exchange::pairs;
use super::node::{entries, list, resolve};
use crate::spec::METHODS;

pub(super) struct Operation<'a> {
    /// Its id, or else its method and path.
    pub name: String,
    /// In upper case.
    pub method: String,
    /// The key in `paths`.
    pub path: &'a str,
    /// The query that some documents write into that key.
    pub constants: Vec<(String, String)>,
    pub item: &'a Value,
    pub node: &'a Value,
    /// Its own and those of its path item, with references followed.
    pub parameters: Vec<&'a Value>,
}

pub(super) fn operations(root: &Value) -> Vec<Operation<'_>> {
    let mut all = Vec::new();
    for (path, item) in entries(&root["paths"]).filter(|it| !it.0.starts_with("x-")) {
        let item = resolve(root, item);
        let usual = entries(item).filter(|it| METHODS.contains(&it.0));
        for (method, node) in usual.chain(entries(&item["additionalOperations"])) {
            let (method, node) = (method.to_ascii_uppercase(), resolve(root, node));
            let mut parameters: Vec<&Value> = Vec::new();
            for written in [node, item].iter().flat_map(|it| list(&it["parameters"])) {
                let new = resolve(root, written);
                let overrides = |it: &&Value| it["name"] == new["name"] && it["in"] == new["in"];
                if !parameters.iter().any(overrides) {
                    parameters.push(new);
                }
            }
            let id = node["operationId"].as_str().map(str::to_owned);
            let query = path.split('#').next().and_then(|it| it.split_once('?'));
            all.extend(node.is_object().then(|| Operation {
                name: id.unwrap_or_else(|| format!("{method} {path}")),
                constants: query.map(|it| pairs(it.1)).unwrap_or_default(),
                method,
                path,
                item,
                node,
                parameters,
            }));
        }
    }
    all
}
