//! The same operations from synchronous code.
//!
//! A request has `send_blocking()`. Every future and stream of this crate has `blocking()`, which
//! waits for a future and turns a stream into an [`Iter`].
//!
//! One background thread, started at first use, drives the connections. Calling these from async
//! code does not panic, but stalls that thread's other tasks like any blocking call.

use std::ops::Deref;

use bytes::Bytes;
use futures_util::stream::{Stream, TryStreamExt};

use super::super::stream::{ByteStream, EventStream, JsonLines};
use super::base::Error;
use super::paging::{All, Items, Pages};
use super::replies::{Response, ResponseFuture};
use super::transport::block_on;

/// A stream as an iterator that blocks. It derefs to the stream.
#[derive(Debug)]
#[must_use = "an iterator does nothing until it is advanced"]
pub struct Iter<S> {
    stream: S,
}

impl<S> Deref for Iter<S> {
    type Target = S;

    fn deref(&self) -> &S {
        &self.stream
    }
}

impl<T, S: Stream<Item = Result<T, Error>> + Unpin> Iterator for Iter<S> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        block_on(self.stream.try_next()).transpose()
    }
}

macro_rules! iterable {
    ($($stream:ident $(<$item:ident>)?),*) => {$(
        impl $(<$item>)? $stream $(<$item>)? {
            /// Reads the stream from synchronous code.
            pub fn blocking(self) -> Iter<Self> {
                Iter { stream: self }
            }
        }
    )*};
}

iterable!(Items<T>, Pages<T>, ByteStream, EventStream<T>, JsonLines<T>);

impl<T> ResponseFuture<T> {
    /// Waits for the response from synchronous code.
    ///
    /// # Errors
    ///
    /// The same as awaiting it.
    pub fn blocking(self) -> Result<Response<T>, Error> {
        block_on(self)
    }
}

impl<T> All<T> {
    /// Waits for the list from synchronous code.
    ///
    /// # Errors
    ///
    /// The same as awaiting it.
    pub fn blocking(self) -> Result<Vec<T>, Error> {
        block_on(self)
    }
}

impl ByteStream {
    /// Waits for the rest of the body.
    ///
    /// # Errors
    ///
    /// As [`bytes`](Self::bytes).
    pub fn bytes_blocking(self) -> Result<Bytes, Error> {
        block_on(self.bytes())
    }

    /// Waits for the rest of the body, as text.
    ///
    /// # Errors
    ///
    /// As [`text`](Self::text).
    pub fn text_blocking(self) -> Result<String, Error> {
        block_on(self.text())
    }
}
