//! Which models are sent, and which need a second form for it.

use crate::config::{Direction, Key};
use crate::ir::{Access, Decoding, ModelId, Shape, Type};
use crate::lower::draft::{Drafts, ModelDraft, NameOrigin, Transfer};
use crate::lower::graph;
use crate::lower::report::Report;

/// Whether its own fields differ between the two directions.
fn differs(draft: &ModelDraft) -> bool {
    let Shape::Struct(object) = &draft.model.shape else {
        return false;
    };
    let mut fields = object.fields.iter();
    draft.pinned == Some(Direction::Receive)
        || fields.any(|it| {
            it.access == Access::ReadOnly || (it.access == Access::WriteOnly && it.required)
        })
}

/// For each model, those directly inside it that are sent with it.
pub(super) fn sent_edges(drafts: &Drafts) -> Vec<Vec<ModelId>> {
    let sent_children = |id| {
        let Shape::Struct(object) = &drafts.model(id).shape else {
            return drafts.children(id);
        };
        let fields = object.fields.iter();
        let sent = fields.filter(|it| it.access != Access::ReadOnly);
        Type::models_in(sent.map(|it| &it.ty).chain([&object.extra]))
    };
    drafts.ids().map(sent_children).collect()
}

/// For each model: whether it is sent, and whether it is received.
fn usage(drafts: &mut Drafts, sent_edges: &[Vec<ModelId>]) -> (Vec<bool>, Vec<bool>) {
    let edges = drafts.edges();
    let (mut sent, mut received) = (vec![false; edges.len()], vec![false; edges.len()]);
    for draft in &mut drafts.operations {
        let (sends, receives) = draft.directed_models();
        graph::reach(&mut sent, sends, sent_edges);
        graph::reach(&mut received, receives, &edges);
    }
    graph::reach(&mut received, drafts.webhook_models(), &edges);
    let is_pinned = |id: &ModelId| drafts.models[id.0].pinned == Some(Direction::Send);
    graph::reach(&mut sent, drafts.ids().filter(is_pinned), sent_edges);

    // What no operation uses may be used either way.
    for (id, draft) in drafts.ids().zip(&drafts.models) {
        if !sent[id.0] && !received[id.0] && draft.origin != NameOrigin::Merged {
            (sent[id.0], received[id.0]) = (draft.pinned != Some(Direction::Receive), true);
        }
    }
    // A component keeps its whole form under its own name, even if it is only sent.
    let is_whole =
        |id: &ModelId| drafts.origin(*id) == NameOrigin::Component && differs(&drafts.models[id.0]);
    graph::reach(&mut received, drafts.ids().filter(is_whole), &edges);
    (sent, received)
}

pub(super) fn split(drafts: &mut Drafts) {
    let sent_edges = sent_edges(drafts);
    let (sent, received) = usage(drafts, &sent_edges);

    let is_differing = |id: &ModelId| sent[id.0] && differs(&drafts.models[id.0]);
    let holds_differing = graph::leading_to(drafts.ids().filter(is_differing), &sent_edges);

    let mut to_send: Vec<ModelId> = drafts.ids().collect();
    let needs_two = |id: &ModelId| sent[id.0] && received[id.0] && holds_differing[id.0];
    for id in drafts.ids().filter(needs_two) {
        let mut input = drafts.models[id.0].clone();
        let note = format!("This is `{}` as it is sent.", input.model.name);
        input.model.docs.paragraphs.push(note);
        input.origin = NameOrigin::Input(id);
        to_send[id.0] = ModelId(drafts.models.len());
        drafts.models.push(input);
    }
    for id in (0..sent.len()).map(ModelId) {
        if received[id.0] {
            let model = &mut drafts.models[id.0].model;
            model.decoding = Decoding::Strict;
            let is_only_received = to_send[id.0] != id || !sent[id.0];
            if let (true, Shape::Struct(object)) = (is_only_received, &mut model.shape) {
                for field in &mut object.fields {
                    field.required &= field.access != Access::WriteOnly;
                }
            }
        }
        if sent[id.0] {
            let model = &mut drafts.models[to_send[id.0].0].model;
            model.sendable = true;
            for ty in model.shape.types_mut() {
                ty.remap(&|id| to_send[id.0]);
            }
        }
    }
    let operations = drafts.operations.iter_mut();
    let operations = operations.flat_map(|it| it.operation.types_mut().0);
    let examples = drafts.examples.iter_mut();
    let examples = examples.filter(|it| it.transfer == Transfer::Sent);
    for ty in operations.chain(examples.map(|it| &mut it.example.ty)) {
        ty.remap(&|id| to_send[id.0]);
    }
}

/// Only a struct that is sent, and has a constant among what it sends, needs them filled in.
pub(super) fn settle_constructors(drafts: &mut Drafts, has_server: bool, report: &Report) {
    for draft in &mut drafts.models {
        let Shape::Struct(object) = &mut draft.model.shape else {
            continue;
        };
        let has_constant = object.fields.iter().any(|it| it.constant.is_some());
        if !(draft.model.sendable || has_server) || !has_constant {
            object.implying_constructor = None;
        }
        if object.implying_constructor.as_deref().unwrap_or("new") != "new" {
            report.could_improve(Key::Constants);
        }
    }
}
