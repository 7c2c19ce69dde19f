//! Request bodies.

use super::super::wire::{self, Encode, View};
use super::form::{URLENCODED, form};
use super::media::{Encoding, JSON, OCTET_STREAM, concrete, upload_type};
use super::payload::Payload;
use super::upload::Upload;
use super::values::{self, Invalid};

/// The usual body, by a way that links none of the other encodings.
pub(crate) fn json(media_type: &str, value: &dyn Encode) -> Result<Payload, Invalid> {
    let content_type = concrete(media_type).unwrap_or(JSON);
    Ok(Payload::bytes(content_type, wire::to_vec(value)?.into()))
}

/// The body that sends `value` under the declared `media_type`.
#[inline]
pub(crate) fn body(
    media_type: &str,
    encoding: Encoding,
    value: &dyn Encode,
) -> Result<Payload, Invalid> {
    let declared = concrete(media_type);
    let (fallback, bytes) = match (encoding, value.view()) {
        #[cfg(all(feature = "client", feature = "multipart"))]
        (Encoding::Multipart(types, styles, nested), _) => {
            return super::multipart::payload(declared, (types, styles, nested), value);
        }
        (Encoding::Json, _) => return json(media_type, value),
        (Encoding::Lines, _) => ("application/jsonl", lines(media_type, value)?),
        (_, View::Opaque(opaque, _)) => {
            let upload = Upload::downcast(opaque)?;
            let content_type = upload_type(upload, declared)?;
            return Ok(Payload::new(content_type, vec![upload.source.clone()]));
        }
        (Encoding::Form(styles), _) => (URLENCODED, form(styles, value)?.into_bytes()),
        (Encoding::Text, _) => ("text/plain", values::text(value)?.into_bytes()),
        (Encoding::Binary, _) => (OCTET_STREAM, values::text(value)?.into_bytes()),
    };
    Ok(Payload::bytes(declared.unwrap_or(fallback), bytes.into()))
}

#[inline]
fn lines(media_type: &str, value: &dyn Encode) -> Result<Vec<u8>, Invalid> {
    let View::List(items) = value.view() else {
        return Err("a sequence must be a list".into());
    };
    // RFC 7464 puts a record separator before each value.
    let separator = media_type.contains("json-seq").then_some(0x1e);
    let mut bytes = Vec::new();
    for item in items {
        bytes.extend(separator);
        bytes.extend(wire::to_vec(item)?);
        bytes.push(b'\n');
    }
    Ok(bytes)
}
