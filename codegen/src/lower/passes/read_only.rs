//! Read-only fields that a request cannot do without, since they say which thing is meant.

use super::direction::sent_edges;
use crate::ir::{Access, Field, ModelId, Shape, Struct, Type};
use crate::lower::draft::Drafts;
use crate::lower::graph;
use crate::lower::report::Report;

/// Takes the read-only fields out of each struct that is sent. If nothing would be left to name
/// a thing by, those that are plain values stay, as optional ones.
pub(super) fn leave_out(drafts: &mut Drafts, report: &Report) {
    let (is_in_request, is_nested) = places_in_requests(drafts);
    for id in drafts.ids() {
        let model = drafts.model(id);
        let (true, Shape::Struct(object)) = (model.sendable, &model.shape) else {
            continue;
        };
        let is_kept =
            |field: &&Field| field.access == Access::ReadOnly && is_plain(drafts, &field.ty);
        let mut kept: Vec<_> = object.fields.iter().filter(is_kept).collect();
        let mut fallback_keys = Vec::new();
        if !is_left_nameless(object, &kept) {
            fallback_keys.extend(id_keys(&kept).filter(|_| is_nested[id.0]));
            kept.clear();
        }
        let has_writable = object.fields.iter().any(is_writable);
        // A whole body is named by the request's path, so its id need not be sent.
        let naming_keys = match is_nested[id.0] || !has_writable {
            true => naming_keys(&kept),
            false => Vec::new(),
        };
        if !naming_keys.is_empty() && is_in_request[id.0] {
            let (name, keys) = (&model.name, naming_keys.join("`, `"));
            let message = format!(
                "without its read-only properties a request could not say which `{name}` it means, so they can still be set"
            );
            let hint =
                format!("if the server takes `{keys}`, an overlay can remove `readOnly` there");
            report.caution(drafts.models[id.0].node, message, &hint);
        }
        let kept: Vec<_> = kept.into_iter().map(|field| field.key.clone()).collect();
        let draft = &mut drafts.models[id.0];
        (draft.naming_keys, draft.fallback_keys) = (naming_keys, fallback_keys);
        if let Shape::Struct(object) = &mut draft.model.shape {
            let is_read_only = |it: &Field| it.access == Access::ReadOnly;
            let fields = &mut object.fields;
            fields.retain(|it| !is_read_only(it) || kept.contains(&it.key));
            let read_only = fields.iter_mut().filter(|it| is_read_only(it));
            read_only.for_each(make_settable);
        }
    }
}

fn is_writable(field: &Field) -> bool {
    field.access != Access::ReadOnly && field.constant.is_none()
}

fn has_required(fields: &[&Field]) -> bool {
    fields.iter().any(|it| it.required && it.constant.is_none())
}

fn is_left_nameless(object: &Struct, read_only: &[&Field]) -> bool {
    let mut writable = object.fields.iter().filter(|it| is_writable(it));
    match has_required(read_only) {
        true => !writable.any(|it| it.required),
        false => writable.next().is_none(),
    }
}

/// The required ones; or else the id; or else all.
fn naming_keys(read_only: &[&Field]) -> Vec<String> {
    let has_required = has_required(read_only);
    let has_id = read_only.iter().any(|it| it.name == "id");
    let names = |it: &&&Field| it.required || (!has_required && (!has_id || it.name == "id"));
    let naming = read_only.iter().filter(names);
    naming.map(|it| it.key.clone()).collect()
}

/// The id; or else all that are named like one.
fn id_keys(read_only: &[&Field]) -> impl Iterator<Item = String> {
    const WORDS: [&str; 12] = [
        "guid", "href", "id", "key", "name", "pk", "self", "slug", "uid", "uri", "url", "uuid",
    ];
    let has_id = read_only.iter().any(|it| it.name == "id");
    let is_id = move |field: &&&Field| match has_id {
        true => field.name == "id",
        false => (field.name.trim_end_matches('_').rsplit('_').next())
            .is_some_and(|it| WORDS.contains(&it)),
    };
    read_only.iter().filter(is_id).map(|it| it.key.clone())
}

fn make_settable(field: &mut Field) {
    (field.required, field.constant) = (false, None);
    let note = "Read-only. Set it only to say which thing is meant.";
    field.docs.paragraphs.push(note.to_owned());
}

/// Whether it holds no model that has a form to send.
fn is_plain(drafts: &Drafts, ty: &Type) -> bool {
    let is_enum = |id: &ModelId| matches!(drafts.model(*id).shape, Shape::Enum(_));
    ty.models().iter().all(is_enum)
}

/// For each model, whether a request has it at all, and whether inside an object or a list.
fn places_in_requests(drafts: &mut Drafts) -> (Vec<bool>, Vec<bool>) {
    let in_container = |ty: &Type| match ty.as_model() {
        Some(_) => Vec::new(),
        None => ty.models(),
    };
    let (mut bodies, mut roots) = (Vec::new(), Vec::new());
    for draft in &mut drafts.operations {
        let (sent, _) = draft.operation.types_mut();
        bodies.extend(sent.iter().flat_map(|ty| ty.models()));
        roots.extend(sent.iter().flat_map(|ty| in_container(ty)));
    }
    let edges = sent_edges(drafts);
    let is_in_request = graph::reached(bodies, &edges);
    for id in drafts.ids().filter(|id| is_in_request[id.0]) {
        match &drafts.model(id).shape {
            Shape::Struct(_) => roots.extend(&edges[id.0]),
            other => roots.extend(other.types().into_iter().flat_map(in_container)),
        }
    }
    (is_in_request, graph::reached(roots, &edges))
}
