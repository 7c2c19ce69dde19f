//! A successful response, and the ways in which an operation reads it.

use bytes::Bytes;
use futures_util::stream;
use http::response::Parts;
use http::{HeaderMap, StatusCode};

use super::super::super::stream::{ByteStream, EventStream, JsonLines};
use super::super::super::wire::{self, Decode, DecodeError};
use super::super::base::{Error, ErrorKind, Operation, Url, header_text};
use super::super::policy::{Fields, Policy, without_bom};
use super::survey::{Survey, survey};

pub(crate) struct Reply {
    pub(crate) operation: &'static Operation,
    pub status: StatusCode,
    pub headers: HeaderMap,
    /// Empty if the body is streamed.
    pub body: Bytes,
    stream: Option<ByteStream>,
    /// The most bytes that the client buffers.
    pub limit: usize,
    pub(crate) survey: Survey,
}

pub(crate) enum Content {
    Buffered(Bytes),
    Streamed(ByteStream),
}

impl Reply {
    pub(crate) fn new(
        operation: &'static Operation,
        head: Parts,
        content: Content,
        limit: usize,
    ) -> Self {
        let (body, stream) = match content {
            Content::Buffered(body) => (body, None),
            Content::Streamed(stream) => (Bytes::new(), Some(stream)),
        };
        Reply {
            operation,
            status: head.status,
            headers: head.headers,
            body,
            stream,
            limit,
            survey: Survey::default(),
        }
    }

    /// Finds where the list goes on. `hidden` names the query parameters that hold credentials.
    pub(crate) fn survey(&mut self, policy: &dyn Policy, url: &Url, hidden: &[&str]) {
        self.survey = survey(
            self.operation,
            &self.headers,
            &self.fields(),
            policy,
            url,
            hidden,
        );
    }

    pub fn fields(&self) -> Fields<'_> {
        Fields::new(&self.body)
    }

    pub fn empty(&mut self) -> Result<(), Error> {
        Ok(())
    }

    pub fn check(&mut self) -> Result<bool, Error> {
        Ok(self.status != StatusCode::NOT_FOUND)
    }

    pub fn json<T: Decode>(&mut self) -> Result<T, Error> {
        wire::from_slice(self.json_text()).map_err(|why| self.undecodable(why, self.body.clone()))
    }

    pub fn shapeless<T: Decode + Default>(&mut self) -> Result<T, Error> {
        match self.json_text().trim_ascii() {
            b"" | b"null" => Ok(T::default()),
            _ => self.json(),
        }
    }

    pub fn text(&mut self) -> Result<String, Error> {
        let content_type = header_text(&self.headers, "content-type").unwrap_or_default();
        if content_type.to_ascii_lowercase().ends_with("iso-8859-1") {
            return Ok(self.body.iter().copied().map(char::from).collect());
        }
        String::from_utf8(self.body.to_vec())
            .map_err(|_| self.failure("the body is not UTF-8; read it with `send_raw`"))
    }

    pub fn bytes(&mut self) -> Result<ByteStream, Error> {
        Ok(self.stream.take().unwrap_or_else(|| {
            let whole = stream::iter([Ok(self.body.clone())]);
            ByteStream::new(self.operation.id, self.limit, Box::pin(whole))
        }))
    }

    pub fn events<T: Decode>(&mut self) -> Result<EventStream<T>, Error> {
        self.bytes().map(EventStream::json)
    }

    pub fn text_events(&mut self) -> Result<EventStream<String>, Error> {
        self.bytes().map(EventStream::text)
    }

    pub fn lines<T: Decode>(&mut self) -> Result<JsonLines<T>, Error> {
        self.bytes().map(JsonLines::new)
    }

    pub fn optional<T>(
        &mut self,
        decode: fn(&mut Reply) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        if self.is_bodiless() {
            return Ok(None);
        }
        decode(self).map(Some)
    }

    /// Which of the operation's `replies` this is.
    pub fn choice(&self) -> Option<usize> {
        choose(self.operation, self.status, &self.headers)
    }

    pub fn unexpected(&self) -> Error {
        self.failure("the operation declares no such success")
    }

    pub(crate) fn is_bodiless(&self) -> bool {
        let expected = self.choice().map(|it| &self.operation.replies[it]);
        self.status == StatusCode::NO_CONTENT || expected.is_some_and(|it| it.media_type.is_none())
    }

    pub(crate) fn json_text(&self) -> &[u8] {
        // Some lists answer 204 in place of an empty array.
        if self.status == StatusCode::NO_CONTENT && self.operation.paging.is_some() {
            return b"[]";
        }
        without_bom(&self.body)
    }

    pub(crate) fn undecodable(&self, why: DecodeError, json: Bytes) -> Error {
        Error::decode_failure(self.operation.id, why, json)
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

/// The best match among an operation's successes: by status, then by media type.
pub(crate) fn choose(
    operation: &Operation,
    status: StatusCode,
    headers: &HeaderMap,
) -> Option<usize> {
    let replies = operation.replies;
    let exact = Some(status.as_u16());
    let status = exact.filter(|_| replies.iter().any(|it| it.status == exact));
    if let [only] = replies {
        return (only.status == status).then_some(0);
    }
    let actual = || essence(header_text(headers, "content-type").unwrap_or_default());
    let candidates = replies.iter().enumerate();
    let candidates = candidates.filter(|(_, it)| it.status == status);
    let best = candidates.min_by_key(|(_, it)| match it.media_type {
        Some(declared) => distance(&essence(declared), &actual()),
        None if actual().is_empty() => Distance::Same,
        None => Distance::Unrelated,
    });
    best.map(|(index, _)| index)
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Distance {
    Same,
    BothJson,
    SameFamily,
    Wildcard,
    Unrelated,
}

fn distance(declared: &str, actual: &str) -> Distance {
    let is_json = |it: &str| it.ends_with("/json") || it.ends_with("+json");
    let family = declared.strip_suffix('*');
    if declared == actual {
        Distance::Same
    } else if is_json(declared) && is_json(actual) {
        Distance::BothJson
    } else if family.is_some_and(|it| actual.starts_with(it)) {
        Distance::SameFamily
    } else if declared == "*/*" {
        Distance::Wildcard
    } else {
        Distance::Unrelated
    }
}

/// A media type less its parameters.
fn essence(media_type: &str) -> String {
    let essence = media_type.split(';').next().unwrap_or_default();
    essence.trim().to_ascii_lowercase()
}
