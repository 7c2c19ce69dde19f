//! What a `Content-Type` says about a body.

use http::HeaderMap;

use super::super::base::header_text;

/// Parts of the names of formats that are text, though not under `text/`.
const TEXT_FORMATS: [&str; 9] = [
    "csv",
    "javascript",
    "json-seq",
    "jsonl",
    "ndjson",
    "toml",
    "x-www-form-urlencoded",
    "yaml",
    "yml",
];

pub(super) struct MediaType {
    /// The media type in lower case, less its parameters. Empty if there is none.
    pub essence: String,
    charset: String,
}

impl MediaType {
    pub fn of(headers: &HeaderMap) -> Self {
        Self::new(header_text(headers, "content-type").unwrap_or_default())
    }

    pub fn new(media_type: &str) -> Self {
        let media_type = media_type.to_ascii_lowercase();
        let mut parts = media_type.split(';').map(str::trim);
        let essence = parts.next().unwrap_or_default().to_owned();
        let charset = parts.find_map(|it| it.strip_prefix("charset="));
        let charset = charset.unwrap_or_default().trim_matches('"').to_owned();
        Self { essence, charset }
    }

    pub fn is_absent(&self) -> bool {
        self.essence.is_empty()
    }

    pub fn is_json(&self) -> bool {
        self.essence.ends_with("/json") || self.essence.ends_with("+json")
    }

    /// Whether it is text, and not one JSON value.
    pub fn is_prose(&self) -> bool {
        let essence = &self.essence;
        let is_xml = essence.ends_with("/xml") || essence.ends_with("+xml");
        let is_listed = TEXT_FORMATS.iter().any(|it| essence.contains(it));
        !self.is_json() && (essence.starts_with("text/") || is_xml || is_listed)
    }

    /// Whether it is one that frameworks put on any text, JSON included, when told nothing.
    pub fn is_default(&self) -> bool {
        matches!(&*self.essence, "text/plain" | "text/html")
    }

    /// The body's text, if it is in a known encoding.
    pub fn text(&self, body: &[u8]) -> Option<String> {
        let wide = |body: &[u8], unit: fn([u8; 2]) -> u16| {
            let units = body.chunks(2).map(|it| it.try_into().ok().map(unit));
            String::from_utf16(&units.collect::<Option<Vec<_>>>()?).ok()
        };
        match (&*self.charset, body) {
            ("iso-8859-1" | "latin1", _) => Some(body.iter().copied().map(char::from).collect()),
            (_, [0xFF, 0xFE, rest @ ..]) => wide(rest, u16::from_le_bytes),
            (_, [0xFE, 0xFF, rest @ ..]) => wide(rest, u16::from_be_bytes),
            ("utf-16le", _) => wide(body, u16::from_le_bytes),
            ("utf-16be", _) => wide(body, u16::from_be_bytes),
            _ => String::from_utf8(body.to_vec()).ok(),
        }
    }
}
