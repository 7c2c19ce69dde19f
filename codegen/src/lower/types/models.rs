//! Adds models and aliases to the drafts, under the names of their places.

use serde_json::Value;

use crate::config::Direction;
use crate::extensions;
use crate::ir::{Alias, Constraints, Decoding, Docs, Gate, Model, ModelId, Shape, Type};
use crate::lower::context::Context;
use crate::lower::docs;
use crate::lower::draft::{AliasDraft, Drafts, ModelDraft, NameOrigin, TypePlace};
use crate::lower::ident::Case;
use crate::lower::report::Report;
use crate::lower::schema::Merged;
use crate::lower::settings::ModelSettings;
use crate::lower::tree::Node;

/// Unions under `allOf` multiply; past this many types the run is refused.
const MOST_MODELS: usize = 200_000;
const MOST_MODELS_IN_SCOPE: usize = 10_000;

/// A schema about to become a type.
#[derive(Clone)]
pub(super) struct Subject<'m, 'a> {
    pub merged: &'m Merged<'a>,
    pub place: TypePlace,
    pub settings: Option<ModelSettings<'a>>,
}

impl<'m, 'a> Subject<'m, 'a> {
    /// One that configuration says nothing of.
    pub fn new(merged: &'m Merged<'a>, place: TypePlace) -> Self {
        Self {
            merged,
            place,
            settings: None,
        }
    }
}

pub(super) fn subject<'a, 'm>(
    cx: &Context<'a>,
    merged: &'m Merged<'a>,
    place: &TypePlace,
) -> Subject<'m, 'a> {
    let mut place = place.clone();
    let settings = match cx.components.naming(merged) {
        Some(component) => component.settings,
        None => cx.settings.model(&place.name),
    };
    if place.origin == NameOrigin::Inline {
        let mut own = merged.significant().filter(|part| !part.is_component);
        let extension = own.find_map(|part| part.node.text(extensions::NAME));
        // On a union's branch, the extension names the variant.
        let extension = extension.filter(|name| !place.name.ends_with(&Case::Pascal.chosen(name)));
        let renamed = settings.and_then(|(_, it)| it.rename.as_deref());
        if let Some(name) = renamed.or(extension) {
            place.name = Case::Pascal.chosen(name);
        }
        if settings.is_some() || extension.is_some() {
            place.origin = NameOrigin::Chosen;
        }
    }
    Subject {
        settings,
        ..Subject::new(merged, place)
    }
}

pub(super) fn add_model<'a>(
    cx: &Context<'a>,
    drafts: &mut Drafts,
    subject: &Subject<'_, 'a>,
    shape: Shape,
) -> ModelId {
    let Subject { merged, place, .. } = subject;
    let node = merged.node().unwrap_or(cx.tree.root);
    let component = cx.components.naming(merged);
    let component = component.filter(|_| place.origin == NameOrigin::Component);
    let own = component.map_or(node, |component| component.node);
    let docs = component.map_or_else(|| docs::prose([&*place.about]), |it| it.docs());
    let settings = subject.settings.map(|(_, settings)| settings);
    let direction = stated_direction(cx.report, own);
    let id = add_draft(cx, drafts, place, own, docs, shape);
    let draft = &mut drafts.models[id.0];
    let derives = settings.into_iter().flat_map(|it| &it.derives);
    draft.model.derives.extend(derives.cloned());
    if cx.config.validation {
        // What a place adds to a type that is defined elsewhere is not the type's own.
        let is_referred = merged.significant().all(|part| part.via.is_some());
        let parts = merged.parts.iter();
        let parts = parts.filter(|part| part.via.is_some() || !is_referred);
        draft.schemas.push(match component {
            Some(component) => vec![component.node.id()],
            None => parts.map(|part| part.node.id()).collect(),
        });
    }
    draft.pinned = settings.and_then(|it| it.direction).or(direction);
    id
}

fn stated_direction(report: &Report, schema: &Value) -> Option<Direction> {
    let stated = schema.at(extensions::DIRECTION)?;
    match stated.as_str() {
        Some("receive") => Some(Direction::Receive),
        Some("send") => Some(Direction::Send),
        _ => {
            let message = "this `x-refsmith-direction` is ignored";
            report.caution(stated.id(), message, "write `send` or `receive`");
            None
        }
    }
}

pub(in crate::lower) fn add_draft(
    cx: &Context<'_>,
    drafts: &mut Drafts,
    place: &TypePlace,
    node: &Value,
    docs: Docs,
    shape: Shape,
) -> ModelId {
    if drafts.models.len() >= MOST_MODELS {
        let message =
            format!("the document needs more than {MOST_MODELS} types, which is the limit");
        cx.report.stop(node.id(), message);
    }
    let in_scope = drafts.models_in.entry(place.scope).or_default();
    *in_scope += 1;
    if *in_scope > MOST_MODELS_IN_SCOPE {
        let message =
            format!("one schema needs more than {MOST_MODELS_IN_SCOPE} types, which is the limit");
        cx.report.stop(node.id(), message);
    }
    let model = Model {
        name: place.name.clone(),
        family: drafts.family(place.scope),
        docs,
        shape,
        constraints: Constraints::default(),
        sendable: false,
        conversions: Vec::new(),
        decoding: Decoding::Sent,
        derives: cx.config.derives.clone(),
        gate: Gate::new(),
    };
    drafts.models.push(ModelDraft {
        model,
        origin: place.origin,
        scope: place.scope,
        pinned: None,
        node: node.id(),
        schemas: Vec::new(),
        naming_keys: Vec::new(),
        fallback_keys: Vec::new(),
    });
    ModelId(drafts.models.len() - 1)
}

/// An inherited or borrowed inline type is named elsewhere; this place's name is an alias.
pub(super) fn keep_place_name(
    drafts: &mut Drafts,
    ty: &Type,
    merged: &Merged<'_>,
    place: &TypePlace,
) {
    let Some(id) = ty.as_model() else { return };
    let draft = &drafts.models[id.0];
    let is_inline = matches!(draft.origin, NameOrigin::Inline | NameOrigin::Shared);
    if is_inline
        && place.origin == NameOrigin::Inline
        && draft.model.name != place.name
        && !merged.any(|node| node.has("$ref"))
    {
        let docs = docs::prose([&*place.about]);
        add_alias(drafts, place, docs, Type::Model(id), Constraints::default());
    }
}

pub(super) fn add_alias(
    drafts: &mut Drafts,
    place: &TypePlace,
    docs: Docs,
    ty: Type,
    constraints: Constraints,
) {
    let alias = Alias {
        name: place.name.clone(),
        family: drafts.family(place.scope),
        docs,
        ty,
        constraints,
        gate: Gate::new(),
    };
    drafts.aliases.push(AliasDraft {
        alias,
        origin: place.origin,
        scope: place.scope,
    });
}
