//! From an operation's result back to the response that gives it.

use std::collections::BTreeMap;

use super::super::super::wire::{self, Encode, View};
use super::super::base::Operation;
use super::super::sending::Call;
use super::reply::MockReply;

/// A request builder. Every operation's is one.
pub trait Request {
    /// What awaiting it gives, inside `Response`.
    type Result;

    #[doc(hidden)]
    fn scripted(self) -> Scripted;
}

/// The request builder of a list.
pub trait List<Kind, Page, Item>: Request<Result = Page> {}

/// Why the mock refused a request that no line of its script matches.
#[derive(Debug)]
pub struct Unscripted;

impl std::fmt::Display for Unscripted {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("the request is not in the mock's script")
    }
}

impl std::error::Error for Unscripted {}

/// A call that is not to be sent.
pub struct Scripted(pub Call);

/// Marks a result that is written whole.
pub enum Whole {}

/// Marks a result that is a stream.
pub enum Streamed {}

/// The result of some operation. The compiler finds `How`, which is there only so that a crate's
/// own streams can be answers beside every model.
pub trait Answer<How = Whole> {
    #[doc(hidden)]
    fn into_reply(self, declared: &Declared) -> MockReply;
}

/// What the document says of a success.
pub struct Declared {
    status: u16,
    media_type: Option<&'static str>,
    /// The status that stands for no body, where there may also be one.
    bodiless: Option<u16>,
    is_check: bool,
    envelope: Option<&'static str>,
}

impl Declared {
    pub(super) fn of(operation: &Operation) -> Self {
        let bodiless = operation.replies.iter().find(|it| it.media_type.is_none());
        Declared {
            status: operation.success,
            media_type: operation.accept.and_then(|it| it.split(',').next()),
            bodiless: bodiless.map(|it| it.status.unwrap_or(204)),
            is_check: operation.check,
            envelope: operation.envelope,
        }
    }

    /// The declared media type, unless that is a range or none.
    pub(super) fn media_type(&self) -> Option<&'static str> {
        self.media_type.filter(|it| !it.contains('*'))
    }

    pub(super) fn reply(&self, media_type: &str, body: impl Into<bytes::Bytes>) -> MockReply {
        MockReply::new(self.status)
            .header("content-type", media_type)
            .body(body)
    }

    pub(super) fn nothing(&self) -> MockReply {
        MockReply::new(self.bodiless.unwrap_or(204))
    }
}

/// The response for one variant of a result that has several.
pub fn outcome<How>(
    status: u16,
    media_type: Option<&'static str>,
    body: impl Answer<How>,
) -> MockReply {
    body.into_reply(&Declared {
        status,
        media_type,
        bodiless: None,
        is_check: false,
        envelope: None,
    })
}

impl Answer for () {
    fn into_reply(self, declared: &Declared) -> MockReply {
        MockReply::new(declared.status)
    }
}

impl<T: Encode> Answer for T {
    fn into_reply(self, declared: &Declared) -> MockReply {
        match declared.envelope {
            Some(key) => reply_with(&BTreeMap::from([(key.to_owned(), self)]), declared),
            None => reply_with(&self, declared),
        }
    }
}

impl<S: Answer<Streamed>> Answer<Streamed> for Option<S> {
    fn into_reply(self, declared: &Declared) -> MockReply {
        self.map_or_else(|| declared.nothing(), |it| it.into_reply(declared))
    }
}

fn reply_with(value: &dyn Encode, declared: &Declared) -> MockReply {
    let (json, other) = match declared.media_type() {
        Some(it) if it.contains("json") => (it, None),
        other => ("application/json", other),
    };
    match (value.view(), other) {
        (View::Bool(yes), _) if declared.is_check => MockReply::new(if yes { 204 } else { 404 }),
        (View::Null | View::Absent, _) if declared.bodiless.is_some() => declared.nothing(),
        (View::Text(text), Some(media_type)) => declared.reply(media_type, text.into_owned()),
        (view, _) => match wire::to_vec(value) {
            // Only under this label is a string sure to be read without its quotes.
            Ok(body) if matches!(view, View::Text(_)) => declared.reply("application/json", body),
            Ok(body) => declared.reply(json, body),
            Err(why) => MockReply::mistake(format!("the scripted result has no JSON: {why}")),
        },
    }
}
