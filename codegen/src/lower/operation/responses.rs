//! Responses to an operation's result.

use serde_json::Value;

use super::context::OperationContext;
use super::media::{Format, Media, report_misplaced};
use super::statuses::{self, status_name};
use super::{bodies, events, negotiation};
use crate::config::{Key, RedirectBodies};
use crate::extensions;
use crate::ir::{Content, Outcome, Output, Shape, Status, Type};
use crate::lower::context::Context;
use crate::lower::draft::{NameOrigin, Transfer, TypePlace};
use crate::lower::ident::{self, Case, Names};
use crate::lower::report::Report;
use crate::lower::tree::Node;
use crate::lower::{docs, types};
use crate::order::Order;

const REDIRECTS: [&str; 5] = ["301", "302", "303", "307", "308"];

pub(super) struct Responses {
    pub output: Output,
    pub accept: Option<String>,
    pub statuses: Vec<Status>,
}

/// A success status under one media type, or with no body.
struct Success<'a> {
    code: &'a str,
    media: Option<Media<'a>>,
}

fn as_it_comes(media: &Media<'_>) -> String {
    let essence = &media.essence;
    format!("models cannot be read from `{essence}`, so the caller gets this body as it comes")
}

/// Whether two media types give the same Rust type, whatever it is.
fn same_body(a: &Media<'_>, b: &Media<'_>) -> bool {
    a.format == b.format && (a.format.is_opaque() || a.schema == b.schema)
}

pub(super) fn responses(op: &mut OperationContext<'_, '_>) -> Responses {
    let (cx, route) = (op.cx, op.route);
    let mut declared = route.node.sorted("responses");
    declared.retain(|(code, _)| !code.starts_with("x-"));
    let has = |starts: &[&str]| {
        let mut codes = declared.iter().map(|it| it.0);
        codes.any(|code| starts.iter().any(|it| code.starts_with(it)))
    };
    let only_redirects = !has(&["2"]) && has(&REDIRECTS);
    let default_is_success = !has(&["2"]) && !only_redirects;

    let mut successes = Vec::new();
    let mut statuses = Vec::new();
    for &(code, holder) in &declared {
        let node = cx.tree.resolve(holder);
        report_misplaced(cx, holder);
        let is_success = code.starts_with('2') || (code == "default" && default_is_success);
        let description = node.text("description").or(node.text("summary"));
        let mut status = Status {
            code: code.to_owned(),
            description: docs::shared(cx.report, description).paragraphs.concat(),
            is_success,
            is_empty_success: false,
            failure: statuses::failure(code).filter(|_| !is_success),
            error: None,
        };
        if is_success {
            let offered = offered(op, code, holder);
            report_hidden(cx.report, &offered);
            status.is_empty_success = offered.is_empty();
            let success = |media| Success { code, media };
            successes.extend(offered.is_empty().then(|| success(None)));
            successes.extend(offered.into_iter().map(Some).map(success));
        } else {
            status.error = failure_body(op, code, holder);
        }
        statuses.push(status);
    }
    let redirected = match only_redirects || !has(&["2", "default"]) {
        true => behind_redirects(cx, &statuses),
        false => None,
    };
    let json = cx.config.client.json_accept.as_deref();
    let accept = match &redirected {
        Some(_) => Some(json.unwrap_or("application/json").to_owned()),
        None => accept(json, &successes),
    };
    let output = match redirected {
        _ if route.node.flag(extensions::CHECK) => Output::Check,
        Some(ty) => Output::Always(Content::Json(ty)),
        None if only_redirects => Output::Always(Content::Binary),
        None => output(op, &successes),
    };
    Responses {
        output,
        accept: negotiation::accept(op, accept),
        statuses,
    }
}

fn failure_body<'a>(
    op: &mut OperationContext<'_, 'a>,
    code: &str,
    holder: &'a Value,
) -> Option<Type> {
    let cx = op.cx;
    let all = Media::all(cx.tree, holder);
    if let Some(json) = all.iter().find(|it| it.is_json() && it.schema.is_some()) {
        let place = op.response_place(&status_name(code), code);
        let ty = bodies::typed(op.types, json, "Response", &place, Transfer::Received);
        return Some(ty);
    }
    let Media { essence, node, .. } = all.iter().find(|it| it.is_structured)?;
    let message =
        format!("models cannot be read from `{essence}`, so this failure's body is only bytes");
    cx.report.fall_back_with_caution(node.id(), message);
    None
}

/// The type of the JSON that the redirects declare, if they agree and it is to be the result.
fn behind_redirects(cx: &Context<'_>, statuses: &[Status]) -> Option<Type> {
    let is_redirect = |code: &str| REDIRECTS.contains(&code) || code.eq_ignore_ascii_case("3XX");
    let redirects = statuses.iter().filter(|it| is_redirect(&it.code));
    let mut types = redirects.filter_map(|it| it.error.as_ref());
    // A download's redirect often declares JSON of no shape, or its URL.
    let ty = types.next().filter(|it| !it.models().is_empty())?;
    types.all(|it| it == ty).then_some(())?;
    cx.report.could_improve(Key::RedirectBodies);
    (cx.config.redirect_bodies() == RedirectBodies::Typed).then(|| ty.clone())
}

/// The media types of a success that are worth telling apart.
fn offered<'a>(op: &OperationContext<'_, 'a>, code: &str, response: &'a Value) -> Vec<Media<'a>> {
    let (cx, route) = (op.cx, op.route);
    let mut offered = Media::of_body(cx, response);
    let set_apart = route.node.at(extensions::MEDIA_TYPES).unwrap_or_default();
    let has_body = route.method != "HEAD" && !matches!(code, "204" | "205");
    offered.retain(|it| has_body && !set_apart.has(it.written));
    for media in &mut offered {
        media.format = match media.format {
            Format::Form => Format::Text,
            Format::Multipart => Format::Binary,
            other => other,
        };
    }
    let Some(first) = offered.first().cloned() else {
        return offered;
    };
    let is_opaque = |media: &Media<'_>| media.format.is_opaque();
    if is_opaque(&first) && first.is_structured {
        cx.report.fall_back(first.node.id(), as_it_comes(&first));
    }
    let is_shapeless = |it: &&Media<'_>| is_opaque(it) && !it.is_structured;
    for media in offered.iter().filter(is_shapeless) {
        if let Some(item) = media.item_schema {
            cx.report
                .fall_back_with_caution(item.id(), as_it_comes(media));
        }
    }
    // XML or the like for what JSON already gives, typed, is never asked for.
    let restates = |it: &Media<'_>| {
        is_opaque(it)
            && (it.is_structured
                || (it.schema.is_some() && it.schema == first.schema)
                || it.essence.contains(['*'])
                || it.word() == "xml")
    };
    offered.retain(|it| !(first.is_json() && restates(it)));
    let others = offered.iter().filter(|it| it.schema != first.schema);
    for media in others.filter(|it| is_opaque(it) && it.is_structured) {
        cx.report
            .fall_back_with_caution(media.node.id(), as_it_comes(media));
    }
    offered
}

/// Reports each media type of a success whose shape an earlier spelling of it hides.
fn report_hidden(report: &Report, offered: &[Media<'_>]) {
    for (index, media) in offered.iter().enumerate() {
        let mut earlier = offered[..index].iter();
        let first = earlier.find(|it| it.essence == media.essence);
        let hides = |it: &&Media<'_>| media.is_structured && it.is_json() && !it.is_structured;
        if let Some(first) = first.filter(hides) {
            let message = format!(
                "an answer is taken for `{}`, which has no shape, so this schema is never used",
                first.written
            );
            report.fall_back_with_caution(media.node.id(), message);
        }
    }
}

/// `json` is what configuration asks for in place of plain JSON.
fn accept(json: Option<&str>, successes: &[Success<'_>]) -> Option<String> {
    let mut offered: Vec<_> = successes.iter().flat_map(|it| &it.media).collect();
    offered.order_by_key(|media| media.format);
    let mut accepted: Vec<&Media<'_>> = Vec::new();
    for media in offered {
        let is_repeat = |it: &&Media<'_>| {
            it.essence == media.essence || (media.is_json() && same_body(it, media))
        };
        if !accepted.iter().any(is_repeat) {
            accepted.push(media);
        }
    }
    let headers = accepted.iter().map(|media| match media.header() {
        "application/json" => json.unwrap_or("application/json"),
        other => other,
    });
    let headers: Vec<_> = headers.collect();
    match headers.is_empty() {
        true => json.map(str::to_owned),
        false => Some(headers.join(", ")),
    }
}

fn output<'a>(op: &mut OperationContext<'_, 'a>, successes: &[Success<'a>]) -> Output {
    let (cx, node) = (op.cx, op.route.node);
    let with_body = successes
        .iter()
        .filter_map(|it| Some((it.code, it.media.as_ref()?)));
    let bodies: Vec<_> = with_body.collect();
    let Some(&(first_code, first)) = bodies.first() else {
        return Output::Always(Content::Empty);
    };
    let mut place = op.place("Response", "response");
    if bodies.iter().all(|it| same_body(it.1, first)) {
        place.item_stem = Some(op.names.type_prefix.clone());
        let mut content = content(op, first_code, first, &place);
        for (code, media) in &bodies[1..] {
            content = or_shapeless(content, code);
            if let Content::Json(ty) = &content {
                types::media_examples(op.types, media.node, ty, &place, Transfer::Received);
            }
        }
        return match bodies.len() == successes.len() {
            true => Output::Always(content),
            false => Output::Optional(content),
        };
    }
    let shape = Shape::Outcome(outcomes(op, successes));
    place.origin = NameOrigin::Chosen;
    let docs = docs::prose([&*place.about, "Its status and media type pick the variant."]);
    let id = types::add_draft(cx, &mut op.types.drafts, &place, node, docs, shape);
    Output::ByStatus(Type::Model(id))
}

fn outcomes<'a>(op: &mut OperationContext<'_, 'a>, successes: &[Success<'a>]) -> Vec<Outcome> {
    let mut names = Names::new(Case::Pascal, &[]);
    let mut outcomes: Vec<Outcome> = Vec::new();
    for success in successes {
        let plain = status_name(success.code);
        let earlier = successes.iter().zip(&outcomes).find(|(other, _)| {
            let both = other.media.as_ref().zip(success.media.as_ref());
            other.code == success.code && both.is_some_and(|(a, b)| same_body(a, b))
        });
        let (name, content) = match (earlier, &success.media) {
            (Some((_, earlier)), _) => (earlier.name.clone(), earlier.content.clone()),
            (None, None) => (names.claim(&plain, []), Content::Empty),
            (None, Some(media)) => {
                let words = &[media.word(), media.subtype()][usize::from(media.is_json())..];
                let longer = |word: &&str| plain.clone() + &ident::capitalized(word);
                let name = names.claim(&plain, words.iter().map(longer));
                let mut place = op.response_place(&name, success.code);
                place.item_stem = outcomes.is_empty().then(|| op.names.type_prefix.clone());
                (name, content(op, success.code, media, &place))
            }
        };
        let media_type = success.media.as_ref().map(|it| it.essence.clone());
        outcomes.push(Outcome {
            name,
            status: success.code.parse().ok(),
            media_type,
            content,
        });
    }
    outcomes
}

fn content<'a>(
    op: &mut OperationContext<'_, 'a>,
    code: &str,
    media: &Media<'a>,
    place: &TypePlace,
) -> Content {
    let item = media.item_schema.or(media.schema);
    let content = match media.format {
        Format::Json => {
            let ty = bodies::typed(op.types, media, "Response", place, Transfer::Received);
            Content::Json(ty)
        }
        Format::Lines => Content::Lines(events::streamed_item(op.types, item, place)),
        Format::Events => Content::Events(events::event_data(op.types, media, place)),
        Format::Text | Format::Form => Content::Text,
        Format::Binary | Format::Multipart => Content::Binary,
    };
    or_shapeless(content, code)
}

/// The body under a media type that the operation sets apart.
pub(super) fn twin_content(
    op: &mut OperationContext<'_, '_>,
    media_type: &str,
    suffix: &str,
) -> Content {
    let declared = op.route.node.sorted("responses").into_iter();
    for (code, holder) in declared.filter(|it| it.0.starts_with('2')) {
        let mut offered = Media::all(op.cx.tree, holder).into_iter();
        if let Some(mut media) = offered.find(|it| it.written == media_type) {
            if media.is_structured {
                media.format = Format::Json;
            }
            let suffix = ident::capitalized(suffix);
            let mut place = op.response_place(&suffix, media_type);
            place.item_stem = Some(format!("{}{suffix}", op.names.type_prefix));
            return content(op, code, &media, &place);
        }
    }
    Content::Binary
}

/// A server that has only accepted a job often has nothing to say about it.
fn or_shapeless(content: Content, code: &str) -> Content {
    let has_no_shape =
        |ty: &Type| *ty == Type::Any || *ty.non_null() == Type::Map(Box::new(Type::Any));
    match content {
        Content::Json(ty) if code == "202" && has_no_shape(&ty) => Content::Shapeless(ty),
        other => other,
    }
}
