//! Binary strings in a multipart body are files.

use std::collections::HashSet;

use crate::ir::{Encoding, ModelId, Scalar, Shape, Type};
use crate::lower::draft::Drafts;

pub(super) fn mark(drafts: &mut Drafts) {
    // A model, and whether it is the whole body or one part of it.
    let mut pending: Vec<(ModelId, bool)> = Vec::new();
    for draft in &mut drafts.operations {
        let forms = draft.operation.body.iter_mut().flat_map(|it| &mut it.forms);
        for (index, form) in forms.rev().enumerate() {
            if matches!(form.encoding, Encoding::Multipart(..)) {
                to_uploads(&mut form.ty);
                let is_addition = draft.is_addition || index < draft.added_forms;
                let may_change =
                    |id: &ModelId| !is_addition || drafts.models[id.0].scope == draft.scope;
                let models = form.ty.models().into_iter().filter(may_change);
                pending.extend(models.map(|id| (id, true)));
            }
        }
    }
    let mut seen = HashSet::new();
    while let Some((id, is_body)) = pending.pop() {
        let shape = &mut drafts.models[id.0].model.shape;
        let is_union = matches!(shape, Shape::Union(_));
        // An object that is one part is sent as JSON, which holds no files.
        if (is_body || is_union) && seen.insert((id, is_body)) {
            for ty in shape.types_mut() {
                to_uploads(ty);
                pending.extend(ty.models().into_iter().map(|id| (id, is_body && is_union)));
            }
        }
    }
    for ty in drafts.types_mut() {
        ty.replace_scalar(Scalar::Binary, Scalar::String);
    }
}

fn to_uploads(ty: &mut Type) {
    ty.replace_scalar(Scalar::Binary, Scalar::Upload);
}
