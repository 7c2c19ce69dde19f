//! Byte offsets turned into lines, columns and short excerpts.

use std::ops::Range;
use std::path::PathBuf;

use crate::order::Order;
use crate::text::count_bytes;

/// How many characters of a long line are shown before and after the start of a span.
const BEFORE: usize = 40;
const AFTER: usize = 80;

/// A file, and perhaps a span of it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub file: PathBuf,
    pub span: Option<Span>,
}

impl Place {
    /// The place of the bytes `range` in `text`, which is the content of `file`.
    pub fn in_text(file: impl Into<PathBuf>, text: &str, range: Range<usize>) -> Self {
        Self {
            file: file.into(),
            span: Span::all(text, &[range]).pop(),
        }
    }
}

/// A stretch of one line.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub line: usize,
    pub column: usize,
    pub excerpt: String,
    /// The bytes of `excerpt` to underline.
    pub marked: Range<usize>,
}

impl Span {
    /// One span for each range, in one sweep over `text`, which may be a single huge line.
    pub fn all(text: &str, ranges: &[Range<usize>]) -> Vec<Self> {
        let mut order: Vec<usize> = (0..ranges.len()).collect();
        order.order_by_key(|&index| ranges[index].start);
        let mut spans = vec![Self::default(); ranges.len()];
        let (mut offset, mut line, mut column) = (0, 1, 1);
        for index in order {
            let start = boundary(text, ranges[index].start);
            let mut passed = &text[offset..start];
            if let Some((lines, rest)) = passed.rsplit_once('\n') {
                line += 1 + count_bytes(lines, |it| it == b'\n');
                column = 1;
                passed = rest;
            }
            column += passed.chars().count();
            offset = start;
            let (excerpt, marked) = excerpt(text, start, ranges[index].len());
            spans[index] = Self {
                line,
                column,
                excerpt,
                marked,
            };
        }
        spans
    }
}

fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len()))
        .rfind(|&offset| text.is_char_boundary(offset))
        .unwrap_or(0)
}

fn excerpt(text: &str, start: usize, length: usize) -> (String, Range<usize>) {
    fn width(characters: impl Iterator<Item = char>, most: usize) -> usize {
        let line = characters.take_while(|&character| character != '\n');
        line.take(most).map(char::len_utf8).sum()
    }
    let (head, tail) = text.split_at(start);
    let (hidden_head, before) = head.split_at(start - width(head.chars().rev(), BEFORE));
    let (after, hidden_tail) = tail.split_at(width(tail.chars(), AFTER));
    let ellipsis = |next: Option<char>| match next {
        None | Some('\n') => "",
        Some(_) => "...",
    };
    let before = format!("{}{before}", ellipsis(hidden_head.chars().next_back()));
    let marked = before.len()..before.len() + boundary(after, length);
    let excerpt = format!("{before}{after}{}", ellipsis(hidden_tail.chars().next()));
    (excerpt, marked)
}
