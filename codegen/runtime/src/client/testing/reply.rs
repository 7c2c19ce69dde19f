//! One scripted response.

use bytes::Bytes;

use super::super::base::Url;
use super::super::replies::{LastScripted, ScriptedNext};
use super::super::transport::{Body, TransportError};

/// What a [`MockTransport`](super::MockTransport) does with one request.
#[derive(Debug)]
#[must_use]
pub struct MockReply {
    head: Result<http::response::Builder, TransportError>,
    pub(super) body: Bytes,
    /// The URL of the request that it was recorded for.
    pub(super) recorded_at: Option<Url>,
}

impl MockReply {
    /// A response with this status and no body.
    pub fn new(status: u16) -> Self {
        MockReply {
            head: Ok(http::Response::builder().status(status)),
            body: Bytes::new(),
            recorded_at: None,
        }
    }

    /// No response, but this failure.
    pub fn error(error: TransportError) -> Self {
        MockReply {
            head: Err(error),
            body: Bytes::new(),
            recorded_at: None,
        }
    }

    /// Adds a header.
    pub fn header(mut self, name: impl AsRef<str>, value: impl AsRef<[u8]>) -> Self {
        self.head = self.head.map(|it| it.header(name.as_ref(), value.as_ref()));
        self
    }

    /// Sets the body.
    pub fn body(mut self, body: impl Into<Bytes>) -> Self {
        self.body = body.into();
        self
    }

    /// Sets the body to this value as JSON, with the media type to match.
    pub fn json(self, value: &(impl serde::Serialize + ?Sized)) -> Self {
        match serde_json::to_vec(value) {
            Ok(json) => self.header("content-type", "application/json").body(json),
            Err(why) => MockReply::mistake(why.to_string()),
        }
    }

    /// The script is wrong, so that trying again is of no use.
    pub(super) fn mistake(why: String) -> Self {
        MockReply::error(TransportError::other(why).permanent())
    }

    pub(super) fn followed_by(mut self, link: Option<String>) -> Self {
        self.head = self.head.map(|it| it.extension(ScriptedNext(link)));
        self
    }

    pub(super) fn last(mut self) -> Self {
        self.head = self.head.map(|it| it.extension(LastScripted));
        self
    }

    /// Makes the links of a recorded reply lead to the origin that it is now asked at, since a client
    /// follows none to another. In the body, those are the links to other pages of the same path.
    pub(super) fn asked_at(mut self, uri: &http::Uri) -> Self {
        let (Some(url), Some(scheme), Some(host)) =
            (&self.recorded_at, uri.scheme(), uri.authority())
        else {
            return self;
        };
        let old = url.origin().ascii_serialization();
        let new = format!("{scheme}://{host}");
        let moved = |text: &str, path: &str| {
            let (old, new) = (format!("{old}{path}"), format!("{new}{path}"));
            let text = text.replace(&old, &new);
            text.replace(&old.replace('/', "\\/"), &new)
        };
        let headers = self.head.iter_mut().filter_map(|it| it.headers_mut());
        for value in headers.flat_map(|it| it.values_mut()) {
            let text = value.to_str().map(|it| moved(it, "/"));
            if let Ok(Ok(moved)) = text.map(|it| it.parse()) {
                *value = moved;
            }
        }
        if let Some(text) = std::str::from_utf8(&self.body).ok().filter(|_| old != new) {
            self.body = moved(text, &format!("{}?", url.path())).into();
        }
        self
    }

    pub(super) fn into_response(self) -> Result<http::Response<Body>, TransportError> {
        let response = self.head?.body(self.body.into());
        let invalid = |why| format!("the scripted reply is not valid: {why}");
        response.map_err(|why| TransportError::other(invalid(why)).permanent())
    }
}
