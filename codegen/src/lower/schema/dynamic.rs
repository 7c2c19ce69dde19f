//! `$dynamicRef`, whose target depends on the schemas that led to it.
//!
//! A schema that declares a `$dynamicAnchor`, on itself or in its `$defs`, binds that name for all
//! that it holds or refers to. The outermost binding wins.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use crate::lower::tree::{Node, NodeId, Tree};

/// The anchors that are in force at a schema. The default is none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::lower) struct Bindings(Option<usize>);

type Anchors<'a> = BTreeMap<&'a str, &'a Value>;

#[derive(Default)]
pub(super) struct DynamicScopes<'a> {
    /// What each [`Bindings`] stands for.
    anchors: Vec<Anchors<'a>>,
    known: HashMap<Vec<(&'a str, NodeId)>, Bindings>,
    /// Made at first need, since few documents have any anchor.
    index: Option<AnchorIndex<'a>>,
}

impl<'a> DynamicScopes<'a> {
    /// The bindings inside `node`, without those that nothing in it can ask for. So a schema that
    /// is not generic has one type wherever it is used.
    pub fn enter(
        &mut self,
        tree: &Tree<'a>,
        node: &'a Value,
        outer: Bindings,
        is_component: bool,
    ) -> Bindings {
        let defined = node.entries("$defs").map(|(_, schema)| schema);
        // One that only forwards is what a name is bound to, and binds nothing itself.
        let own = Some(node).filter(|_| is_component || node.at("$ref").is_none());
        let mut all = self.anchors_of(outer);
        for schema in own.into_iter().chain(defined) {
            if let Some(name) = schema.text("$dynamicAnchor") {
                all.entry(name).or_insert(schema);
            }
        }
        if all.is_empty() {
            return Bindings::default();
        }
        let index = self.index.get_or_insert_with(|| AnchorIndex::of(tree));
        let mut needed = Anchors::new();
        let mut askers = vec![node];
        while let Some(asker) = askers.pop() {
            for (&name, &target) in &all {
                if index.asks(asker, name) && needed.insert(name, target).is_none() {
                    askers.push(target);
                }
            }
        }
        self.intern(needed)
    }

    /// The schema that `reference` names under `bindings`, and the bindings to enter it with.
    pub fn follow(
        &mut self,
        tree: &Tree<'a>,
        reference: &'a str,
        bindings: Bindings,
    ) -> Option<(&'a Value, Bindings)> {
        let name = anchor_name(reference);
        if name.starts_with('/') {
            return Some((tree.target(reference)?, bindings));
        }
        let mut anchors = self.anchors_of(bindings);
        // An argument may use the same generic schema with an argument of its own.
        let bound = anchors.remove(name);
        let index = self.index.get_or_insert_with(|| AnchorIndex::of(tree));
        let target = bound.or_else(|| index.sole_anchors.get(name).copied().flatten())?;
        Some((target, self.intern(anchors)))
    }

    fn anchors_of(&self, bindings: Bindings) -> Anchors<'a> {
        let Bindings(index) = bindings;
        index.map_or_else(Anchors::new, |it| self.anchors[it].clone())
    }

    fn intern(&mut self, anchors: Anchors<'a>) -> Bindings {
        if anchors.is_empty() {
            return Bindings::default();
        }
        let key = anchors.iter().map(|(name, node)| (*name, node.id()));
        *self.known.entry(key.collect()).or_insert_with(|| {
            self.anchors.push(anchors);
            Bindings(Some(self.anchors.len() - 1))
        })
    }
}

fn anchor_name(reference: &str) -> &str {
    reference.rsplit('#').next().unwrap_or(reference)
}

/// What one walk over the document finds.
#[derive(Default)]
struct AnchorIndex<'a> {
    /// For each name, the nodes from which a `$dynamicRef` to it can be reached.
    askers: HashMap<&'a str, HashSet<NodeId>>,
    /// For each name, the schema that has it as an anchor, unless several do.
    sole_anchors: HashMap<&'a str, Option<&'a Value>>,
}

impl<'a> AnchorIndex<'a> {
    fn of(tree: &Tree<'a>) -> Self {
        let mut index = Self::default();
        let mut leading_to: HashMap<NodeId, Vec<NodeId>> = HashMap::default();
        let mut references = Vec::new();
        let mut pending = vec![tree.root];
        while let Some(node) = pending.pop() {
            if let Some(name) = node.text("$dynamicAnchor").or(node.text("$anchor")) {
                let entry = index.sole_anchors.entry(name);
                entry.and_modify(|sole| *sole = None).or_insert(Some(node));
            }
            if let Some(reference) = node.text("$dynamicRef") {
                references.push((anchor_name(reference), node.id()));
            }
            let inner = crate::json::children(node);
            let first_inner = pending.len();
            pending.extend(inner.filter(|it| it.is_object() || it.is_array()));
            let children = pending[first_inner..].iter().copied();
            for next in children.chain(tree.referent(node)) {
                leading_to.entry(next.id()).or_default().push(node.id());
            }
        }
        for (name, reference) in references {
            let askers = index.askers.entry(name).or_default();
            let mut pending = vec![reference];
            while let Some(node) = pending.pop() {
                if askers.insert(node) {
                    pending.extend(leading_to.get(&node).into_iter().flatten());
                }
            }
        }
        index
    }

    fn asks(&self, node: &Value, name: &str) -> bool {
        let askers = self.askers.get(name);
        askers.is_some_and(|it| it.contains(&node.id()))
    }
}
