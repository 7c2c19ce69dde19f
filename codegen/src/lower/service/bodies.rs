//! The request bodies that a handler is given.

use foldhash::HashSet;

use super::context::EndpointContext;
use crate::ir::{Api, BodyForm, BodyFormat, Encoding, EndpointBody, ModelId, Scalar, Shape, Type};
use crate::lower::ident::{self, Case, Names};
use crate::lower::operation::{Media, essence};
use crate::lower::tree::Node;
use crate::lower::validation::{body_media, body_schema, not_enforced_for_files};

pub(super) fn bodies(op: &mut EndpointContext<'_, '_>) -> Vec<EndpointBody> {
    let (cx, operation) = (op.cx, op.operation);
    let forms = operation.body_forms();
    let holder = op.route.node.at("requestBody");
    let declared = holder.map_or_else(Vec::new, |it| Media::of_body(cx, it));
    let is_raw = |form: &BodyForm| matches!(form.encoding, Encoding::Text | Encoding::Binary);
    let mut variants = Names::new(Case::Pascal, &[]);
    let mut bodies = Vec::new();
    for form in forms {
        let mut typed = forms.iter().filter(|it| !is_raw(it));
        let has_typed_twin =
            is_raw(form) && typed.clone().any(|it| it.media_type == form.media_type);
        let Some(media) = body_media(cx, op.route, form).filter(|_| !has_typed_twin) else {
            continue;
        };
        if is_raw(form) && (media.is_unparsed() || media.item_schema.is_some()) {
            let is_refused = typed.next().is_some();
            let outcome = match is_refused {
                true => "it answers 415",
                false => "the handler gets the body unchecked",
            };
            let message = format!(
                "the server cannot check `{}` against a schema, so {outcome}",
                media.essence
            );
            cx.report.warn(media.node.id(), message, "");
            if is_refused {
                continue;
            }
        }
        let format = format(op.api, &form.encoding, &form.ty);
        report_files(op, &media, &format);
        let [word, subtype] = [media.word(), media.subtype()].map(ident::pascal);
        bodies.push(EndpointBody {
            variant: variants.claim(&word, [subtype]),
            media_types: media_types(form, &media, &declared, forms),
            format,
            ty: form.ty.clone(),
            example: op.sample(&form.ty, media.schema, ""),
            schema: body_schema(op.translator, &media, form, &operation.id),
        });
    }
    bodies
}

/// The form's own, and the other spellings of it that the client has no form for.
fn media_types(
    form: &BodyForm,
    own: &Media<'_>,
    declared: &[Media<'_>],
    forms: &[BodyForm],
) -> Vec<String> {
    let is_spelling = |it: &&Media<'_>| {
        let has_form = forms.iter().any(|form| form.media_type == it.header());
        it.header() == own.header() || (!has_form && it.format == own.format)
    };
    let spellings = declared.iter().filter(is_spelling);
    let mut all = essences(&form.media_type);
    all.extend(spellings.flat_map(|it| essences(it.written)));
    let mut seen = HashSet::default();
    all.retain(|it| seen.insert(it.clone()));
    all
}

/// Those of a list of media types, with commas between them.
fn essences(written: &str) -> Vec<String> {
    let all = written.split(',').map(essence);
    all.filter(|it| it.contains('/')).collect()
}

fn report_files<'a>(op: &EndpointContext<'_, 'a>, media: &Media<'a>, format: &BodyFormat) {
    let cx = op.cx;
    let whole = cx.merger.schema(media.schema);
    let files = match format {
        BodyFormat::File(_) => vec![whole],
        BodyFormat::Multipart(_, parts) => {
            let is_file = |it: &&(String, BodyFormat)| matches!(it.1, BodyFormat::File(_));
            let keys = parts.iter().filter(is_file).map(|it| &it.0);
            keys.map(|key| cx.merger.property(&whole, key)).collect()
        }
        _ => Vec::new(),
    };
    for part in files.iter().flat_map(|it| &it.parts) {
        not_enforced_for_files(cx.report, part.node);
    }
}

fn format(api: &Api, encoding: &Encoding, ty: &Type) -> BodyFormat {
    let (types, styles, nested) = match encoding {
        Encoding::Json => return BodyFormat::Json,
        Encoding::Lines => return BodyFormat::Lines,
        Encoding::Text => return BodyFormat::Text,
        Encoding::Binary => return BodyFormat::File(Vec::new()),
        Encoding::Form(styles) => return BodyFormat::Form(styles.clone()),
        Encoding::Multipart(types, styles, nested) => (types, styles, nested),
    };
    let mut members = Vec::new();
    gather_members(api, ty, &mut Vec::new(), &mut members);
    if let Type::List(item) = ty.non_null() {
        let positions = types.iter().filter(|it| it.0.parse::<usize>().is_ok());
        members.extend(positions.map(|it| (it.0.clone(), &**item)));
    }
    let mut parts: Vec<(String, BodyFormat)> = Vec::new();
    for (key, ty) in members {
        let is_rest = key.parse::<usize>().is_ok() && types.iter().all(|it| it.0 != key);
        let under = if is_rest { "*" } else { &*key };
        let declared = types.iter().find(|it| it.0 == under).map_or("", |it| &it.1);
        let own = match (nested.iter().find(|it| it.0 == under), ty.non_null()) {
            (None, _) if holds_upload(api, ty) => match declared.contains("octet-stream") {
                true => BodyFormat::File(Vec::new()),
                false => BodyFormat::File(essences(declared)),
            },
            // By name, each item of a list is a part.
            (Some((_, inner)), Type::List(item)) if !has_positions(inner) => {
                format(api, inner, item)
            }
            (Some((_, inner)), _) => format(api, inner, ty),
            (None, _) if declared.contains("json") => BodyFormat::Json,
            (None, _) => BodyFormat::Text,
        };
        match parts.iter_mut().find(|it| it.0 == key) {
            Some((_, known @ BodyFormat::Text)) => *known = own,
            Some(_) => {}
            None => parts.push((key, own)),
        }
    }
    // Text is what a part is unless it is listed, or the rest are.
    let rest = parts.iter().find(|it| it.0 == "*");
    if rest.is_none_or(|it| it.1 == BodyFormat::Text) {
        parts.retain(|it| it.1 != BodyFormat::Text);
    }
    BodyFormat::Multipart(styles.clone(), parts)
}

fn has_positions(encoding: &Encoding) -> bool {
    matches!(encoding, Encoding::Multipart(types, ..) if types.iter().any(|it| it.0 == "*"))
}

/// The parts of a value, each under its name, its position, or `*`.
fn gather_members<'t>(
    api: &'t Api,
    ty: &'t Type,
    seen: &mut Vec<ModelId>,
    found: &mut Vec<(String, &'t Type)>,
) {
    match ty.non_null() {
        Type::Map(value) => found.push(("*".to_owned(), value)),
        Type::List(item) => {
            found.push(("*".to_owned(), item));
            gather_members(api, item, seen, found);
        }
        Type::Tuple(items) => {
            for (index, item) in items.iter().enumerate() {
                found.push((index.to_string(), item));
                gather_members(api, item, seen, found);
            }
        }
        Type::Model(id) | Type::Boxed(id) if !seen.contains(id) => {
            seen.push(*id);
            match &api.model(*id).shape {
                Shape::Struct(object) => {
                    found.extend(object.fields.iter().map(|it| (it.key.clone(), &it.ty)));
                    found.push(("*".to_owned(), &object.extra));
                }
                other => {
                    (other.types().into_iter()).for_each(|it| gather_members(api, it, seen, found))
                }
            }
        }
        _ => {}
    }
}

/// Whether it is an upload, a list of them, or a union that has one.
fn holds_upload(api: &Api, ty: &Type) -> bool {
    let is_upload = |ty: &Type| ty.has(Scalar::Upload);
    let shapes = ty.models().into_iter().map(|id| &api.model(id).shape);
    let mut unions = shapes.filter(|it| matches!(it, Shape::Union(_)));
    is_upload(ty) || unions.any(|it| it.types().into_iter().any(is_upload))
}
