//! What a transport is given, and what it gives back.

use std::fmt;
use std::future::Future;
use std::pin::Pin;
use std::task::{Context, Poll};

use bytes::Bytes;
use futures_util::stream::{BoxStream, Stream, StreamExt};

use super::super::base::{BoxError, Error, ErrorKind, Url, debug_fields};

/// The future that a [`Transport`] or a [`Cache`](super::super::cache::Cache) returns.
pub type BoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// A request's method, URL and headers.
pub(crate) type Head = (http::Method, Url, http::HeaderMap);

pub(super) type Exchanged = Result<http::Response<Body>, TransportError>;

/// Sends one request and returns its response, whatever the status.
///
/// It must not follow redirects or repeat a request. If it asks for compression, it undoes it.
pub trait Transport: Send + Sync + 'static {
    /// Sends the request, whose URI is absolute, and resolves once the headers have arrived.
    fn send(
        &self,
        request: http::Request<Body>,
    ) -> BoxFuture<'_, Result<http::Response<Body>, TransportError>>;
}

/// The body of a request or a response, as a stream of chunks.
#[derive(Default)]
pub struct Body {
    whole: Bytes,
    stream: Option<BoxStream<'static, Result<Bytes, TransportError>>>,
}

impl Body {
    /// A body that arrives in chunks.
    pub fn from_stream(
        chunks: impl Stream<Item = Result<Bytes, TransportError>> + Send + 'static,
    ) -> Self {
        Body {
            whole: Bytes::new(),
            stream: Some(chunks.boxed()),
        }
    }

    /// The whole body, if it is in memory.
    pub fn as_bytes(&self) -> Option<&Bytes> {
        self.stream.is_none().then_some(&self.whole)
    }
}

impl From<Bytes> for Body {
    fn from(whole: Bytes) -> Self {
        Body {
            whole,
            stream: None,
        }
    }
}

impl Stream for Body {
    type Item = Result<Bytes, TransportError>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        if let Some(stream) = &mut self.stream {
            return stream.poll_next_unpin(cx);
        }
        let whole = std::mem::take(&mut self.whole);
        Poll::Ready((!whole.is_empty()).then_some(Ok(whole)))
    }
}

debug_fields!(Body {});

/// Why an exchange failed. How it was made tells the client whether it may try again.
#[derive(Debug)]
pub struct TransportError {
    kind: ErrorKind,
    pub(crate) is_permanent: bool,
    cause: BoxError,
    advice: Option<String>,
}

impl TransportError {
    /// No part of the request was sent, so even a `POST` may be tried again.
    pub fn connect(cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self::new(ErrorKind::Connect, cause.into())
    }

    /// The server took too long, and may have acted.
    pub fn timeout(cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self::new(ErrorKind::Timeout, cause.into())
    }

    /// Any other failure, after which the server may have acted.
    pub fn other(cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self::new(ErrorKind::Transport, cause.into())
    }

    /// Marks the failure as one that trying again cannot mend.
    #[must_use]
    pub fn permanent(mut self) -> Self {
        self.is_permanent = true;
        self
    }

    pub(crate) fn new(kind: ErrorKind, cause: BoxError) -> Self {
        TransportError {
            kind,
            is_permanent: false,
            cause,
            advice: None,
        }
    }

    pub(crate) fn with_advice(mut self, advice: &str) -> Self {
        self.advice = Some(advice.to_owned());
        self
    }

    /// Repeats the innermost cause in the text, where only its words tell an operator what to mend.
    pub(super) fn quoting_root(self) -> Self {
        let chain = std::iter::successors(std::error::Error::source(&self), |it| it.source());
        let advice = chain.last().map(ToString::to_string);
        TransportError { advice, ..self }
    }

    pub(crate) fn into_error(self, operation: &'static str) -> Error {
        Error::caused(self.kind, &self.to_string(), self.cause)
            .with_advice(self.advice.as_deref())
            .during(operation)
    }
}

pub(crate) fn unsendable(why: impl std::error::Error + Send + Sync + 'static) -> TransportError {
    TransportError::new(ErrorKind::InvalidRequest, why.into()).permanent()
}

impl fmt::Display for TransportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.kind {
            ErrorKind::Connect => "cannot connect",
            ErrorKind::Timeout => "timed out",
            _ => "the exchange failed",
        })
    }
}

impl std::error::Error for TransportError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&*self.cause)
    }
}

/// What becomes of a response's `Content-Encoding`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Coding {
    Undone,
    /// The body and its headers stay as they were sent. A transport finds this in the extensions.
    Kept,
}
