//! Reads the `discriminator` keyword, for both the types and the validation of a union.

use serde_json::Value;

use super::context::Context;
use super::tree::{self, Node, Tree};
use crate::config::{Discriminators, Key};

pub(super) struct Discriminator<'a> {
    pub node: &'a Value,
    pub property: &'a str,
    /// The mapping of an inherited one also names subtypes that the union leaves out.
    pub is_inherited: bool,
}

impl<'a> Discriminator<'a> {
    /// The one that a schema states, or else the one that the branches of its union inherit.
    pub fn of(cx: &Context<'a>, schema: &'a Value) -> Option<Self> {
        let own = schema.at("discriminator");
        let node = own.or_else(|| inherited(cx, schema))?;
        Some(Self {
            node,
            property: node.as_str().or(node.text("propertyName"))?,
            is_inherited: own.is_none(),
        })
    }

    /// Each value of the tag with the schema that it names, if it names one.
    pub fn mapping(&self, tree: &Tree<'a>) -> Vec<(&'a str, Option<&'a Value>)> {
        let entries = self.node.entries("mapping");
        entries.map(|(tag, to)| (tag, target(tree, to))).collect()
    }

    /// The schema for a tag that is absent or unknown.
    pub fn default_target(&self, tree: &Tree<'a>) -> Option<&'a Value> {
        target(tree, self.node.at("defaultMapping")?)
    }
}

/// The schema that an entry of a mapping points at.
fn target<'a>(tree: &Tree<'a>, reference: &Value) -> Option<&'a Value> {
    tree.root.pointer(reference.as_str()?.strip_prefix('#')?)
}

/// The discriminator that every branch of a union inherits, if each is a reference to a subtype.
fn inherited<'a>(cx: &Context<'a>, union: &'a Value) -> Option<&'a Value> {
    let mut shared: Option<&Value> = None;
    for branch in union.branches() {
        let merged = cx.merger.schema(Some(branch));
        if merged.is_only_null() {
            continue;
        }
        tree::referenced_name(branch)?;
        let found = merged.last("discriminator")?;
        let is_subtype = !cx.tree.resolve(branch).has("discriminator");
        if !is_subtype || shared.get_or_insert(found).id() != found.id() {
            return None;
        }
    }
    let is_chosen = cx.config.discriminators() == Discriminators::Inherited;
    shared.filter(|_| cx.report.suggest_unless(Key::Discriminators, is_chosen))
}
