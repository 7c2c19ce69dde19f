//! A successful response, and the ways in which an operation reads it.

use std::sync::Arc;

use bytes::Bytes;
use futures_util::stream;
use http::response::Parts;
use http::{HeaderMap, StatusCode};
use serde::de::IgnoredAny;
use serde_json::Value;

use super::super::super::stream::{ByteStream, EventStream, JsonLines, StreamContext};
use super::super::super::tolerance::{BodyPart, Tolerance};
use super::super::super::wire::{self, Decode, DecodeError, Maps, Mismatch};
use super::super::base::{Error, ErrorKind, Operation};
use super::super::policy::{Fields, without_bom};
use super::choice::choose;
use super::media_type::MediaType;
use super::message;
use super::page_info::PageInfo;

pub struct Reply {
    pub(crate) operation: &'static Operation,
    pub status: StatusCode,
    pub headers: HeaderMap,
    /// Where it came from, without the client's credentials.
    pub(crate) url: String,
    /// Empty if the body is streamed.
    pub body: Bytes,
    /// The body, if the result has no place for it.
    pub(super) undeclared: Bytes,
    pub(crate) stream: Option<ByteStream>,
    /// What the request held that no error may show.
    pub(crate) secrets: Vec<String>,
    /// The most bytes that the client buffers.
    pub limit: usize,
    pub(crate) page_info: PageInfo,
    pub(crate) tolerance: Arc<Tolerance>,
    /// Those of the body, once it is decoded.
    pub(super) mismatches: Vec<Mismatch>,
}

/// An extension of a mock's response: no more is scripted for its request, so another try with
/// a settled or renewed credential would only hide this one.
#[derive(Clone)]
pub(crate) struct LastScripted;

impl Reply {
    /// One that has no body yet.
    pub(crate) fn new(
        operation: &'static Operation,
        head: Parts,
        limit: usize,
        tolerance: Arc<Tolerance>,
    ) -> Self {
        Reply {
            operation,
            status: head.status,
            headers: head.headers,
            url: String::new(),
            body: Bytes::new(),
            undeclared: Bytes::new(),
            stream: None,
            secrets: Vec::new(),
            limit,
            page_info: PageInfo::scripted(head.extensions.get()),
            tolerance,
            mismatches: Vec::new(),
        }
    }

    pub fn fields(&self) -> Fields<'_> {
        Fields::new(&self.body)
    }

    pub fn empty(&mut self) -> Result<(), Error> {
        self.undeclared = self.body.clone();
        Ok(())
    }

    pub fn check(&mut self) -> Result<bool, Error> {
        if self.status.is_redirection() {
            return Err(self.unexpected());
        }
        Ok(self.status != StatusCode::NOT_FOUND)
    }

    pub fn json<T: Decode>(&mut self) -> Result<T, Error> {
        let (source, mut found) = (BodyPart::whole(self.operation.id), Vec::new());
        let value = self
            .tolerance
            .decode_noting(source, self.json_text(), &mut found);
        self.mismatches = found;
        value.map_err(|why| self.refusal(why))
    }

    /// A map. PHP writes an empty one as a list.
    pub fn map<T: Decode>(&mut self) -> Result<T, Error> {
        let text = without_bom(&self.body).trim_ascii();
        if !matches!(text, [b'[', inner @ .., b']'] if inner.trim_ascii().is_empty()) {
            return self.maps();
        }
        self.add_mismatches(vec![Mismatch::of_whole("an object", "an array")])?;
        wire::from_slice(b"{}").map_err(|why| self.refusal(why))
    }

    /// A list or a map that holds maps, each of which may be such a list.
    pub fn maps<T: Decode>(&mut self) -> Result<T, Error> {
        let Maps(value, found) = self.json()?;
        self.add_mismatches(found).map(|()| value)
    }

    fn add_mismatches(&mut self, mut found: Vec<Mismatch>) -> Result<(), Error> {
        let source = BodyPart::whole(self.operation.id);
        let judged = self.tolerance.judge(source, &found);
        self.mismatches.append(&mut found);
        judged.map_err(|why| self.refusal(why))
    }

    /// One item of this page.
    pub(crate) fn item<T: Decode>(&self, json: &[u8]) -> Result<T, DecodeError> {
        let source = BodyPart {
            operation: self.operation.id,
            list: self.operation.paging.as_ref().map(|it| it.items),
        };
        self.tolerance.decode(source, json)
    }

    /// Any JSON value. No body is null, and text that does not claim to be JSON is a string.
    #[inline]
    pub fn value(&mut self) -> Result<Value, Error> {
        let media = MediaType::of(&self.headers);
        if self.is_blank() && !media.is_prose() {
            return Ok(Value::Null);
        }
        let text = |reply: &Self| media.text(&reply.body).map(Value::String);
        match self.json() {
            // A table of one cell can look like a number.
            Ok(cell @ (Value::Number(_) | Value::Bool(_))) if media.essence.contains("csv") => {
                Ok(text(self).unwrap_or(cell))
            }
            Err(error) if media.is_prose() || media.is_absent() => text(self).ok_or(error),
            result => result,
        }
    }

    /// A JSON string, which many servers send without its quotes.
    pub fn string<T: Decode>(&mut self) -> Result<T, Error> {
        let bare = self.bare_string().map(Value::String);
        match bare.and_then(|it| wire::from_value(&it).ok()) {
            Some(value) => Ok(value),
            None => self.json(),
        }
    }

    #[inline]
    fn bare_string(&self) -> Option<String> {
        let (media, body) = (MediaType::of(&self.headers), self.json_text().trim_ascii());
        let start = body.get(..15).unwrap_or(body).to_ascii_lowercase();
        let json = wire::from_slice::<Value>(body);
        let is_bare = if media.is_prose() {
            // A whole page is a proxy's or a login form's, not the operation's.
            let is_page = start.starts_with(b"<!doctype html") || start.starts_with(b"<html");
            !is_page && !json.is_ok_and(|it| it.is_string())
        } else {
            let may_be_cut = matches!(start[..], [] | [b'"' | b'{' | b'[' | b'<', ..]);
            (media.is_json() || media.is_absent()) && json.is_err() && !may_be_cut
        };
        media.text(self.json_text()).filter(|_| is_bare)
    }

    /// JSON with no declared shape, from a server that may have nothing to say.
    pub fn shapeless<T: Decode + Default>(&mut self) -> Result<T, Error> {
        if self.is_null() {
            return Ok(T::default());
        }
        match self.json() {
            Err(_) if MediaType::of(&self.headers).is_prose() => {
                self.empty().map(|()| T::default())
            }
            result => result,
        }
    }

    /// JSON that may be null, for which servers also send no body.
    pub fn nullable<T>(
        &mut self,
        decode: fn(&mut Reply) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        if self.is_null() {
            return Ok(None);
        }
        decode(self).map(Some)
    }

    pub fn text(&mut self) -> Result<String, Error> {
        let media = MediaType::of(&self.headers);
        // A vendor's type that ends in `+json` can label a file's raw content.
        let is_json = matches!(&*media.essence, "application/json" | "text/json");
        let unquoted = is_json.then(|| wire::from_slice(self.json_text()).ok());
        let text = unquoted.flatten().or_else(|| media.text(&self.body));
        text.ok_or_else(|| self.failure("the body is not UTF-8; read it with `send_raw`"))
    }

    pub fn bytes(&mut self) -> Result<ByteStream, Error> {
        let mut body = self.stream.take().unwrap_or_else(|| {
            let whole = stream::iter([Ok(self.body.clone())]);
            ByteStream::new(self.operation.id, self.limit, Box::pin(whole))
        });
        body.context = StreamContext {
            tolerance: self.tolerance.clone(),
            is_labelled_as_events: MediaType::of(&self.headers)
                .essence
                .ends_with("/event-stream"),
            has_error_events: self.operation.has_error_events,
            secrets: std::mem::take(&mut self.secrets),
            explain: Some(|item, secrets| {
                message::find(&HeaderMap::new(), item).map(|it| message::sanitize(&it, secrets))
            }),
        };
        Ok(body)
    }

    pub fn events<T: Decode>(&mut self) -> Result<EventStream<T>, Error> {
        self.event_bytes().map(EventStream::json)
    }

    /// Events whose model has the fields of a whole event. Its `data` may be declared as text.
    pub fn whole_events<T: Decode>(&mut self, is_text: bool) -> Result<EventStream<T>, Error> {
        Ok(self.events()?.whole(is_text))
    }

    #[inline]
    pub fn text_events(&mut self) -> Result<EventStream<String>, Error> {
        self.event_bytes().map(EventStream::text)
    }

    #[inline]
    fn event_bytes(&mut self) -> Result<ByteStream, Error> {
        let why = self.not_as_declared(&MediaType::of(&self.headers), "a body without events,");
        Ok(self.bytes()?.only_events(self.failure(&why)))
    }

    pub fn lines<T: Decode>(&mut self) -> Result<JsonLines<T>, Error> {
        self.bytes().map(JsonLines::new)
    }

    pub fn optional<T>(
        &mut self,
        decode: fn(&mut Reply) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        if self.is_bodiless() || self.status.is_redirection() {
            return self.empty().map(|()| None);
        }
        decode(self).map(Some)
    }

    /// The same for JSON, where a body with nothing in it is none under any status.
    pub fn optional_json<T>(
        &mut self,
        decode: fn(&mut Reply) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        if self.is_blank() {
            return Ok(None);
        }
        self.optional(decode)
    }

    /// Which of the operation's `replies` this is.
    pub fn choice(&self) -> Option<usize> {
        choose(self.operation, self.status, &self.headers)
    }

    pub fn unexpected(&self) -> Error {
        self.failure("the operation declares no such success")
    }

    /// The error for a result that could not be read. A redirect was never meant to be one.
    #[cold]
    pub(super) fn explain(self, error: Error) -> Error {
        if !self.status.is_redirection() {
            return error;
        }
        let error = Error::unfollowed(self.status, self.headers);
        error.during(self.operation.id).with_body(self.body)
    }

    fn is_bodiless(&self) -> bool {
        let expected = self.choice().map(|it| &self.operation.replies[it]);
        self.status == StatusCode::NO_CONTENT || expected.is_some_and(|it| it.media_type.is_none())
    }

    fn is_blank(&self) -> bool {
        self.json_text().trim_ascii().is_empty()
    }

    fn is_null(&self) -> bool {
        matches!(self.json_text().trim_ascii(), b"" | b"null")
    }

    pub(crate) fn json_text(&self) -> &[u8] {
        // Some lists answer 204 in place of an empty array.
        if self.status == StatusCode::NO_CONTENT && self.operation.paging.is_some() {
            return b"[]";
        }
        without_bom(&self.body)
    }

    /// Why the body did not decode. Where it is no JSON at all, its label says more than the parser.
    #[cold]
    fn refusal(&self, why: DecodeError) -> Error {
        let error = self.undecodable(why, self.body.clone());
        let media = MediaType::of(&self.headers);
        let is_json = || serde_json::from_slice::<IgnoredAny>(self.json_text()).is_ok();
        if self.is_blank() {
            error.with_text("cannot decode the body: it is empty".to_owned())
        } else if is_several_values(self.json_text()) {
            let text =
                "the body is several JSON values; read them with `send_raw` and `json_values`";
            error.with_text(text.to_owned())
        } else if media.is_json() || media.is_absent() || is_json() {
            error
        } else {
            error.with_text(self.not_as_declared(&media, "a body"))
        }
    }

    fn not_as_declared(&self, media: &MediaType, what: &str) -> String {
        let declared = self.operation.accept.unwrap_or("application/json");
        format!(
            "the answer is {what} labelled `{:.100}`, where the operation declares `{declared}`; download it with `send_raw`",
            media.essence
        )
    }

    pub(crate) fn undecodable(&self, why: DecodeError, json: Bytes) -> Error {
        Error::decode_failure(self.operation.id, why.without(&self.secrets), json)
            .with_head(self.status, self.headers.clone())
    }

    /// An error of the kind `Decode` that keeps this response.
    pub fn failure(&self, why: &str) -> Error {
        Error::new(ErrorKind::Decode, why)
            .during(self.operation.id)
            .with_head(self.status, self.headers.clone())
            .with_body(self.body.clone())
    }
}

/// Whether the text starts with two whole JSON objects or lists.
fn is_several_values(text: &[u8]) -> bool {
    let values = serde_json::Deserializer::from_slice(text).into_iter::<IgnoredAny>();
    matches!(text.trim_ascii_start(), [b'{' | b'[', ..])
        && values.take(2).filter(Result::is_ok).count() == 2
}
