//! Percent-encoding for each place that a value can go.

use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};

/// All but RFC 3986's unreserved characters.
const COMPONENT: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

/// What no URL may hold, and the reserved characters that would end or change a query's value.
const RESERVED_QUERY: &AsciiSet = &COMPONENT
    .remove(b':')
    .remove(b'/')
    .remove(b'?')
    .remove(b'@')
    .remove(b'!')
    .remove(b'$')
    .remove(b'\'')
    .remove(b'(')
    .remove(b')')
    .remove(b'*')
    .remove(b',')
    .remove(b';')
    .remove(b'=');

/// What RFC 6265 keeps out of a cookie's value, and the escape character. Many servers do not
/// decode cookies, so that no more is escaped than must be.
const COOKIE: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b',')
    .add(b';')
    .add(b'\\')
    .add(b'%');

pub(crate) fn component(text: &str) -> String {
    utf8_percent_encode(text, COMPONENT).collect()
}

/// Keeps reserved characters, and escapes that the text already has, as `allowReserved` asks.
pub(super) fn reserved(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (index, piece) in text.split('%').enumerate() {
        if index > 0 {
            let digits = piece.as_bytes().get(..2);
            let is_escape = digits.is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit));
            escaped.push_str(if is_escape { "%" } else { "%25" });
        }
        escaped.extend(utf8_percent_encode(piece, RESERVED_QUERY));
    }
    escaped
}

pub(super) fn cookie(text: &str) -> String {
    utf8_percent_encode(text, COOKIE).to_string()
}

/// A part's name or file name, between its quotes. Line ends and quotes are escaped as browsers do.
pub(crate) fn quoted(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            // Alone, it would escape the closing quote.
            '\\' => escaped.push_str("\\\\"),
            '"' | '\0'..='\x1f' | '\x7f' => {
                escaped.push_str(percent_encoding::percent_encode_byte(character as u8));
            }
            _ => escaped.push(character),
        }
    }
    escaped
}
