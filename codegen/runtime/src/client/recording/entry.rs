//! One exchange as an entry of HAR 1.2.
//!
//! It has no times, and its keys are in the order of the alphabet, whether or not serde_json keeps
//! the order. So the same exchange always gives the same text.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use http::{HeaderMap, Method, StatusCode, Uri};
use serde_json::{Value, json};

use super::super::base::{header_text, placeholder, urls};
use super::body::{BOUNDARY, Cleaner, boundary};
use super::places::{ExchangePart, Places};

/// The headers of a request whose values are kept, beside the API's own. Any other may be a key.
const PLAIN: [&str; 5] = [
    "accept",
    "content-type",
    "if-match",
    "if-none-match",
    "range",
];
/// Those that belong to one connection, one moment or one build.
const PASSING: [&str; 9] = [
    "age",
    "connection",
    "content-length",
    "date",
    "expires",
    "keep-alive",
    "server-timing",
    "transfer-encoding",
    "user-agent",
];
/// How the names of headers end that differ in every response.
const SERIAL: [&str; 7] = [
    "-ray",
    "-runtime",
    "correlation-id",
    "request-id",
    "requestid",
    "trace-id",
    "traceparent",
];

#[derive(Default)]
pub(super) struct Exchange {
    pub method: Method,
    pub uri: Uri,
    pub request: Message,
    /// Absent if no response came.
    pub status: Option<StatusCode>,
    pub response: Message,
    /// Why the response did not come, or not to its end, and whether that is for good.
    pub failure: Option<(String, bool)>,
}

#[derive(Default)]
pub(super) struct Message {
    pub headers: HeaderMap,
    pub body: Vec<u8>,
    /// Whether the body is not kept.
    pub is_left_out: bool,
}

/// Whether a header is there to carry a credential or a cookie.
fn is_credential(places: Places, name: &str) -> bool {
    name.ends_with("authorization") || name.ends_with("cookie") || places.take_credential(name)
}

impl Exchange {
    /// The secrets in the headers, each in the spellings in which it may come back.
    pub fn credentials(&self, places: Places) -> Vec<String> {
        let mut found = Vec::new();
        for (name, value) in self.request.headers.iter().chain(&self.response.headers) {
            let (name, text) = (name.as_str(), String::from_utf8_lossy(value.as_bytes()));
            if name.ends_with("cookie") {
                let count = if name == "cookie" { usize::MAX } else { 1 };
                let cookies = text.split(';').take(count);
                found.extend(cookies.filter_map(|it| Some(it.split_once('=')?.1.to_owned())));
            } else if value.is_sensitive() || is_credential(places, name) {
                let last = text.rsplit(' ').next().unwrap_or_default();
                let is_basic = text.starts_with("Basic ");
                let pair = STANDARD.decode(last).ok().filter(|_| is_basic);
                let pair = String::from_utf8(pair.unwrap_or_default()).unwrap_or_default();
                // With no password, the user is the key.
                let secret = pair.trim_end_matches(':');
                found.push(secret.split_once(':').map_or(secret, |it| it.1).to_owned());
                found.push(last.to_owned());
            }
        }
        found.retain(|it| !it.is_empty());
        found
    }

    pub fn to_har(&self, cleaner: &mut Cleaner<'_>) -> Value {
        let url = self.url(cleaner);
        let query = url.split_once('?').map_or("", |it| it.1);
        let pairs = urls::raw_pairs(query).map(
            |(name, value)| json!({ "name": urls::unescape(name), "value": urls::unescape(value) }),
        );
        let has_body = !self.request.body.is_empty() || self.request.is_left_out;
        let request = json!({
            "bodySize": -1,
            "cookies": [],
            "headers": self.request.headers(ExchangePart::Parameter, cleaner),
            "headersSize": -1,
            "httpVersion": "HTTP/1.1",
            "method": self.method.as_str(),
            "postData": has_body.then(|| self.request.content(ExchangePart::Request, cleaner)),
            "queryString": Vec::from_iter(pairs),
            "url": url,
        });
        let location = header_text(&self.response.headers, "location");
        let response = json!({
            "_error": self.failure.as_ref().map(|it| &it.0),
            "_permanent": self.failure.as_ref().map(|it| it.1),
            "bodySize": -1,
            "content": self.response.content(ExchangePart::Response, cleaner),
            "cookies": [],
            "headers": self.response.headers(ExchangePart::Header, cleaner),
            "headersSize": -1,
            "httpVersion": "HTTP/1.1",
            "redirectURL": cleaner.text(location.unwrap_or_default()),
            "status": self.status.map_or(0, |it| it.as_u16()),
            "statusText": self.status.and_then(|it| it.canonical_reason()).unwrap_or_default(),
        });
        json!({
            "cache": {},
            "request": without_nulls(request),
            "response": without_nulls(response),
            "startedDateTime": "1970-01-01T00:00:00.000Z",
            "time": 0,
            "timings": { "receive": 0, "send": 0, "wait": 0 },
        })
    }

    fn url(&self, cleaner: &mut Cleaner<'_>) -> String {
        let (uri, places) = (&self.uri, cleaner.places);
        let mut segments = Vec::from_iter(uri.path().split('/').skip(1).map(str::to_owned));
        let template = places.operation.path.split('?').next().unwrap_or_default();
        let template = Vec::from_iter(template.trim_start_matches('/').split('/'));
        for (index, written) in template.iter().enumerate() {
            let Some((before, rest)) = written.split_once('{') else {
                continue;
            };
            let (name, after) = rest.split_once('}').unwrap_or((rest, ""));
            // The base URL's own path comes first.
            let is_start = |start: &usize| {
                let mut pairs = template[..index].iter().zip(&segments[*start..]);
                pairs.all(|(own, sent)| own.contains('{') || own == sent)
            };
            let mut starts = 0..(segments.len() + 1).saturating_sub(template.len());
            let is_secret = places.hold_secret(ExchangePart::Parameter, &[name]);
            if let Some(start) = starts.rfind(is_start).filter(|_| is_secret) {
                let sent = urls::unescape(&segments[start + index]);
                let value = sent.strip_prefix(before);
                segments[start + index] = match value.and_then(|it| it.strip_suffix(after)) {
                    Some(value) => [before, &cleaner.redactor.hide(value), after].concat(),
                    None => cleaner.redactor.hide(&sent),
                };
            }
        }
        let scheme = uri.scheme_str().unwrap_or("https");
        let authority = uri.authority().map_or("", |it| it.as_str());
        let host = authority.rsplit('@').next().unwrap_or_default();
        let query = uri.query().map(|it| format!("?{it}")).unwrap_or_default();
        let target = cleaner.text(&format!("/{}{query}", segments.join("/")));
        format!("{scheme}://{host}{target}")
    }
}

fn without_nulls(mut object: Value) -> Value {
    if let Value::Object(members) = &mut object {
        members.retain(|_, it| !it.is_null());
    }
    object
}

impl Message {
    /// As it is recorded.
    fn media_type(&self) -> String {
        let media_type = header_text(&self.headers, "content-type").unwrap_or_default();
        match boundary(media_type) {
            Some(random) => media_type.replace(random, BOUNDARY),
            None => media_type.to_owned(),
        }
    }

    fn headers(&self, part: ExchangePart, cleaner: &mut Cleaner<'_>) -> Vec<Value> {
        let places = cleaner.places;
        let mut all = Vec::from_iter(self.headers.iter().map(|it| (it.0.as_str(), it.1)));
        all.retain(|it| !is_credential(places, it.0) && !PASSING.contains(&it.0));
        all.sort_by_key(|it| it.0);
        let mut headers = Vec::new();
        for (name, value) in all {
            let text = String::from_utf8_lossy(value.as_bytes());
            let is_fixed = |it: &(&str, &str)| it.0.eq_ignore_ascii_case(name) && it.1 == text;
            let is_kept = match part {
                ExchangePart::Parameter => {
                    PLAIN.contains(&name) || places.api.headers.iter().any(is_fixed)
                }
                _ => !SERIAL.iter().any(|it| name.ends_with(it)),
            };
            let value = match name {
                "content-type" => self.media_type(),
                _ if places.hold_secret(part, &[name]) => cleaner.redactor.hide(&text),
                _ if is_kept => cleaner.text(&text),
                _ => placeholder(&text, 0),
            };
            headers.push(json!({ "name": name, "value": value }));
        }
        headers
    }

    fn content(&self, part: ExchangePart, cleaner: &mut Cleaner<'_>) -> Value {
        let media_type = self.media_type();
        if self.is_left_out {
            return json!({ "mimeType": media_type, "size": -1 });
        }
        let sent_type = header_text(&self.headers, "content-type").unwrap_or_default();
        let body = cleaner.body(part, sent_type, &self.body);
        match std::str::from_utf8(&body) {
            Ok(text) => json!({ "mimeType": media_type, "size": body.len(), "text": text }),
            Err(_) => json!({
                "encoding": "base64",
                "mimeType": media_type,
                "size": body.len(),
                "text": STANDARD.encode(&body),
            }),
        }
    }
}
