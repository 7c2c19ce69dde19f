//! What tells a union's variants apart: the tags that name them, and the constants that they hold.

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::branches::{self, Branch};
use crate::ir::{Shape, Tag, Type};
use crate::lower::context::Context;
use crate::lower::discriminator::Discriminator;
use crate::lower::draft::Drafts;
use crate::lower::ident;
use crate::lower::report::did_you_mean;
use crate::lower::schema::{Merger, coerced};
use crate::lower::tree::{Node, NodeId, scalar_text};

/// A property, and the value to send for it if none is set.
pub(super) type Mark = (String, Value);

/// Tags the branches by a discriminator, and adds those that only its mapping names.
pub(super) fn by_discriminator<'a>(
    cx: &Context<'a>,
    discriminator: Option<Discriminator<'a>>,
    branches: &mut Vec<Branch<'a>>,
) -> Tag {
    let Some(discriminator) = discriminator else {
        return Tag::None;
    };
    let listed = branches.len();
    let mut positions = positions(branches);
    for (value, target) in discriminator.mapping(cx.tree) {
        if let Some(target) = target {
            branch_for(cx, target, value, branches, &mut positions).map_from(value);
        }
    }
    if let Some(target) = discriminator.default_target(cx.tree) {
        branch_for(cx, target, "Default", branches, &mut positions).is_default = true;
    }
    imply_tags(branches, discriminator.property);
    if discriminator.is_inherited {
        branches.truncate(listed);
    }
    Tag::Property(discriminator.property.to_owned())
}

/// The same by the rule that a sibling property names the variant.
pub(super) fn by_sibling<'a>(
    cx: &Context<'a>,
    rule: &Value,
    branches: &mut Vec<Branch<'a>>,
) -> Tag {
    let mut mapping = Vec::new();
    for (value, target) in rule.entries("mapping") {
        let written = scalar_text(target);
        let name = written.trim_start_matches("#/components/schemas/");
        if let Some(component) = cx.components.get(name) {
            mapping.push((value, component.node));
        } else {
            let hint = did_you_mean(name, cx.components.keys());
            let message =
                format!("the variant for `{value}` is to be `{name}`, but there is no such schema");
            cx.report.error(target.id(), message, &hint);
        }
    }
    let mut positions = positions(branches);
    for (value, target) in mapping {
        branch_for(cx, target, value, branches, &mut positions).map_from(value);
    }
    Tag::Outside
}

/// For each schema, the first branch that is it, or else the first that extends it.
fn positions(branches: &[Branch<'_>]) -> HashMap<NodeId, usize> {
    let mut positions = HashMap::default();
    let all = || branches.iter().enumerate().rev();
    for (index, branch) in all().filter(|it| it.1.component.is_none()) {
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

/// Tags for the branches that no mapping names: their own constants, else their schema's name.
fn imply_tags(branches: &mut [Branch<'_>], property: &str) {
    let values = branches.iter().filter_map(|it| it.values(property));
    let allowed_by = ident::counts(values.flatten().cloned());
    let mapped: HashSet<String> = branches.iter().flat_map(|it| it.tags.clone()).collect();
    for branch in branches {
        let name = branch.component.as_ref().filter(|_| branch.tags.is_empty());
        let is_own = |value: &&String| {
            allowed_by[*value] == 1
                || name.is_some_and(|it| ident::pascal(it) == ident::pascal(value))
        };
        let mut implied: Vec<String> = match branch.values(property) {
            Some(values) => values.iter().filter(is_own).cloned().collect(),
            None => name.into_iter().cloned().collect(),
        };
        implied.retain(|it| !mapped.contains(it));
        branch.tags.extend(implied);
    }
}

/// For each branch, the properties whose values rule it in or out.
pub(super) fn constants(branches: &[Branch<'_>]) -> Vec<Vec<(String, Vec<String>)>> {
    let mut lists: HashMap<&str, Vec<&[String]>> = HashMap::default();
    for (key, values) in branches.iter().flat_map(|it| &it.listed) {
        lists.entry(key).or_default().push(values);
    }
    // Enums grow, so a longer list counts only if it is required and no other branch shares a value.
    let is_tag = |key: &str| {
        let mut seen = HashSet::default();
        let mut values = lists[key].iter().copied().flatten();
        lists[key].len() > 1 && values.all(|it| seen.insert(it))
    };
    let tags: HashSet<&str> = lists.keys().copied().filter(|key| is_tag(key)).collect();
    let of_branch = |branch: &Branch<'_>| {
        let telling = branch.listed.iter().filter(|(key, values)| {
            values.len() == 1 || (tags.contains(key) && branch.required.contains(key))
        });
        let owned = telling.map(|(key, values)| ((*key).to_owned(), values.clone()));
        owned.collect()
    };
    branches.iter().map(of_branch).collect()
}

/// The values of the tag that name a variant of a union inside the tagged one.
pub(super) fn inner_tags(drafts: &Drafts, tag: &Tag, ty: &Type) -> Vec<String> {
    let (Tag::Property(key), Some(Shape::Union(inner))) = (tag, drafts.shape(ty)) else {
        return Vec::new();
    };
    let mut tags = Vec::new();
    for variant in &inner.variants {
        let own = match variant.constants.iter().find(|(it, _)| it == key) {
            _ if inner.tag == *tag && !variant.tags.is_empty() => &variant.tags,
            Some((_, values)) => values,
            None => std::slice::from_ref(&variant.name),
        };
        tags.extend_from_slice(own);
    }
    tags
}

/// For each branch, what it must send so that the server knows which it is: its tag, or without
/// one, the constants that tell it from the others.
pub(super) fn marks<'a>(merger: &Merger<'a>, tag: &Tag, all: &[Branch<'a>]) -> Vec<Vec<Mark>> {
    // The keys whose values are not the same in all branches that list them.
    let mut first = HashMap::default();
    let listed = all.iter().flat_map(|it| &it.listed);
    let differing = listed.filter(|(key, values)| *first.entry(*key).or_insert(values) != values);
    let telling: HashSet<&str> = differing.map(|it| it.0).collect();
    let of_branch = |branch: &Branch<'a>| match tag {
        Tag::Property(key) => Vec::from_iter(tag_to_send(merger, branch, key)),
        Tag::None => {
            let listed = branch.listed.iter().filter(|it| telling.contains(it.0));
            listed
                .filter_map(|(key, values)| default_to_send(merger, branch, key, values))
                .collect()
        }
        Tag::Outside => Vec::new(),
    };
    all.iter().map(of_branch).collect()
}

fn tag_to_send<'a>(merger: &Merger<'a>, branch: &Branch<'a>, key: &str) -> Option<Mark> {
    let is_union = branch.ty.is_none() && branch.merged.open_union().is_some();
    // Each variant of a union inside has a tag of its own, and the default one needs none.
    if is_union && branch.mapped != 1 || branch.is_default && branch.mapped == 0 {
        return None;
    }
    let property = merger.property(&branch.merged, key);
    let kinds = merger.kinds(&property);
    let listed = property.allowed().unwrap_or_default();
    let mut declared = property.first("default").cloned().into_iter().chain(listed);
    let tag = declared.find(|it| branch.tags.contains(&scalar_text(it)));
    let tag = tag.or_else(|| Some(branch.tags.first()?.as_str().into()))?;
    Some((key.to_owned(), coerced(tag, &kinds)))
}

/// A constant that is its own default means the same sent as not, but to a server's union.
fn default_to_send<'a>(
    merger: &Merger<'a>,
    branch: &Branch<'a>,
    key: &str,
    values: &[String],
) -> Option<Mark> {
    let [only] = values else { return None };
    let property = merger.property(&branch.merged, key);
    let kinds = merger.kinds(&property);
    let default = property.first("default")?;
    let is_constant = scalar_text(default) == *only && !default.is_array() && !default.is_object();
    is_constant.then(|| (key.to_owned(), coerced(default.clone(), &kinds)))
}
