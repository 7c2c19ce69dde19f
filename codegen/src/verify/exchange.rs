//! A request with its response, as far as a document speaks of them.

use serde::de::IgnoredAny;
use serde_json::Value;

use crate::load::pointer::percent_decode;

pub(super) const FORM: &str = "application/x-www-form-urlencoded";

#[derive(Debug)]
pub(super) struct Exchange {
    /// In upper case.
    pub method: String,
    pub url: Url,
    /// The request's.
    pub headers: Vec<(String, String)>,
    pub request: Body,
    pub status: u16,
    pub response: Body,
}

impl Exchange {
    pub fn is_success(&self) -> bool {
        (200..300).contains(&self.status)
    }

    /// About how many bytes of memory it takes.
    pub fn size(&self) -> usize {
        let pairs = self.headers.iter().chain(&self.url.query);
        let texts = pairs.flat_map(|it| [&it.0, &it.1]);
        let texts = texts.chain(&self.url.segments).map(|it| it.len() + 48);
        let bodies = [&self.request, &self.response].map(|it| it.text().map_or(0, <[u8]>::len));
        size_of::<Self>() + texts.chain(bodies).sum::<usize>()
    }
}

pub(super) fn header<'a>(headers: &'a [(String, String)], name: &str) -> Option<&'a str> {
    let found = headers.iter().find(|it| it.0.eq_ignore_ascii_case(name));
    found.map(|it| it.1.as_str())
}

#[derive(Debug, Clone)]
pub(super) struct Url {
    /// With its port, unless that is the usual one.
    pub host: String,
    /// Decoded, and without the empty ones.
    pub segments: Vec<String>,
    pub ends_in_slash: bool,
    pub query: Vec<(String, String)>,
}

impl Url {
    /// Reads an HTTP URL, or a path alone.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.split('#').next()?;
        let (text, query) = text.split_once('?').unwrap_or((text, ""));
        let (authority, path) = match text.split_once("://") {
            _ if text.starts_with('/') => ("", text),
            Some((scheme, rest)) if matches!(&*scheme.to_lowercase(), "http" | "https") => {
                rest.split_once('/').unwrap_or((rest, ""))
            }
            _ => return None,
        };
        let host = authority.rsplit('@').next()?;
        let host = host.trim_end_matches(":443").trim_end_matches(":80");
        let segments = path.split('/').filter(|it| !it.is_empty());
        Some(Self {
            host: host.to_lowercase(),
            segments: segments.map(|it| percent_decode(it).into()).collect(),
            ends_in_slash: path.ends_with('/'),
            query: pairs(query),
        })
    }
}

/// The names and values of a query or a form.
pub(super) fn pairs(text: &str) -> Vec<(String, String)> {
    let decode = |text: &str| percent_decode(&text.replace('+', " ")).into_owned();
    let pair = |text: &str| {
        let (name, value) = text.split_once('=').unwrap_or((text, ""));
        (decode(name), decode(value))
    };
    let all = text.split('&').filter(|it| !it.is_empty());
    all.map(pair).collect()
}

#[derive(Debug)]
pub(super) struct Body {
    /// In lower case, without parameters.
    pub media_type: Option<String>,
    pub content: Content,
}

#[derive(Debug, PartialEq)]
pub(super) enum Content {
    Empty,
    /// The file leaves it out, or has only its start.
    Absent,
    /// Neither JSON nor a form.
    Opaque,
    Text(Vec<u8>),
}

/// What a body is as JSON.
pub(super) enum Json {
    Valid(Value),
    Invalid,
    Unknown,
}

impl Body {
    pub fn text(&self) -> Option<&[u8]> {
        match &self.content {
            Content::Text(text) => Some(text.strip_prefix(b"\xef\xbb\xbf").unwrap_or(text)),
            _ => None,
        }
    }

    /// The media type, if there was a body.
    pub fn sent_type(&self) -> Option<&str> {
        let media_type = self.media_type.as_deref();
        media_type.filter(|_| self.content != Content::Empty)
    }

    pub fn json(&self) -> Json {
        let claim = self.media_type.as_deref().map(is_json);
        let Some(text) = self.text().filter(|_| claim != Some(false)) else {
            return Json::Unknown;
        };
        // Deep nesting, huge numbers and half a surrogate pair are JSON that no `Value` holds.
        let is_invalid =
            || str::from_utf8(text).is_ok_and(|it| serde_json::from_str::<IgnoredAny>(it).is_err());
        match serde_json::from_slice(text) {
            Ok(value) => Json::Valid(value),
            Err(_) if claim.is_some() && is_invalid() => Json::Invalid,
            Err(_) => Json::Unknown,
        }
    }
}

/// The type and subtype of a `Content-Type`.
pub(super) fn essence(text: &str) -> Option<String> {
    let essence = text.split([';', ',']).next()?.trim().to_ascii_lowercase();
    let is_token = |text: &str| {
        let is_allowed = |it: char| it.is_ascii_alphanumeric() || "+-._*".contains(it);
        (1..128).contains(&text.len()) && text.chars().all(is_allowed)
    };
    let (kind, subtype) = essence.split_once('/')?;
    (is_token(kind) && is_token(subtype)).then_some(essence)
}

pub(super) fn is_json(essence: &str) -> bool {
    essence.ends_with("/json") || essence.ends_with("+json")
}

/// Whether it is the type of a page, or of what a page loads.
pub(super) fn is_for_browser(essence: &str) -> bool {
    let signs = [
        "image/", "font", "video/", "audio/", "html", "css", "script", "wasm", "manifest",
    ];
    signs.iter().any(|it| essence.contains(it))
}
