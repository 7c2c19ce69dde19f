//! Which schema each value of a discriminator names.

use serde_json::Value;

use crate::lower::context::Context;
use crate::lower::schema::constants;
use crate::lower::tree::{self, Node};
use crate::lower::types::inherited_discriminator;

pub(super) struct Discriminator<'a> {
    pub property: &'a str,
    /// Each schema with the values that name it.
    pub cases: Vec<(&'a Value, Vec<Value>)>,
    /// Whether it takes the place of the schema's `oneOf` or `anyOf`, whose branches may overlap.
    pub decides: bool,
    /// Whether one of those branches is null, which no value names.
    pub has_null: bool,
}

pub(super) fn discriminator<'a>(cx: &Context<'a>, node: &'a Value) -> Option<Discriminator<'a>> {
    let own = node.at("discriminator");
    let stated = own.or_else(|| inherited_discriminator(cx, node))?;
    let property = stated.as_str().or(stated.text("propertyName"))?;
    let mut cases: Vec<(&Value, Vec<Value>)> = Vec::new();
    for (tag, reference) in stated.entries("mapping") {
        let target = cx.tree.resolve(cx.tree.target(reference.as_str()?)?);
        let own = own_tags(cx, target, property).into_iter();
        // A mapping's keys are strings, even where the property is not.
        let tag = own
            .rev()
            .find(|it| tree::scalar_text(it) == tag)
            .unwrap_or(tag.into());
        match cases.iter_mut().find(|it| it.0.id() == target.id()) {
            Some((_, tags)) => tags.push(tag),
            None => cases.push((target, vec![tag])),
        }
    }
    let branches = [node.list("oneOf"), node.list("anyOf")]
        .into_iter()
        .flatten();
    let is_null = |it: &&'a Value| cx.merger.schema(Some(it)).is_only_null();
    let (nulls, branches): (Vec<_>, Vec<_>) = branches.partition(is_null);
    let branches: Vec<_> = (branches.into_iter())
        .map(|it| (cx.tree.resolve(it), tree::referenced_name(it)))
        .collect();
    // The base's mapping also names subtypes that this union leaves out.
    cases.retain(|case| own.is_some() || branches.iter().any(|it| it.0.id() == case.0.id()));
    let mut decides = !branches.is_empty() && stated.at("defaultMapping").is_none();
    let subtypes = cx.components.subtypes(node).filter(|_| branches.is_empty());
    let subtypes = subtypes
        .into_iter()
        .flatten()
        .map(|it| (it.node, Some(it.key.to_owned())));
    for (target, name) in subtypes.collect::<Vec<_>>().into_iter().chain(branches) {
        if cases.iter().all(|it| it.0.id() != target.id()) {
            let own = own_tags(cx, target, property);
            let name = name
                .map(Value::from)
                .filter(|it| own.is_empty() || own.contains(it));
            let tags = name.map_or(own, |it| vec![it]);
            decides &= !tags.is_empty();
            cases.push((target, tags));
        }
    }
    let mut seen = foldhash::HashSet::default();
    let is_unambiguous = cases.iter().flat_map(|it| &it.1).all(|it| seen.insert(it));
    let has_branches = node.at("oneOf").or(node.at("anyOf")).is_some();
    (is_unambiguous && (decides || !has_branches)).then_some(Discriminator {
        property,
        cases,
        decides,
        has_null: !nulls.is_empty(),
    })
}

/// The values that a schema itself lists for the property, by its most specific list.
fn own_tags<'a>(cx: &Context<'a>, schema: &'a Value, property: &str) -> Vec<Value> {
    let merged = cx
        .merger
        .property(&cx.merger.schema(Some(schema)), property);
    let lists = merged.parts.iter().filter_map(|it| constants(it.node));
    lists.min_by_key(|it| it.len()).unwrap_or_default().to_vec()
}
