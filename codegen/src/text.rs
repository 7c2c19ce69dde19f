//! Spelling that several stages share.

use std::fmt;

use serde_json::Value;

/// A number with its noun: `1 file`, `2 files`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{number} {noun}{ending}")
}

/// `a`, `a or b`, `a, b or c`.
pub(crate) fn list(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    match &Vec::from_iter(items)[..] {
        [first @ .., last] if !first.is_empty() => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        only => only.concat(),
    }
}

/// Any text as a Markdown code span.
pub(crate) fn code(text: &str) -> String {
    match text.trim() {
        "" => format!("`{text:?}`"),
        _ if !text.contains(['`', '\n', '\r']) => ["`", text, "`"].concat(),
        _ => format!("`{}`", text.replace('`', "'").replace(['\n', '\r'], " ")),
    }
}

/// A JSON scalar as a tag or a name would spell it.
pub(crate) fn scalar_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// Displays a variant that has no fields as its name in lower case.
pub(crate) fn variant_name(variant: &dyn fmt::Debug, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.pad(&format!("{variant:?}").to_lowercase())
}

/// Whether a terminal would act on a character, or reorder or hide text for it.
pub(crate) fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        )
}

/// Text on one line, with such characters escaped as in Rust.
pub(crate) fn printable(text: &str) -> String {
    let mut printable = String::new();
    for character in text.chars() {
        match is_unprintable(character) {
            true => printable.extend(character.escape_default()),
            false => printable.push(character),
        }
    }
    printable
}

/// How many bytes of `text` pass a test. It sums bytes, which the compiler does many at a time.
pub(crate) fn count_bytes(text: &str, test: impl Fn(u8) -> bool) -> usize {
    let count = |chunk: &[u8]| chunk.iter().map(|&it| u8::from(test(it))).sum::<u8>();
    let counts = text.as_bytes().chunks(128).map(count);
    counts.map(usize::from).sum()
}

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// Whether the name must be written with `r#`.
pub(crate) fn is_keyword(name: &str) -> bool {
    name.len() <= "abstract".len() && KEYWORDS.binary_search(&name).is_ok()
}

#[test]
fn keywords_are_sorted_for_the_search() {
    assert!(KEYWORDS.is_sorted());
    assert!(KEYWORDS.iter().all(|it| is_keyword(it)));
}
