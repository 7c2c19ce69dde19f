//! One request and its response, held to the time and size limits.

use std::future::poll_fn;
use std::sync::{Arc, Mutex};
use std::task::{Poll, ready};
use std::time::Duration;

use bytes::Bytes;
use futures_util::stream::{self, StreamExt};
use http::Method;

use super::super::super::encode::{Opened, Payload};
use super::super::super::platform::{Instant, timeout_at};
use super::super::super::stream::ByteStream;
use super::super::base::{FOREVER, from_now, lock};
use super::any::AnyTransport;
use super::interface::{Body, Coding, Exchanged, Head, TransportError, unsendable};

/// A longer body is sent in pieces of this size, so that a slow upload shows progress.
const PIECE: usize = 256 << 10;

/// The time limits of one call.
#[derive(Clone, Copy)]
pub(crate) struct Timeouts {
    /// How long there may be no progress.
    pub idle: Duration,
    pub deadline: Option<Instant>,
}

impl Timeouts {
    /// Its timer is made before anything is sent, so a runtime with no timers fails in time.
    pub async fn exchange(
        self,
        transport: &AnyTransport,
        head: Head,
        body: Body,
        coding: Coding,
    ) -> Exchanged {
        if body.as_bytes().is_some_and(|it| it.len() <= PIECE) {
            let response =
                timeout_at(from_now(self.idle), transport.send(head, body, coding)?).await;
            return response.unwrap_or_else(|_| Err(self.stalled()));
        }
        let progress = Arc::new(Mutex::new(Instant::now()));
        let mut response = transport.send(head, watch(body, progress.clone()), coding)?;
        loop {
            let since = *lock(&progress);
            match timeout_at(since + self.idle.min(FOREVER), &mut response).await {
                Ok(response) => return response,
                Err(_) if *lock(&progress) == since => return Err(self.stalled()),
                Err(_) => {}
            }
        }
    }

    /// Reads until the end, a failure, or more than `limit` bytes. It keeps what it has read.
    pub async fn read(self, mut body: Body, limit: usize) -> (Bytes, Option<TransportError>) {
        // Most bodies come in one chunk, which needs no copy.
        let (mut first, mut joined, mut failure) = (Bytes::new(), Vec::new(), None);
        while first.len() + joined.len() <= limit {
            match self.chunk(&mut body).await {
                Some(Ok(chunk)) if chunk.is_empty() => {}
                Some(Ok(chunk)) if first.is_empty() && joined.is_empty() => first = chunk,
                Some(Ok(chunk)) => {
                    joined.reserve(first.len() + chunk.len());
                    joined.extend_from_slice(&std::mem::take(&mut first));
                    joined.extend_from_slice(&chunk);
                }
                end => {
                    failure = end.and_then(Result::err);
                    break;
                }
            }
        }
        match joined.is_empty() {
            true => (first, failure),
            false => (joined.into_boxed_slice().into(), failure),
        }
    }

    /// Leaves the body for the caller to read, under the same time limits.
    pub fn stream(self, operation: &'static str, body: Body, limit: usize) -> ByteStream {
        let chunks = stream::unfold(Some(body), move |body| async move {
            let mut body = body?;
            Some(match self.chunk(&mut body).await? {
                Ok(chunk) => (Ok(chunk), Some(body)),
                Err(why) => (Err(why.into_error(operation)), None),
            })
        });
        ByteStream::new(operation, limit, chunks.fuse().boxed())
    }

    async fn chunk(self, body: &mut Body) -> Option<Result<Bytes, TransportError>> {
        // A body that never pauses would not let the timer fire.
        if self.is_over() {
            return Some(Err(self.stalled()));
        }
        // Most chunks are there already, and need no timer.
        if let Poll::Ready(chunk) = poll_fn(|cx| Poll::Ready(body.poll_next_unpin(cx))).await {
            return chunk;
        }
        let idle = from_now(self.idle);
        let limit = self.deadline.map_or(idle, |it| it.min(idle));
        let chunk = timeout_at(limit, body.next()).await;
        chunk.unwrap_or_else(|_| Some(Err(self.stalled())))
    }

    fn is_over(self) -> bool {
        self.deadline.is_some_and(|it| it <= Instant::now())
    }

    pub fn stalled(self) -> TransportError {
        if self.is_over() {
            return TransportError::timeout("the call's time is up").permanent();
        }
        TransportError::timeout(format!("nothing arrived for {:?}", self.idle))
    }
}

/// Opens a request's body for one attempt, and states its length in the head.
pub(crate) fn open(
    (method, _, headers): &mut Head,
    payload: Option<&Payload>,
) -> Result<Body, TransportError> {
    let length = match payload {
        Some(payload) => payload.len(),
        // Some servers answer 411 to a write that states no length.
        None => matches!(*method, Method::POST | Method::PUT | Method::PATCH).then_some(0),
    };
    if let Some(length) = length {
        headers.insert(http::header::CONTENT_LENGTH, length.into());
    }
    let Some(payload) = payload else {
        return Ok(Body::default());
    };
    Ok(match payload.open().map_err(unsendable)? {
        Opened::Whole(whole) => whole.into(),
        Opened::Chunks(chunks) => {
            Body::from_stream(chunks.map(|it| it.map_err(TransportError::other)))
        }
    })
}

/// Notes in `progress` when the last piece of the body was taken.
fn watch(mut body: Body, progress: Arc<Mutex<Instant>>) -> Body {
    let mut rest = Bytes::new();
    Body::from_stream(stream::poll_fn(move |cx| {
        if rest.is_empty() {
            match ready!(body.poll_next_unpin(cx)) {
                Some(Ok(chunk)) => rest = chunk,
                end => return Poll::Ready(end),
            }
        }
        *lock(&progress) = Instant::now();
        Poll::Ready(Some(Ok(rest.split_to(PIECE.min(rest.len())))))
    }))
}
