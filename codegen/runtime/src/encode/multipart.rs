//! `multipart/form-data`, as RFC 7578 describes it, and the other kinds, whose parts have no names.

use super::super::platform::random;
use super::super::wire::{Encode, View};
use super::escape;
use super::form::form;
use super::media::{
    ByField, Encoding, JSON, concrete, declared_for, essence, is_json, upload_type,
};
use super::parameters::{check_header, pairs};
use super::payload::Payload;
use super::style::Style;
use super::upload::{Content, Upload};
use super::values::{self, Invalid};

const FORM: &str = "multipart/form-data";

/// What [`Encoding::Multipart`] holds.
type Parts = (ByField<&'static str>, ByField<Style>, ByField<Encoding>);

/// What the document says of one part.
#[derive(Clone, Copy, Default)]
struct Declared {
    media_type: Option<&'static str>,
    style: Option<Style>,
    nested: Option<Encoding>,
}

impl Declared {
    #[inline]
    fn under(key: &str, (types, styles, nested): Parts) -> Self {
        // A part may be declared with a choice of types: `image/png, image/jpeg`.
        let choice = declared_for(key, types);
        Declared {
            media_type: choice.and_then(|it| it.split(',').find_map(concrete)),
            style: declared_for(key, styles),
            nested: declared_for(key, nested),
        }
    }
}

#[inline]
pub(super) fn payload(
    media_type: Option<&str>,
    parts: Parts,
    value: &dyn Encode,
) -> Result<Payload, Invalid> {
    let media_type = media_type.unwrap_or(FORM);
    let is_form = essence(media_type).eq_ignore_ascii_case(FORM);
    let mut writer = Writer {
        // 128 random bits, so no content can be made to hold them.
        boundary: format!("{:016x}{:016x}", random(), random()),
        sources: Vec::new(),
        pending: String::new(),
    };
    values::with_view(value, &mut |view| {
        let View::List(items) = view else {
            return writer.fields(view, &|name| Declared::under(name, parts));
        };
        for (index, item) in items.into_iter().enumerate() {
            let position = index.to_string();
            let key = declared_for(&position, parts.0).map_or("*", |_| &position);
            let declared = Declared::under(key, parts);
            match is_form {
                // A form that keeps its order is a list of objects, whose keys name the parts.
                true => values::with_view(item, &mut |it| writer.fields(it, &|_| declared))?,
                false => writer.part(None, declared, item)?,
            }
        }
        Ok(())
    })?;
    Ok(writer.finish(media_type))
}

struct Writer {
    boundary: String,
    sources: Vec<Content>,
    /// What was written since the last upload.
    pending: String,
}

impl Writer {
    #[inline]
    fn fields(
        &mut self,
        view: View<'_>,
        declared: &dyn Fn(&str) -> Declared,
    ) -> Result<(), Invalid> {
        let View::Object(fields) = view else {
            return Err("a multipart body must be an object".into());
        };
        for (name, value) in fields {
            self.field(name, declared(name), value)?;
        }
        Ok(())
    }

    #[inline]
    fn field(&mut self, name: &str, declared: Declared, value: &dyn Encode) -> Result<(), Invalid> {
        let is_one_json = declared.media_type.is_some_and(is_json);
        let takes_list = matches!(
            declared.nested,
            Some(Encoding::Multipart(types, ..)) if declared_for("*", types).is_some()
        );
        let is_upload = |item: &&dyn Encode| matches!(item.view(), View::Opaque(..));
        let is_list = |item: &&dyn Encode| matches!(item.view(), View::List(_));
        values::with_view(value, &mut |view| match (view, declared.style) {
            (View::List(items), _) if takes_list && !items.iter().all(is_list) => {
                self.part(Some(name), declared, value)
            }
            (View::List(items), style)
                if items.iter().any(is_upload) || (style.is_none() && !is_one_json) =>
            {
                let mut items = items.into_iter();
                items.try_for_each(|item| self.part(Some(name), declared, item))
            }
            // A style gives the fields that it would in a form, and nothing needs escaping.
            (View::List(_) | View::Object(_), Some(style)) => {
                let mut fields = pairs(name, style, value, str::to_owned)?.into_iter();
                fields.try_for_each(|(name, it)| self.part(Some(&name), Declared::default(), &it))
            }
            _ => self.part(Some(name), declared, value),
        })
    }

    #[inline]
    fn part(
        &mut self,
        name: Option<&str>,
        declared: Declared,
        value: &dyn Encode,
    ) -> Result<(), Invalid> {
        let media_type = declared.media_type;
        let (content_type, text) = match value.view() {
            View::Opaque(opaque, _) => {
                let upload = Upload::downcast(opaque)?;
                // Servers take a part with no file name for a text field.
                let file_name = upload.file_name.as_deref().or(name);
                self.head(name, file_name, Some(upload_type(upload, media_type)?))?;
                self.content(vec![upload.source.clone()]);
                return Ok(());
            }
            View::Absent => return Ok(()),
            _ if media_type.is_some_and(is_json) => (media_type, values::json(value)?),
            // Plain text has no way to say null. A part with no name must still keep its place.
            View::Null if name.is_some() => return Ok(()),
            _ if !values::has_parts(value) => (media_type, values::text(value)?),
            _ => match declared.nested {
                Some(Encoding::Multipart(types, styles, nested)) => {
                    let inner = payload(media_type, (types, styles, nested), value)?;
                    self.head(name, None, Some(inner.content_type()))?;
                    self.content(inner.sources);
                    return Ok(());
                }
                Some(Encoding::Form(styles)) => (media_type, form(styles, value)?),
                _ => (Some(JSON), values::json(value)?),
            },
        };
        self.head(name, None, content_type)?;
        self.pending.extend([&text, "\r\n"]);
        Ok(())
    }

    /// Ends a part whose content is not copied.
    #[inline]
    fn content(&mut self, sources: Vec<Content>) {
        let before = std::mem::replace(&mut self.pending, "\r\n".to_owned());
        self.sources.push(Content::Bytes(before.into()));
        self.sources.extend(sources);
    }

    #[inline]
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

    #[inline]
    fn finish(mut self, media_type: &str) -> Payload {
        self.pending += &format!("--{}--\r\n", self.boundary);
        self.sources.push(Content::Bytes(self.pending.into()));
        // Some documents write a sample boundary into the media type.
        let mut kept = Vec::from_iter(media_type.split(';').map(str::trim));
        kept.retain(|it| !it.to_ascii_lowercase().starts_with("boundary="));
        let content_type = format!("{}; boundary={}", kept.join("; "), self.boundary);
        Payload::new(&content_type, self.sources)
    }
}
