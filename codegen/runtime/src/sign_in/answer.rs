//! Reads what an issuer says.

use std::collections::BTreeMap;
use std::time::Duration;

use serde_json::Value;

use super::super::client::sanitize;
use super::super::client::urls::unescape_form;
use super::super::error::{Error, ErrorKind, FOREVER};
use super::super::wire;
use super::refusal::Refusal;

/// The fields of an answer, as text.
pub(super) struct Answer(pub BTreeMap<String, String>);

impl Answer {
    /// Reads JSON, or the form that some issuers send whatever they are asked for.
    #[inline]
    pub fn from_body(body: &[u8]) -> Self {
        let Ok(Value::Object(fields)) = wire::from_slice(body) else {
            return Answer::from_form(&String::from_utf8_lossy(body));
        };
        let field = |(name, value): (String, _)| match value {
            Value::String(text) => Some((name, text)),
            Value::Number(number) => Some((name, number.to_string())),
            Value::Bool(true) if name.ends_with("_supported") => Some((name, true.to_string())),
            Value::Array(items) => {
                let words: Vec<_> = items.iter().filter_map(Value::as_str).collect();
                Some((name, words.join(" ")))
            }
            _ => None,
        };
        Answer(fields.into_iter().filter_map(field).collect())
    }

    #[inline]
    pub fn from_form(form: &str) -> Self {
        let pairs = form.trim().split('&').filter_map(|it| it.split_once('='));
        let fields = pairs.map(|(name, value)| (unescape_form(name), unescape_form(value)));
        Answer(fields.collect())
    }

    #[inline]
    pub fn text(&self, name: &str) -> Option<&str> {
        let text = self.0.get(name).map(String::as_str);
        text.filter(|it| !it.is_empty())
    }

    #[inline]
    pub fn required(&self, name: &str) -> Result<&str, Error> {
        let missing = || Error::new(ErrorKind::Decode, format!("the answer has no `{name}`"));
        self.text(name).ok_or_else(missing)
    }

    /// Zero is how some issuers say that a token does not expire.
    #[inline]
    pub fn seconds(&self, name: &str) -> Option<Duration> {
        let whole = self.text(name)?.split('.').next()?.parse().ok()?;
        (whole > 0).then(|| Duration::from_secs(whole).min(FOREVER))
    }

    /// The error that the answer states, if any, with `secrets` kept out of it.
    #[inline]
    pub fn refusal(&self, synonyms: &[(&str, &str)], secrets: &[String]) -> Option<Error> {
        let code = sanitize(self.text("error")?, secrets);
        let standard = synonyms.iter().find(|(own, _)| *own == code);
        let refusal = Refusal::from_code(standard.map_or(&code, |(_, standard)| standard));
        let description = self.text("error_description");
        let description = description.map(|it| sanitize(it, secrets));
        let error = refusal.into_error(description.as_deref());
        Some(error.with_message(description))
    }
}
