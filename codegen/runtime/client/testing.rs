//! A transport in memory, for testing code that uses the client.
//!
//! Script a [`MockTransport`], give a clone of it to
//! [`ClientBuilder::transport`](super::ClientBuilder::transport), run the code, and look at the
//! [requests](MockTransport::requests). Retries and waits happen as usual, so pause Tokio's clock.

use std::sync::{Arc, Mutex};

use bytes::Bytes;
use futures_util::StreamExt;

use super::base::lock;
use super::transport::{Body, BoxFuture, Transport, TransportError};

/// Answers requests from a script, and records them. Clones share both.
#[derive(Clone, Default)]
pub struct MockTransport(Arc<Mutex<Script>>);

#[derive(Default)]
struct Script {
    lines: Vec<Line>,
    requests: Vec<http::Request<Bytes>>,
}

struct Line {
    method: String,
    target: String,
    reply: MockReply,
}

impl Line {
    fn matches(&self, request: &http::Request<Bytes>) -> bool {
        let uri = request.uri();
        let whole = uri.path_and_query().map(|it| it.as_str());
        self.method.eq_ignore_ascii_case(request.method().as_str())
            && (self.target == uri.path() || Some(&*self.target) == whole)
    }
}

impl MockTransport {
    /// A transport with an empty script.
    pub fn new() -> Self {
        Self::default()
    }

    /// Answers one request with this method and path. A path with a query must match the query
    /// too. Replies that match the same request are used in the order given.
    ///
    /// A request that has no reply fails at once, with an error that names it.
    pub fn on(&self, method: impl AsRef<str>, path: impl Into<String>, reply: MockReply) -> &Self {
        lock(&self.0).lines.push(Line {
            method: method.as_ref().to_owned(),
            target: path.into(),
            reply,
        });
        self
    }

    /// The requests so far, in order, with their credentials.
    pub fn requests(&self) -> Vec<http::Request<Bytes>> {
        lock(&self.0).requests.clone()
    }

    /// The method and path of each reply that has not been used.
    pub fn unused(&self) -> Vec<String> {
        let script = lock(&self.0);
        let lines = script.lines.iter();
        lines
            .map(|it| format!("{} {}", it.method, it.target))
            .collect()
    }
}

impl Transport for MockTransport {
    fn send(
        &self,
        request: http::Request<Body>,
    ) -> BoxFuture<'_, Result<http::Response<Body>, TransportError>> {
        Box::pin(async move {
            let (head, mut chunks) = request.into_parts();
            let mut body = Vec::new();
            while let Some(chunk) = chunks.next().await {
                body.extend_from_slice(&chunk?);
            }
            let request = http::Request::from_parts(head, Bytes::from(body));
            let mut script = lock(&self.0);
            let found = script.lines.iter().position(|it| it.matches(&request));
            let (method, path) = (request.method(), request.uri().path());
            let outcome = match found {
                Some(index) => script.lines.remove(index).reply.into_response(),
                None => Err(mistake(format!("no reply is scripted for {method} {path}"))),
            };
            script.requests.push(request);
            outcome
        })
    }
}

impl std::fmt::Debug for MockTransport {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("MockTransport")
            .field("unused", &self.unused())
            .finish_non_exhaustive()
    }
}

/// What a [`MockTransport`] does with one request.
#[derive(Debug)]
#[must_use]
pub struct MockReply {
    head: Result<http::response::Builder, TransportError>,
    body: Bytes,
}

impl MockReply {
    /// A response with this status and no body.
    pub fn new(status: u16) -> Self {
        MockReply {
            head: Ok(http::Response::builder().status(status)),
            body: Bytes::new(),
        }
    }

    /// No response, but this failure.
    pub fn error(error: TransportError) -> Self {
        MockReply {
            head: Err(error),
            body: Bytes::new(),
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
            Err(why) => MockReply::error(mistake(why.to_string())),
        }
    }

    fn into_response(self) -> Result<http::Response<Body>, TransportError> {
        let response = self.head?.body(self.body.into());
        response.map_err(|why| mistake(format!("the scripted reply is not valid: {why}")))
    }
}

fn mistake(why: String) -> TransportError {
    TransportError::other(why).permanent()
}
