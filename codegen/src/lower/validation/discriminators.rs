//! Which schema each value of a discriminator names.

use foldhash::HashSet;
use serde_json::Value;

use crate::lower::context::Context;
use crate::lower::discriminator::Discriminator;
use crate::lower::schema::constants;
use crate::lower::tree::{self, Node};

pub(super) struct TagCases<'a> {
    pub property: &'a str,
    /// Each schema with the values that name it.
    pub cases: Vec<(&'a Value, Vec<Value>)>,
    /// Whether it takes the place of the schema's `oneOf` or `anyOf`, whose branches may overlap.
    pub decides: bool,
    /// Whether one of those branches is null, which no value names.
    pub has_null: bool,
}

pub(super) fn tag_cases<'a>(cx: &Context<'a>, node: &'a Value) -> Option<TagCases<'a>> {
    let discriminator = Discriminator::of(cx, node)?;
    let property = discriminator.property;
    let mut cases: Vec<(&Value, Vec<Value>)> = Vec::new();
    for (tag, target) in discriminator.mapping(cx.tree) {
        let target = cx.tree.resolve(target?);
        // A mapping's keys are strings, even where the property is not.
        let mut own = own_tags(cx, target, property).into_iter();
        let tag = own
            .rfind(|it| tree::scalar_text(it) == tag)
            .unwrap_or(tag.into());
        match cases.iter_mut().find(|it| it.0.id() == target.id()) {
            Some((_, tags)) => tags.push(tag),
            None => cases.push((target, vec![tag])),
        }
    }
    let is_null = |it: &&'a Value| cx.merger.schema(Some(it)).is_only_null();
    let (nulls, branches): (Vec<_>, Vec<_>) = node.branches().partition(is_null);
    let with_name = |it: &'a Value| (cx.tree.resolve(it), tree::referenced_name(it));
    let mut targets: Vec<_> = branches.into_iter().map(with_name).collect();
    if discriminator.is_inherited {
        cases.retain(|case| targets.iter().any(|it| it.0.id() == case.0.id()));
    }
    let mut decides = !targets.is_empty() && !discriminator.node.has("defaultMapping");
    if targets.is_empty() {
        let subtypes = cx.components.subtypes(node).into_iter().flatten();
        targets.extend(subtypes.map(|it| (it.node, Some(it.key.to_owned()))));
    }
    for (target, name) in targets {
        if cases.iter().all(|it| it.0.id() != target.id()) {
            let own = own_tags(cx, target, property);
            let tags = match name.map(Value::from) {
                Some(name) if own.is_empty() || own.contains(&name) => vec![name],
                _ => own,
            };
            decides &= !tags.is_empty();
            cases.push((target, tags));
        }
    }
    let mut seen = HashSet::default();
    let is_unambiguous = cases.iter().flat_map(|it| &it.1).all(|it| seen.insert(it));
    let has_branches = node.has_any(&["oneOf", "anyOf"]);
    (is_unambiguous && (decides || !has_branches)).then_some(TagCases {
        property,
        cases,
        decides,
        has_null: !nulls.is_empty(),
    })
}

/// The values that a schema itself lists for the property, by its most specific list.
fn own_tags<'a>(cx: &Context<'a>, schema: &'a Value, property: &str) -> Vec<Value> {
    let object = cx.merger.schema(Some(schema));
    let merged = cx.merger.property(&object, property);
    let lists = merged.parts.iter().filter_map(|it| constants(it.node));
    lists.min_by_key(|it| it.len()).unwrap_or_default().to_vec()
}
