//! Request bodies.

use super::super::wire::{self, Encode, View};
use super::invalid::Invalid;
use super::media::{ByField, JSON, OCTET_STREAM, concrete, declared_for, upload_type};
use super::parameters::query_pairs;
use super::payload::Payload;
use super::style::Style;
use super::upload::Upload;
use super::{multipart, values};

/// How a request body becomes bytes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Json,
    /// URL-encoded fields, with the styles that the document declares.
    Form(ByField<Style>),
    /// Parts, with the media types and styles that the document declares.
    Multipart(ByField<&'static str>, ByField<Style>),
    /// A list, as one JSON value to a line.
    Lines,
    Text,
    Binary,
}

/// The body that sends `value` under the declared `media_type`.
pub(crate) fn body(
    media_type: &str,
    encoding: Encoding,
    value: &dyn Encode,
) -> Result<Payload, Invalid> {
    let declared = concrete(media_type);
    let (fallback, bytes) = match (encoding, value.view()) {
        (Encoding::Multipart(media_types, styles), _) => {
            return multipart::payload(declared, media_types, styles, value);
        }
        (Encoding::Json, _) => (JSON, wire::to_vec(value)?),
        (Encoding::Lines, _) => ("application/jsonl", lines(media_type, value)?),
        (_, View::Opaque(opaque, _)) => {
            let upload = Upload::downcast(opaque)?;
            let content_type = upload_type(upload, declared)?;
            return Ok(Payload::new(content_type, vec![upload.source().clone()]));
        }
        (Encoding::Form(styles), _) => {
            let text = form(styles, value)?;
            ("application/x-www-form-urlencoded", text.into_bytes())
        }
        (Encoding::Text, _) => ("text/plain", values::text(value)?.into_bytes()),
        (Encoding::Binary, _) => (OCTET_STREAM, values::text(value)?.into_bytes()),
    };
    Ok(Payload::bytes(declared.unwrap_or(fallback), bytes.into()))
}

fn lines(media_type: &str, value: &dyn Encode) -> Result<Vec<u8>, Invalid> {
    let View::List(items) = value.view() else {
        return Err(Invalid::new("a sequence must be a list"));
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

fn form(styles: ByField<Style>, value: &dyn Encode) -> Result<String, Invalid> {
    values::with_view(value, &mut |view| {
        let fields = match view {
            View::Object(fields) => fields,
            // A schema that is a string leaves the encoding to the caller.
            View::Text(_) | View::Secret(_) | View::Null => return values::text(value),
            _ => return Err(Invalid::new("a form must be an object")),
        };
        let mut pairs = Vec::new();
        for (name, value) in fields {
            let style = declared_for(name, styles).unwrap_or_else(|| default_style(value));
            let field = query_pairs(name, style, value)?.into_iter();
            pairs.extend(field.map(|(name, value)| format!("{name}={value}")));
        }
        Ok(pairs.join("&"))
    })
}

/// With no style declared, OpenAPI sends an object as JSON and repeats the name for a list.
fn default_style(value: &dyn Encode) -> Style {
    values::with_view(value, &mut |view| match view {
        View::Object(_) => Style::Json,
        _ => Style::FormExploded,
    })
}
