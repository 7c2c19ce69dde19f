//! A `Box` wherever a model would hold itself, or grow too large for the stack.

use crate::ir::{Access, Field, ModelId, Shape, Type};
use crate::lower::draft::Drafts;
use crate::lower::graph;
use crate::order::Order;

/// A model of about this many bytes, or this many levels, is boxed where another holds it.
const LARGEST: usize = 24 * 1024;
const DEEPEST: usize = 24;
/// About the size of a `String`, `Vec` or map.
const HANDLE: usize = 24;

/// Adds the places in a type that hold a model with no pointer between.
fn held<'a>(ty: &'a mut Type, places: &mut Vec<&'a mut Type>) {
    match ty {
        Type::Model(_) => places.push(ty),
        Type::Nullable(inner) => held(inner, places),
        Type::Tuple(items) => items.iter_mut().for_each(|it| held(it, places)),
        _ => {}
    }
}

/// Read-only fields that stay settable are left out, so that they change no other field's type.
fn counts(is_sendable: bool, field: &Field) -> bool {
    !is_sendable || field.access != Access::ReadOnly
}

fn held_by(drafts: &mut Drafts, id: ModelId) -> Vec<&mut Type> {
    let is_sendable = drafts.model(id).sendable;
    let mut places = Vec::new();
    let add = |ty| held(ty, &mut places);
    match &mut drafts.models[id.0].model.shape {
        Shape::Struct(object) => {
            let fields = object.fields.iter_mut();
            let counted = fields.filter(|it| counts(is_sendable, it));
            counted.map(|it| &mut it.ty).for_each(add);
        }
        other => other.types_mut().into_iter().for_each(add),
    }
    places
}

fn box_where(drafts: &mut Drafts, id: ModelId, test: impl Fn(ModelId) -> bool) {
    for ty in held_by(drafts, id) {
        if let Some(inner) = ty.as_model().filter(|inner| test(*inner)) {
            *ty = Type::Boxed(inner);
        }
    }
}

fn edges(drafts: &mut Drafts, id: ModelId) -> Vec<ModelId> {
    let places = held_by(drafts, id);
    places.iter().filter_map(|ty| ty.as_model()).collect()
}

/// Boxes every edge inside a cycle, not just one, so that the order of schemas cannot matter.
/// It keeps `all`, the edges of each model, current.
fn break_cycles(drafts: &mut Drafts, all: &mut [Vec<ModelId>], holds_the_box: fn(&Shape) -> bool) {
    for mut group in graph::cycles(all) {
        group.order();
        let is_inside = |inner| group.binary_search(&inner).is_ok();
        for &id in &group {
            if all[id.0].iter().copied().any(is_inside) && holds_the_box(&drafts.model(id).shape) {
                box_where(drafts, id, is_inside);
                all[id.0] = edges(drafts, id);
            }
        }
    }
}

pub(super) fn insert(drafts: &mut Drafts) {
    let mut all: Vec<_> = drafts.ids().map(|id| edges(drafts, id)).collect();
    // Fields first: variants without boxes are easier to match on.
    break_cycles(drafts, &mut all, |shape| matches!(shape, Shape::Struct(_)));
    break_cycles(drafts, &mut all, |_| true);

    let mut extents = vec![(0, 0); drafts.models.len()];
    for id in graph::cycles(&all).into_iter().flatten() {
        box_where(drafts, id, |inner| {
            extents[inner.0].0 > LARGEST || extents[inner.0].1 > DEEPEST
        });
        let inner: Vec<_> = edges(drafts, id).iter().map(|it| extents[it.0]).collect();
        let sizes = inner.iter().map(|(size, _)| *size);
        let size = match &drafts.model(id).shape {
            Shape::Struct(object) => {
                let is_counted = |it: &&Field| counts(drafts.model(id).sendable, it);
                let fields = object.fields.iter().filter(is_counted).count();
                sizes.sum::<usize>() + HANDLE * (fields + 1 - inner.len().min(fields))
            }
            _ => sizes.max().unwrap_or(HANDLE),
        };
        let depth = inner.iter().map(|(_, depth)| *depth).max();
        extents[id.0] = (size, 1 + depth.unwrap_or(0));
    }
}
