//! One entry of a HAR file, as browsers and proxies write it.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use serde::de::Visitor;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::text::scalar_text;
use crate::verify::exchange::{Body, Content, Exchange, FORM, Url, essence, header, is_json};

#[derive(Deserialize)]
#[serde(expecting = "an entry with a request and a response")]
pub(super) struct Entry {
    request: Request,
    response: Option<Response>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", expecting = "a request")]
struct Request {
    method: String,
    url: Bytes,
    headers: Option<Vec<Header>>,
    post_data: Option<Payload>,
    body_size: Option<Value>,
}

#[derive(Deserialize)]
#[serde(expecting = "a response")]
struct Response {
    status: Option<Value>,
    headers: Option<Vec<Header>>,
    content: Option<Payload>,
    /// Why the body did not arrive whole, as Chrome and Playwright say it.
    #[serde(rename = "_error")]
    error: Option<Value>,
    #[serde(rename = "_failureText")]
    failure: Option<Value>,
}

#[derive(Deserialize)]
#[serde(expecting = "a header with a name and a value")]
struct Header {
    name: String,
    value: Option<Value>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", expecting = "a body")]
struct Payload {
    mime_type: Option<String>,
    text: Option<Bytes>,
    encoding: Option<String>,
    size: Option<Value>,
}

/// A string that need not be Unicode. Browsers write binary bodies with half surrogate pairs.
struct Bytes(Vec<u8>);

impl<'de> Deserialize<'de> for Bytes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_bytes(Self(Vec::new()))
    }
}

impl Visitor<'_> for Bytes {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Self, E> {
        Ok(Self(bytes.to_vec()))
    }
}

impl Entry {
    /// Absent if the request got no answer, or is not HTTP.
    pub fn into_exchange(self) -> Option<Exchange> {
        let (request, response) = (self.request, self.response?);
        let status = u16::try_from(number(response.status.as_ref())?).ok();
        let status = status.filter(|it| (200..600).contains(it))?;
        let url = Url::parse(&String::from_utf8_lossy(&request.url.0))?;
        let method = request.method.to_ascii_uppercase();

        let headers = pairs(request.headers);
        let length = header(&headers, "content-length").and_then(|it| it.parse().ok());
        let length = length.or(number(request.body_size.as_ref()).filter(|it| *it > 0));
        let is_announced =
            request.post_data.is_some() || header(&headers, "content-type").is_some();
        let length = length.or((!is_announced).then_some(0));
        let sent = request.post_data.unwrap_or_default();

        let mut received = response.content.unwrap_or_default();
        let mut size = number(received.size.as_ref());
        let failures = [response.error, response.failure];
        if status == 206 || failures.iter().flatten().any(|it| it != "") {
            received.text = None;
        }
        if method == "HEAD" || matches!(status, 204 | 205 | 304) {
            (received.text, size) = (None, Some(0));
        }
        Some(Exchange {
            request: sent.into_body(&headers, length),
            response: received.into_body(&pairs(response.headers), size),
            method,
            url,
            headers,
            status,
        })
    }
}

impl Payload {
    /// `size` is how many bytes the body is said to have.
    fn into_body(self, headers: &[(String, String)], size: Option<u64>) -> Body {
        let stated = header(headers, "content-type").or(self.mime_type.as_deref());
        let media_type = stated.and_then(essence);
        let is_readable = (media_type.as_deref()).is_none_or(|it| is_json(it) || it == FORM);
        let content = match self.text.map(|it| it.0).filter(|it| !it.is_empty()) {
            None if size == Some(0) => Content::Empty,
            _ if !is_readable => Content::Opaque,
            None => Content::Absent,
            Some(text) => {
                let text = match self.encoding.as_deref() {
                    Some("base64") => decode(text),
                    _ => Some(text),
                };
                let text = text.filter(|it| !is_cut(it, size));
                text.map_or(Content::Absent, Content::Text)
            }
        };
        Body {
            media_type,
            content,
        }
    }
}

/// Exporters keep only the start of a long body, and so does `Clipped`.
fn is_cut(text: &[u8], size: Option<u64>) -> bool {
    let is_short = size.is_some_and(|size| size > text.len() as u64) || text.len() > 4 << 20;
    let ends_early = || {
        let parsed = serde_json::from_slice::<serde::de::IgnoredAny>(text);
        parsed.is_err_and(|it| it.is_eof())
    };
    is_short && ends_early()
}

fn decode(mut text: Vec<u8>) -> Option<Vec<u8>> {
    text.retain(|it| !it.is_ascii_whitespace() && *it != b'=');
    STANDARD_NO_PAD.decode(text).ok()
}

/// Absent for -1, which stands for "not known".
fn number(value: Option<&Value>) -> Option<u64> {
    value?.as_u64().or_else(|| value?.as_str()?.parse().ok())
}

fn pairs(headers: Option<Vec<Header>>) -> Vec<(String, String)> {
    let pair = |it: Header| {
        (
            it.name,
            it.value.as_ref().map_or(String::new(), scalar_text),
        )
    };
    headers.into_iter().flatten().map(pair).collect()
}
