//! JSON, and its errors in this program's words.

use super::reader::{Reader, SyntaxError, too_deep};
use crate::diagnostic::Diagnostic;

pub(super) fn read<'de>(text: &'de str, reader: &mut impl Reader<'de>) -> Result<(), SyntaxError> {
    let mut deserializer = serde_json::Deserializer::from_str(text);
    reader
        .document(&mut deserializer)
        .and_then(|()| deserializer.end())
        .map_err(|error| reword(text, &error))
}

/// Whether the text starts as only JSON would.
pub(super) fn has_quoted_first_key(text: &str) -> bool {
    let inside = text.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '{' | '['));
    inside.starts_with(['"', '/'])
}

fn reword(text: &str, error: &serde_json::Error) -> SyntaxError {
    let lines = text.split_inclusive('\n');
    let line_start: usize = lines
        .take(error.line().saturating_sub(1))
        .map(str::len)
        .sum();
    let offset = (line_start + error.column()).saturating_sub(1);
    let message = error.to_string();
    let message = message.split(" at line ").next().unwrap_or_default();
    let invalid = Diagnostic::error(format!("invalid JSON: {message}"));
    let diagnostic = match (message, text.as_bytes().get(offset)) {
        ("recursion limit exceeded", _) => too_deep(),
        ("trailing comma", _) => invalid.with_hint("remove the comma before this bracket"),
        _ if error.is_eof() => invalid.with_hint("the file may have been cut short"),
        (_, Some(b'N' | b'I')) => {
            invalid.with_hint("JSON has no NaN or Infinity; leave the key out")
        }
        (_, Some(b'/')) => invalid.with_hint("JSON has no comments; remove this one"),
        _ => invalid,
    };
    SyntaxError::at(offset, diagnostic)
}
