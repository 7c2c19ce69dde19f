//! Reading streamed bodies from synchronous code.

use bytes::Bytes;
use futures_util::TryStreamExt;

use super::super::client::{Error, block_on};
use super::super::wire::Decode;
use super::{ByteStream, Event, EventStream, JsonLines};

impl ByteStream {
    /// Waits for the next chunk, or `None` at the end.
    ///
    /// # Errors
    ///
    /// As [`chunk`](Self::chunk).
    pub fn chunk_blocking(&mut self) -> Result<Option<Bytes>, Error> {
        block_on(self.chunk())
    }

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

impl<T: Send> EventStream<T> {
    /// Waits for the next event, or `None` at the end.
    ///
    /// # Errors
    ///
    /// Those of the stream.
    pub fn next_blocking(&mut self) -> Result<Option<Event<T>>, Error> {
        block_on(self.try_next())
    }
}

impl<T: Decode + Send> JsonLines<T> {
    /// Waits for the next value, or `None` at the end.
    ///
    /// # Errors
    ///
    /// Those of the stream.
    pub fn next_blocking(&mut self) -> Result<Option<T>, Error> {
        block_on(self.try_next())
    }
}
