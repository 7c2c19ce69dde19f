//! Takes the secrets out of bodies, and out of the URLs in any text.

use super::json::change_strings;
use super::places::{ExchangePart, Places};
use super::redactor::{Redactor, keys};

/// Takes the place of a multipart body's random one.
pub(super) const BOUNDARY: &str = "recorded-boundary";

pub(super) struct Cleaner<'a> {
    pub places: Places,
    pub redactor: &'a mut Redactor,
}

impl Cleaner<'_> {
    /// A server may put a credential or a signature into the query of a link.
    pub fn text(&mut self, text: &str) -> String {
        let places = self.places;
        let is_secret = |keys: &[&str]| {
            let name = keys.concat().to_ascii_lowercase();
            let is_signature = name == "sig" || name.ends_with("signature");
            is_signature
                || places.take_credential(&name)
                || places.hold_secret(ExchangePart::Parameter, keys)
        };
        let (mut cleaned, mut rest) = (String::new(), text);
        while let Some((before, after)) = rest.split_once('?') {
            let end = after.find(|it: char| it.is_whitespace() || "\"<>#".contains(it));
            let (query, after) = after.split_at(end.unwrap_or(after.len()));
            cleaned.extend([before, "?", &self.redactor.hide_pairs(query, &is_secret)]);
            rest = after;
        }
        self.redactor.hide_echoes(&(cleaned + rest))
    }

    pub fn body(&mut self, part: ExchangePart, media_type: &str, body: &[u8]) -> Vec<u8> {
        if let Some(boundary) = boundary(media_type) {
            return self.multipart(part, boundary, body);
        }
        let Ok(text) = std::str::from_utf8(body) else {
            return body.to_vec();
        };
        if !media_type.contains("x-www-form-urlencoded") || text.starts_with('{') {
            return self.json(part, &[], text).into();
        }
        let places = self.places;
        let is_secret = |keys: &[&str]| places.hold_secret(part, keys);
        let form = self.redactor.hide_pairs(text, &is_secret);
        self.redactor.hide_echoes(&form).into()
    }

    /// `outer` are the keys that lead to this text. Servers label JSON in many ways, so any text is
    /// searched for it.
    fn json(&mut self, part: ExchangePart, outer: &[&str], text: &str) -> String {
        let cleaned = change_strings(text, &mut |keys, string| {
            let Some(keys) = keys else {
                // A key that is also someone's password is still the model's key.
                return match string.len() < 20 {
                    true => string.to_owned(),
                    false => self.text(string),
                };
            };
            let keys = Vec::from_iter(outer.iter().copied().chain(keys.iter().map(|it| &**it)));
            match self.places.hold_secret(part, &keys) {
                true => self.redactor.hide(string),
                false => self.text(string),
            }
        });
        match text.trim_start().starts_with(['{', '[', '"']) {
            true => cleaned,
            false => self.text(&cleaned),
        }
    }

    fn multipart(&mut self, part: ExchangePart, boundary: &str, mut body: &[u8]) -> Vec<u8> {
        let (old, new) = (format!("--{boundary}"), format!("--{BOUNDARY}"));
        let mut cleaned = Vec::with_capacity(body.len());
        while let Some(at) = body.windows(old.len()).position(|it| it == old.as_bytes()) {
            match self.field(part, &body[..at]) {
                Some(field) => cleaned.extend(field.bytes()),
                None => cleaned.extend(&body[..at]),
            }
            cleaned.extend(new.bytes());
            body = &body[at + old.len()..];
        }
        cleaned.extend(body);
        cleaned
    }

    /// One part of a multipart body, if it is text.
    fn field(&mut self, part: ExchangePart, field: &[u8]) -> Option<String> {
        let (head, content) = std::str::from_utf8(field).ok()?.split_once("\r\n\r\n")?;
        let content = content.strip_suffix("\r\n")?;
        let name = head.split(" name=\"").nth(1);
        let keys = keys(name.and_then(|it| it.split('"').next()).unwrap_or(""));
        let content = match self.places.hold_secret(part, &keys) {
            true => self.redactor.hide(content),
            false => self.json(part, &keys, content),
        };
        Some(format!("{head}\r\n\r\n{content}\r\n"))
    }
}

pub(super) fn boundary(media_type: &str) -> Option<&str> {
    let written = media_type.split_once("boundary=")?.1.split(';').next()?;
    Some(written.trim().trim_matches('"')).filter(|it| !it.is_empty())
}
