//! Server-sent events, parsed as the HTML standard says.

use std::any::TypeId;
use std::ops::Deref;
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;
use std::{fmt, mem};

use futures_util::{Stream, StreamExt, stream};
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;

use super::super::error::{Error, ErrorKind};
use super::super::wire::{self, Adapted, Decode, Decoder, Read, Serde};
use super::byte_stream::ByteStream;
use super::item;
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
            Data::Json if serde_json::from_slice::<IgnoredAny>(&self.data).is_ok() => {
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
    let fields = wire::from_slice::<Value>(data).unwrap_or_default();
    fields.get("data").or(fields.get("event")).is_some()
}

impl<T> Deref for Event<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.data
    }
}

#[must_use = "the body is not read unless the stream is"]
pub struct EventStream<T> {
    parser: Parser,
    decoder: Decoder<T>,
    /// If `T` has the fields of a whole event, what its `data` is.
    envelope: Option<Data>,
}

impl ByteStream {
    pub fn events<T: DeserializeOwned + 'static>(self) -> EventStream<T> {
        let refusal = Error::new(ErrorKind::Decode, "the body is not server-sent events");
        let refusal = refusal.during(self.operation);
        let body = self.only_events(refusal);
        let mut decoder = Decoder::detect();
        if TypeId::of::<T>() != TypeId::of::<String>() {
            return EventStream::new(body, Data::Json, decoder);
        }
        decoder.read = |data, is_strict, found| {
            let json = Value::from(String::from_utf8_lossy(data)).to_string();
            (Decoder::detect().read)(json.as_bytes(), is_strict, found)
        };
        EventStream::new(body, Data::Text, decoder)
    }

    /// The body, ending in `refusal` if it is JSON, a page or prose: that would pass for an empty
    /// stream. Its first bytes decide, since some servers label their events as JSON.
    #[inline]
    pub(crate) fn only_events(self, refusal: Error) -> Self {
        let (operation, limit, context) = (self.operation, self.limit, self.context.clone());
        let checked = stream::try_unfold((self, Some(refusal)), |(mut body, mut refusal)| async {
            let Some(chunk) = body.chunk().await? else {
                return Ok(None);
            };
            let start = chunk.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&chunk);
            let (start, is_labelled) =
                (start.trim_ascii_start(), body.context.is_labelled_as_events);
            let refusal_due = refusal.take_if(|_| !start.is_empty());
            if let Some(refusal) = refusal_due.filter(|_| !opens_events(start, is_labelled)) {
                return Err(refusal.with_body([chunk, body.bytes().await?].concat().into()));
            }
            Ok(Some((chunk, (body, refusal))))
        });
        let mut checked = Self::new(operation, limit, checked.boxed());
        checked.context = context;
        checked
    }
}

/// Whether a body that starts so may be events. Under their own label any field may come first.
#[inline]
fn opens_events(start: &[u8], is_labelled: bool) -> bool {
    let opens = |field: &&str| start.iter().zip(field.bytes()).all(|(a, b)| *a == b);
    match start {
        [b'{' | b'[' | b'<', ..] => false,
        // The start of a byte order mark.
        [0xEF | 0xBB | 0xBF, ..] => true,
        _ => is_labelled || [":", "data:", "event:", "id:", "retry:"].iter().any(opens),
    }
}

impl<T: Serde> EventStream<Adapted<T>> {
    pub fn foreign(self) -> EventStream<T> {
        EventStream {
            parser: self.parser,
            decoder: Decoder::FOREIGN,
            envelope: self.envelope,
        }
    }
}

impl<T: Decode> EventStream<T> {
    pub(crate) fn json(body: ByteStream) -> Self {
        Self::new(body, Data::Json, Decoder::MODEL)
    }

    pub(crate) fn text(body: ByteStream) -> Self {
        let read: Read<T> = |data, _, _| wire::from_value(&String::from_utf8_lossy(data).into());
        let table = T::TABLE;
        Self::new(body, Data::Text, Decoder { table, read })
    }
}

impl<T> EventStream<T> {
    fn new(body: ByteStream, kind: Data, decoder: Decoder<T>) -> Self {
        Self {
            parser: Parser::new(body, kind),
            decoder,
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
        let Some(event) = ready!(self.parser.poll(cx))? else {
            return Poll::Ready(None);
        };
        let body = &self.parser.lines.body;
        let may_be_error = !body.context.has_error_events && self.envelope.is_none();
        if self.parser.is_failure(&event)
            || may_be_error && item::is_only_an_error(&event.data, self.decoder.table)
        {
            return Poll::Ready(Some(Err(item::reported(body, event.data))));
        }
        let decode = |data: &[u8]| item::decode(body, self.decoder.read, data);
        let data = match self.envelope {
            None => decode(&event.data),
            Some(kind) if looks_whole(&event.data) => {
                decode(&event.data).or_else(|error| decode(&event.as_json(kind)).map_err(|_| error))
            }
            Some(kind) => decode(&event.as_json(kind)),
        };
        Poll::Ready(Some(match data {
            Ok(data) => Ok(event.with(data)),
            Err(error) => Err(item::undecodable(body, error, event.data)),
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
                // An event that the end of the body cuts short is dropped, unless it is a failure.
                (field, _, None) if self.is_failure(&self.event) => {
                    self.field(field)?;
                    return Poll::Ready(Ok(self.dispatch()));
                }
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
    fn is_failure(&self, event: &Event<Vec<u8>>) -> bool {
        !self.lines.body.context.has_error_events && event.name().eq_ignore_ascii_case("error")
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
        let is_failure = self.is_failure(&self.event);
        let (name, mut data) = (self.event.name.take(), mem::take(&mut self.event.data));
        // Each `data` field left a line feed, so with none there is no event.
        let has_data = data.pop().is_some();
        match (self.kind, data.trim_ascii()) {
            (Data::Text, _) if !has_data && !is_failure => None,
            (Data::Json, b"") if !is_failure => None,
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
