//! The script, and the transport that answers from it.

use std::sync::{Arc, Mutex};

use bytes::Bytes;
use futures_util::StreamExt;

use super::super::super::example::Example;
use super::super::super::wire::{self, Encode};
use super::super::base::{debug_fields, lock};
use super::super::transport::{Body, BoxFuture, Transport, TransportError};
use super::answer::{Answer, Declared, List, Request, Unscripted};
use super::matcher::Matcher;
use super::pages;
use super::reply::MockReply;

/// Answers requests from a script, and records them. Clones share both.
///
/// Each scripted reply answers one request, and those that match the same request are used in the
/// order given. A request that has no reply fails at once, with the nearest scripted one beside it.
///
/// A body with a file or a stream in it is not compared, nor is an idempotency key that the client
/// makes.
#[derive(Clone, Default)]
pub struct MockTransport(Arc<Mutex<Script>>);

#[derive(Default)]
struct Script {
    lines: Vec<Line>,
    /// The matchers of the lines that have been used.
    spent: Vec<Matcher>,
    requests: Vec<http::Request<Bytes>>,
}

struct Line {
    matcher: Matcher,
    reply: MockReply,
}

impl MockTransport {
    /// A transport with an empty script.
    pub fn new() -> Self {
        Self::default()
    }

    /// Answers one request with a success that the caller receives as `result`.
    ///
    /// `request` is built as the code under test builds it, and is not sent. A request matches if
    /// it has the same method, path, query and body, and the headers that were set here.
    ///
    /// # Panics
    ///
    /// If `request` could not be sent, as with an empty path parameter.
    #[track_caller]
    pub fn reply<R: Request, How>(&self, request: R, result: R::Result) -> &Self
    where
        R::Result: Answer<How>,
    {
        let call = request.scripted().0;
        let reply = result.into_reply(&Declared::of(call.operation));
        self.push(Matcher::of(&call), reply)
    }

    /// Answers the requests that `all`, `items` or `pages` make for a list, with these pages.
    ///
    /// Each page is the example of the operation's result, with these items and counts to match.
    /// It leads to the next by a link of the mock's own, however the real server pages.
    ///
    /// # Panics
    ///
    /// As [`reply`](Self::reply).
    #[track_caller]
    pub fn reply_pages<Kind, Page: Example + Answer, Item: Encode>(
        &self,
        request: impl List<Kind, Page, Item>,
        pages: impl IntoIterator<Item = Vec<Item>>,
    ) -> &Self {
        let call = request.scripted().0;
        let declared = Declared::of(call.operation);
        let pages: Vec<_> = pages.into_iter().map(|it| wire::to_value(&it)).collect();
        let blank = || Page::example().into_reply(&declared);
        for (matcher, reply) in pages::script(&call, pages, &blank) {
            self.push(matcher, reply);
        }
        self
    }

    /// Answers one request with this status, and an example of the body that the operation
    /// declares for it, if any. For more, see [`respond`](Self::respond).
    ///
    /// # Panics
    ///
    /// As [`reply`](Self::reply).
    #[track_caller]
    pub fn fail(&self, request: impl Request, status: u16) -> &Self {
        let (call, mut reply) = (request.scripted().0, MockReply::new(status));
        if let Some(body) = (call.client.shared.api.failure)(call.operation.id, status) {
            reply = reply.json(&body);
        }
        self.push(Matcher::of(&call), reply)
    }

    /// Answers one request with any status, headers and body, or with a failure of the network.
    ///
    /// # Panics
    ///
    /// As [`reply`](Self::reply).
    #[track_caller]
    pub fn respond(&self, request: impl Request, reply: MockReply) -> &Self {
        self.push(Matcher::of(&request.scripted().0), reply)
    }

    /// Answers one request with this method and path. A path with a query must match the query too.
    pub fn on(&self, method: impl AsRef<str>, path: impl Into<String>, reply: MockReply) -> &Self {
        self.push(Matcher::route(method.as_ref(), &path.into()), reply)
    }

    pub(super) fn push(&self, matcher: Matcher, reply: MockReply) -> &Self {
        lock(&self.0).lines.push(Line { matcher, reply });
        self
    }

    /// The requests so far, in order, with their credentials.
    pub fn requests(&self) -> Vec<http::Request<Bytes>> {
        lock(&self.0).requests.clone()
    }

    /// The method and path of each reply that has not been used.
    pub fn unused(&self) -> Vec<String> {
        let script = lock(&self.0);
        let matchers = script.lines.iter().map(|it| &it.matcher);
        matchers.map(Matcher::to_string).collect()
    }
}

impl Script {
    fn answer(&mut self, request: &http::Request<Bytes>) -> Result<MockReply, TransportError> {
        let matches = |line: &Line| line.matcher.differences(request).is_empty();
        let Some(index) = self.lines.iter().position(matches) else {
            let error = TransportError::other(Unscripted).permanent();
            return Err(error.with_advice(&self.explain(request)));
        };
        let line = self.lines.remove(index);
        self.spent.push(line.matcher);
        Ok(match self.lines[index..].iter().any(matches) {
            true => line.reply,
            false => line.reply.last(),
        })
    }

    fn explain(&self, request: &http::Request<Bytes>) -> String {
        let (method, path) = (request.method(), request.uri().path());
        let text = format!("no reply is scripted for {method} {path}");
        let matches = |it: &Matcher| it.differences(request).is_empty();
        if self.spent.iter().any(matches) {
            return format!("{text}: each reply to it has been used");
        }
        let all = self.lines.iter().map(|it| &it.matcher).chain(&self.spent);
        match all.min_by_key(|it| it.distance(request)) {
            Some(nearest) => {
                let differences = nearest.differences(request).join(", and ");
                format!("{text}; the nearest is {nearest}, but {differences}")
            }
            None => text,
        }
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
            let reply = script.answer(&request);
            let reply = reply.map(|it| it.asked_at(request.uri()));
            script.requests.push(request);
            reply?.into_response()
        })
    }
}

debug_fields!(MockTransport, |it| { unused: it.unused() });
