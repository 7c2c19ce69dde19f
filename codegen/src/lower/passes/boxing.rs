//! A `Box` wherever a model would hold itself, or grow too large for the stack.

use super::graph;
use crate::ir::{Access, Field, ModelId, Shape, Type};
use crate::lower::draft::Drafts;

/// A model of about this many bytes, or this many levels, is boxed where another holds it.
const LARGEST: usize = 24 * 1024;
const DEEPEST: usize = 24;
/// About the size of a `String`, `Vec` or map.
const HANDLE: usize = 24;

/// The places in a type that hold a model with no pointer between.
fn held(ty: &mut Type) -> Vec<&mut Type> {
    match ty {
        Type::Model(_) => vec![ty],
        Type::Nullable(inner) => held(inner),
        Type::Tuple(items) => items.iter_mut().flat_map(held).collect(),
        _ => Vec::new(),
    }
}

/// Read-only fields that stay settable are left out, so that they change no other field's type.
fn counts(is_sendable: bool, field: &Field) -> bool {
    !is_sendable || field.access != Access::ReadOnly
}

fn held_by(drafts: &mut Drafts, id: ModelId) -> Vec<&mut Type> {
    let is_sendable = drafts.model(id).sendable;
    let types = match &mut drafts.models[id.0].model.shape {
        Shape::Struct(object) => {
            let fields = object
                .fields
                .iter_mut()
                .filter(|it| counts(is_sendable, it));
            fields.map(|it| &mut it.ty).collect()
        }
        other => other.types_mut(),
    };
    types.into_iter().flat_map(held).collect()
}

fn box_where(drafts: &mut Drafts, id: ModelId, test: impl Fn(ModelId) -> bool) {
    for ty in held_by(drafts, id) {
        if let Some(inner) = ty.as_model().filter(|inner| test(*inner)) {
            *ty = Type::Boxed(inner);
        }
    }
}

fn cycles(drafts: &mut Drafts) -> Vec<Vec<ModelId>> {
    let edges = drafts.ids().map(|id| {
        held_by(drafts, id)
            .iter()
            .filter_map(|ty| ty.as_model())
            .collect()
    });
    graph::cycles(&edges.collect::<Vec<_>>())
}

/// Boxes every edge inside a cycle, not just one, so that the order of schemas cannot matter.
fn break_cycles(drafts: &mut Drafts, holds_the_box: fn(&Shape) -> bool) {
    for mut group in cycles(drafts) {
        group.sort();
        for &id in &group {
            if holds_the_box(&drafts.model(id).shape) {
                box_where(drafts, id, |inner| group.binary_search(&inner).is_ok());
            }
        }
    }
}

pub(super) fn insert(drafts: &mut Drafts) {
    // Fields first: variants without boxes are easier to match on.
    break_cycles(drafts, |shape| matches!(shape, Shape::Struct(_)));
    break_cycles(drafts, |_| true);

    let mut extents = vec![(0, 0); drafts.models.len()];
    for id in cycles(drafts).into_iter().flatten() {
        box_where(drafts, id, |inner| {
            extents[inner.0].0 > LARGEST || extents[inner.0].1 > DEEPEST
        });
        let inner: Vec<_> = held_by(drafts, id)
            .iter()
            .filter_map(|ty| Some(extents[ty.as_model()?.0]))
            .collect();
        let sizes = inner.iter().map(|(size, _)| *size);
        let size = match &drafts.model(id).shape {
            Shape::Struct(object) => {
                let fields = object
                    .fields
                    .iter()
                    .filter(|it| counts(drafts.model(id).sendable, it))
                    .count();
                sizes.sum::<usize>() + HANDLE * (fields + 1 - inner.len().min(fields))
            }
            _ => sizes.max().unwrap_or(HANDLE),
        };
        extents[id.0] = (
            size,
            1 + inner.iter().map(|(_, depth)| *depth).max().unwrap_or(0),
        );
    }
}
