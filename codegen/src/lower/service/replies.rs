//! The variants of a handler's reply: one for each status, and for each kind of body under it.

use serde_json::Value;

use super::context::EndpointContext;
use crate::ir::{
    Content, Docs, EndpointParameter, Location, Output, Presence, ReplyVariant, Scalar, Status,
    StatusRange, Style, Type,
};
use crate::lower::docs;
use crate::lower::ident::{self, Case, Names};
use crate::lower::operation::{Format, Media, status_range, value_schema, variant_name};
use crate::lower::tree::Node;

const TEXT: Type = Type::Scalar(Scalar::String);

/// The server itself says how long the body is, and how it travels.
const MANAGED_HEADERS: [&str; 3] = ["content-length", "transfer-encoding", "content-encoding"];

pub(super) fn replies(op: &mut EndpointContext<'_, '_>) -> Vec<ReplyVariant> {
    let cx = op.cx;
    let mut names = Names::new(Case::Pascal, &["WithHeader"]);
    let mut replies = Vec::new();
    for status in &op.operation.statuses {
        let code = &status.code;
        let Some(node) = op.route.response(cx.tree, code) else {
            continue;
        };
        let Some(statuses) = status_range(code) else {
            let message = format!("`{code}` is no status, so a handler cannot give it");
            cx.report.warn(node.id(), message, "");
            continue;
        };
        let about = format!("{code}: {}", status.description);
        let without_body = ReplyVariant {
            statuses,
            headers: headers(op, node, code),
            docs: docs::prose([about.trim_end_matches([':', ' '])]),
            ..empty()
        };
        let mut variants = with_bodies(op, status, node, &without_body, &mut names);
        if variants.is_empty() {
            let name = names.claim(&variant_name(code), []);
            variants.push(ReplyVariant {
                name,
                ..without_body
            });
        }
        replies.extend(variants);
    }
    replies.extend(replies.is_empty().then(empty));
    replies
}

/// The reply of an operation that declares none.
fn empty() -> ReplyVariant {
    ReplyVariant {
        name: "Ok".to_owned(),
        statuses: StatusRange::One(200),
        content: Content::Empty,
        media_type: String::new(),
        schema: None,
        has_write_only: false,
        headers: Vec::new(),
        examples: Vec::new(),
        docs: Docs::default(),
    }
}

/// A variant for each kind of body.
fn with_bodies<'a>(
    op: &mut EndpointContext<'_, 'a>,
    status: &Status,
    response: &'a Value,
    template: &ReplyVariant,
    names: &mut Names,
) -> Vec<ReplyVariant> {
    let cx = op.cx;
    let has_none = op.operation.method == "HEAD" || matches!(&*status.code, "204" | "205" | "304");
    let mut declared = match status.is_success {
        true => Media::of_body(cx, response),
        false => Media::all(cx.tree, response),
    };
    declared.retain(|_| !has_none);
    let has_json = declared.iter().any(Media::is_json);
    let plain = variant_name(&status.code);
    let mut variants = Vec::new();
    for media in &declared {
        let content = content(op, status, media);
        let is_opaque = matches!(content, Content::Text | Content::Binary);
        // JSON says the same, and is typed.
        let restates =
            has_json && is_opaque && (media.is_structured || media.essence.contains('*'));
        let is_repeat = |it: &ReplyVariant| {
            it.content == content && (content != Content::Text || it.media_type == media.header())
        };
        if restates || variants.iter().any(is_repeat) {
            continue;
        }
        if is_opaque && media.is_structured {
            let message = format!(
                "the server cannot check `{}` against a schema, so it sends what the handler gives",
                media.essence
            );
            cx.report.warn(media.node.id(), message, "");
        }
        let (schema, examples) = schema_and_examples(op, &status.code, media, &content);
        let words = [media.word(), media.subtype()].map(ident::capitalized);
        variants.push(ReplyVariant {
            name: names.claim(&plain, words.map(|it| format!("{plain}{it}"))),
            media_type: media_type(media, &content),
            content,
            schema,
            examples,
            ..template.clone()
        });
    }
    variants
}

fn media_type(media: &Media<'_>, content: &Content) -> String {
    match (content, media.header()) {
        (Content::Text, range) if range.contains('*') => "text/plain; charset=utf-8".to_owned(),
        (Content::Text, plain) if plain.starts_with("text/") && !plain.contains(';') => {
            format!("{plain}; charset=utf-8")
        }
        (_, range) if range.contains('*') => "application/octet-stream".to_owned(),
        (_, stated) => stated.to_owned(),
    }
}

/// The body under one media type, with the type that one of the client's methods reads it as.
fn content(op: &EndpointContext<'_, '_>, status: &Status, media: &Media<'_>) -> Content {
    // Each with whether it is for this very media type.
    let mut read: Vec<(&Content, bool)> = Vec::new();
    for method in op.methods.iter().filter(|_| status.is_success) {
        let is_asked_for = method.accept.as_deref() == Some(media.written);
        match &method.output {
            Output::Always(content) | Output::Optional(content) => {
                read.push((content, is_asked_for))
            }
            Output::ByStatus(ty) => {
                let all = op.api.outcomes(ty).iter();
                let own = all.filter(|it| it.status == status.code.parse().ok());
                let essence = Some(&media.essence);
                read.extend(own.map(|it| (&it.content, it.media_type.as_ref() == essence)));
            }
            Output::Check => {}
        }
    }
    read.sort_by_key(|(_, is_exact)| !is_exact);
    let mut read = read.into_iter().map(|it| it.0);
    match media.format {
        Format::Json => {
            let json = read.find(|it| matches!(it, Content::Json(_) | Content::Shapeless(_)));
            let ty = json.and_then(Content::ty).or(status.error.as_ref());
            Content::Json(ty.cloned().unwrap_or(Type::Any))
        }
        Format::Events => {
            let events = read.find(|it| matches!(it, Content::Events(_)));
            events.cloned().unwrap_or(Content::Events(None))
        }
        Format::Lines => {
            let lines = read.find(|it| matches!(it, Content::Lines(_)));
            lines.cloned().unwrap_or(Content::Lines(Type::Any))
        }
        Format::Text | Format::Form => Content::Text,
        Format::Binary | Format::Multipart => Content::Binary,
    }
}

fn schema_and_examples<'a>(
    op: &mut EndpointContext<'_, 'a>,
    code: &str,
    media: &Media<'a>,
    content: &Content,
) -> (Option<String>, Vec<Value>) {
    let tree = op.cx.tree;
    let ty = content.ty().unwrap_or(&TEXT);
    let is_text = |it: &&'a Value| tree.resolve(it).text("type") == Some("string");
    let node = match content {
        Content::Json(_) => media.schema,
        Content::Text => media.schema.filter(is_text),
        Content::Lines(_) => {
            let stated = media.item_schema.or(media.schema);
            stated.map(|it| tree.resolve(it).at("items").unwrap_or(it))
        }
        Content::Binary => return (None, Vec::new()),
        _ => None,
    };
    let schema = op.schema(node, code).or_else(|| {
        // The data of events has no one place in the document, but its models have.
        let names = &op.validation.models[ty.as_model()?.0];
        let wanted = format!("{}.{code}", op.operation.id);
        op.translator.any_of(names, &wanted)
    });
    let named = media.node.entries("examples").map(|it| tree.resolve(it.1));
    let named = named.filter_map(|it| it.at("value").or(it.at("dataValue")));
    let mut own = media.node.at("example").into_iter().chain(named);
    let own = own.find(|it| match content {
        Content::Json(_) => true,
        other => *other == Content::Text && it.is_string(),
    });
    // A list that the samples cannot fill may be allowed to be empty.
    let least = matches!(ty.non_null(), Type::List(_)).then(|| Value::Array(Vec::new()));
    let made = op.sample(ty, node, "").or(least);
    let mut examples: Vec<_> = own.cloned().into_iter().chain(made).collect();
    // A loose schema can allow an example that the client's type would refuse.
    if own.is_some_and(|it| op.sampler.fitting(it, ty).is_none()) {
        examples.reverse();
    }
    examples.dedup();
    (schema, examples)
}

fn headers<'a>(
    op: &mut EndpointContext<'_, 'a>,
    response: &'a Value,
    code: &str,
) -> Vec<EndpointParameter> {
    let tree = op.cx.tree;
    let mut names = Names::new(Case::Snake, &["body", "status"]);
    let mut headers = Vec::new();
    for (key, node) in response.entries("headers") {
        let mut typed = op.operation.headers.iter();
        let is_managed = MANAGED_HEADERS
            .iter()
            .any(|it| key.eq_ignore_ascii_case(it));
        let Some(header) = typed.find(|it| it.key.eq_ignore_ascii_case(key) && !is_managed) else {
            continue;
        };
        let node = tree.resolve(node);
        let schema = value_schema(tree, node);
        let is_required = node.flag("required");
        headers.push(EndpointParameter {
            field: Some(names.claim(&header.name, [format!("{}_header", header.name)])),
            key: key.to_owned(),
            location: Location::Header,
            style: match node.flag("explode") {
                true => Style::SimpleExploded,
                false => Style::Simple,
            },
            ty: header.ty.clone(),
            presence: match is_required {
                true => Presence::Required,
                false => Presence::Optional,
            },
            may_be_empty: false,
            schema: op.schema(schema, &format!("{code}.{key}")),
            example: is_required
                .then(|| op.sample(&header.ty, schema, key))
                .flatten(),
            docs: docs::shared(op.cx.report, node.text("description")),
        });
    }
    headers
}
