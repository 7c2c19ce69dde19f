//! Finds the server's words in an error body of any shape.

use http::HeaderMap;
use serde_json::Value;

use super::super::super::wire;
use super::super::policy::{Explanation, without_bom};
use super::media_type::MediaType;

const MAX_CHARACTERS: usize = 1000;

/// The elements in which HTML and XML have a message, the likeliest first.
const ELEMENTS: [&str; 5] = ["Message", "message", "detail", "faultstring", "title"];

pub(crate) fn find(headers: &HeaderMap, body: &[u8]) -> Option<String> {
    let body = without_bom(body);
    if let Ok(json) = wire::from_slice::<Value>(body) {
        return Explanation::of(&json).message();
    }
    let media = MediaType::of(headers);
    let text = match media.text(body) {
        Some(text) => text,
        None if media.is_prose() => String::from_utf8_lossy(body).into_owned(),
        None => return None,
    };
    let text = text.trim_start();
    // JSON that was cut short is data, and may hold secrets.
    if text.starts_with(['{', '[', '"']) && !opens_with_term(text) {
        return None;
    }
    let marked = ELEMENTS.iter().find_map(|name| element(text, name));
    if marked.is_some() || text.starts_with('<') {
        return marked.map(str::to_owned);
    }
    let line = text.lines().next()?.trim_end();
    let is_plain = media.is_absent() || media.essence.starts_with("text/");
    (is_plain || reads_as_prose(line)).then(|| line.to_owned())
}

/// Whether it goes on in words after a short term, as `"age" is odd` and `[ERROR] No wind` do.
fn opens_with_term(text: &str) -> bool {
    let quoted = text.strip_prefix('"').and_then(|it| it.split_once("\" "));
    let split = quoted.or_else(|| text.strip_prefix('[')?.split_once("] "));
    split.is_some_and(|(term, rest)| {
        term.len() <= 64
            && !term.contains(['"', '\'', '{'])
            && rest.starts_with(char::is_alphabetic)
    })
}

fn element<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let (_, rest) = text.split_once(&format!("<{name}>"))?;
    let (content, _) = rest.split_once(&format!("</{name}>"))?;
    Some(content).filter(|it| !it.contains('<'))
}

/// Words, and not a form, a token or the start of a file.
fn reads_as_prose(line: &str) -> bool {
    let is_word = line.len() <= 24 && line.chars().all(char::is_alphabetic);
    let has_words = line.contains(' ') || !line.is_ascii();
    (is_word || has_words) && !line.contains(|it: char| it.is_control() && it != '\t')
}

/// Makes a server's text fit for a log: one short line, less any secret that it echoes.
pub(crate) fn sanitize(text: &str, secrets: &[String]) -> String {
    let mut text = text.trim().to_owned();
    let mut secrets: Vec<_> = secrets.iter().filter(|it| !it.is_empty()).collect();
    // The longest first: a secret that is part of another must not break that one up.
    while let Some(longest) = (0..secrets.len()).max_by_key(|&it| secrets[it].len()) {
        let secret = secrets.swap_remove(longest);
        if secret.len() >= 6 {
            let escaped = secret.escape_debug().to_string();
            text = text
                .replace(secret, "[redacted]")
                .replace(&escaped, "[redacted]");
            continue;
        }
        // Anything shorter would match ordinary words, unless it is quoted.
        for quote in ['\'', '"', '`'] {
            text = text.replace(&format!("{quote}{secret}{quote}"), "[redacted]");
        }
    }
    let mut characters = text
        .chars()
        .map(|it| if it.is_control() { ' ' } else { it });
    let mut line: String = characters.by_ref().take(MAX_CHARACTERS).collect();
    line.extend(characters.next().map(|_| '…'));
    line
}
