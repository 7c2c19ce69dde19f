//! The function from a reply to an operation's result.

use crate::ir::{Api, Content, EnumKind, Output, Scalar, Shape, Type};

/// It is a path or a closure.
pub(super) fn reader(api: &Api, output: &Output) -> String {
    match output {
        Output::Always(content) => content_reader(api, content).function(),
        Output::Optional(content) => {
            let method = match content {
                Content::Json(_) => "optional_json",
                _ => "optional",
            };
            ReplyDecoder::new(method, Some(content_reader(api, content).function())).function()
        }
        Output::Check => ReplyDecoder::new("check", None).function(),
        Output::ByStatus(ty) => {
            let mut text = "|reply| match reply.choice() {\n".to_owned();
            for (index, outcome) in api.outcomes(ty).iter().enumerate() {
                let call = content_reader(api, &outcome.content).call();
                let variant = format!("{}::{}", api.spell(ty), outcome.name);
                let is_unit = outcome.content == Content::Empty;
                let unit = if is_unit { "|()| " } else { "" };
                text += &format!("    Some({index}) => {call}.map({unit}{variant}),\n");
            }
            text + "    _ => Err(reply.unexpected()),\n}"
        }
    }
}

/// A method of the runtime's `Reply`, with the argument that it takes, if any, and the functions
/// that turn what it gives into the result.
struct ReplyDecoder(&'static str, Option<String>, Vec<&'static str>);

impl ReplyDecoder {
    fn new(method: &'static str, argument: Option<String>) -> Self {
        Self(method, argument, Vec::new())
    }

    fn call(&self) -> String {
        let maps: String = self.2.iter().map(|it| format!(".map({it})")).collect();
        let argument = self.1.as_deref().unwrap_or_default();
        format!("reply.{}({argument}){maps}", self.0)
    }

    fn function(&self) -> String {
        match self.1.is_none() && self.2.is_empty() {
            true => format!("rt::Reply::{}", self.0),
            false => format!("|reply| {}", self.call()),
        }
    }
}

fn content_reader(api: &Api, content: &Content) -> ReplyDecoder {
    if let Content::Json(Type::Nullable(inner)) = content {
        let inner = content_reader(api, &Content::Json(*inner.clone()));
        return ReplyDecoder::new("nullable", Some(inner.function()));
    }
    let mut reader = method_for(api, content);
    // The crate's own type for a stream wraps the runtime's.
    let stream = match content {
        Content::Binary => Some("ByteStream"),
        Content::Events(_) => Some("EventStream"),
        Content::Lines(_) => Some("JsonLines"),
        _ => None,
    };
    if content.ty().is_some_and(|it| api.needs_serde(it)) {
        reader.2.push(match content {
            Content::Events(_) => "rt::EventStream::foreign",
            Content::Lines(_) => "rt::JsonLines::foreign",
            _ => "wire::Foreign::unwrap",
        });
    }
    reader.2.extend(stream);
    reader
}

fn method_for(api: &Api, content: &Content) -> ReplyDecoder {
    let method = match content {
        Content::Empty => "empty",
        Content::Json(ty) | Content::Shapeless(ty @ Type::Any) => json_method(api, ty),
        Content::Shapeless(_) => "shapeless",
        Content::Text => "text",
        Content::Binary => "bytes",
        Content::Events(Some(ty)) => match envelope_data(api, ty) {
            Some(data) => {
                let is_text = |it: &&Type| *it.non_null() == Type::Scalar(Scalar::String);
                return ReplyDecoder::new(
                    "whole_events",
                    Some(data.iter().all(is_text).to_string()),
                );
            }
            None => "events",
        },
        Content::Events(None) => "text_events",
        Content::Lines(_) => "lines",
    };
    ReplyDecoder::new(method, None)
}

/// A type that can hold text takes it from an answer that is not JSON.
fn json_method(api: &Api, ty: &Type) -> &'static str {
    match ty {
        Type::Any => "value",
        Type::Map(_) if api.is_tolerant => "map",
        Type::List(item) if matches!(json_method(api, item), "map" | "maps") => "maps",
        Type::Scalar(Scalar::Bool | Scalar::Integer(_) | Scalar::Float) => "json",
        Type::Scalar(_) => "string",
        Type::Model(id) => match &api.model(*id).shape {
            Shape::Enum(listed) if listed.kind == EnumKind::String => "string",
            _ => "json",
        },
        _ => "json",
    }
}

/// The types of `data`, if a type has the fields of a whole event and not those of its data. That
/// is how Speakeasy's documents describe events.
fn envelope_data<'a>(api: &'a Api, ty: &'a Type) -> Option<Vec<&'a Type>> {
    let kinds = match api.shape(ty)? {
        union @ Shape::Union(_) => union.types(),
        _ => vec![ty],
    };
    let mut data = Vec::new();
    for kind in kinds {
        let Shape::Struct(object) = api.shape(kind)? else {
            return None;
        };
        for field in &object.fields {
            match (&*field.key, json_method(api, field.ty.non_null())) {
                ("data", _) => data.push(&field.ty),
                ("event" | "id", "string") | ("retry", _) => {}
                _ => return None,
            }
        }
    }
    (!data.is_empty()).then_some(data)
}
