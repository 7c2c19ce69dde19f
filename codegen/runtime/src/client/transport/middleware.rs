//! The caller's functions around each exchange.

use std::sync::Arc;

use http::HeaderMap;
use http::header::CONTENT_LENGTH;

use super::super::base::{Operation, Url, debug_fields};
use super::any::{AnyTransport, request};
use super::exchange::Timeouts;
use super::interface::{Body, BoxFuture, Coding, Exchanged, Head, TransportError, unsendable};

type Function = dyn Fn(http::Request<Body>, Next) -> BoxFuture<'static, Exchanged> + Send + Sync;

#[derive(Clone)]
pub(crate) struct Middleware {
    function: Arc<Function>,
    /// A pointer, so that a program with no middleware has no code for it.
    start: fn(Next, Head, Body) -> BoxFuture<'static, Exchanged>,
}

impl Middleware {
    #[inline]
    pub fn new(function: Arc<Function>) -> Self {
        Middleware {
            function,
            start: |next, head, body| Box::pin(async move { next.run(request(head, body)?).await }),
        }
    }

    /// Sends a request through `all`, of which this is the outermost.
    pub fn start(&self, all: Next, head: Head, body: Body) -> BoxFuture<'static, Exchanged> {
        (self.start)(all, head, body)
    }
}

/// The rest of a request's way from a `ClientBuilder::middleware`: any
/// further middleware, and then the transport.
pub struct Next {
    /// The innermost first.
    pub(crate) remaining: Vec<Middleware>,
    pub(crate) transport: Arc<AnyTransport>,
    pub(crate) timeouts: Timeouts,
    pub(crate) coding: Coding,
    pub(crate) operation: &'static Operation,
    /// For an origin that gets no credentials, the headers that the client itself sends there.
    pub(crate) foreign: Option<HeaderMap>,
}

impl Next {
    /// Sends the request on, and resolves once the response's headers have arrived.
    ///
    /// # Errors
    ///
    /// If there is no response. One of any status is `Ok`.
    pub async fn run(
        mut self,
        request: http::Request<Body>,
    ) -> Result<http::Response<Body>, TransportError> {
        if let Some(middleware) = self.remaining.pop() {
            return (middleware.function)(request, self).await;
        }
        let (head, body) = request.into_parts();
        let url = Url::parse(&head.uri.to_string()).map_err(unsendable)?;
        let mut headers = match self.foreign {
            Some(own) => without_additions(own, &head.headers),
            None => head.headers,
        };
        // The body may be another by now.
        let is_stated = headers.contains_key(CONTENT_LENGTH);
        if let Some(whole) = body.as_bytes().filter(|it| is_stated || !it.is_empty()) {
            headers.insert(CONTENT_LENGTH, whole.len().into());
        }
        let head = (head.method, url, headers);
        self.timeouts
            .exchange(&self.transport, head, body, self.coding)
            .await
    }

    /// The id of the operation that the request is for.
    pub fn operation(&self) -> &'static str {
        self.operation.id
    }

    /// The operation's path template, which unlike the URL holds no values.
    pub fn route(&self) -> &'static str {
        self.operation.path
    }

    /// Whether the operation has this label in its `x-refsmith-labels`.
    pub fn has_label(&self, label: &str) -> bool {
        self.operation.has_label(label)
    }

    /// Whether the request goes to an origin that gets no credentials, as after a redirect to a
    /// download. Headers that a middleware adds are then not sent, but for `Content-*`.
    pub fn is_foreign(&self) -> bool {
        self.foreign.is_some()
    }
}

/// The client's `own` headers that are still `wanted`, with those that describe the body.
#[inline]
fn without_additions(own: HeaderMap, wanted: &HeaderMap) -> HeaderMap {
    let describes_body = |name: &http::HeaderName| name.as_str().starts_with("content-");
    let own = own.iter();
    let kept = own.filter(|(name, _)| wanted.contains_key(*name) && !describes_body(name));
    let all = kept.chain(wanted.iter().filter(|(name, _)| describes_body(name)));
    all.map(|(name, value)| (name.clone(), value.clone()))
        .collect()
}

debug_fields!(Next, |it| { operation: it.operation.id });

#[cfg(test)]
mod tests;
