//! What a successful call gives.

use std::fmt;
use std::future::Future;
use std::ops::{Deref, DerefMut};
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use http::{HeaderMap, StatusCode};

use super::super::super::wire::{Mismatch, Received, View};
use super::super::base::Error;
use super::super::transport::BoxFuture;
use super::reply::Reply;
use super::survey::Survey;

/// An operation's result, with the response's status and headers. It derefs to the result.
#[derive(Clone)]
pub struct Response<T> {
    value: T,
    status: StatusCode,
    headers: HeaderMap,
    undeclared: Bytes,
    survey: Survey,
    mismatches: Vec<Mismatch>,
}

impl<T> Response<T> {
    /// The response's status.
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The response's headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.headers
    }

    /// The body that came where the operation declares none. Otherwise it is empty.
    pub fn undeclared_body(&self) -> &Bytes {
        &self.undeclared
    }

    /// The places where the body is not what the operation declares, so that the result holds a
    /// stand-in. It is empty for a stream, whose items each have their own.
    pub fn mismatches(&self) -> &[Mismatch] {
        &self.mismatches
    }

    /// The result alone.
    pub fn into_inner(self) -> T {
        self.value
    }

    /// For a page of a list, the link to the next one, which the list's `resume` takes. It is a
    /// URL that holds none of the client's credentials.
    pub fn next_link(&self) -> Option<&str> {
        self.survey.next.link()
    }

    /// For a page of a list, the length of the whole list, if the server states it.
    pub fn total_count(&self) -> Option<u64> {
        self.survey.total
    }

    /// Whether the server left out something that no further page will bring: it says so, or the
    /// answer is as long as it lets one be.
    pub fn is_partial(&self) -> bool {
        self.survey.partial.is_some() || self.survey.is_cut_off
    }

    pub(crate) fn decode(
        mut reply: Reply,
        decode: fn(&mut Reply) -> Result<T, Error>,
    ) -> Result<Self, Error> {
        Ok(Response {
            value: decode(&mut reply)?,
            status: reply.status,
            headers: reply.headers,
            undeclared: reply.undeclared,
            survey: reply.survey,
            mismatches: reply.mismatches,
        })
    }
}

impl<T> Deref for Response<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Response<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

/// So that `mismatches` takes a response as it takes the model inside.
impl<T: Received> Received for Response<T> {
    fn body(&self) -> View<'_> {
        self.value.body()
    }
}

impl<T> IntoIterator for Response<Vec<T>> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.value.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Response<Vec<T>> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.value.iter()
    }
}

/// Leaves out the headers, which may hold cookies and signed URLs.
impl<T: fmt::Debug> fmt::Debug for Response<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Response")
            .field("status", &self.status)
            .field("value", &self.value)
            .finish_non_exhaustive()
    }
}

/// A request on its way. Nothing is sent until it is polled, and dropping it cancels it.
#[must_use = "a request is not sent until it is awaited"]
pub struct ResponseFuture<T> {
    reply: BoxFuture<'static, Result<Reply, Error>>,
    decode: fn(&mut Reply) -> Result<T, Error>,
}

impl<T> ResponseFuture<T> {
    pub(crate) fn new(
        reply: BoxFuture<'static, Result<Reply, Error>>,
        decode: fn(&mut Reply) -> Result<T, Error>,
    ) -> Self {
        ResponseFuture { reply, decode }
    }
}

impl<T> Future for ResponseFuture<T> {
    type Output = Result<Response<T>, Error>;

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
        let reply = ready!(self.reply.as_mut().poll(cx))?;
        Poll::Ready(Response::decode(reply, self.decode))
    }
}

impl<T> fmt::Debug for ResponseFuture<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ResponseFuture").finish_non_exhaustive()
    }
}
