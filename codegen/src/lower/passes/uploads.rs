//! Binary strings in a multipart body are files.

use foldhash::HashSet;

use crate::config::{Config, Key, NestedFiles};
use crate::ir::{Encoding, ModelId, Scalar, Shape, Type};
use crate::lower::draft::{Drafts, ModelDraft};
use crate::lower::report::Report;

pub(super) fn mark(drafts: &mut Drafts, config: &Config, report: &Report) {
    // A model, and whether it is the whole body or one part of it.
    let mut pending: Vec<(ModelId, bool)> = Vec::new();
    for draft in &mut drafts.operations {
        let forms = draft.operation.body.iter_mut().flat_map(|it| &mut it.forms);
        for (index, form) in forms.enumerate() {
            if matches!(form.encoding, Encoding::Multipart(..)) {
                to_uploads(&mut form.ty);
                let is_older = index < draft.declared_forms && draft.age.may_change_models();
                let is_own = |id: &ModelId| drafts.models[id.0].scope == draft.scope;
                let may_change = |id: &ModelId| is_older || is_own(id);
                let models = form.ty.models().into_iter().filter(may_change);
                pending.extend(models.map(|id| (id, true)));
                let nested = nested_bodies(&drafts.models, &form.ty, &form.encoding);
                for id in nested.into_iter().filter(may_change) {
                    if config.nested_files() == NestedFiles::Upload {
                        pending.push((id, true));
                    } else if has_binary(&drafts.models[id.0].model.shape) {
                        report.could_improve(Key::NestedFiles);
                    }
                }
            }
        }
    }
    let mut seen = HashSet::default();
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

fn has_binary(shape: &Shape) -> bool {
    shape.types().iter().any(|ty| ty.has(Scalar::Binary))
}

/// The models within a body that are sent as parts with parts of their own.
fn nested_bodies(models: &[ModelDraft], ty: &Type, encoding: &Encoding) -> Vec<ModelId> {
    let Encoding::Multipart(_, _, nested) = encoding else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for (key, inner) in nested {
        let Encoding::Multipart(types, ..) = inner else {
            continue;
        };
        let is_by_position = types.iter().any(|(key, _)| key == "*");
        for part in parts_under(models, ty, key) {
            found.extend(part.models().into_iter().filter(|_| !is_by_position));
            found.extend(nested_bodies(models, part, inner));
        }
    }
    found
}

/// The types of the parts that a name, a position or `*` stands for.
fn parts_under<'t>(models: &'t [ModelDraft], ty: &'t Type, key: &str) -> Vec<&'t Type> {
    let position = key.parse::<usize>().ok();
    match ty.non_null() {
        Type::Tuple(items) if key == "*" => items.iter().collect(),
        Type::Tuple(items) => Vec::from_iter(position.and_then(|it| items.get(it))),
        Type::List(item) if key == "*" || position.is_some() => vec![item],
        _ => {
            let shapes = ty.models().into_iter().map(|id| &models[id.0].model.shape);
            let fields = shapes.flat_map(Shape::fields);
            fields.filter(|it| it.key == key).map(|it| &it.ty).collect()
        }
    }
}
