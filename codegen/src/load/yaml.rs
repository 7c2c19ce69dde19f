//! YAML, and its errors in this program's words. Only this file knows which crate parses it.

use super::limits;
use super::reader::{Reader, SyntaxError, too_deep};
use crate::diagnostic::Diagnostic;

/// What our visitor tells the parser, and finds again in its message.
pub(super) const TOO_MANY_ALIASES: &str = "repetition limit exceeded";

pub(super) fn read<'de>(text: &'de str, reader: &mut impl Reader<'de>) -> Result<(), SyntaxError> {
    serde_yaml::Deserializer::from_str(text)
        .try_for_each(|document| reader.document(document))
        .map_err(|error| reword(text, &error))
}

/// The lengths of the first few prefixes that seem to end too deep in brackets.
///
/// The parser scans a whole document before it checks the depth, in time quadratic in that depth,
/// so these are worth parsing first. They are only suspects: brackets in prose are counted too.
pub(super) fn suspect_prefixes(text: &str) -> impl Iterator<Item = usize> {
    let (mut depth, mut previous) = (0_usize, b' ');
    // The byte that ends the quoted string or the comment being passed over.
    let mut skip_until = None;
    let ends = text.bytes().zip(1..).filter(move |&(byte, _)| {
        let starts_token = b"[{,: \n".contains(&previous);
        let is_escaped = previous == b'\\' && skip_until == Some(b'"');
        previous = if is_escaped { b'_' } else { byte };
        match (skip_until, byte) {
            (Some(end), _) if byte == end && !is_escaped => skip_until = None,
            (Some(_), _) => {}
            (None, b'"' | b'\'') if depth > 0 && starts_token => skip_until = Some(byte),
            (None, b'#') if depth > 0 && starts_token => skip_until = Some(b'\n'),
            (None, b'[' | b'{') => depth += 1,
            (None, b']' | b'}') => depth = depth.saturating_sub(1),
            (None, _) => {}
        }
        let is_suspect = depth > 2 * limits::DEPTH;
        if is_suspect {
            depth = 0;
        }
        is_suspect
    });
    ends.map(|(_, length)| length).take(4)
}

fn reword(text: &str, error: &serde_yaml::Error) -> SyntaxError {
    let message = error.to_string();
    let offset = error.location().map(|location| location.index());
    let at_error = offset.and_then(|offset| text.get(offset..)?.chars().next());
    let diagnostic = if message.contains("recursion limit exceeded") {
        too_deep()
    } else if message.contains(TOO_MANY_ALIASES) {
        Diagnostic::error("the YAML aliases expand past the limit")
            .with_hint("share large definitions with `$ref` instead")
    } else if message.contains(", expected a string") {
        // Only a key is ever asked to be a string.
        Diagnostic::error("a key must be text, not a list or a mapping")
            .with_hint("put quotes around text that starts with `{` or `[`")
    } else if message.starts_with("control characters") {
        return control_character(text);
    } else {
        let problem = message.split(" at line ").next().unwrap_or_default();
        let invalid = Diagnostic::error(format!("invalid YAML: {problem}"));
        match at_error {
            _ if has_no_break_space(text, offset.unwrap_or(0)) => invalid.with_hint(
                "there is a no-break space (U+00A0) here or just above; make it a space",
            ),
            Some('\t') => invalid.with_hint("indent with spaces, not tabs"),
            Some(':') => invalid.with_hint("check the indentation, and quote text that holds `: `"),
            None if offset.is_some() => invalid.with_hint("a quote or a bracket may be left open"),
            _ => invalid,
        }
    };
    SyntaxError::at(offset.unwrap_or(0), diagnostic)
}

/// Text copied from a web page has them, and they spoil the line after theirs too.
fn has_no_break_space(text: &str, offset: usize) -> bool {
    let before = text.get(..offset).unwrap_or_default();
    let mut lines = before.rsplit('\n').take(2);
    lines.any(|line| line.contains(":\u{a0}") || line.trim_start_matches(' ').starts_with('\u{a0}'))
}

fn control_character(text: &str) -> SyntaxError {
    let is_refused = |c: char| {
        c.is_control() && !matches!(c, '\t' | '\n' | '\u{85}')
            || matches!(c, '\u{fffe}' | '\u{ffff}')
    };
    let found = text.char_indices().find(|&(_, c)| is_refused(c));
    let (offset, character) = found.unwrap_or_default();
    let code = u32::from(character);
    let error = Diagnostic::error(format!(
        "invalid YAML: the control character U+{code:04X} is not allowed"
    ));
    let hint = format!("remove it, or write `\\u{code:04X}` between double quotes");
    SyntaxError::at(offset, error.with_hint(hint))
}
