//! Equal inline types become one: within a component or operation, or where configuration says.

use foldhash::HashMap;

use crate::ir::{Access, Alias, Constant, Gate, ModelId, Reading, Shape, Tag, Type};
use crate::lower::draft::{AliasDraft, Drafts, NameOrigin};
use crate::lower::graph;
use crate::lower::report::Report;
use crate::order::Order;
use crate::text::code;

/// A shape without its prose, and with each model inside it replaced by its class.
#[derive(PartialEq, Eq, Hash)]
enum Signature<'a> {
    Struct(Vec<FieldSignature<'a>>, Vec<Type>),
    Enum(Vec<(&'a str, String)>),
    Union(&'a Tag, Vec<(&'a str, &'a [String])>, Vec<Type>),
}

#[derive(PartialEq, Eq, Hash)]
struct FieldSignature<'a> {
    name: &'a str,
    key: &'a str,
    required: bool,
    access: Access,
    reading: &'a Reading,
    /// The boolean that it always is.
    constant: Option<Constant>,
}

fn signature<'a>(shape: &'a Shape, classes: &[ModelId]) -> Option<Signature<'a>> {
    let mut types: Vec<Type> = shape.types().into_iter().cloned().collect();
    for ty in &mut types {
        ty.remap(&|id| classes[id.0]);
    }
    Some(match shape {
        Shape::Struct(object) => {
            let fields = object.fields.iter().map(|it| FieldSignature {
                name: &it.name,
                key: &it.key,
                required: it.required,
                access: it.access,
                reading: &it.reading,
                constant: it.constant.filter(|it| *it != Constant::SoleValue),
            });
            Signature::Struct(fields.collect(), types)
        }
        Shape::Enum(listed) => {
            let values = listed.values.iter();
            let mut values: Vec<_> = values.map(|it| (&*it.name, it.value.to_string())).collect();
            values.order();
            Signature::Enum(values)
        }
        Shape::Union(union) => {
            let variants = union.variants.iter().map(|it| (&*it.name, &it.tags[..]));
            Signature::Union(&union.tag, variants.collect(), types)
        }
        Shape::Newtype(_) | Shape::Outcome(_) => return None,
    })
}

/// For each model, one that stands for all its equals in any scope.
fn classes(drafts: &Drafts) -> Vec<ModelId> {
    let may_merge =
        |id: &ModelId| matches!(drafts.origin(*id), NameOrigin::Inline | NameOrigin::Shared);
    let inline_children = |id| drafts.children(id).into_iter().filter(may_merge).collect();
    let edges: Vec<Vec<ModelId>> = drafts.ids().map(inline_children).collect();
    let mut classes: Vec<ModelId> = drafts.ids().collect();
    let mut known = HashMap::default();
    for id in graph::cycles(&edges).concat().into_iter().filter(may_merge) {
        if let Some(signature) = signature(&drafts.model(id).shape, &classes) {
            classes[id.0] = *known.entry(signature).or_insert(id);
        }
    }
    classes
}

/// A stand-in does not keep two types apart, since giving one would then break callers.
fn pass_on_stand_ins(drafts: &mut Drafts, merged: ModelId, survivor: ModelId, report: &Report) {
    let Ok([merged, survivor]) = drafts.models.get_disjoint_mut([merged.0, survivor.0]) else {
        return;
    };
    let (merged, survivor) = (&merged.model, &mut survivor.model);
    let (Shape::Struct(from), Shape::Struct(to)) = (&merged.shape, &mut survivor.shape) else {
        return;
    };
    for (from, to) in from.fields.iter().zip(&mut to.fields) {
        to.omissible |= from.omissible;
        let Some(given) = &from.stand_in else {
            continue;
        };
        let kept = &to.stand_in.get_or_insert_with(|| given.clone()).value;
        if *kept != given.value {
            let (one, other, key) = (&survivor.name, &merged.name, code(&to.key));
            let message = format!(
                "`{one}` and `{other}` are one type, so {kept} stands in for {key} in both"
            );
            let hint = "make one of them a component to give it a stand-in of its own";
            report.remark(message, hint);
        }
    }
}

pub(super) fn merge_equal(drafts: &mut Drafts, report: &Report) {
    let classes = classes(drafts);
    let is_shared = |id: &ModelId| drafts.origin(*id) == NameOrigin::Shared;
    let shared = || drafts.ids().filter(is_shared);
    // What is inside a shared type is shared with it.
    let shared_scopes: Vec<_> = shared().map(|id| drafts.models[id.0].scope).collect();
    let shared: HashMap<_, _> = shared().map(|id| (classes[id.0], id)).collect();
    let mut first_in_scope = HashMap::default();
    let mut kept = Vec::with_capacity(classes.len());
    for (id, draft) in drafts.ids().zip(&drafts.models) {
        let class = classes[id.0];
        let in_scope = *first_in_scope.entry((class, draft.scope)).or_insert(id);
        kept.push(shared.get(&class).copied().unwrap_or(in_scope));
    }
    for id in drafts.ids().filter(|id| kept[id.0] != *id) {
        pass_on_stand_ins(drafts, id, kept[id.0], report);
        let schemas = drafts.models[id.0].schemas.clone();
        drafts.models[kept[id.0].0].schemas.extend(schemas);
    }
    let inside_shared = |id: &ModelId| shared_scopes.contains(&drafts.models[id.0].scope);
    let inside = drafts.ids().filter(inside_shared);
    let equals_inside: HashMap<_, _> = inside.map(|id| (classes[id.0], kept[id.0])).collect();
    drafts.remap(&kept);

    let edges = drafts.edges();
    let is_named = |id: &ModelId| drafts.origin(*id) != NameOrigin::Inline;
    let mut roots: Vec<_> = drafts.ids().filter(is_named).collect();
    roots.extend(drafts.outer_models());
    let is_used = graph::reached(roots, &edges);
    let goes = |id: &ModelId| !is_used[id.0] || kept[id.0] != *id;
    for id in drafts.ids().filter(goes) {
        let draft = &mut drafts.models[id.0];
        draft.origin = NameOrigin::Merged;
        let survivor = Some(kept[id.0])
            .filter(|it| is_used[it.0])
            .or(equals_inside.get(&classes[id.0]).copied());
        // The name stays, so that a caller is not broken when two types become equal or cease to be.
        let Some(survivor) = survivor.filter(|it| is_used[it.0]) else {
            continue;
        };
        let alias = Alias {
            name: draft.model.name.clone(),
            family: draft.model.family.clone(),
            docs: draft.model.docs.clone(),
            ty: Type::Model(survivor),
            constraints: draft.model.constraints.clone(),
            gate: Gate::new(),
        };
        drafts.aliases.push(AliasDraft {
            alias,
            origin: NameOrigin::Inline,
            scope: draft.scope,
        });
    }
}
