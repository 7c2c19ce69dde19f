//! The branches of `oneOf`, `anyOf` and inheritance, and the variants that they become.

use std::iter::zip;

use foldhash::HashSet;
use serde_json::Value;

use super::branches::{self, Branch};
use super::constraints;
use super::tags::{self, Mark};
use crate::extensions::VARIANT_BY;
use crate::ir::{EnumKind, JsonKind, Shape, Tag, Type, Union, Variant};
use crate::lower::context::Context;
use crate::lower::discriminator::Discriminator;
use crate::lower::docs;
use crate::lower::draft::Drafts;
use crate::lower::schema::{Component, Kind, Merged, Merger, Property};
use crate::lower::tree::Node;

/// Whether the branches say only which of the declared keys or values go together.
pub(super) fn only_constrain<'a>(
    merger: &Merger<'a>,
    rest: &Merged<'a>,
    branches: &[Merged<'a>],
) -> bool {
    let declared: Vec<_> = rest.properties().into_iter().map(|it| it.key).collect();
    let own_kinds = merger.kinds(rest);
    let mut branches = branches.iter().filter(|it| !it.is_only_null());
    branches.all(|branch| {
        let kinds = merger.kinds(branch);
        let is_named = branch.parts.iter().any(|it| it.is_component) && branch.has_properties();
        let shapes = ["enum", "const", "items", "format", "additionalProperties"];
        let adds_shape = declared.is_empty() && branch.is_shaped_by(&shapes);
        let is_new = |it: &Property<'a>| {
            !declared.contains(&it.key) || merger.merge(&it.schemas).has_properties()
        };
        let adds_keys = branch.properties().iter().any(is_new);
        (kinds.is_empty() || kinds == own_kinds)
            && !is_named
            && !adds_shape
            && !adds_keys
            && branch.open_union().is_none()
    })
}

/// The branches of the union at `node`, each given as its schema and that merged alone.
pub(super) fn listed_branches<'a>(
    cx: &Context<'a>,
    merged: &Merged<'a>,
    node: &'a Value,
    listed: impl Iterator<Item = (&'a Value, Merged<'a>)>,
) -> (Tag, Vec<Branch<'a>>) {
    let has_properties = merged.has_properties();
    let is_object = |kinds: Vec<Kind>| kinds.is_empty() || kinds.contains(&Kind::Object);
    let mut all = Vec::new();
    for (schema, alone) in listed.filter(|(_, it)| !it.is_only_null()) {
        // What stands beside the union applies to each branch, and keeps outer unions settled.
        let whole = cx.merger.with_branch(merged, schema);
        let inherits = !has_properties || is_object(cx.merger.kinds(&alone));
        let merged = if inherits { whole } else { alone };
        all.push(branches::branch(cx, schema, merged));
    }
    let mut holders = std::iter::once(node).chain(merged.significant().map(|part| part.node));
    let holder = holders.find(|it| it.has("discriminator")).unwrap_or(node);
    let tag = match merged.last(VARIANT_BY) {
        Some(rule) => tags::by_sibling(cx, rule, &mut all),
        None => tags::by_discriminator(cx, Discriminator::of(cx, holder), &mut all),
    };
    (tag, all)
}

/// A branch for each component that extends this one, and one for itself.
pub(super) fn subtype_branches<'a>(
    cx: &Context<'a>,
    merged: &Merged<'a>,
) -> Option<(Tag, Vec<Branch<'a>>)> {
    let base = cx.components.naming(merged)?;
    let mut own = std::iter::once(base.node).chain(base.node.list("allOf"));
    let holder = own.find(|node| node.has("discriminator"))?;
    let branch = |it: &Component<'a>, merged| branches::named_branch(cx, it.node, it.key, merged);
    let mut all = Vec::new();
    for subtype in cx.components.subtypes(holder)? {
        all.push(branch(subtype, cx.merger.schema(Some(subtype.node))));
    }
    all.push(branch(base, merged.clone()));
    let tag = tags::by_discriminator(cx, Discriminator::of(cx, holder), &mut all);
    Some((tag, all))
}

/// A variant for each branch that repeats no earlier one. `typed` has their names, types and marks.
pub(super) fn variants<'a>(
    merger: &Merger<'a>,
    drafts: &Drafts,
    union: &Merged<'a>,
    tag: &Tag,
    all: &[Branch<'a>],
    typed: Vec<(String, Type, Vec<Mark>)>,
) -> Vec<Variant> {
    let mut variants: Vec<Variant> = Vec::new();
    let mut taken: HashSet<_> = all.iter().flat_map(|it| it.tags.clone()).collect();
    let mut types = HashSet::default();
    for ((branch, (name, ty, marks)), constants) in zip(all, typed).zip(tags::constants(all)) {
        let is_new = types.insert(ty.clone());
        let mut docs = docs::shared(merger.report, branch.description);
        let mut tags = branch.tags.clone();
        let inherited = tags::inner_tags(drafts, tag, &ty).into_iter();
        tags.extend(inherited.filter(|it| taken.insert(it.clone())));
        if !tags.is_empty() {
            let tags: Vec<_> = tags.iter().map(|it| docs::code(it)).collect();
            let note = format!("Named by {}.", tags.join(" or "));
            docs.paragraphs.push(note);
        } else if !branch.is_default && !is_new {
            continue;
        }
        if branch.is_default {
            let note = "Also any value whose tag is absent or unknown.";
            docs.paragraphs.push(note.to_owned());
        }
        // A branch that is one of a list of types has no schema of its own.
        let described = Some(&branch.merged).filter(|it| !it.parts.is_empty());
        variants.push(Variant {
            name,
            kind: json_kind(drafts, &ty),
            constraints: constraints::constraints(merger, described.unwrap_or(union), &ty),
            ty,
            tags,
            constants,
            marks,
            holds_decimals: false,
            is_default: branch.is_default,
            docs,
        });
    }
    variants
}

fn json_kind(drafts: &Drafts, ty: &Type) -> Option<JsonKind> {
    Some(match ty {
        Type::Scalar(scalar) => scalar.kind(),
        Type::List(_) | Type::Tuple(_) => JsonKind::Array,
        Type::Map(_) => JsonKind::Object,
        _ => match drafts.shape(ty)? {
            Shape::Struct(_) => JsonKind::Object,
            Shape::Enum(it) if it.kind == EnumKind::String => JsonKind::String,
            Shape::Enum(it) if it.kind == EnumKind::Integer => JsonKind::Number,
            Shape::Union(Union { variants, .. }) => {
                let first = variants.first()?.kind;
                first.filter(|_| variants.iter().all(|it| it.kind == first))?
            }
            _ => return None,
        },
    })
}
