//! Finds the server's words in an error body of any shape.

use http::HeaderMap;
use serde_json::Value;

use super::super::base::header_text;

/// Where APIs put their message, the likeliest first.
const PLACES: [&str; 9] = [
    "/message",
    "/detail",
    "/error_description",
    "/error/message",
    "/error",
    "/errors/0/message",
    "/errors/0/detail",
    "/errors/0",
    "/title",
];

const MAX_CHARACTERS: usize = 1000;

pub(crate) fn find(headers: &HeaderMap, body: &[u8]) -> Option<String> {
    if let Ok(json) = serde_json::from_slice::<Value>(body) {
        let mut found = PLACES.iter().filter_map(|it| json.pointer(it)?.as_str());
        return found.next().map(str::to_owned);
    }
    let text = String::from_utf8_lossy(body);
    if let Some((_, rest)) = text.split_once("<title>") {
        return Some(rest.split_once("</title>")?.0.to_owned());
    }
    // JSON that was cut short is data, and may hold secrets.
    let is_prose = !text.trim_start().starts_with(['{', '[', '<']);
    let is_plain = header_text(headers, "content-type").is_none_or(|it| it.starts_with("text/"));
    let line = text.lines().find(|line| !line.trim().is_empty())?;
    (is_prose && is_plain).then(|| line.to_owned())
}

/// Makes a server's text fit for a log: one short line, less any credential that it echoes.
pub(crate) fn sanitize(text: &str, secrets: &[String]) -> String {
    let mut text = text.trim().to_owned();
    // Anything shorter would match ordinary words.
    for secret in secrets.iter().filter(|secret| secret.len() >= 6) {
        text = text.replace(secret, "[redacted]");
    }
    let mut characters = text
        .chars()
        .map(|it| if it.is_control() { ' ' } else { it });
    let mut line: String = characters.by_ref().take(MAX_CHARACTERS).collect();
    line.extend(characters.next().map(|_| '…'));
    line
}
