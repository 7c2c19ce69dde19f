//! Streamed results, made in memory to be scripted.

use std::any::Any;

use bytes::Bytes;
use futures_util::{FutureExt, Stream, StreamExt, stream};

use super::super::super::encode::Upload;
use super::super::super::example::Example;
use super::super::super::stream::{ByteStream, EventStream, JsonLines};
use super::super::super::wire::{self, Decode, Encode};
use super::super::base::{Error, ErrorKind};
use super::answer::{Answer, Declared, Streamed};
use super::reply::MockReply;

const OPERATION: &str = "a scripted stream";

fn in_memory(body: Result<Vec<u8>, Error>) -> ByteStream {
    let chunks = stream::iter([body.map(Bytes::from)]);
    ByteStream::new(OPERATION, usize::MAX, chunks.boxed())
}

fn json(value: &dyn Encode) -> Result<String, Error> {
    let json = wire::to_vec(value)
        .map_err(|why| Error::new(ErrorKind::InvalidRequest, why.to_string()))?;
    Ok(String::from_utf8_lossy(&json).into_owned())
}

fn line(value: &dyn Encode) -> Result<Vec<u8>, Error> {
    Ok((json(value)? + "\n").into_bytes())
}

/// An event whose data is JSON, or text as it is if `T` is a string.
fn event<T: Encode + Any>(name: &str, value: &T) -> Result<Vec<u8>, Error> {
    let data = match (value as &dyn Any).downcast_ref::<String>() {
        Some(text) => text.clone(),
        None => json(value)?,
    };
    let data = data.replace('\n', "\ndata: ");
    Ok(format!("event: {name}\ndata: {data}\n\n").into_bytes())
}

fn joined(parts: impl Iterator<Item = Result<Vec<u8>, Error>>) -> Result<Vec<u8>, Error> {
    Ok(parts.collect::<Result<Vec<_>, _>>()?.concat())
}

impl ByteStream {
    pub fn of(content: impl Into<Vec<u8>>) -> Self {
        in_memory(Ok(content.into()))
    }
}

impl<T: Decode + Encode> EventStream<T> {
    pub fn of(data: impl IntoIterator<Item = T>) -> Self {
        let events = data
            .into_iter()
            .map(|it| Ok(format!("data: {}\n\n", json(&it)?).into_bytes()));
        Self::json(in_memory(joined(events)))
    }
}

impl<T: Decode> JsonLines<T> {
    pub fn of(values: impl IntoIterator<Item = T>) -> Self {
        let lines = joined(values.into_iter().map(|it| line(&it)));
        Self::new(in_memory(lines))
    }
}

/// Writes out a stream that is in memory, and so never waits.
fn reply(
    parts: impl Stream<Item = Result<Vec<u8>, Error>>,
    declared: &Declared,
    media_type: &str,
) -> MockReply {
    let parts = parts.collect::<Vec<_>>().now_or_never();
    match parts.map(|it| joined(it.into_iter())) {
        Some(Ok(body)) => declared.reply(declared.media_type().unwrap_or(media_type), body),
        Some(Err(why)) => MockReply::mistake(why.to_string()),
        None => MockReply::mistake("a scripted stream must be made by `of`".to_owned()),
    }
}

impl Answer<Streamed> for ByteStream {
    fn into_reply(self, declared: &Declared) -> MockReply {
        let chunks = self.map(|it| it.map(Vec::from));
        reply(chunks, declared, "application/octet-stream")
    }
}

impl<T: Encode + Any> Answer<Streamed> for EventStream<T> {
    fn into_reply(self, declared: &Declared) -> MockReply {
        let events = self.map(|it| it.and_then(|it| event(it.name(), it.data())));
        reply(events, declared, "text/event-stream")
    }
}

impl<T: Decode + Encode> Answer<Streamed> for JsonLines<T> {
    fn into_reply(self, declared: &Declared) -> MockReply {
        reply(self.map(|it| line(&it?)), declared, "application/jsonl")
    }
}

impl Example for Upload {
    fn example() -> Self {
        Self::from("example")
    }
}
