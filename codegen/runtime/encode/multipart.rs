//! `multipart/form-data`, as RFC 7578 describes it, and the other kinds, whose parts have no names.

use std::hash::{BuildHasher, RandomState};

use super::super::wire::{Encode, View};
use super::invalid::Invalid;
use super::media::{ByField, JSON, concrete, declared_for, essence, upload_type};
use super::parameters::{check_header, pairs};
use super::payload::Payload;
use super::style::Style;
use super::upload::{Source, Upload};
use super::{escape, values};

const FORM: &str = "multipart/form-data";

pub(super) fn payload(
    media_type: Option<&str>,
    part_types: ByField<&'static str>,
    styles: ByField<Style>,
    value: &dyn Encode,
) -> Result<Payload, Invalid> {
    let media_type = media_type.unwrap_or(FORM);
    let is_form = essence(media_type).eq_ignore_ascii_case(FORM);
    let mut writer = Writer {
        boundary: boundary(),
        sources: Vec::new(),
        pending: String::new(),
    };
    values::with_view(value, &mut |view| {
        let fields = match view {
            View::Object(fields) => fields,
            View::List(items) if !is_form => return writer.in_order(part_types, items),
            _ => return Err(Invalid::new("a multipart body must be an object")),
        };
        fields.into_iter().try_for_each(|(name, value)| {
            let declared = declared_for(name, part_types).and_then(first_concrete);
            writer.field(name, declared, declared_for(name, styles), value)
        })
    })?;
    Ok(writer.finish(media_type))
}

/// A part may be declared with a choice of types: `image/png, image/jpeg`.
fn first_concrete(choice: &str) -> Option<&str> {
    choice.split(',').find_map(concrete)
}

/// 128 bits from a hasher that the operating system keyed, so no content can be made to hold them.
fn boundary() -> String {
    let random = RandomState::new();
    format!("{:016x}{:016x}", random.hash_one(0), random.hash_one(1))
}

fn is_json(media_type: &str) -> bool {
    let essence = essence(media_type).to_ascii_lowercase();
    essence.ends_with("/json") || essence.ends_with("+json")
}

struct Writer {
    boundary: String,
    sources: Vec<Source>,
    /// What was written since the last upload.
    pending: String,
}

impl Writer {
    /// The types of these parts are declared by position, and under `*` for the rest.
    fn in_order(
        &mut self,
        part_types: ByField<&'static str>,
        items: Vec<&dyn Encode>,
    ) -> Result<(), Invalid> {
        for (index, item) in items.into_iter().enumerate() {
            let declared = declared_for(&index.to_string(), part_types);
            let declared = declared.or(declared_for("*", part_types));
            self.part(None, declared.and_then(first_concrete), item)?;
        }
        Ok(())
    }

    fn field(
        &mut self,
        name: &str,
        declared: Option<&str>,
        style: Option<Style>,
        value: &dyn Encode,
    ) -> Result<(), Invalid> {
        let is_one_json = declared.is_some_and(is_json);
        let is_upload = |item: &&dyn Encode| matches!(item.view(), View::Opaque(..));
        values::with_view(value, &mut |view| match (view, style) {
            (View::List(items), _)
                if items.iter().any(is_upload) || (style.is_none() && !is_one_json) =>
            {
                let mut items = items.into_iter();
                items.try_for_each(|item| self.part(Some(name), declared, item))
            }
            // A style gives the fields that it would in a form, and nothing needs escaping.
            (View::List(_) | View::Object(_), Some(style)) => {
                let mut fields = pairs(name, style, value, str::to_owned)?.into_iter();
                fields.try_for_each(|(name, text)| self.part(Some(&name), None, &text))
            }
            _ => self.part(Some(name), declared, value),
        })
    }

    fn part(
        &mut self,
        name: Option<&str>,
        declared: Option<&str>,
        value: &dyn Encode,
    ) -> Result<(), Invalid> {
        let json_type = declared.filter(|media_type| is_json(media_type));
        let (content_type, text) = match value.view() {
            View::Opaque(opaque, _) => {
                return self.upload(name, declared, Upload::downcast(opaque)?);
            }
            View::Absent => return Ok(()),
            _ if json_type.is_some() => (json_type, values::json(value)?),
            // Plain text has no way to say null. A part with no name must still keep its place.
            View::Null if name.is_some() => return Ok(()),
            _ if values::has_parts(value) => (Some(JSON), values::json(value)?),
            _ => (declared, values::text(value)?),
        };
        self.head(name, None, content_type)?;
        self.pending.push_str(&text);
        self.pending.push_str("\r\n");
        Ok(())
    }

    fn upload(
        &mut self,
        name: Option<&str>,
        declared: Option<&str>,
        upload: &Upload,
    ) -> Result<(), Invalid> {
        // Servers take a part with no file name for a text field.
        let file_name = upload.own_name().or(name);
        self.head(name, file_name, Some(upload_type(upload, declared)?))?;
        self.flush();
        self.sources.push(upload.source().clone());
        self.pending.push_str("\r\n");
        Ok(())
    }

    fn head(
        &mut self,
        name: Option<&str>,
        file_name: Option<&str>,
        content_type: Option<&str>,
    ) -> Result<(), Invalid> {
        self.pending += &format!("--{}", self.boundary);
        if let Some(name) = name.map(escape::quoted) {
            self.pending += &format!("\r\nContent-Disposition: form-data; name=\"{name}\"");
            if let Some(file_name) = file_name {
                self.pending += &format!("; filename=\"{}\"", escape::quoted(file_name));
            }
        }
        if let Some(content_type) = content_type {
            check_header(content_type)?;
            self.pending += &format!("\r\nContent-Type: {content_type}");
        }
        self.pending.push_str("\r\n\r\n");
        Ok(())
    }

    fn flush(&mut self) {
        let text = std::mem::take(&mut self.pending);
        self.sources.push(Source::Bytes(text.into()));
    }

    fn finish(mut self, media_type: &str) -> Payload {
        self.pending += &format!("--{}--\r\n", self.boundary);
        self.flush();
        // Some documents write a sample boundary into the media type.
        let is_kept = |part: &&str| !part.to_ascii_lowercase().starts_with("boundary=");
        let kept: Vec<&str> = media_type
            .split(';')
            .map(str::trim)
            .filter(is_kept)
            .collect();
        let content_type = format!("{}; boundary={}", kept.join("; "), self.boundary);
        Payload::new(content_type, self.sources)
    }
}
