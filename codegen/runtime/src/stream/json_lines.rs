//! JSON Lines, and the JSON text sequences of RFC 7464.

use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::{fmt, mem};

use futures_util::Stream;
use serde::de::DeserializeOwned;

use super::super::error::Error;
use super::super::wire::{Adapted, Decode, Decoder, Serde};
use super::byte_stream::ByteStream;
use super::item;
use super::lines::Lines;
use super::values::{RECORD_SEPARATOR, Values};

#[must_use = "the body is not read unless the stream is"]
pub struct JsonLines<T> {
    framing: Framing,
    decoder: Decoder<T>,
}

/// What ends a value.
enum Framing {
    Lines(Records),
    Syntax(Values),
}

impl ByteStream {
    pub fn json_values<T: DeserializeOwned + 'static>(self) -> JsonLines<T> {
        JsonLines {
            framing: Framing::Syntax(Values::new(self)),
            decoder: Decoder::detect(),
        }
    }
}

impl<T> JsonLines<T> {
    pub(crate) fn new(body: ByteStream) -> Self
    where
        T: Decode,
    {
        Self {
            framing: Framing::Lines(Records {
                lines: Lines::new(body, [b'\n', RECORD_SEPARATOR]),
                record: Vec::new(),
                nesting: None,
            }),
            decoder: Decoder::MODEL,
        }
    }

    fn body(&self) -> &ByteStream {
        match &self.framing {
            Framing::Lines(records) => &records.lines.body,
            Framing::Syntax(values) => &values.body,
        }
    }
}

impl<T: Serde> JsonLines<Adapted<T>> {
    pub fn foreign(self) -> JsonLines<T> {
        JsonLines {
            framing: self.framing,
            decoder: Decoder::FOREIGN,
        }
    }
}

impl<T> Stream for JsonLines<T> {
    type Item = Result<T, Error>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let record = ready!(match &mut self.framing {
            Framing::Lines(records) => records.poll(cx),
            Framing::Syntax(values) => values.poll(cx),
        })?;
        let body = self.body();
        Poll::Ready(record.map(|record| {
            if item::is_only_an_error(&record, self.decoder.table) {
                return Err(item::reported(body, record));
            }
            let value = item::decode(body, self.decoder.read, &record);
            value.map_err(|error| item::undecodable(body, error, record))
        }))
    }
}

impl<T> fmt::Debug for JsonLines<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("JsonLines").field(self.body()).finish()
    }
}

struct Records {
    lines: Lines,
    record: Vec<u8>,
    /// The brackets left open, in a value that a separator began and that may so span lines.
    /// Counting them delivers a value when it is whole, not when the next one starts.
    nesting: Option<usize>,
}

impl Records {
    #[inline]
    fn poll(&mut self, cx: &mut Context<'_>) -> Poll<Result<Option<Vec<u8>>, Error>> {
        while let Some(line) = ready!(self.lines.poll(cx))? {
            self.lines.gather(&mut self.record, &line.text)?;
            let open = self
                .nesting
                .map_or(0, |open| nesting_after(open, &line.text));
            if open > 0 && line.end == Some(b'\n') {
                self.nesting = Some(open);
                self.lines.gather(&mut self.record, b"\n")?;
                continue;
            }
            if self.nesting.is_some() || line.end == Some(RECORD_SEPARATOR) {
                self.nesting = Some(0);
            }
            let record = mem::take(&mut self.record);
            if !record.trim_ascii().is_empty() {
                return Poll::Ready(Ok(Some(record)));
            }
        }
        Poll::Ready(Ok(None))
    }
}

/// A JSON string never spans lines, so each line starts outside one.
#[inline]
fn nesting_after(mut open: usize, line: &[u8]) -> usize {
    let mut in_string = false;
    let mut bytes = line.iter();
    while let Some(byte) = bytes.next() {
        match (byte, in_string) {
            (b'"', _) => in_string = !in_string,
            (b'\\', true) => _ = bytes.next(),
            (b'[' | b'{', false) => open += 1,
            (b']' | b'}', false) => open = open.saturating_sub(1),
            _ => {}
        }
    }
    open
}
