//! What an event or a line of JSON comes to: a value, or an error.

use serde_json::Value;

use super::super::error::{Error, ErrorKind};
use super::super::tolerance::BodyPart;
use super::super::wire::{self, DecodeError, Read, Table};
use super::byte_stream::ByteStream;

pub(super) fn decode<T>(body: &ByteStream, read: Read<T>, item: &[u8]) -> Result<T, DecodeError> {
    let (tolerance, source) = (&body.context.tolerance, BodyPart::whole(body.operation));
    tolerance.read(read, source, item, &mut Vec::new())
}

/// The error of an item that does not decode.
#[inline]
pub(super) fn undecodable(body: &ByteStream, error: DecodeError, item: Vec<u8>) -> Error {
    let error = error.without(&body.context.secrets);
    Error::decode_failure(body.operation, error, item.into())
}

/// Whether an item has the key `error`, and none that its model declares. If all the model's fields
/// are optional, it would pass for an empty one.
#[inline]
pub(super) fn is_only_an_error(item: &[u8], model: &Table) -> bool {
    const KEY: &[u8] = b"\"error\"";
    if model.fields.is_empty() || !item.windows(KEY.len()).any(|it| it == KEY) {
        return false;
    }
    let item: Value = wire::from_slice(item).unwrap_or_default();
    matches!(item["error"], Value::String(_) | Value::Object(_))
        && model.fields.iter().all(|it| item.get(it.key()).is_none())
}

/// The error that an item of `body` reports. A server that fails after it has answered with a
/// success can only say so in the stream.
#[cold]
#[inline]
pub(super) fn reported(body: &ByteStream, item: Vec<u8>) -> Error {
    let context = &body.context;
    let reason = context.explain.and_then(|it| it(&item, &context.secrets));
    let text = match &reason {
        Some(reason) => format!("the stream reports an error: {reason}"),
        None => "the stream reports an error".to_owned(),
    };
    Error::new(ErrorKind::Status, text)
        .during(body.operation)
        .with_message(reason)
        .with_body(item.into())
}
