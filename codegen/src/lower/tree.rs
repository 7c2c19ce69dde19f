//! Lenient reading of the document: a key of the wrong JSON type reads as absent.

use std::cell::RefCell;

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use crate::load::pointer;
use crate::order::Order;
pub(super) use crate::text::scalar_text;

/// A node's identity. The tree is not moved or changed while it is lowered.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct NodeId(usize);

pub(super) trait Node {
    fn id(&self) -> NodeId;
    fn at(&self, key: &str) -> Option<&Value>;

    fn has(&self, key: &str) -> bool {
        self.at(key).is_some()
    }

    fn has_any(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| self.has(key))
    }

    /// A string that is not blank.
    fn text(&self, key: &str) -> Option<&str> {
        self.at(key)?.as_str().filter(|it| !it.trim().is_empty())
    }

    fn flag(&self, key: &str) -> bool {
        self.at(key).is_some_and(|it| it == true || it == "true")
    }

    fn list(&self, key: &str) -> &[Value] {
        self.at(key).map_or(&[], crate::json::list)
    }

    fn strings(&self, key: &str) -> impl Iterator<Item = &str> {
        self.list(key).iter().filter_map(Value::as_str)
    }

    /// The schemas under `oneOf`, then those under `anyOf`.
    fn branches(&self) -> impl Iterator<Item = &Value> {
        self.list("oneOf").iter().chain(self.list("anyOf"))
    }

    fn entries(&self, key: &str) -> impl Iterator<Item = (&str, &Value)> {
        let entries = self.at(key).and_then(Value::as_object).into_iter();
        entries.flatten().map(|(key, value)| (&**key, value))
    }

    /// Entries by key, so that the order of input files cannot matter.
    fn sorted(&self, key: &str) -> Vec<(&str, &Value)> {
        let mut entries: Vec<_> = self.entries(key).collect();
        entries.order_by_key(|(key, _)| *key);
        entries
    }
}

impl Node for Value {
    fn id(&self) -> NodeId {
        NodeId(std::ptr::from_ref(self).addr())
    }

    fn at(&self, key: &str) -> Option<&Value> {
        // Most nodes have a few keys, and comparing them is faster than hashing one.
        match self.as_object()? {
            few if few.len() <= 16 => few.iter().find(|it| it.0 == key).map(|it| it.1),
            many => many.get(key),
        }
    }
}

pub(super) struct Tree<'a> {
    pub root: &'a Value,
    /// Nodes that a reference ends at, even if they only refer on.
    stops: HashSet<NodeId>,
    targets: RefCell<HashMap<&'a str, Option<&'a Value>>>,
    /// What each node that has a reference resolves to.
    ends: RefCell<HashMap<NodeId, &'a Value>>,
}

impl<'a> Tree<'a> {
    pub fn new(root: &'a Value, stops: HashSet<NodeId>) -> Self {
        Self {
            root,
            stops,
            targets: RefCell::default(),
            ends: RefCell::default(),
        }
    }

    /// What a reference names, past any nodes that are nothing but a further reference.
    pub fn target(&self, reference: &'a str) -> Option<&'a Value> {
        let mut targets = self.targets.borrow_mut();
        let mut chain = Vec::new();
        let mut reference = reference;
        let target = loop {
            if let Some(known) = targets.get(reference) {
                break *known;
            }
            // Entered now, so that a cycle ends.
            targets.insert(reference, None);
            chain.push(reference);
            let pointer = reference.strip_prefix('#');
            let node = pointer.and_then(|pointer| self.root.pointer(pointer));
            let bare = node.filter(|it| has_one_key(it) && !self.stops.contains(&it.id()));
            match bare.and_then(|node| node.text("$ref")) {
                Some(next) => reference = next,
                None => break node,
            }
        };
        targets.extend(chain.into_iter().map(|reference| (reference, target)));
        target
    }

    pub fn referent(&self, node: &'a Value) -> Option<&'a Value> {
        self.target(node.text("$ref")?)
    }

    /// The parameter, response or other object that `node` is or refers to.
    pub fn resolve(&self, node: &'a Value) -> &'a Value {
        let mut ends = self.ends.borrow_mut();
        let (mut chain, mut node) = (Vec::new(), node);
        let end = loop {
            let Some(next) = self.referent(node) else {
                break node;
            };
            if let Some(known) = ends.get(&node.id()) {
                break *known;
            }
            // Entered now, so that a cycle ends.
            ends.insert(node.id(), node);
            chain.push(node.id());
            node = next;
        };
        ends.extend(chain.into_iter().map(|link| (link, end)));
        end
    }

    /// What the value under `key` is or refers to.
    pub fn resolve_at(&self, node: &'a Value, key: &str) -> Option<&'a Value> {
        Some(self.resolve(node.at(key)?))
    }
}

pub(super) fn has_one_key(node: &Value) -> bool {
    node.as_object().is_some_and(|it| it.len() == 1)
}

/// The components of one kind, by key.
pub(super) fn components<'a>(root: &'a Value, kind: &str) -> Vec<(&'a str, &'a Value)> {
    let components = root.at("components");
    components.map(|all| all.sorted(kind)).unwrap_or_default()
}

/// The name of the component or definition that a node refers to.
pub(super) fn referenced_name(node: &Value) -> Option<String> {
    match &pointer::keys(node.text("$ref")?).collect::<Vec<_>>()[..] {
        [section, _, name] if section == "components" => Some(name.to_string()),
        [.., defs, name] if defs == "$defs" || defs == "definitions" => Some(name.to_string()),
        _ => None,
    }
}
