//! Text that matches a regular expression.

use std::cell::RefCell;

use foldhash::HashMap;
use regex::{Regex, RegexBuilder};
use regex_syntax::hir::{Class, Hir, HirKind};

/// Room for `\w{1,2048}` and the like, and little enough that a document cannot stall the run.
const COMPILED_BYTES: usize = 1 << 20;
const LONGEST_TEXT: usize = 1 << 14;

/// Patterns, each compiled once.
#[derive(Default)]
pub(in crate::lower) struct Patterns(RefCell<HashMap<String, Option<Regex>>>);

impl Patterns {
    /// Absent if the pattern needs what Rust's engine lacks, such as a look-ahead.
    pub fn matches(&self, pattern: &str, text: &str) -> Option<bool> {
        let mut compiled = self.0.borrow_mut();
        if !compiled.contains_key(pattern) {
            let regex = RegexBuilder::new(&translated(pattern))
                .size_limit(COMPILED_BYTES)
                .build();
            compiled.insert(pattern.to_owned(), regex.ok());
        }
        Some(compiled.get(pattern)?.as_ref()?.is_match(text))
    }
}

/// Texts that the pattern should match, the shorter ones first, and one of `wanted` characters.
pub(super) fn candidates(pattern: &str, wanted: usize, nth: usize) -> Vec<String> {
    let Ok(hir) = regex_syntax::parse(&without_lookaround(&translated(pattern))) else {
        return Vec::new();
    };
    let write = |branch, spare| {
        let text = String::new();
        let mut writer = Writer {
            text,
            spare,
            branch,
            nth,
        };
        writer.write(&hir).map(|()| writer.text)
    };
    let mut texts = Vec::new();
    for branch in 0..3 {
        let Some(shortest) = write(branch, 0) else {
            continue;
        };
        let lacking = wanted.saturating_sub(shortest.chars().count());
        texts.extend((lacking > 0).then(|| write(branch, lacking)).flatten());
        texts.push(shortest);
    }
    texts
}

/// JavaScript's dialect in Rust's: classes are ASCII, and more punctuation may stand bare.
fn translated(pattern: &str) -> String {
    let mut out = String::new();
    let mut rest = pattern.chars();
    let mut in_class = false;
    while let Some(c) = rest.next() {
        match c {
            '\\' => match rest.next().unwrap_or('\\') {
                'd' => out.push_str("[[:digit:]]"),
                'w' => out.push_str("[[:word:]]"),
                'Z' => out.push('$'),
                c @ ('<' | '>') => out.push(c),
                c @ ('p' | 'P' | 'x' | 'u') if rest.as_str().starts_with('{') => {
                    out.extend(['\\', c]);
                    out.extend(rest.by_ref().take_while(|&it| it != '}').chain(['}']));
                }
                c => out.extend(['\\', c]),
            },
            '[' | '&' | '~' if in_class => out.extend(['\\', c]),
            '-' if in_class && (out.ends_with(":]]") || out.ends_with('-')) => out.push_str("\\-"),
            '{' if !rest.as_str().starts_with(|it: char| it.is_ascii_digit()) => {
                out.push_str("\\{")
            }
            _ => {
                in_class = c == '[' || in_class && c != ']';
                out.push(c);
            }
        }
    }
    out
}

fn without_lookaround(pattern: &str) -> String {
    let mut out = String::new();
    let (mut depth, mut is_escaped) = (0_usize, false);
    for (index, c) in pattern.char_indices() {
        let starts = ["(?=", "(?!", "(?<=", "(?<!"];
        let opens = || starts.iter().any(|it| pattern[index..].starts_with(it));
        match c {
            '(' if !is_escaped && (depth > 0 || opens()) => depth += 1,
            ')' if !is_escaped && depth > 0 => depth -= 1,
            _ if depth == 0 => out.push(c),
            _ => {}
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    out
}

struct Writer {
    text: String,
    /// How many characters repetitions should still add beyond their least.
    spare: usize,
    /// Which alternative to take.
    branch: usize,
    /// Which character of a class to take.
    nth: usize,
}

impl Writer {
    /// The parser has bounded the depth.
    fn write(&mut self, hir: &Hir) -> Option<()> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => self.text.push_str(str::from_utf8(&literal.0).ok()?),
            HirKind::Class(class) => self.text.push(member(class, self.nth)?),
            HirKind::Capture(group) => self.write(&group.sub)?,
            HirKind::Concat(parts) => parts.iter().try_for_each(|part| self.write(part))?,
            HirKind::Alternation(all) => self.write(all.get(self.branch % all.len().max(1))?)?,
            HirKind::Repetition(repeated) => {
                for count in 0..repeated.max.unwrap_or(u32::MAX) {
                    let (before, is_extra) = (self.text.len(), count >= repeated.min);
                    if is_extra && self.spare == 0 {
                        break;
                    }
                    let spare = self.spare;
                    self.write(&repeated.sub)?;
                    match self.text[before..].chars().count() {
                        0 => break,
                        added if is_extra => self.spare = spare.saturating_sub(added),
                        _ => {}
                    }
                }
            }
        }
        (self.text.len() <= LONGEST_TEXT).then_some(())
    }
}

/// A readable member if there is one.
fn member(class: &Class, nth: usize) -> Option<char> {
    let Class::Unicode(class) = class else {
        return None;
    };
    let has = |c: &char| class.iter().any(|it| (it.start()..=it.end()).contains(c));
    let readable = ('a'..='z')
        .chain('A'..='Z')
        .chain('1'..='9')
        .chain('!'..='~');
    let found = readable.clone().filter(has).nth(nth);
    let first = || Some(class.iter().next()?.start());
    found.or_else(|| readable.clone().find(has)).or_else(first)
}
