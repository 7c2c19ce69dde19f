//! Server-sent events, parsed as the HTML standard says.

use std::ops::Deref;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};
use std::time::Duration;
use std::{fmt, mem};

use futures_util::Stream;
use serde_json::Value;

use super::super::error::Error;
use super::super::tolerance::{Source, Tolerance};
use super::super::wire::{Decode, DecodeError};
use super::byte_stream::ByteStream;
use super::lines::Lines;

/// A server-sent event. It derefs to its data.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Event<T> {
    name: Option<String>,
    id: Option<String>,
    retry: Option<Duration>,
    data: T,
}

impl<T> Event<T> {
    /// Its type: the `event` field, or else `message`.
    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("message")
    }

    /// The last id that the stream gave. Send it as `Last-Event-ID` to go on from here.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// How long the server last asked clients to wait before they reconnect.
    pub fn retry(&self) -> Option<Duration> {
        self.retry
    }

    /// Its data.
    pub fn data(&self) -> &T {
        &self.data
    }

    /// Its data, by value.
    pub fn into_data(self) -> T {
        self.data
    }

    fn with<U>(self, data: U) -> Event<U> {
        Event {
            name: self.name,
            id: self.id,
            retry: self.retry,
            data,
        }
    }
}

impl Event<Vec<u8>> {
    /// An object of its fields. Data that is JSON stays as it is written.
    #[inline]
    fn as_json(&self, kind: Data) -> Vec<u8> {
        let mut json = format!("{{\"event\":{}", Value::from(self.name()));
        if let Some(id) = self.id() {
            json += &format!(",\"id\":{}", Value::from(id));
        }
        if let Some(retry) = self.retry {
            json += &format!(",\"retry\":{}", retry.as_millis());
        }
        let text = String::from_utf8_lossy(&self.data);
        json += &match kind {
            Data::Json if serde_json::from_slice::<Value>(&self.data).is_ok() => {
                format!(",\"data\":{text}}}")
            }
            _ => format!(",\"data\":{}}}", Value::from(&*text)),
        };
        json.into_bytes()
    }
}

/// Whether an event's data has the fields of an event itself, as a model of that shape may mean.
#[inline]
fn looks_whole(data: &[u8]) -> bool {
    let fields = serde_json::from_slice::<Value>(data).unwrap_or_default();
    fields.get("data").or(fields.get("event")).is_some()
}

impl<T> Deref for Event<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.data
    }
}

/// A `Stream` of server-sent events. It does not reconnect.
///
/// An event whose data does not decode is an `Err`, and the stream goes on. It ends after any
/// other error, such as an event longer than the client's limit on buffered bodies. Where the data
/// is JSON, events with none are skipped and the customary `[DONE]` ends the stream.
#[must_use = "the body is not read unless the stream is"]
pub struct EventStream<T> {
    parser: Parser,
    tolerance: Arc<Tolerance>,
    decode: fn(&Tolerance, Source<'_>, &[u8]) -> Result<T, DecodeError>,
    /// If `T` has the fields of a whole event, what its `data` is.
    envelope: Option<Data>,
}

impl EventStream<String> {
    #[inline]
    pub(crate) fn text(body: ByteStream) -> Self {
        Self {
            parser: Parser::new(body, Data::Text),
            tolerance: Arc::default(),
            decode: |_, _, data| Ok(String::from_utf8_lossy(data).into_owned()),
            envelope: None,
        }
    }
}

impl<T> EventStream<T> {
    pub(crate) fn json(body: ByteStream, tolerance: Arc<Tolerance>) -> Self
    where
        T: Decode,
    {
        Self {
            parser: Parser::new(body, Data::Json),
            tolerance,
            decode: Tolerance::decode,
            envelope: None,
        }
    }

    pub(crate) fn whole(mut self, is_text: bool) -> Self {
        self.envelope = Some(if is_text { Data::Text } else { Data::Json });
        self
    }
}

impl<T> Stream for EventStream<T> {
    type Item = Result<Event<T>, Error>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let operation = self.parser.lines.body.operation;
        let event = ready!(self.parser.poll(cx))?;
        let decode = |data: &[u8]| (self.decode)(&self.tolerance, Source::whole(operation), data);
        let read = |event: &Event<Vec<u8>>| match self.envelope {
            None => decode(&event.data),
            Some(kind) if looks_whole(&event.data) => {
                decode(&event.data).or_else(|error| decode(&event.as_json(kind)).map_err(|_| error))
            }
            Some(kind) => decode(&event.as_json(kind)),
        };
        Poll::Ready(event.map(|event| match read(&event) {
            Ok(data) => Ok(event.with(data)),
            Err(error) => Err(Error::decode_failure(operation, error, event.data.into())),
        }))
    }
}

impl<T> fmt::Debug for EventStream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let body = &self.parser.lines.body;
        f.debug_tuple("EventStream").field(body).finish()
    }
}

#[derive(Clone, Copy)]
enum Data {
    Text,
    Json,
}

struct Parser {
    lines: Lines,
    kind: Data,
    /// The event so far. Its `id` and `retry` carry over to the next.
    event: Event<Vec<u8>>,
    last_end: Option<u8>,
}

impl Parser {
    #[inline]
    fn new(body: ByteStream, kind: Data) -> Self {
        Self {
            lines: Lines::new(body, *b"\r\n"),
            kind,
            event: Event {
                name: None,
                id: None,
                retry: None,
                data: Vec::new(),
            },
            last_end: None,
        }
    }

    #[inline]
    fn poll(&mut self, cx: &mut Context<'_>) -> Poll<Result<Option<Event<Vec<u8>>>, Error>> {
        while let Some(line) = ready!(self.lines.poll(cx))? {
            let last_end = mem::replace(&mut self.last_end, line.end);
            match (&line.text[..], last_end, line.end) {
                // An event that the end of the body cuts short is dropped.
                (_, _, None) => {}
                // The second half of a CRLF.
                ([], Some(b'\r'), Some(b'\n')) => {}
                ([], ..) => {
                    if let Some(event) = self.dispatch() {
                        return Poll::Ready(Ok(Some(event)));
                    }
                }
                (field, ..) => self.field(field)?,
            }
        }
        Poll::Ready(Ok(None))
    }

    #[inline]
    fn field(&mut self, line: &[u8]) -> Result<(), Error> {
        let mut halves = line.splitn(2, |byte| *byte == b':');
        let (name, value) = (halves.next(), halves.next().unwrap_or_default());
        let value = value.strip_prefix(b" ").unwrap_or(value);
        let text = || (!value.is_empty()).then(|| String::from_utf8_lossy(value).into_owned());
        match name.unwrap_or_default() {
            b"data" => {
                self.lines.gather(&mut self.event.data, value)?;
                self.lines.gather(&mut self.event.data, b"\n")?;
            }
            b"event" => self.event.name = text(),
            b"id" if !value.contains(&0) => self.event.id = text(),
            b"retry" if value.iter().all(u8::is_ascii_digit) => {
                let millis = text().and_then(|digits| digits.parse().ok());
                self.event.retry = millis.map(Duration::from_millis).or(self.event.retry);
            }
            _ => {}
        }
        Ok(())
    }

    #[inline]
    fn dispatch(&mut self) -> Option<Event<Vec<u8>>> {
        let (name, mut data) = (self.event.name.take(), mem::take(&mut self.event.data));
        // Each `data` field left a line feed, so with none there is no event.
        data.pop()?;
        match (self.kind, data.trim_ascii()) {
            (Data::Json, b"") => None,
            (Data::Json, b"[DONE]") => {
                self.lines.finish();
                None
            }
            _ => Some(Event {
                name,
                data,
                ..self.event.clone()
            }),
        }
    }
}
