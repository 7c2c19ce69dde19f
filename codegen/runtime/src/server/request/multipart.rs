//! Reads a multipart body: files into uploads, and the other parts as the fields of a form.

use std::collections::BTreeMap;
use std::io;

use futures_util::future::BoxFuture;
use futures_util::{FutureExt, StreamExt, stream};
use http::StatusCode;
use tokio::io::{AsyncSeekExt, AsyncWriteExt};

use super::super::super::encode::{self, Style, Upload, upload_token};
use super::super::description::Format;
use super::super::limits::Limits;
use super::super::problem::Problem;
use super::media;
use super::outline::Outline;
use super::pairs::Pairs;
use super::parts::{Head, Parts, malformed_body};
use super::styles::Escapes;
use super::text::{self, Text};

/// The most bytes of one request's files that stay in memory. The rest go to temporary files.
const FILES_IN_MEMORY: usize = 1 << 20;

type Formats = &'static [(&'static str, Format)];

/// What one request has used so far.
#[derive(Default)]
pub(super) struct Reader {
    limits: Limits,
    parts: usize,
    text_bytes: u64,
    file_bytes_in_memory: usize,
    pub uploads: Vec<Upload>,
}

impl Reader {
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            ..Self::default()
        }
    }

    /// It is boxed because a part may have parts of its own.
    pub fn read<'a>(
        &'a mut self,
        mut parts: Parts<'a>,
        styles: &'static [(&'static str, Style)],
        formats: Formats,
        outline: &'a Outline,
    ) -> BoxFuture<'a, Result<Text, Problem>> {
        let whole = async move {
            match outline.has("array") && !outline.has("object") {
                true => self.list(&mut parts, formats, outline).await,
                false => self.object(&mut parts, styles, formats, outline).await,
            }
        };
        whole.boxed()
    }

    async fn object(
        &mut self,
        parts: &mut Parts<'_>,
        styles: &[(&str, Style)],
        formats: Formats,
        outline: &Outline,
    ) -> Result<Text, Problem> {
        let mut plain = Pairs::new(Escapes::None);
        let mut others = BTreeMap::<String, Vec<Text>>::new();
        while let Some(head) = parts.next().await? {
            let name = head.name.clone();
            let name = name.ok_or_else(|| malformed_body("must have a name for each part"))?;
            let format = format_of(formats, &[&name]);
            let mut inner = outline.property(&name);
            let takes_list = matches!(format, Format::Multipart(_, it) if has_positions(it));
            if inner.has("array") && !takes_list {
                inner = inner.item(0);
            }
            match self.part(parts, head, format, &inner).await? {
                Text::One(text) => plain.push(name, text),
                other => others.entry(name).or_default().push(other),
            }
        }
        let fields = plain.into_form(styles, outline, self.limits.depth);
        let mut fields = fields.map_err(malformed_body)?;
        for (name, mut values) in others {
            let value = match &values[..] {
                [Text::List(_)] => values.swap_remove(0),
                _ => Text::repeated(values, &outline.property(&name)),
            };
            if fields.insert(name, value).is_some() {
                return Err(malformed_body("must have each field in one way only"));
            }
        }
        Ok(Text::Object(fields))
    }

    /// Parts in order. One that has a name is an object with that one key.
    async fn list(
        &mut self,
        parts: &mut Parts<'_>,
        formats: Formats,
        outline: &Outline,
    ) -> Result<Text, Problem> {
        let mut items = Vec::new();
        while let Some(head) = parts.next().await? {
            let (position, item) = (items.len().to_string(), outline.item(items.len()));
            items.push(match head.name.clone().filter(|_| item.has("object")) {
                Some(name) => {
                    let format = format_of(formats, &[&name, &position]);
                    let property = item.property(&name);
                    let value = self.part(parts, head, format, &property).await?;
                    Text::Object([(name, value)].into())
                }
                None => (self.part(parts, head, format_of(formats, &[&position]), &item)).await?,
            });
        }
        Ok(Text::List(items))
    }

    async fn part(
        &mut self,
        parts: &mut Parts<'_>,
        head: Head,
        format: Format,
        outline: &Outline,
    ) -> Result<Text, Problem> {
        self.parts += 1;
        if self.parts > self.limits.parts {
            return Err(Problem::too_large(self.limits.parts, "parts"));
        }
        let media_type = head.media_type.as_deref().unwrap_or_default();
        let essence = media::essence(media_type);
        match format {
            Format::File(allowed) => {
                check_media_type(allowed, &essence)?;
                let mut upload = self.file(parts).await?;
                (upload.file_name, upload.content_type) = (head.file_name, head.media_type);
                let token = upload_token(self.uploads.len());
                self.uploads.push(upload);
                Ok(Text::Json(text::quoted(&token)))
            }
            Format::Multipart(styles, formats) if essence.starts_with("multipart/") => {
                let content = stream::try_unfold(parts, |parts| async move {
                    Ok(parts.chunk().await?.map(|chunk| (chunk, parts)))
                });
                let inner = Parts::new(media_type, content.boxed())?;
                self.read(inner, styles, formats, outline).await
            }
            Format::Form(styles) => form(&self.text(parts).await?, styles, outline, self.limits),
            _ => {
                let text = self.text(parts).await?;
                let is_json = matches!(format, Format::Json) || encode::is_json(media_type);
                Ok(match is_json && text::is_json(&text) {
                    true => Text::Json(text),
                    false => Text::One(text),
                })
            }
        }
    }

    async fn text(&mut self, parts: &mut Parts<'_>) -> Result<String, Problem> {
        let mut bytes = Vec::new();
        while let Some(chunk) = parts.chunk().await? {
            self.text_bytes += chunk.len() as u64;
            if self.text_bytes > self.limits.body {
                return Err(Problem::too_large(self.limits.body, "bytes outside files"));
            }
            bytes.extend_from_slice(&chunk);
        }
        String::from_utf8(bytes).map_err(|_| malformed_body("must be UTF-8 outside files"))
    }

    async fn file(&mut self, parts: &mut Parts<'_>) -> Result<Upload, Problem> {
        let mut bytes = Vec::new();
        while let Some(chunk) = parts.chunk().await? {
            bytes.extend_from_slice(&chunk);
            if self.file_bytes_in_memory + bytes.len() > FILES_IN_MEMORY {
                return spill(&bytes, parts).await;
            }
        }
        self.file_bytes_in_memory += bytes.len();
        Ok(Upload::from_bytes(bytes))
    }
}

/// Writes `start` and the rest of the part to a file that has no name, and so goes with its upload.
async fn spill(start: &[u8], parts: &mut Parts<'_>) -> Result<Upload, Problem> {
    let failed = |error: io::Error| Problem::internal(&format_args!("a temporary file: {error}"));
    let mut file = tokio::fs::File::from_std(tempfile::tempfile().map_err(failed)?);
    file.write_all(start).await.map_err(failed)?;
    while let Some(chunk) = parts.chunk().await? {
        file.write_all(&chunk).await.map_err(failed)?;
    }
    file.flush().await.map_err(failed)?;
    let length = file.stream_position().await.map_err(failed)?;
    file.rewind().await.map_err(failed)?;
    Ok(Upload::from_open_file(file, length))
}

fn check_media_type(allowed: &[&str], essence: &str) -> Result<(), Problem> {
    let is_allowed = allowed.iter().any(|it| media::holds(it, essence));
    if is_allowed || essence.is_empty() || allowed.is_empty() {
        return Ok(());
    }
    let detail = format!("A file of the body must be {}.", allowed.join(" or "));
    Err(Problem::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, detail))
}

fn format_of(formats: Formats, keys: &[&str]) -> Format {
    let under = |key: &&str| formats.iter().find(|it| it.0 == *key);
    let found = keys.iter().chain(&["*"]).find_map(under);
    found.map_or(Format::Text, |it| it.1)
}

fn has_positions(formats: Formats) -> bool {
    formats.iter().any(|it| matches!(it.0, "*" | "0"))
}

/// Whether any part may be a file.
pub(super) fn has_files(format: Format) -> bool {
    match format {
        Format::Multipart(_, formats) => formats.iter().any(|it| has_files(it.1)),
        other => matches!(other, Format::File(_)),
    }
}

/// A URL-encoded form.
pub(super) fn form(
    text: &str,
    styles: &[(&str, Style)],
    outline: &Outline,
    limits: Limits,
) -> Result<Text, Problem> {
    if text.split('&').nth(limits.parts).is_some() {
        return Err(Problem::too_large(limits.parts, "fields"));
    }
    let fields = Pairs::query(text).into_form(styles, outline, limits.depth);
    fields.map(Text::Object).map_err(malformed_body)
}
