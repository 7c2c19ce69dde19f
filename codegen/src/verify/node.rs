//! Parts of a JSON tree, known by their identity.

use std::fmt::Write;
use std::hash::{Hash, Hasher};

use foldhash::{HashMap, HashSet};
use serde_json::Value;

pub(super) use crate::json::list;
use crate::load::pointer;

/// A value that equals only itself.
#[derive(Debug, Clone, Copy)]
pub(super) struct Node<'a>(pub &'a Value);

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

pub(super) fn entries(value: &Value) -> impl Iterator<Item = (&str, &Value)> {
    crate::json::entries(value).map(|(key, value)| (key.as_str(), value))
}

/// What a local reference names.
pub(super) fn named<'a>(root: &'a Value, reference: &Value) -> Option<&'a Value> {
    root.pointer(reference.as_str()?.strip_prefix('#')?)
}

/// The end of the references that start at `value`.
pub(super) fn resolve<'a>(root: &'a Value, mut value: &'a Value) -> &'a Value {
    while let Some(target) = named(root, &value["$ref"]) {
        value = target;
    }
    value
}

/// The JSON pointer of each of `wanted`.
pub(super) fn pointers<'a>(
    root: &'a Value,
    wanted: &HashSet<Node<'a>>,
) -> HashMap<Node<'a>, String> {
    fn walk<'a>(value: &'a Value, at: &mut String, visit: &mut dyn FnMut(&'a Value, &str)) {
        visit(value, at);
        let length = at.len();
        for (key, inner) in entries(value) {
            pointer::push(at, key);
            walk(inner, at, visit);
            at.truncate(length);
        }
        for (index, item) in list(value).iter().enumerate() {
            let _ = write!(at, "/{index}");
            walk(item, at, visit);
            at.truncate(length);
        }
    }
    let mut found = HashMap::default();
    walk(root, &mut String::new(), &mut |value, at| {
        if wanted.contains(&Node(value)) {
            found.insert(Node(value), at.to_owned());
        }
    });
    found
}
