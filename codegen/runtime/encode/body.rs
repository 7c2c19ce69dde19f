//! Request bodies.

use super::super::wire::{self, Encode, View};
use super::parameters::check_header;
use super::{Invalid, Payload, Style, Upload, multipart, query_pairs, values};

pub(super) const JSON: &str = "application/json";
pub(super) const OCTET_STREAM: &str = "application/octet-stream";

pub(super) type ByField<T> = &'static [(&'static str, T)];

pub(super) fn declared_for<T: Copy>(name: &str, fields: ByField<T>) -> Option<T> {
    let found = fields.iter().find(|(field, _)| *field == name);
    found.map(|(_, declared)| *declared)
}

/// How a request body becomes bytes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Json,
    /// URL-encoded fields, with the styles that the document declares.
    Form(ByField<Style>),
    /// Parts, with the media types and styles that the document declares.
    Multipart(ByField<&'static str>, ByField<Style>),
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

/// The media type, unless it is a range such as `image/*`, which no body can be labelled with.
pub(super) fn concrete(media_type: &str) -> Option<&str> {
    let essence = essence(media_type);
    (essence.contains('/') && !essence.contains('*')).then(|| media_type.trim())
}

/// The media type without its parameters.
pub(super) fn essence(media_type: &str) -> &str {
    media_type.split(';').next().unwrap_or_default().trim()
}

pub(super) fn upload_type<'a>(
    upload: &'a Upload,
    declared: Option<&'a str>,
) -> Result<&'a str, Invalid> {
    let content_type = upload.own_type().or(declared).unwrap_or(OCTET_STREAM);
    check_header(content_type)?;
    Ok(content_type)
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
