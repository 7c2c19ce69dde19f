//! A body as chunks of bytes.

use std::fmt;
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_util::stream::BoxStream;
use futures_util::{Stream, StreamExt};

use super::super::error::Error;
use super::super::tolerance::Tolerance;

/// What a stream needs of its call and its response, to be read as more than bytes.
#[derive(Clone, Default)]
pub(crate) struct StreamContext {
    pub tolerance: Arc<Tolerance>,
    pub is_labelled_as_events: bool,
    /// Whether the events named `error` are items like any other.
    pub has_error_events: bool,
    /// What the request held that no error may show.
    pub secrets: Vec<String>,
    pub explain: Option<Explain>,
}

/// Finds the server's words in a failure, less these secrets.
type Explain = fn(&[u8], &[String]) -> Option<String>;

#[must_use = "the body is not read unless the stream is"]
pub struct ByteStream {
    pub(super) operation: &'static str,
    /// The most bytes that are gathered in memory.
    pub(super) limit: usize,
    pub(crate) context: StreamContext,
    /// The lock is never contended. It makes the stream `Sync`, so that a response can be
    /// borrowed across an `await` in a spawned task.
    chunks: Option<Mutex<BoxStream<'static, Result<Bytes, Error>>>>,
}

impl ByteStream {
    pub(crate) fn new(
        operation: &'static str,
        limit: usize,
        chunks: BoxStream<'static, Result<Bytes, Error>>,
    ) -> Self {
        Self {
            operation,
            limit,
            context: StreamContext::default(),
            chunks: Some(chunks.into()),
        }
    }

    pub async fn chunk(&mut self) -> Result<Option<Bytes>, Error> {
        self.next().await.transpose()
    }

    pub async fn bytes(mut self) -> Result<Bytes, Error> {
        let mut body = Vec::new();
        while let Some(chunk) = self.chunk().await? {
            self.gather(&mut body, &chunk)?;
        }
        Ok(body.into())
    }

    pub async fn text(self) -> Result<String, Error> {
        Ok(String::from_utf8_lossy(&self.bytes().await?).into_owned())
    }

    /// Appends to `buffer` within the limit. Past it, the connection is dropped.
    pub(super) fn gather(&mut self, buffer: &mut Vec<u8>, more: &[u8]) -> Result<(), Error> {
        if more.len() > self.limit.saturating_sub(buffer.len()) {
            self.close();
            return Err(Error::too_large(self.operation, self.limit));
        }
        buffer.extend_from_slice(more);
        Ok(())
    }

    pub(super) fn close(&mut self) {
        self.chunks = None;
    }
}

impl Stream for ByteStream {
    type Item = Result<Bytes, Error>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let Some(Ok(chunks)) = self.chunks.as_mut().map(Mutex::get_mut) else {
            return Poll::Ready(None);
        };
        let next = ready!(chunks.poll_next_unpin(cx));
        if !matches!(next, Some(Ok(_))) {
            self.close();
        }
        Poll::Ready(next)
    }
}

impl fmt::Debug for ByteStream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ByteStream")
            .field("operation", &self.operation)
            .finish_non_exhaustive()
    }
}
