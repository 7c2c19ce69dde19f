//! The function from a reply to an operation's result.

use crate::ir::{Api, Content, EnumKind, Output, Scalar, Shape, Type};

/// It is a path or a closure.
pub(super) fn reader(api: &Api, output: &Output) -> String {
    match output {
        Output::Always(content) => function(&read(api, content)),
        Output::Optional(content) => {
            let inner = function(&read(api, content));
            match content {
                Content::Json(_) => format!("|reply| reply.optional_json({inner})"),
                _ => format!("|reply| reply.optional({inner})"),
            }
        }
        Output::Check => function("check()"),
        Output::ByStatus(ty) => {
            let mut text = "|reply| match reply.choice() {\n".to_owned();
            for (index, outcome) in api.outcomes(ty).iter().enumerate() {
                let call = read(api, &outcome.content);
                let variant = format!("{}::{}", api.spell(ty), outcome.name);
                let is_unit = outcome.content == Content::Empty;
                let unit = if is_unit { "|()| " } else { "" };
                text += &format!("    Some({index}) => reply.{call}.map({unit}{variant}),\n");
            }
            text + "    _ => Err(reply.unexpected()),\n}"
        }
    }
}

/// The function that makes these calls on a reply: a path if they are one, with no argument.
fn function(calls: &str) -> String {
    match calls.split_once('(') {
        Some((method, ")")) => format!("rt::Reply::{method}"),
        _ => format!("|reply| reply.{calls}"),
    }
}

/// The calls on the runtime's `Reply` that give the body. The crate's own type for a stream wraps
/// the runtime's.
fn read(api: &Api, content: &Content) -> String {
    let adapter = match content {
        _ if !content.ty().is_some_and(|it| api.needs_serde(it)) => "",
        Content::Events(_) => ".map(rt::EventStream::foreign)",
        Content::Lines(_) => ".map(rt::JsonLines::foreign)",
        _ => ".map(wire::Foreign::unwrap)",
    };
    match content {
        Content::Empty => "empty()".to_owned(),
        Content::Json(Type::Nullable(inner)) => {
            let inner = read(api, &Content::Json(*inner.clone()));
            format!("nullable({})", function(&inner))
        }
        Content::Json(ty) | Content::Shapeless(ty @ Type::Any) => {
            format!("{}(){adapter}", json_method(api, ty))
        }
        Content::Shapeless(_) => format!("shapeless(){adapter}"),
        Content::Text => "text()".to_owned(),
        Content::Binary => "bytes().map(ByteStream)".to_owned(),
        Content::Events(None) => "text_events().map(EventStream)".to_owned(),
        Content::Events(Some(ty)) => match envelope_data(api, ty) {
            Some(data) => {
                let text = Type::Scalar(Scalar::String);
                let is_text = data.iter().all(|it| *it.non_null() == text);
                format!("whole_events({is_text}){adapter}.map(EventStream)")
            }
            None => format!("events(){adapter}.map(EventStream)"),
        },
        Content::Lines(_) => format!("lines(){adapter}.map(JsonLines)"),
    }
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
