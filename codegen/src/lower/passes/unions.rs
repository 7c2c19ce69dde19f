//! What a union's decoder depends on beyond its own variants.

use crate::ir::{Scalar, Shape, Type};
use crate::lower::draft::Drafts;
use crate::lower::graph;
use crate::order::Order;

/// Unions can be each other's variants, which a decoder could go round without reading a byte. This
/// drops the variants that close such a loop. A value that one of them named is unrecognized.
pub(super) fn cut_loops(drafts: &mut Drafts) {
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
                let variants = &mut union.variants;
                variants.retain(|it| !it.ty.as_model().is_some_and(goes_back));
            }
        }
    }
}

/// Marks the variants that hold a decimal. A union reads the text of those, not only their value.
pub(super) fn mark_decimals(drafts: &mut Drafts) {
    let has_decimal = |ty: &Type| ty.has(Scalar::Decimal);
    let has_own = |id: &_| drafts.model(*id).shape.types().into_iter().any(has_decimal);
    let direct: Vec<_> = drafts.ids().filter(has_own).collect();
    if direct.is_empty() {
        return;
    }
    let holds = graph::leading_to(direct, &drafts.edges());
    for draft in &mut drafts.models {
        if let Shape::Union(union) = &mut draft.model.shape {
            for variant in &mut union.variants {
                variant.holds_decimals =
                    has_decimal(&variant.ty) || variant.ty.models().iter().any(|id| holds[id.0]);
            }
        }
    }
}
