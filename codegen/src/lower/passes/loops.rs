//! Unions that are each other's variants, which a decoder could go round without reading a byte.

use super::graph;
use crate::ir::{Shape, Type};
use crate::lower::draft::Drafts;
use crate::order::Order;

/// Drops the variants that close such a loop. A value that one of them named is unrecognized.
pub(super) fn cut(drafts: &mut Drafts) {
    let variants = |id| match &drafts.model(id).shape {
        shape @ (Shape::Union(_) | Shape::Newtype(_)) => {
            let types = shape.types().into_iter();
            types.filter_map(Type::as_model).collect()
        }
        _ => Vec::new(),
    };
    let edges: Vec<_> = drafts.ids().map(variants).collect();
    for mut group in graph::cycles(&edges) {
        group.order();
        for id in &group {
            if let Shape::Union(union) = &mut drafts.models[id.0].model.shape {
                // Going one way only, each can still reach those after it.
                let goes_back = |to| to <= *id && group.binary_search(&to).is_ok();
                union
                    .variants
                    .retain(|it| !it.ty.as_model().is_some_and(goes_back));
            }
        }
    }
}
