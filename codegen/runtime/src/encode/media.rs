//! The media types of bodies and of their parts.

use super::parameters::check_header;
use super::style::Style;
use super::upload::Upload;
use super::values::Invalid;

pub(super) const JSON: &str = "application/json";
pub(super) const OCTET_STREAM: &str = "application/octet-stream";

pub(super) type ByField<T> = &'static [(&'static str, T)];

/// How a request body becomes bytes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Json,
    /// URL-encoded fields, with the styles that the document declares.
    Form(ByField<Style>),
    /// Parts, with the media types and styles that the document declares, and the encodings of
    /// those that have parts or fields of their own. Parts with no names are declared by position,
    /// and under `*` for the rest.
    #[cfg(all(feature = "client", feature = "multipart"))]
    Multipart(ByField<&'static str>, ByField<Style>, ByField<Encoding>),
    /// A list, as one JSON value to a line.
    Lines,
    Text,
    Binary,
}

pub(super) fn declared_for<T: Copy>(name: &str, fields: ByField<T>) -> Option<T> {
    let found = fields.iter().find(|(field, _)| *field == name);
    found.map(|(_, declared)| *declared)
}

/// The media type, unless it is a range such as `image/*`, which no body can be labelled with.
pub(super) fn concrete(media_type: &str) -> Option<&str> {
    let essence = essence(media_type);
    (essence.contains('/') && !essence.contains('*')).then(|| media_type.trim())
}

/// The media type without its parameters.
pub(crate) fn essence(media_type: &str) -> &str {
    media_type.split(';').next().unwrap_or_default().trim()
}

#[inline]
pub(crate) fn is_json(media_type: &str) -> bool {
    let essence = essence(media_type).to_ascii_lowercase();
    essence.ends_with("/json") || essence.ends_with("+json")
}

pub(super) fn upload_type<'a>(
    upload: &'a Upload,
    declared: Option<&'a str>,
) -> Result<&'a str, Invalid> {
    let own = upload.content_type.as_deref();
    let content_type = own.or(declared).unwrap_or(OCTET_STREAM);
    check_header(content_type)?;
    Ok(content_type)
}
