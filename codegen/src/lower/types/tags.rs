//! Which values of a discriminator, or of a sibling property, name which branch.

use foldhash::HashMap;
use serde_json::Value;

use super::branches::{self, Branch};
use crate::config::{Discriminators, Key};
use crate::ir::Tag;
use crate::lower::context::Context;
use crate::lower::report::did_you_mean;
use crate::lower::tree::{self, Node, NodeId, Tree};

/// A tag's value, and the schema that it names.
type Mapping<'a> = Vec<(&'a str, &'a Value)>;

/// Gives the branches their tags, and adds those that only the mapping names.
pub(super) fn tag_branches<'a>(
    cx: &Context<'a>,
    by_sibling: Option<&'a Value>,
    discriminator: Option<&'a Value>,
    branches: &mut Vec<Branch<'a>>,
) -> Tag {
    let property = discriminator.and_then(|it| it.as_str().or(it.text("propertyName")));
    let (tag, mapping) = match (by_sibling, discriminator.zip(property)) {
        (Some(rule), _) => (Tag::Outside, sibling_mapping(cx, rule)),
        (None, Some((discriminator, property))) => {
            let target = |(tag, to)| Some((tag, mapped_schema(cx.tree, to)?));
            let mapping = discriminator.entries("mapping").filter_map(target);
            (Tag::Property(property.to_owned()), mapping.collect())
        }
        (None, None) => return Tag::None,
    };
    let mut positions = positions(branches);
    for (value, target) in mapping {
        let branch = branch_for(cx, target, value, branches, &mut positions);
        branch.tags.push(value.to_owned());
        branch.mapped += 1;
    }
    if let Tag::Property(property) = &tag {
        let default = discriminator.and_then(|it| mapped_schema(cx.tree, it.at("defaultMapping")?));
        if let Some(target) = default {
            branch_for(cx, target, "Default", branches, &mut positions).is_default = true;
        }
        branches::imply_tags(branches, property);
    }
    tag
}

fn mapped_schema<'a>(tree: &Tree<'a>, reference: &Value) -> Option<&'a Value> {
    tree.root.pointer(reference.as_str()?.strip_prefix('#')?)
}

/// For each schema, the first branch that is it, or else the first that extends it.
fn positions(branches: &[Branch<'_>]) -> HashMap<NodeId, usize> {
    let mut positions = HashMap::default();
    let all = || branches.iter().enumerate().rev();
    for (index, branch) in all().filter(|it| it.1.is_inline) {
        positions.extend(branch.targets.iter().map(|it| (*it, index)));
    }
    positions.extend(all().filter_map(|(index, it)| Some((*it.targets.first()?, index))));
    positions
}

/// The branch that is or extends `target`. It is added if there is none.
fn branch_for<'a, 'b>(
    cx: &Context<'a>,
    target: &'a Value,
    name: &str,
    branches: &'b mut Vec<Branch<'a>>,
    positions: &mut HashMap<NodeId, usize>,
) -> &'b mut Branch<'a> {
    let resolved = cx.tree.resolve(target).id();
    let index = *positions.entry(resolved).or_insert_with(|| {
        let merged = cx.merger.schema(Some(target));
        let name = cx.components.at(target).map_or(name, |it| it.key);
        branches.push(branches::named_branch(cx, target, name, merged));
        branches.len() - 1
    });
    &mut branches[index]
}

fn sibling_mapping<'a>(cx: &Context<'a>, rule: &'a Value) -> Mapping<'a> {
    let mut mapping = Vec::new();
    for (value, target) in rule.entries("mapping") {
        let written = tree::scalar_text(target);
        let name = written.trim_start_matches("#/components/schemas/");
        match cx.components.get(name) {
            Some(component) => mapping.push((value, component.node)),
            None => {
                let hint = did_you_mean(name, cx.components.keys());
                let message = format!(
                    "the variant for `{value}` is to be `{name}`, but there is no such schema"
                );
                cx.report.error(target.id(), message, &hint);
            }
        }
    }
    mapping
}

/// The discriminator that every branch of a union inherits, if each is a reference to a subtype.
pub(in crate::lower) fn inherited_discriminator<'a>(
    cx: &Context<'a>,
    union: &'a Value,
) -> Option<&'a Value> {
    let of_branch = |branch: &'a Value| {
        tree::referenced_name(branch)?;
        let is_subtype = cx.tree.resolve(branch).at("discriminator").is_none();
        let merged = is_subtype.then(|| cx.merger.schema(Some(branch)))?;
        merged.last("discriminator")
    };
    let branches = union.list("oneOf").iter().chain(union.list("anyOf"));
    let mut found = branches
        .filter(|it| !cx.merger.schema(Some(it)).is_only_null())
        .map(of_branch);
    let shared = found.next()??;
    if !found.all(|it| it.is_some_and(|it| it.id() == shared.id())) {
        return None;
    }
    if cx.config.discriminators() == Discriminators::Own {
        cx.report.could_improve(Key::Discriminators);
        return None;
    }
    Some(shared)
}
