//! Reads and writes the position of a page in a request, and leaves all else as it is written.

use http::header::{CONTENT_TYPE, HeaderValue};
use serde_json::Value;
use serde_json::value::RawValue;

use super::super::super::encode::{Payload, quoted};
use super::super::base::{Paging, RequestField, Url, header_text, urls};
use super::super::policy::{Fields, members};
use super::super::replies::{position_in, unquoted};
use super::request::Request;

const DAMAGED: &str = "the page link is damaged";
const NO_PLACE: &str = "a body of this media type has no place for the page's position";
/// For a multipart body that holds nothing but the position.
const BOUNDARY: &str = "7f3c9a1e5b8d2046page";

impl Request {
    fn body(&self) -> &[u8] {
        let bytes = self.payload.as_ref().and_then(Payload::as_bytes);
        bytes.map_or(&[], |it| it)
    }

    /// A URL whose query is the form in the body.
    fn form(&self) -> Url {
        let mut url = self.url.clone();
        url.set_query(Some(&String::from_utf8_lossy(self.body())));
        url
    }

    /// The boundary of a multipart body, and its parts. With no body yet, there are none.
    fn parts(&self) -> Option<(&str, Vec<&str>)> {
        let Some(payload) = &self.payload else {
            return Some((BOUNDARY, Vec::new()));
        };
        let (_, boundary) = payload.content_type().rsplit_once("; boundary=")?;
        let text = std::str::from_utf8(payload.as_bytes()?).ok()?;
        // Each but the first and the last piece ends in the dashes before the next boundary.
        let pieces = text.split(boundary).skip(1);
        let parts = pieces.filter_map(|it| it.strip_suffix("\r\n--"));
        Some((boundary, parts.collect()))
    }

    /// The cursor, offset or page number that it names in this way of paging.
    pub fn position(&self, paging: &Paging) -> Option<String> {
        self.value_of(*paging.next.parameter()?)
    }

    /// The value of a parameter, unless it is empty.
    fn value_of(&self, parameter: RequestField) -> Option<String> {
        let within = |json: &[u8], keys| {
            let json = Fields::new(json).json(keys);
            json.map(|it| unquoted(&String::from_utf8_lossy(it)))
        };
        let text = match parameter {
            RequestField::Query(name) => urls::parameter(&self.url, name),
            RequestField::Header(name) => header_text(&self.headers, name).map(str::to_owned),
            RequestField::Body(keys) => within(self.body(), keys),
            RequestField::Form(name) => urls::parameter(&self.form(), name),
            RequestField::Path(..) => position_in(self.url.as_str(), parameter),
            RequestField::Json(name, keys) => {
                within(urls::parameter(&self.url, name)?.as_bytes(), keys)
            }
            RequestField::Part(name) => {
                let (mut parts, head) = (self.parts()?.1.into_iter(), part_head(name));
                let rest = parts.find_map(|it| it.strip_prefix(&head))?;
                Some(rest.split_once("\r\n\r\n")?.1.to_owned())
            }
        };
        text.filter(|it| !it.is_empty())
    }

    /// Whether any of these parameters has a value.
    pub fn has_any(&self, parameters: &[RequestField]) -> bool {
        parameters.iter().any(|it| self.value_of(*it).is_some())
    }

    /// The numbers in the query and the body, of which one may limit the length of a page.
    pub fn numbers(&self) -> Vec<u64> {
        let body = String::from_utf8_lossy(self.body());
        let text = format!("{} {body}", self.url.query().unwrap_or_default());
        let words = text.split(|it: char| !it.is_ascii_alphanumeric());
        words.filter_map(|it| it.parse().ok()).collect()
    }

    /// Puts this JSON in a parameter.
    pub fn set_position(&mut self, parameter: RequestField, json: &str) -> Result<(), String> {
        let position: &RawValue = serde_json::from_str(json).map_err(|_| DAMAGED)?;
        let text = unquoted(json);
        match parameter {
            RequestField::Query(name) => urls::set_parameter(&mut self.url, name, Some(&text)),
            RequestField::Header(name) => {
                let (name, value) = urls::header(name, text.as_bytes())?;
                self.headers.insert(name, value);
            }
            // Its links have it in their path.
            RequestField::Path(..) => return Err(DAMAGED.to_owned()),
            RequestField::Json(name, keys) => {
                let old = urls::parameter(&self.url, name).unwrap_or_default();
                let new = with_member(old.as_bytes(), keys, position.get());
                let new = new.ok_or("the parameter is no JSON object to put the position in")?;
                urls::set_parameter(&mut self.url, name, Some(&new));
            }
            RequestField::Part(name) => self.set_part(name, &text)?,
            RequestField::Body(keys) => {
                let body = with_member(self.body(), keys, position.get());
                let body =
                    body.ok_or("the body is no JSON object to put the page's position in")?;
                self.set_body("application/json", body)?;
            }
            RequestField::Form(name) => {
                let mut form = self.form();
                urls::set_parameter(&mut form, name, Some(&text));
                let body = form.query().unwrap_or_default().to_owned();
                self.set_body("application/x-www-form-urlencoded", body)?;
            }
        }
        Ok(())
    }

    fn set_body(&mut self, usual_type: &'static str, body: String) -> Result<(), &'static str> {
        let old = self.payload.as_ref();
        let content_type = old.map_or(usual_type, Payload::content_type);
        let is_form = |it: &str| it.contains("form-urlencoded");
        let is_streamed = old.is_some_and(|it| it.as_bytes().is_none());
        if is_streamed || is_form(content_type) != is_form(usual_type) {
            return Err(NO_PLACE);
        }
        self.payload = Some(Payload::bytes(content_type, body.into()));
        let usual_type = HeaderValue::from_static(usual_type);
        self.headers.entry(CONTENT_TYPE).or_insert(usual_type);
        Ok(())
    }

    fn set_part(&mut self, name: &str, text: &str) -> Result<(), String> {
        let parts = self.parts().filter(|(it, _)| !text.contains(it));
        let (boundary, mut parts) = parts.ok_or(NO_PLACE)?;
        let head = part_head(name);
        let part = format!("{head}\r\n\r\n{text}");
        parts.retain(|it| !it.starts_with(&head));
        parts.push(&part);
        let parts = parts.join(&format!("\r\n--{boundary}"));
        let body = format!("--{boundary}{parts}\r\n--{boundary}--\r\n");
        let content_type = format!("multipart/form-data; boundary={boundary}");
        let (name, value) = urls::header("content-type", content_type.as_bytes())?;
        self.headers.entry(name).or_insert(value);
        self.payload = Some(Payload::bytes(&content_type, body.into()));
        Ok(())
    }
}

/// How the part of this name begins, after its boundary.
fn part_head(name: &str) -> String {
    let name = quoted(name);
    format!("\r\nContent-Disposition: form-data; name=\"{name}\"")
}

/// A JSON object, or nothing, with `value` at the end of these keys.
fn with_member(object: &[u8], keys: &[&str], value: &str) -> Option<String> {
    let Some((key, inner)) = keys.split_first() else {
        return Some(value.to_owned());
    };
    let members = match object.trim_ascii() {
        b"" | b"null" => Vec::new(),
        text => members(text)?,
    };
    let (mut written, mut is_new) = (Vec::new(), true);
    for (name, old) in members {
        let json = match name == *key {
            true => &with_member(old.get().as_bytes(), inner, value)?,
            false => old.get(),
        };
        is_new &= name != *key;
        written.push(format!("{}:{json}", Value::from(name)));
    }
    if is_new {
        let json = with_member(b"", inner, value)?;
        written.push(format!("{}:{json}", Value::from(*key)));
    }
    Some(format!("{{{}}}", written.join(",")))
}
