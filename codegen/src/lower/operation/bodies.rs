//! Request bodies.

use serde_json::Value;

use super::media::{Format, Media};
use super::owner::Owner;
use super::patches::{self, Described};
use super::{encodings, misplaced};
use crate::ir::{Body, BodyForm, Encoding, Scalar, Type};
use crate::lower::draft::{Transfer, TypePlace};
use crate::lower::ident::{self, Case, Names};
use crate::lower::routes::Route;
use crate::lower::tree::Node;
use crate::lower::types::{self, TypeBuilder};
use crate::lower::{docs, examples};

pub(super) fn body<'a>(
    types: &mut TypeBuilder<'a>,
    route: &Route<'a>,
    owner: &Owner,
) -> Option<Body> {
    let cx = types.cx;
    let holder = route.node.at("requestBody")?;
    let node = cx.tree.resolve(holder);
    misplaced::report_misplaced(cx, holder);
    let mut offered = Media::of_body(cx, node);
    let first = offered.first()?.clone();
    // Other spellings of the first media type give a caller nothing new.
    offered.retain(|it| {
        it.written == first.written
            || (it.header() != first.header() && !(it.essence == "text/json" && first.is_json()))
    });
    if first.is_structured && first.format >= Format::Events {
        cx.report.fall_back(first.node.id(), ready_made(&first));
    }
    let patch = patches::correct(cx, &route.method, &mut offered);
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
        let is_typed =
            |form: &BodyForm| !matches!(form.encoding, Encoding::Text | Encoding::Binary);
        let twin = offered
            .iter()
            .zip(&forms)
            .enumerate()
            .filter(|(earlier, _)| patch_at(*earlier).is_none())
            .map(|(_, pair)| pair)
            .find(|(it, form)| it.schema == media.schema && is_typed(form));
        let ty = match (&encoding, twin) {
            _ if patch_at(index) == Some(Described::Other) => Type::Any,
            (Encoding::Text, _) => Type::Scalar(Scalar::String),
            (Encoding::Binary, _) => Type::Scalar(Scalar::Upload),
            (_, Some((_, form))) => form.ty.clone(),
            (_, None) => {
                let place = owner.place(&ident::capitalized(&name), "body");
                typed(types, media, holder, "Body", &place, Transfer::Sent)
            }
        };
        let is_raw = matches!(encoding, Encoding::Text | Encoding::Binary);
        let is_twin = |it: &Media<'_>| it.schema == media.schema && it.format < Format::Events;
        if index > 0 && is_raw && media.is_structured && !offered.iter().any(is_twin) {
            cx.report
                .fall_back_with_caution(media.node.id(), ready_made(media));
        }
        if let (Encoding::Multipart(..), Type::Scalar(_)) = (&encoding, ty.non_null()) {
            let message = "a form's schema must name its parts, so the caller gives files by name";
            cx.report.fall_back_with_caution(media.node.id(), message);
        }
        let files = || Type::Map(Box::new(Type::Scalar(Scalar::Upload)));
        let ty = match (&encoding, ty.non_null()) {
            // Parts of no declared kind can only be sure to carry files if they are uploads.
            (Encoding::Multipart(..), Type::Any | Type::Scalar(_)) => files(),
            (Encoding::Multipart(..), Type::Map(value)) if **value == Type::Any => files(),
            (_, ty) if patch_at(index).is_some() => Type::List(Box::new(ty.clone())),
            (_, ty) => ty.clone(),
        };
        forms.push(BodyForm {
            name,
            media_type: media.header().to_owned(),
            encoding,
            ty,
            with_files: None,
        });
    }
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
    holder: &'a Value,
    kind: &str,
    place: &TypePlace,
    transfer: Transfer,
) -> Type {
    let ty = types::type_in_component(types, media.schema, holder, kind, place);
    if media.is_json() {
        examples::media_examples(
            types.cx,
            &mut types.drafts,
            media.node,
            &ty,
            place,
            transfer,
        );
    }
    ty
}

fn ready_made(media: &Media<'_>) -> String {
    let essence = &media.essence;
    format!("models cannot be written as `{essence}`, so the caller supplies this body ready-made")
}
