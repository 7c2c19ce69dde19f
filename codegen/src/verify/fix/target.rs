//! A part of the document as an overlay addresses it.

use serde_json::{Value, json};

use super::action::{Edit, Version};
use crate::load::pointer;
use crate::spec::Document;
use crate::verify::node::list;
use crate::verify::shape::Dialect;

pub(super) struct OverlayTarget<'a> {
    /// A JSONPath.
    path: String,
    pub value: &'a Value,
    pub dialect: Dialect,
    pub is_resolved: bool,
}

impl<'a> OverlayTarget<'a> {
    /// The place of the assembled document's `at`, as it is written if an overlay can reach that.
    pub fn of(document: &'a Document, at: &str) -> Self {
        match document.written().zip(document.written_pointer(at)) {
            Some((root, at)) => Self::in_tree(root, &at, false),
            None => Self::resolved(document, at),
        }
    }

    pub fn resolved(document: &'a Document, at: &str) -> Self {
        Self::in_tree(document.root(), at, true)
    }

    fn in_tree(root: &'a Value, at: &str, is_resolved: bool) -> Self {
        let (mut path, mut value) = ("$".to_owned(), root);
        for key in pointer::keys(at) {
            let inner = pointer::child(value, &key).unwrap_or(&Value::Null);
            // A parameter is named, so that the action outlives a change of their order.
            let is_same = |it: &&Value| it["name"] == inner["name"] && it["in"] == inner["in"];
            let is_alone = || list(value).iter().filter(is_same).count() == 1;
            path += &match (value, inner["name"].as_str(), inner["in"].as_str()) {
                (Value::Array(_), Some(name), Some(location)) if is_alone() => {
                    let (name, location) = (quoted(name), quoted(location));
                    format!("[?@.name == {name} && @.in == {location}]")
                }
                (Value::Array(_), ..) => format!("[{key}]"),
                _ => step(&key),
            };
            value = inner;
        }
        let dialect = match root["openapi"].as_str() {
            None if root.get("swagger").is_some() => Dialect::Swagger,
            Some(version) if version.starts_with("3.") && !version.starts_with("3.0") => {
                Dialect::OpenApi31
            }
            _ => Dialect::OpenApi30,
        };
        Self {
            path,
            value,
            dialect,
            is_resolved,
        }
    }

    fn edit(&self, below: &str, update: Option<Value>) -> Edit {
        Edit {
            target: format!("{}{below}", self.path),
            update,
            is_resolved: self.is_resolved,
        }
    }

    /// Merges objects, and extends lists.
    pub fn update(&self, update: Value) -> Edit {
        self.edit("", Some(update))
    }

    pub fn remove(&self, keys: &[&str]) -> Edit {
        match keys {
            [key] => self.edit(&step(key), None),
            _ => {
                let keys: Vec<_> = keys.iter().map(|it| quoted(it)).collect();
                self.edit(&format!("[{}]", keys.join(", ")), None)
            }
        }
    }

    /// Takes a string out of the list under `key`.
    pub fn remove_entry(&self, key: &str, entry: &str) -> Edit {
        self.edit(&format!("{}[?@ == {}]", step(key), quoted(entry)), None)
    }

    /// Puts a list or an object under `key`, in the place of any plain value.
    pub fn replace(&self, key: &str, value: Value, version: Version) -> Vec<Edit> {
        let must_go = version == Version::Later && self.value.get(key).is_some();
        let removal = must_go.then(|| self.remove(&[key]));
        (removal
            .into_iter()
            .chain([self.update(json!({ key: value }))]))
        .collect()
    }
}

fn step(key: &str) -> String {
    let is_plain = key.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_')
        && key
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || it == '_');
    match is_plain {
        true => format!(".{key}"),
        false => format!("[{}]", quoted(key)),
    }
}

fn quoted(text: &str) -> String {
    match text.contains(|it: char| it.is_control() || matches!(it, '\'' | '\\')) {
        true => Value::from(text).to_string(),
        false => format!("'{text}'"),
    }
}
