//! The bodies of answers.

use std::collections::HashSet;

use super::types::Type;

/// A response body.
#[derive(Debug, Clone, PartialEq)]
pub enum Content {
    /// `()`.
    Empty,
    /// A JSON value.
    Json(Type),
    /// A JSON value with no declared shape, which may also be missing or null.
    Shapeless(Type),
    /// `String`.
    Text,
    /// A stream of bytes.
    Binary,
    /// A stream of server-sent events whose data is JSON of this type, or else text.
    Events(Option<Type>),
    /// A stream of JSON values, one to a line.
    Lines(Type),
}

impl Content {
    /// The type of the JSON in it.
    pub fn ty(&self) -> Option<&Type> {
        match self {
            Content::Json(ty) | Content::Shapeless(ty) | Content::Lines(ty) => Some(ty),
            Content::Events(ty) => ty.as_ref(),
            Content::Empty | Content::Text | Content::Binary => None,
        }
    }

    /// The type of the JSON in it, to change.
    pub fn ty_mut(&mut self) -> Option<&mut Type> {
        match self {
            Content::Json(ty) | Content::Shapeless(ty) | Content::Lines(ty) => Some(ty),
            Content::Events(ty) => ty.as_mut(),
            Content::Empty | Content::Text | Content::Binary => None,
        }
    }

    /// Whether it is read as it arrives.
    pub fn is_streamed(&self) -> bool {
        matches!(
            self,
            Content::Binary | Content::Events(_) | Content::Lines(_)
        )
    }
}

/// One success of an operation that has several.
#[derive(Debug, Clone)]
pub struct Outcome {
    /// The variant. Outcomes that differ only in media type share one.
    pub name: String,
    /// Its status. Absent for any success.
    pub status: Option<u16>,
    /// Its media type, if it has a body.
    pub media_type: Option<String>,
    /// Its body.
    pub content: Content,
}

impl Outcome {
    /// The first outcome of each variant.
    pub fn variants(all: &[Outcome]) -> impl Iterator<Item = &Outcome> {
        let mut seen = HashSet::new();
        all.iter().filter(move |it| seen.insert(&it.name))
    }
}
