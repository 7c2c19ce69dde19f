//! Small operations on URLs and headers.

use std::borrow::Cow;
use std::ops::Range;

use http::{HeaderMap, HeaderName, HeaderValue};
pub use reqwest::Url;

pub(crate) use super::super::super::encode::escape;
use super::super::super::error::{Error, ErrorKind};

/// Reads a URL that paths are appended to. Errors leave it out, since it may hold a password.
pub fn parse_base(what: &str, text: &str) -> Result<Url, Error> {
    let refuse = |why: &str| Error::new(ErrorKind::Configuration, format!("{what} {why}"));
    let url = Url::parse(text).map_err(|why| refuse(&format!("is not a URL: {why}")))?;
    if !is_http(&url) {
        return Err(refuse("must start with http:// or https://"));
    }
    if !url.username().is_empty() || url.password().is_some() {
        return Err(refuse("must not hold a user or password; use `basic_auth`"));
    }
    if url.query().is_some() || url.fragment().is_some() {
        return Err(refuse("must not have a query or a fragment"));
    }
    Ok(url)
}

/// Parses `text`, which starts with `server`, without reading the host and port again.
pub(crate) fn parse_below(mut server: Url, text: &str) -> Result<Url, String> {
    // Anything else is treated otherwise by the setters.
    let is_plain = |it: &&str| {
        !it.starts_with("//") && it.bytes().all(|it| it > b' ' && it != b'#' && it != b'\\')
    };
    let ends_with_path = server.query().or(server.fragment()).is_none();
    let origin = server
        .as_str()
        .strip_suffix(server.path())
        .filter(|_| ends_with_path);
    let rest = origin
        .and_then(|it| text.strip_prefix(it))
        .filter(|it| it.starts_with('/'));
    let Some(rest) = rest.filter(is_plain) else {
        return Url::parse(text).map_err(|why| format!("the URL is not valid: {why}"));
    };
    let (path, query) = rest
        .split_once('?')
        .map_or((rest, None), |it| (it.0, Some(it.1)));
    server.set_path(path);
    server.set_query(query);
    Ok(server)
}

/// Resolves a URL that a server gave, less any user, password and fragment.
pub(crate) fn resolve(base: &Url, reference: &str) -> Option<Url> {
    let mut url = base.join(reference).ok().filter(is_http)?;
    url.set_username("").ok()?;
    url.set_password(None).ok()?;
    url.set_fragment(None);
    Some(url)
}

fn is_http(url: &Url) -> bool {
    matches!(url.scheme(), "http" | "https")
}

pub(crate) fn same_origin(a: &Url, b: &Url) -> bool {
    a.scheme() == b.scheme()
        && a.host_str() == b.host_str()
        && a.port_or_known_default() == b.port_or_known_default()
}

pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    percent_encoding::percent_decode_str(text).decode_utf8_lossy()
}

/// The same in a form, where a plus sign is a space.
#[inline]
pub(crate) fn unescape_form(text: &str) -> String {
    unescape(&text.replace('+', " ")).into_owned()
}

/// The names and values in a query, as they are written.
pub(crate) fn raw_pairs(query: &str) -> impl Iterator<Item = (&str, &str)> {
    let pairs = query.split('&').filter(|it| !it.is_empty());
    pairs.map(|it| it.split_once('=').unwrap_or((it, "")))
}

pub(crate) fn parameter(url: &Url, name: &str) -> Option<String> {
    let found = url.query_pairs().find(|(key, _)| key == name);
    found.map(|(_, value)| value.into_owned())
}

/// Replaces or removes one query parameter, and leaves the spelling of the others alone.
pub(crate) fn set_parameter(url: &mut Url, name: &str, value: Option<&str>) {
    let (mut pairs, mut decoded) = (Vec::new(), url.query_pairs());
    for pair in url.query().unwrap_or_default().split('&') {
        // `query_pairs` skips empty pairs too, so the two run in step.
        if !pair.is_empty() && decoded.next().is_some_and(|(key, _)| key != name) {
            pairs.push(pair.to_owned());
        }
    }
    if let Some(value) = value {
        pairs.push(format!("{}={}", escape(name), escape(value)));
    }
    url.set_query((!pairs.is_empty()).then(|| pairs.join("&")).as_deref());
}

/// Where the segment that `after` others follow stands in a path. A last slash counts for nothing.
pub(crate) fn segment(path: &str, after: u64) -> Option<Range<usize>> {
    let path = path.trim_end_matches('/');
    let mut end = path.len();
    for _ in 0..after {
        end = path[..end].rfind('/')?;
    }
    Some(path[..end].rfind('/')? + 1..end)
}

/// Checks a header. The error names it, and never shows its value.
pub(crate) fn header(name: &str, value: &[u8]) -> Result<(HeaderName, HeaderValue), String> {
    let name = header_name(name)?;
    let value = checked(&name, HeaderValue::from_bytes(value).ok())?;
    Ok((name, value))
}

pub(crate) fn header_name(name: &str) -> Result<HeaderName, String> {
    HeaderName::from_bytes(name.as_bytes())
        .map_err(|_| "a header's name has a character that HTTP does not allow".to_owned())
}

/// Checks the value of a header. Its clones, unlike those of any other, count no references.
pub(crate) fn constant(name: &HeaderName, text: &'static str) -> Result<HeaderValue, String> {
    let value = match text.bytes().all(|it| matches!(it, b' '..=b'~')) {
        true => Some(HeaderValue::from_static(text)),
        false => HeaderValue::from_bytes(text.as_bytes()).ok(),
    };
    checked(name, value)
}

fn checked(name: &HeaderName, value: Option<HeaderValue>) -> Result<HeaderValue, String> {
    let mut value = value
        .ok_or_else(|| format!("the header `{name}` has a character that HTTP does not allow"))?;
    value.set_sensitive(name == "authorization" || name == "cookie");
    Ok(value)
}

/// A copy that takes a few more headers without growing, which a clone does not.
pub(crate) fn with_room(headers: &HeaderMap) -> HeaderMap {
    let mut copy = HeaderMap::with_capacity(headers.len() + 3);
    for (name, value) in headers {
        copy.append(name, value.clone());
    }
    copy
}

pub fn header_text<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    // `get` checks and hashes the name first, which costs more than comparing it with a few.
    let is_named = |it: &HeaderName| it.as_str().eq_ignore_ascii_case(name);
    if headers.len() <= 12 && !headers.keys().any(is_named) {
        return None;
    }
    Some(headers.get(name)?.to_str().ok()?.trim_ascii())
}

/// Adds to the one `Cookie` header that a request may have.
pub(crate) fn add_cookie(headers: &mut HeaderMap, name: &str, value: &str) -> Result<(), String> {
    let cookies = match header_text(headers, "cookie") {
        Some(others) => format!("{others}; {name}={value}"),
        None => format!("{name}={value}"),
    };
    let (name, value) = header("cookie", cookies.as_bytes())?;
    headers.insert(name, value);
    Ok(())
}

#[cfg(test)]
mod tests;
