//! What a successful call gives.

use std::fmt;
use std::future::Future;
use std::ops::{Deref, DerefMut};
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use http::{HeaderMap, StatusCode};

use super::super::super::wire::Mismatch;
use super::super::base::{Error, debug_fields};
use super::super::transport::BoxFuture;
use super::page_info::PageInfo;
use super::reply::Reply;

#[derive(Clone)]
pub struct Response<T> {
    value: T,
    status: StatusCode,
    headers: HeaderMap,
    url: String,
    undeclared: Bytes,
    page_info: PageInfo,
    mismatches: Vec<Mismatch>,
}

impl<T> Response<T> {
    pub fn status(&self) -> StatusCode {
        self.status
    }

    pub fn headers(&self) -> &HeaderMap {
        &self.headers
    }

    pub fn url(&self) -> &str {
        &self.url
    }

    pub fn undeclared_body(&self) -> &Bytes {
        &self.undeclared
    }

    pub fn mismatches(&self) -> &[Mismatch] {
        &self.mismatches
    }

    pub fn into_inner(self) -> T {
        self.value
    }

    pub fn next_link(&self) -> Option<&str> {
        self.page_info.next.link()
    }

    pub fn total_count(&self) -> Option<u64> {
        self.page_info.total
    }

    pub fn is_partial(&self) -> bool {
        self.page_info.partial.is_some() || self.page_info.is_cut_off
    }

    pub(crate) fn decode(
        mut reply: Reply,
        decode: fn(&mut Reply) -> Result<T, Error>,
    ) -> Result<Self, Error> {
        Ok(Response {
            value: match decode(&mut reply) {
                Ok(value) => value,
                Err(error) => return Err(reply.explain(error)),
            },
            status: reply.status,
            headers: reply.headers,
            url: reply.url,
            undeclared: reply.undeclared,
            page_info: reply.page_info,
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

/// Leaves out the headers, which may hold cookies and signed URLs.
impl<T: fmt::Debug> fmt::Debug for Response<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Response")
            .field("status", &self.status)
            .field("value", &self.value)
            .finish_non_exhaustive()
    }
}

#[must_use = "a request is not sent until it is awaited"]
pub struct ResponseFuture<T> {
    reply: BoxFuture<'static, Result<Reply, Error>>,
    decode: fn(&mut Reply) -> Result<T, Error>,
}

impl<T> ResponseFuture<T> {
    pub fn new(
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

debug_fields!(ResponseFuture<T> {});
