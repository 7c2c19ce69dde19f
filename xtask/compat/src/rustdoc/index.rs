//! The items in rustdoc's JSON, and the paths by which a caller names them.

use std::collections::{HashMap, VecDeque};

use serde_json::Value;

use super::document::Document;

/// The names of the standard prelude that signatures use.
const PRELUDE: &str = "AsMut AsRef Box Clone Copy Default Drop Eq Extend Fn FnMut FnOnce From \
    FromIterator Future Into IntoFuture IntoIterator Iterator Option Ord PartialEq PartialOrd \
    Result Send Sized String Sync TryFrom Unpin Vec";

/// Rustdoc gives the module that defines an item, which is often private. An item is public in its
/// crate's root, or in a top module of the standard library, unless it is below one of these.
const PUBLIC_MODULES: [(&str, &str); 11] = [
    (
        "alloc::collections::btree::map",
        "std::collections::btree_map",
    ),
    ("axum::routing", "axum::routing"),
    ("axum_core::extract", "axum_core::extract"),
    ("axum_core::response", "axum_core::response"),
    ("futures_core::stream::BoxStream", "futures_core::stream"),
    ("http::request::Parts", "http::request"),
    ("jiff::civil", "jiff::civil"),
    ("jiff::tz", "jiff::tz"),
    ("serde_core::de", "serde_core::de"),
    ("serde_json::map", "serde_json::map"),
    ("tokio::io", "tokio::io"),
];

pub struct Index {
    document: Document,
    /// Every public path, the shorter ones first, with the id of what it names.
    pub exports: Vec<(String, Value)>,
    shortest: HashMap<u64, String>,
}

impl Index {
    pub fn new(document: Document) -> Self {
        let mut index = Index {
            document,
            exports: Vec::new(),
            shortest: HashMap::new(),
        };
        index.exports = index.find_exports();
        for (path, id) in &index.exports {
            if let (Some(id), Some(_)) = (id.as_u64(), index.item(id)) {
                index.shortest.entry(id).or_insert_with(|| path.clone());
            }
        }
        index
    }

    /// An item of this crate.
    pub fn item(&self, id: &Value) -> Option<&Value> {
        self.document.index.get(&id.as_u64()?)?.0.as_ref()
    }

    /// The items of this crate in a list of ids.
    pub fn items<'a>(&'a self, ids: &'a Value) -> impl Iterator<Item = &'a Value> {
        list(ids).iter().filter_map(|id| self.item(id))
    }

    /// The path to an item for a program that has imported all of the crate's root.
    pub fn path(&self, id: &Value) -> Option<String> {
        let id = id.as_u64()?;
        if let Some(path) = self.shortest.get(&id) {
            return Some(path.clone());
        }
        let definition = self.document.paths.get(&id).filter(|it| it.crate_id != 0)?;
        let [library, top, ..] = &definition.path[..] else {
            return None;
        };
        let (name, whole) = (definition.path.last()?, definition.path.join("::"));
        let is_std = matches!(&**library, "core" | "alloc" | "std");
        let mut modules = PUBLIC_MODULES.iter();
        Some(match modules.find(|it| whole.starts_with(it.0)) {
            _ if name == "BTreeMap" => "std::collections::BTreeMap".to_owned(),
            Some((_, module)) => format!("{module}::{name}"),
            None if is_std && self.is_in_prelude(top, name) => name.clone(),
            None if is_std => format!("std::{top}::{name}"),
            None => format!("{library}::{name}"),
        })
    }

    fn is_in_prelude(&self, module: &str, name: &str) -> bool {
        let mut roots = self.exports.iter().take_while(|it| !it.0.contains("::"));
        let is_shadowed = roots.any(|it| it.0 == name);
        !is_shadowed && !matches!(module, "fmt" | "io") && PRELUDE.split(' ').any(|it| it == name)
    }

    fn find_exports(&self) -> Vec<(String, Value)> {
        let mut exports = Vec::new();
        let mut modules = VecDeque::from([(String::new(), Value::from(self.document.root))]);
        while let Some((prefix, module)) = modules.pop_front() {
            for (name, id) in self.names_in(&module) {
                let path = format!("{prefix}{}", identifier(name));
                if self.item(id).is_some_and(|it| inner(it).0 == "module") {
                    modules.push_back((format!("{path}::"), id.clone()));
                }
                exports.push((path, id.clone()));
            }
        }
        exports
    }

    fn names_in(&self, module: &Value) -> Vec<(&str, &Value)> {
        let mut names = Vec::new();
        let modules = self.item(module).into_iter();
        for item in modules.flat_map(|it| self.items(&inner(it).1["items"])) {
            match inner(item) {
                ("use", it) if it["is_glob"] == true => names.extend(self.names_in(&it["id"])),
                ("use", it) => names.push((text(&it["name"]), &it["id"])),
                _ if item["visibility"] == "public" => {
                    names.push((text(&item["name"]), &item["id"]))
                }
                _ => {}
            }
        }
        names
    }
}

/// An item's kind, and what is particular to that kind.
pub fn inner(item: &Value) -> (&str, &Value) {
    tagged(&item["inner"])
}

/// The variant and the content of one of rustdoc's enums.
pub fn tagged(value: &Value) -> (&str, &Value) {
    let entry = value.as_object().and_then(|it| it.iter().next());
    entry.map_or((text(value), &Value::Null), |(tag, it)| (tag, it))
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// A name as source code spells it. Rustdoc leaves out the `r#`.
pub fn identifier(name: &str) -> String {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for gen if impl in let loop macro match mod move mut override \
        priv pub ref return static struct trait true try type typeof unsafe unsized use virtual \
        where while yield";
    let is_keyword = KEYWORDS.split(' ').any(|it| it == name);
    format!("{}{name}", if is_keyword { "r#" } else { "" })
}
