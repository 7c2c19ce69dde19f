//! Reading streamed bodies from synchronous code.

use bytes::Bytes;

use super::super::client::Error;
use super::super::client::blocking::block_on;
use super::ByteStream;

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
