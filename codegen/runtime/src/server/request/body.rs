//! Reads the body of a request, in the format that its media type names.

use std::cmp::Reverse;
use std::fmt;

use futures_util::{StreamExt, TryStreamExt, stream};
use http::header::{CONTENT_ENCODING, CONTENT_LENGTH, CONTENT_TYPE};
use http::{HeaderMap, StatusCode};

use super::super::super::encode::{Upload, upload_token};
use super::super::super::validation::{Location, Violation, Violations};
use super::super::description::{Body, Format, Operation};
use super::super::problem::Problem;
use super::argument::{Argument, Rules};
use super::parts::{Chunks, Parts, malformed_body};
use super::text::{self, Text};
use super::{media, multipart};

/// A body that has passed its schema, or a stream that is yet to be read.
pub(crate) struct Received {
    /// Its place among the operation's bodies.
    pub index: usize,
    pub argument: Argument,
    /// What the tokens in the argument stand for.
    pub uploads: Vec<Upload>,
}

pub(crate) async fn read(
    operation: &Operation,
    headers: &HeaderMap,
    body: axum::body::Body,
    rules: &Rules,
) -> Result<Option<Received>, Problem> {
    if operation.bodies.is_empty() {
        return Ok(None);
    }
    let header = |name| headers.get(name).and_then(|it| it.to_str().ok());
    let media_type = header(CONTENT_TYPE);
    let found = choose(operation.bodies, media_type);
    let limit = match found.is_some_and(|(_, it)| multipart::has_files(it.format)) {
        true => rules.limits.upload,
        false => rules.limits.body,
    };
    let length = header(CONTENT_LENGTH).and_then(|it| it.parse::<u64>().ok());
    if found.is_some() && length.is_some_and(|it| it > limit) {
        return Err(Problem::too_large(limit, "bytes"));
    }

    let mut chunks = limited(body, if found.is_some() { limit } else { u64::MAX });
    let first = chunks.try_next().await?;
    let is_empty = first.is_none();
    let may_be_empty = |it: &Body| !matches!(it.format, Format::Json | Format::Multipart(..));
    if is_empty && !(media_type.is_some() && found.is_some_and(|it| may_be_empty(it.1))) {
        let missing = Violation::new("required", "is required").located(Location::Body, "");
        return match operation.requires_body {
            true => Err(Problem::invalid([missing])),
            false => Ok(None),
        };
    }
    let (index, declared) = found.ok_or_else(|| unsupported(operation.bodies))?;
    let is_encoded =
        header(CONTENT_ENCODING).is_some_and(|it| !it.eq_ignore_ascii_case("identity"));
    if is_encoded && !matches!(declared.format, Format::File(_)) {
        let detail = "The body must have no content coding.";
        return Err(Problem::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, detail));
    }

    let chunks = stream::iter(first.map(Ok)).chain(chunks).boxed();
    let (argument, uploads) = match declared.format {
        Format::File(_) => {
            let mut upload = Upload::from_stream(chunks.map_err(Interrupted), length);
            upload.content_type = media_type.map(str::to_owned);
            let token = Argument::unchecked(text::quoted(&upload_token(0)));
            (token, vec![upload])
        }
        _ => match whole(declared, media_type.unwrap_or_default(), chunks, rules).await {
            // Some clients label every request, even one that has no body.
            Err(_) if is_empty && !operation.requires_body => return Ok(None),
            outcome => outcome?,
        },
    };
    Ok(Some(Received {
        index,
        argument,
        uploads,
    }))
}

/// The body that is declared for a media type. Its very name goes before any range.
fn choose<'a>(bodies: &'a [Body], media_type: Option<&str>) -> Option<(usize, &'a Body)> {
    let essence = media::essence(media_type.unwrap_or("application/octet-stream"));
    let holding = media_types(bodies).filter(|(_, it)| media::holds(it, &essence));
    let (index, _) = holding.min_by_key(|(_, it)| (it.matches('*').count(), Reverse(it.len())))?;
    Some((index, &bodies[index]))
}

/// Each with the index of its body.
fn media_types(bodies: &[Body]) -> impl Iterator<Item = (usize, &'static str)> + '_ {
    let bodies = bodies.iter().enumerate();
    bodies.flat_map(|(index, body)| body.media_types.iter().map(move |it| (index, *it)))
}

fn unsupported(bodies: &[Body]) -> Problem {
    let all: Vec<_> = media_types(bodies).map(|(_, it)| it).collect();
    let detail = format!("The body must be {}.", all.join(" or "));
    Problem::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, detail)
}

/// Reads a body to its end, and checks it.
async fn whole(
    &Body { format, schema, .. }: &Body,
    media_type: &str,
    mut chunks: Chunks<'static>,
    rules: &Rules,
) -> Result<(Argument, Vec<Upload>), Problem> {
    let invalid = |it: Violations| Problem::invalid(it.located(Location::Body, ""));
    if let Format::Multipart(styles, formats) = format {
        let (mut reader, outline) = (multipart::Reader::new(rules.limits), rules.outline(schema));
        let parts = Parts::new(media_type, chunks)?;
        let text = reader.read(parts, styles, formats, &outline).await?;
        let argument = rules.text(schema, outline, text).map_err(invalid)?;
        return Ok((argument, reader.uploads));
    }
    let mut bytes = Vec::new();
    while let Some(chunk) = chunks.try_next().await? {
        bytes.extend_from_slice(&chunk);
    }
    let utf8 = |bytes| String::from_utf8(bytes).map_err(|_| malformed_body("must be UTF-8"));
    let argument = match format {
        Format::Form(styles) => {
            let outline = rules.outline(schema);
            let text = multipart::form(&utf8(bytes)?, styles, &outline, rules.limits)?;
            rules.text(schema, outline, text)
        }
        Format::Lines => rules.json(schema, lines(&utf8(bytes)?)?.into()),
        // The handler gets the text, even if the schema is that of a number.
        Format::Text => {
            let text = utf8(bytes)?;
            let json = text::quoted(&text);
            let checked = rules.text(schema, rules.outline(schema), Text::One(text));
            checked.map(|_| Argument::unchecked(json))
        }
        _ => rules.json(schema, bytes),
    };
    Ok((argument.map_err(invalid)?, Vec::new()))
}

/// JSON values in a row, as one list. RFC 7464 puts a record separator before each.
fn lines(text: &str) -> Result<String, Problem> {
    let is_sequence = text.starts_with('\x1e');
    let items = text.split(if is_sequence { '\x1e' } else { '\n' });
    let items: Vec<_> = items.filter(|it| !it.trim().is_empty()).collect();
    match items.iter().all(|it| text::is_json(it)) {
        true => Ok(format!("[{}]", items.join(","))),
        false => Err(malformed_body("must have one JSON value on each line")),
    }
}

/// The chunks that are not empty, up to `limit` bytes in all.
fn limited(body: axum::body::Body, limit: u64) -> Chunks<'static> {
    let mut total = 0u64;
    let chunks = body.into_data_stream().map(move |chunk| {
        let chunk = chunk.map_err(|_| malformed_body("was cut short"))?;
        total = total.saturating_add(chunk.len() as u64);
        match total <= limit {
            true => Ok(chunk),
            false => Err(Problem::too_large(limit, "bytes")),
        }
    });
    let chunks = chunks.try_filter(|it| std::future::ready(!it.is_empty()));
    chunks.fuse().boxed()
}

/// The error of an upload's stream. The problem is its source, where any wrapper leaves it in sight.
#[derive(Debug)]
struct Interrupted(Problem);

impl fmt::Display for Interrupted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the upload was refused")
    }
}

impl std::error::Error for Interrupted {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.0)
    }
}
