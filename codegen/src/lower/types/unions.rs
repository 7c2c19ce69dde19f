//! The branches of `oneOf`, `anyOf` and inheritance, and the variants that they become.

use foldhash::HashSet;
use serde_json::Value;

use super::branches::{self, Branch};
use super::models::Subject;
use super::{constraints, enums, marks, tags};
use crate::extensions::VARIANT_BY;
use crate::ir::{Constraints, EnumKind, JsonKind, Shape, Tag, Type, Union, Variant};
use crate::lower::context::Context;
use crate::lower::docs;
use crate::lower::draft::Drafts;
use crate::lower::schema::{Component, Kind, Merged, Merger};
use crate::lower::tree::Node;

/// Whether the branches say only which of the declared keys or values go together.
pub(super) fn only_constrain<'a>(
    merger: &Merger<'a>,
    rest: &Merged<'a>,
    branches: &[Merged<'a>],
) -> bool {
    let declared: Vec<_> = rest.properties().into_iter().map(|(key, ..)| key).collect();
    let own_kinds = merger.kinds(rest);
    let mut branches = branches.iter().filter(|it| !it.is_only_null());
    branches.all(|branch| {
        let kinds = merger.kinds(branch);
        let is_named = branch.parts.iter().any(|it| it.is_component) && branch.has_properties();
        let shapes = ["enum", "const", "items", "format", "additionalProperties"];
        let adds_shape = declared.is_empty() && shapes.iter().any(|key| branch.last(key).is_some());
        let adds_keys = branch.properties().iter().any(|(key, _, schemas)| {
            !declared.contains(key) || merger.merge(schemas).has_properties()
        });
        (kinds.is_empty() || kinds == own_kinds)
            && !is_named
            && !adds_shape
            && !adds_keys
            && branch.open_union().is_none()
    })
}

/// Branches that are each a constant are an enum with a description for each value.
pub(super) fn enum_of_branches<'a>(
    cx: &Context<'a>,
    drafts: &mut Drafts,
    subject: &Subject<'_, 'a>,
    branches: &[Merged<'a>],
) -> Option<Type> {
    let (mut values, mut sources) = (Vec::new(), Vec::new());
    for branch in branches.iter().filter(|it| !it.is_only_null()) {
        let is_inline = branch.parts.iter().all(|it| !it.is_component);
        let own = enums::allowed(branch).filter(|_| is_inline)?;
        let text = |key| branch.first(key)?.as_str().filter(|_| own.len() == 1);
        let name = text("title").filter(|_| !own[0].is_string());
        let docs = docs::shared(cx.report, text("description").or(text("title")));
        sources.extend(std::iter::repeat_n((name, docs), own.len()));
        values.extend(own);
    }
    enums::enum_of(cx, drafts, subject, values, &[], &sources)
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
    let (own, listed) = (holders.find_map(|it| it.at("discriminator")), all.len());
    let rule = merged.last(VARIANT_BY);
    let inherited = own
        .or(rule)
        .is_none()
        .then(|| tags::inherited_discriminator(cx, node));
    let inherited = inherited.flatten();
    let tag = tags::tag_branches(cx, rule, own.or(inherited), &mut all);
    // The base's mapping also names subtypes that this union leaves out.
    if inherited.is_some() {
        all.truncate(listed);
    }
    (tag, all)
}

/// A branch for each component that extends this one, and one for itself.
pub(super) fn subtype_branches<'a>(
    cx: &Context<'a>,
    merged: &Merged<'a>,
) -> Option<(Tag, Vec<Branch<'a>>)> {
    let base = cx.components.naming(merged)?;
    let mut own = std::iter::once(base.node).chain(base.node.list("allOf"));
    let holder = own.find(|node| node.at("discriminator").is_some())?;
    let branch = |it: &Component<'a>, merged| branches::named_branch(cx, it.node, it.key, merged);
    let mut all = Vec::new();
    for subtype in cx.components.subtypes(holder)? {
        all.push(branch(subtype, cx.merger.schema(Some(subtype.node))));
    }
    all.push(branch(base, merged.clone()));
    let tag = tags::tag_branches(cx, None, holder.at("discriminator"), &mut all);
    Some((tag, all))
}

/// A variant for each branch, with what is known before its type is.
pub(super) fn untyped_variants<'a>(
    merger: &Merger<'a>,
    tag: &Tag,
    all: &[Branch<'a>],
) -> Vec<Variant> {
    let named = branches::names(all)
        .into_iter()
        .zip(branches::constants(all));
    let telling = marks::telling_keys(all);
    let variant = |(branch, (name, constants)): (&Branch<'a>, _)| Variant {
        name,
        ty: Type::Any,
        kind: None,
        constraints: Constraints::default(),
        tags: branch.tags.clone(),
        constants,
        marks: marks::marks(merger, tag, branch, &telling),
        holds_decimals: false,
        is_default: branch.is_default,
        docs: docs::shared(merger.report, branch.description),
    };
    all.iter().zip(named).map(variant).collect()
}

/// Adds what follows from each variant's type, and drops those that repeat an earlier one.
pub(super) fn finish_variants<'a>(
    merger: &Merger<'a>,
    drafts: &Drafts,
    union: &Merged<'a>,
    tag: &Tag,
    typed: Vec<Variant>,
    all: &[Branch<'a>],
) -> Vec<Variant> {
    let mut variants: Vec<Variant> = Vec::new();
    let mut taken: HashSet<_> = all.iter().flat_map(|it| it.tags.clone()).collect();
    let mut types = HashSet::default();
    for (mut variant, branch) in typed.into_iter().zip(all) {
        let Variant { ty, tags, docs, .. } = &mut variant;
        let is_new = types.insert(ty.clone());
        let inherited = inner_tags(drafts, tag, ty).into_iter();
        tags.extend(inherited.filter(|it| taken.insert(it.clone())));
        if !tags.is_empty() {
            let tags: Vec<_> = tags.iter().map(|it| docs::code(it)).collect();
            docs.paragraphs
                .push(format!("Named by {}.", tags.join(" or ")));
        } else if !branch.is_default && !is_new {
            continue;
        }
        if branch.is_default {
            let note = "Also any value whose tag is absent or unknown.";
            docs.paragraphs.push(note.to_owned());
        }
        // A branch that is one of a list of types has no schema of its own.
        let described = Some(&branch.merged).filter(|it| !it.parts.is_empty());
        variant.kind = json_kind(drafts, &variant.ty);
        variant.constraints =
            constraints::constraints(merger, described.unwrap_or(union), &variant.ty);
        variants.push(variant);
    }
    variants
}

/// The values of the tag that name a variant of a union inside the tagged one.
fn inner_tags(drafts: &Drafts, tag: &Tag, ty: &Type) -> Vec<String> {
    let (Tag::Property(key), Some(Shape::Union(inner))) = (tag, drafts.shape(ty)) else {
        return Vec::new();
    };
    let mut tags = Vec::new();
    for variant in &inner.variants {
        let constant = variant.constants.iter().find(|(it, _)| it == key);
        match constant {
            _ if inner.tag == *tag && !variant.tags.is_empty() => {
                tags.extend_from_slice(&variant.tags)
            }
            Some((_, values)) => tags.extend_from_slice(values),
            None => tags.push(variant.name.clone()),
        }
    }
    tags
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
