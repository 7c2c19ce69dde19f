//! Request bodies, of operations and of webhooks.

use serde_json::Value;

use super::context::OperationContext;
use super::media::{Media, report_misplaced};
use super::{encodings, negotiation};
use crate::config::{JsonPatches, Key};
use crate::ir::{Body, BodyForm, Encoding, Scalar, Type, Webhook};
use crate::lower::age::Age;
use crate::lower::context::Context;
use crate::lower::docs;
use crate::lower::draft::{Transfer, TypePlace};
use crate::lower::ident::{self, Case, Names};
use crate::lower::routes::Route;
use crate::lower::tree::Node;
use crate::lower::types::{self, TypeBuilder};
use crate::order::Order;
use crate::spec::METHODS;

pub(super) fn body(op: &mut OperationContext<'_, '_>) -> Option<Body> {
    let cx = op.cx;
    let holder = op.route.node.at("requestBody")?;
    report_misplaced(cx, holder);
    let mut offered = Media::of_body(cx, holder);
    let first = offered.first()?.clone();
    // Other spellings of the first media type give a caller nothing new.
    offered.retain(|it| {
        it.written == first.written
            || (it.header() != first.header() && !(it.essence == "text/json" && first.is_json()))
    });
    if first.is_structured && !first.format.takes_models() {
        cx.report.fall_back(first.node.id(), ready_made(&first));
    }
    let patch = find_json_patch(cx, &op.route.method, &mut offered);
    let patch_at = |index| patch.filter(|it| it.0 == index).map(|it| it.1);

    let mut names = Names::new(Case::Snake, &[]);
    let mut forms: Vec<BodyForm> = Vec::new();
    for (index, media) in offered.iter().enumerate() {
        let by_subtype = ident::snake(&format!("body {}", media.subtype()));
        let name = match index {
            0 => names.claim("body", []),
            _ if offered[..index].iter().any(|it| it.word() == media.word()) => {
                names.claim(&by_subtype, [])
            }
            _ => names.claim(&format!("body_{}", media.word()), [by_subtype]),
        };
        let encoding = encodings::encoding(cx, media);
        let is_twin = |it: &Media<'_>| it.schema == media.schema && it.format.takes_models();
        let twin = (0..index).find(|&it| patch_at(it).is_none() && is_twin(&offered[it]));
        let ty = match (&encoding, twin) {
            _ if patch_at(index) == Some(PatchSchema::Other) => Type::Any,
            (Encoding::Text, _) => Type::Scalar(Scalar::String),
            (Encoding::Binary, _) => Type::Scalar(Scalar::Upload),
            (_, Some(twin)) => forms[twin].ty.clone(),
            (_, None) => {
                let place = op.place(&ident::capitalized(&name), "body");
                typed(op.types, media, "Body", &place, Transfer::Sent)
            }
        };
        let loses_shape = media.is_structured && !media.format.takes_models();
        if index > 0 && loses_shape && !offered.iter().any(is_twin) {
            cx.report
                .fall_back_with_caution(media.node.id(), ready_made(media));
        }
        let files = || Type::Map(Box::new(Type::Scalar(Scalar::Upload)));
        let ty = match (&encoding, ty.non_null()) {
            (Encoding::Multipart(..), Type::Scalar(_)) => {
                let message =
                    "a form's schema must name its parts, so the caller gives files by name";
                cx.report.fall_back_with_caution(media.node.id(), message);
                files()
            }
            // Parts of no declared kind can only be sure to carry files if they are uploads.
            (Encoding::Multipart(..), Type::Any) => files(),
            (Encoding::Multipart(..), Type::Map(value)) if **value == Type::Any => files(),
            (_, ty) if patch_at(index).is_some() => Type::List(Box::new(ty.clone())),
            (_, ty) => ty.clone(),
        };
        forms.push(BodyForm {
            name,
            media_type: negotiation::content_type(op, media).to_owned(),
            encoding,
            ty,
            with_files: None,
        });
    }
    let node = cx.tree.resolve(holder);
    Some(Body {
        required: node.flag("required"),
        forms,
        docs: docs::shared(cx.report, node.text("description")),
    })
}

/// The type of a body, whose examples are kept if it is JSON. `kind` ends a shared type's name.
pub(super) fn typed<'a>(
    types: &mut TypeBuilder<'a>,
    media: &Media<'a>,
    kind: &str,
    place: &TypePlace,
    transfer: Transfer,
) -> Type {
    let ty = types::type_in_component(types, media.schema, media.holder, kind, place);
    if media.is_json() {
        types::media_examples(types, media.node, &ty, place, transfer);
    }
    ty
}

fn ready_made(media: &Media<'_>) -> String {
    let essence = &media.essence;
    format!("models cannot be written as `{essence}`, so the caller supplies this body ready-made")
}

/// What the schema of a JSON Patch describes, where that is not the list.
#[derive(Clone, Copy, PartialEq)]
enum PatchSchema {
    /// One of the list's operations.
    Step,
    /// Nothing in the list.
    Other,
}

/// A JSON Patch is always a list, but some documents put one object under every kind of patch. This
/// finds such a one, puts it last among the JSON of a `PATCH`, and gives its position.
fn find_json_patch<'a>(
    cx: &Context<'a>,
    method: &str,
    offered: &mut [Media<'a>],
) -> Option<(usize, PatchSchema)> {
    let is_patch = |it: &Media<'_>| it.essence == "application/json-patch+json" && it.is_json();
    let patch = offered
        .iter()
        .find(|it| method == "PATCH" && is_patch(it))?;
    let schema = cx.tree.resolve(patch.schema?);
    let merged = cx.merger.schema(Some(schema));
    let keys: Vec<_> = merged.properties().into_iter().map(|it| it.key).collect();
    let is_object = merged.last_text("type") == Some("object") || !keys.is_empty();
    let has_other_json = offered.iter().any(|it| it.is_json() && !is_patch(it));
    let described = match () {
        () if !is_object || schema.has("items") => return None,
        () if keys.contains(&"op") && keys.contains(&"path") => PatchSchema::Step,
        () if keys.is_empty() || has_other_json => PatchSchema::Other,
        // A server that takes only this, with a model of its own, has named its media type loosely.
        () => return None,
    };
    if cx.config.json_patches() == JsonPatches::AsDeclared {
        cx.report.could_improve(Key::JsonPatches);
        return None;
    }
    if described == PatchSchema::Other {
        let usual = ["application/json", "application/merge-patch+json"];
        offered.order_by_key(|it| (it.format, is_patch(it), !usual.contains(&&*it.essence)));
    }
    Some((offered.iter().position(is_patch)?, described))
}

/// The bodies of webhooks and of callbacks.
pub(super) fn lower_webhooks<'a>(types: &mut TypeBuilder<'a>, routes: &[Route<'a>]) {
    let tree = types.cx.tree;
    let mut add = |name: &str, item: &'a Value| {
        let methods = METHODS.iter().filter_map(|it| tree.resolve(item).at(it));
        for holder in methods.filter_map(|it| it.at("requestBody")) {
            add_webhook(types, name, holder);
        }
    };
    for (name, item) in tree.root.sorted("webhooks") {
        add(name, item);
    }
    for route in routes.iter().filter(|it| it.age == Age::Older) {
        for (name, callback) in route.node.entries("callbacks") {
            let id = route.node.text("operationId").unwrap_or(route.path);
            for item in crate::json::values(tree.resolve(callback)) {
                add(&format!("{id} {name}"), item);
            }
        }
    }
}

fn add_webhook<'a>(types: &mut TypeBuilder<'a>, name: &str, holder: &'a Value) {
    let offered = Media::all(types.cx.tree, holder);
    let Some(media) = offered.iter().find(|it| it.is_json()).or(offered.first()) else {
        return;
    };
    let about = format!("The body of the webhook {}.", docs::code(name));
    let scope = types.drafts.scope("webhook_bodies");
    let place = TypePlace::inline(ident::pascal(name) + "Body", scope, about);
    let payload = typed(types, media, "Body", &place, Transfer::Received);
    let name = name.to_owned();
    types.drafts.webhooks.push(Webhook { name, payload });
}
