//! A part of the document as an overlay addresses it.

use serde_json::Value;

use super::action::{Edit, Version};
use super::writer::{Dialect, Writer};
use crate::load::pointer;
use crate::spec::Document;
use crate::verify::node::list;
use crate::verify::words::Words;

/// What decides how any correction is written.
#[derive(Clone, Copy)]
pub(super) struct Targets<'a> {
    pub document: &'a Document,
    pub words: &'a Words,
    pub version: Version,
}

pub(super) struct OverlayTarget<'a> {
    /// A JSONPath.
    path: String,
    pub value: &'a Value,
    pub writer: Writer<'a>,
    pub is_resolved: bool,
    version: Version,
}

impl<'a> Targets<'a> {
    /// The place of the assembled document's `at`, as it is written if an overlay can reach that.
    pub fn written(self, at: &str) -> OverlayTarget<'a> {
        match (self.document.written()).zip(self.document.written_pointer(at)) {
            Some((root, at)) => self.in_tree(root, &at, false),
            None => self.resolved(at),
        }
    }

    pub fn resolved(self, at: &str) -> OverlayTarget<'a> {
        self.in_tree(self.document.root(), at, true)
    }

    fn in_tree(self, root: &'a Value, at: &str, is_resolved: bool) -> OverlayTarget<'a> {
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
        let Self { words, version, .. } = self;
        OverlayTarget {
            path,
            value,
            writer: Writer { dialect, words },
            is_resolved,
            version,
        }
    }
}

impl OverlayTarget<'_> {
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

    /// An update that puts a list or an object under `key`, in the place of any plain value.
    pub fn replace(&self, key: &str, update: Value) -> Vec<Edit> {
        match self.version == Version::Later && self.value.get(key).is_some() {
            true => vec![self.remove(&[key]), self.update(update)],
            false => vec![self.update(update)],
        }
    }
}

fn step(key: &str) -> String {
    let is_plain = key.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_')
        && (key.chars()).all(|it| it.is_ascii_alphanumeric() || it == '_');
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
