//! A document's prose as Markdown that rustdoc only displays.
//!
//! The text is parsed and written again, not patched, so nothing unforeseen gets through: code is
//! fenced as `text`, HTML is dropped or escaped, and only absolute links stay links.
//! What comes out is then read as rustdoc would read it, since a Rust block there would be run.

#[cfg(test)]
mod tests;
mod writer;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

/// The lines of a doc comment that has no Rust block, whatever the input.
pub(super) fn lines(paragraphs: &[String]) -> Vec<String> {
    let lines = writer::rewritten(paragraphs);
    if !has_rust_block(&lines) {
        return lines;
    }
    let fence = writer::backticks_around(&lines.join("\n"), 3);
    [vec![format!("{fence}text")], lines, vec![fence]].concat()
}

fn has_rust_block(lines: &[String]) -> bool {
    // One pass finds that nearly all lines have no run that could open a block.
    let has_run = |line: &str| line.as_bytes().windows(3).any(|it| it[..2] == it[1..]);
    let openers = ["```", "~~~", "    "];
    let may_open = |line: &String| has_run(line) && openers.iter().any(|it| line.contains(it));
    if !lines.iter().any(may_open) {
        return false;
    }
    // Rustdoc takes away the indentation that all lines have, unless other docs are beside these.
    let filled = lines.iter().filter(|line| !line.trim().is_empty());
    let shared = filled.map(|line| line.bytes().take_while(|&it| it == b' ').count());
    let is_indented = shared.min().is_some_and(|it| it > 0);
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_SMART_PUNCTUATION;
    is_indented
        || Parser::new_ext(&lines.join("\n"), options).any(|event| match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))) => &*language != "text",
            Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => true,
            _ => false,
        })
}
