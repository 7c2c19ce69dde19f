//! Writes Markdown again from its events, keeping only what is harmless.

use std::borrow::Cow;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, TextMergeStream};

const WIDTH: usize = 96;
const BLOCK_TAGS: &[&str] = &[
    "blockquote",
    "br",
    "dd",
    "details",
    "div",
    "dl",
    "dt",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "hr",
    "li",
    "ol",
    "p",
    "pre",
    "summary",
    "table",
    "tbody",
    "thead",
    "tr",
    "ul",
];
const INLINE_TAGS: &[&str] = &[
    "a", "b", "code", "em", "font", "i", "img", "small", "span", "strong", "sub", "sup", "td",
    "th", "tt", "u",
];

pub(super) fn rewritten(paragraphs: &[String]) -> Vec<String> {
    let mut writer = Writer::default();
    for text in paragraphs {
        if is_plain(text) {
            writer.block.push_str(text);
            writer.end_block();
            continue;
        }
        let text = printable(text);
        TextMergeStream::new(Parser::new_ext(&text, Options::ENABLE_TABLES))
            .for_each(|event| writer.event(event));
        writer.end_block();
    }
    writer.lines
}

/// Whether the text is words and simple code spans, which need neither parsing nor escaping.
fn is_plain(text: &str) -> bool {
    let (bytes, mut is_code) = (text.as_bytes(), false);
    for (index, &byte) in bytes.iter().enumerate() {
        let rest = &bytes[index..];
        let is_harmless = match byte {
            b'`' => !rest.starts_with(b"``"),
            _ if is_code => byte.is_ascii_graphic(),
            b':' => !rest.starts_with(b"://"),
            b' ' | b'.' | b',' | b';' | b'\'' | b'"' | b'(' | b')' | b'-' | b'/' | b'?' => true,
            _ => byte.is_ascii_alphanumeric(),
        };
        if !is_harmless {
            return false;
        }
        is_code ^= byte == b'`';
    }
    !is_code && text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '`')
}

/// Without the control and direction characters that rustc or clippy refuse in a comment.
fn printable(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n')) {
        return text.into();
    }
    let is_hidden = |c: char| matches!(c, '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let mut printable = String::with_capacity(text.len());
    for c in text.replace("\r\n", "\n").chars() {
        match c {
            '\n' | '\r' => printable.push('\n'),
            '\t' => printable.push_str("    "),
            _ if c.is_control() || is_hidden(c) => {}
            _ => printable.push(c),
        }
    }
    printable.into()
}

fn is_url(text: &str) -> bool {
    let rest = text
        .strip_prefix("https://")
        .or(text.strip_prefix("http://"));
    rest.is_some_and(|rest| {
        !rest.is_empty()
            && !rest.contains(|c: char| c.is_whitespace() || c.is_control() || "<>`\\".contains(c))
    })
}

fn start_of_url(text: &str) -> Option<usize> {
    text.match_indices(':').find_map(|(colon, _)| {
        let (before, after) = text.split_at(colon);
        let before = before.strip_suffix('s').unwrap_or(before);
        let start = before.strip_suffix("http")?.len();
        after.starts_with("://").then_some(start)
    })
}

pub(super) fn backticks_around(code: &str, least: usize) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

#[derive(Default)]
struct Writer {
    lines: Vec<String>,
    /// The inline content of the current block.
    block: String,
    /// For each open list, its next number if it has numbers.
    lists: Vec<Option<u64>>,
    /// For each open list item, what its next line starts with: its marker, and then as many spaces.
    margins: Vec<String>,
    /// Whether the next block follows with no blank line.
    is_tight: bool,
    /// For each open link, its URL if it is kept.
    links: Vec<Option<String>>,
    /// The content of an open code or HTML block.
    verbatim: Option<String>,
    columns: usize,
}

impl Writer {
    fn event(&mut self, event: Event<'_>) {
        match event {
            Event::Text(text) | Event::Html(text) => match &mut self.verbatim {
                Some(verbatim) => verbatim.push_str(&text),
                None => self.text(&text),
            },
            Event::Code(code) => self.code_span(&code),
            Event::InlineHtml(html) => self.html(&html),
            Event::SoftBreak => self.text(" "),
            Event::HardBreak => self.line_break(),
            Event::Start(tag) => self.start(tag),
            Event::End(tag) => self.end(tag),
            _ => self.end_block(),
        }
    }

    fn start(&mut self, tag: Tag<'_>) {
        match tag {
            Tag::Emphasis => self.block.push('*'),
            Tag::Strong => self.block.push_str("**"),
            Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => {
                let is_kept = is_url(&dest_url)
                    && self.links.is_empty()
                    && !dest_url.contains(['(', ')', '|'])
                    && dest_url.is_ascii();
                self.block.extend(is_kept.then_some('['));
                self.links.push(is_kept.then(|| dest_url.into_string()));
            }
            Tag::Heading { .. } => {
                self.end_block();
                self.block.push_str("**");
            }
            Tag::CodeBlock(_) | Tag::HtmlBlock => {
                self.end_block();
                self.verbatim = Some(String::new());
            }
            Tag::List(first) => {
                self.end_block();
                self.lists.push(first.map(|_| 1));
            }
            Tag::Item => {
                let number = self.lists.last_mut().and_then(Option::as_mut);
                let marker = number.map_or("- ".to_owned(), |it| {
                    format!("{}. ", std::mem::replace(it, *it + 1))
                });
                self.margins.push(marker);
            }
            Tag::Table(columns) => {
                self.end_block();
                self.columns = columns.len();
            }
            Tag::TableCell => self.block.push_str("| "),
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Emphasis => self.block.push('*'),
            TagEnd::Strong => self.block.push_str("**"),
            TagEnd::Link | TagEnd::Image => {
                if let Some(url) = self.links.pop().flatten() {
                    self.block.extend(["](", &url, ")"]);
                }
            }
            TagEnd::Heading(_) => {
                self.block = match self.block.trim() {
                    "**" => String::new(),
                    _ => format!("{}**", self.block.trim_end()),
                };
                self.end_block();
            }
            TagEnd::CodeBlock => self.code_block(),
            TagEnd::HtmlBlock => {
                let html = self.verbatim.take().unwrap_or_default();
                self.html(&html);
                self.end_block();
            }
            TagEnd::Item => {
                self.end_block();
                self.margins.pop();
                self.is_tight = true;
            }
            TagEnd::List(_) => {
                self.lists.pop();
                self.is_tight = false;
            }
            TagEnd::TableCell => self.block.push(' '),
            TagEnd::TableHead | TagEnd::TableRow => {
                let row = std::mem::take(&mut self.block) + "|";
                let rule = (tag == TagEnd::TableHead).then(|| "|---".repeat(self.columns) + "|");
                self.push_block([row].into_iter().chain(rule));
                self.is_tight = true;
            }
            TagEnd::Table => (self.columns, self.is_tight) = (0, false),
            _ => self.end_block(),
        }
    }

    fn text(&mut self, text: &str) {
        // An entity such as `&#13;` is only decoded by now.
        let text = printable(text);
        let mut rest = &*text;
        while let Some(start) = start_of_url(rest) {
            self.escaped(&rest[..start]);
            let word = rest[start..]
                .split(|c: char| c.is_whitespace() || "<>`\\\"|".contains(c))
                .next()
                .unwrap_or_default();
            let url = word.trim_end_matches(['.', ',', ';', ':', '!', '?', ')', ']', '\'']);
            match self.links.iter().all(Option::is_none) {
                true => self.block.extend(["<", url, ">"]),
                false => self.escaped(url),
            }
            rest = &rest[start + url.len()..];
        }
        self.escaped(rest);
    }

    fn escaped(&mut self, text: &str) {
        self.block.reserve(text.len());
        for c in text.chars() {
            if c.is_ascii_alphanumeric() {
                self.block.push(c);
                continue;
            }
            let starts_block = matches!(c, '.' | ')')
                && self
                    .block
                    .trim_end_matches(|c: char| c.is_ascii_digit())
                    .is_empty();
            match c {
                _ if c.is_whitespace() && (self.block.is_empty() || self.block.ends_with(' ')) => {
                    continue;
                }
                _ if c.is_whitespace() => self.block.push(' '),
                '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '|' | '~' => {
                    self.block.extend(['\\', c])
                }
                '_' if !self.block.ends_with(char::is_alphanumeric) => self.block.extend(['\\', c]),
                '#' | '-' | '+' | '=' | '%' if self.block.is_empty() => {
                    self.block.extend(['\\', c])
                }
                '.' | ')' if starts_block && !self.block.is_empty() => self.block.extend(['\\', c]),
                _ => self.block.push(c),
            }
        }
    }

    fn code_span(&mut self, code: &str) {
        let code = match self.columns {
            0 => code.to_owned(),
            _ => code.replace('|', "\\|"),
        };
        let ticks = backticks_around(&code, 1);
        let pad = if ticks.len() > 1 { " " } else { "" };
        if self.block.ends_with('`') {
            self.block.push(' ');
        }
        self.block.extend([&ticks, pad, &code, pad, &ticks]);
    }

    fn code_block(&mut self) {
        let code = self.verbatim.take().unwrap_or_default();
        let fence = backticks_around(&code, 3);
        let mut lines = vec![format!("{fence}text")];
        lines.extend(code.lines().map(|line| line.trim_end().to_owned()));
        self.push_block(lines.into_iter().chain([fence]));
    }

    /// Keeps the words of HTML. A tag that HTML does not have is taken for text, as in `List<Pet>`.
    fn html(&mut self, html: &str) {
        let mut rest = html;
        while let Some((before, (tag, after))) = rest
            .split_once('<')
            .and_then(|(before, tail)| Some((before, tail.split_once('>')?)))
        {
            self.entities(before);
            let mut words = tag.trim_start_matches('/').split([' ', '/', '\n']);
            let name = words.next().unwrap_or_default().to_ascii_lowercase();
            if BLOCK_TAGS.contains(&&*name) {
                self.line_break();
            } else if matches!(&*name, "td" | "th") {
                self.text(" ");
            } else if !INLINE_TAGS.contains(&&*name) && !name.starts_with("!--") {
                self.text(&format!("<{tag}>"));
            }
            rest = after;
        }
        self.entities(rest);
    }

    fn entities(&mut self, text: &str) {
        // Rustdoc decodes the others, but a bare URL must not swallow these.
        self.text(
            &text
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\""),
        );
    }

    fn line_break(&mut self) {
        match self.columns > 0 || !self.links.is_empty() {
            true => self.text(" "),
            false => self.end_block(),
        }
    }

    fn end_block(&mut self) {
        let block = std::mem::take(&mut self.block);
        // Emphasis marks that lost their text would read as a list or a rule.
        if block.bytes().all(|byte| matches!(byte, b'*' | b' ')) {
            return;
        }
        let mut lines: Vec<String> = Vec::new();
        // For words this short, a test of each character is faster than a search.
        for word in block.split([' ']).filter(|word| !word.is_empty()) {
            match lines.last_mut() {
                // Only a letter is sure not to start a list, quote or fence.
                Some(line)
                    if line.len() + word.len() < WIDTH
                        || !word.starts_with(char::is_alphabetic) =>
                {
                    line.push(' ');
                    line.push_str(word);
                }
                _ => lines.push(String::with_capacity(block.len().min(WIDTH)) + word),
            }
        }
        if let Some(first) = lines.first_mut().filter(|it| it.starts_with("* ")) {
            first.insert(0, '\\');
        }
        self.push_block(lines);
    }

    fn push_block(&mut self, lines: impl IntoIterator<Item = String>) {
        if !std::mem::take(&mut self.is_tight) && !self.lines.is_empty() {
            self.lines.push(String::new());
        }
        for mut line in lines {
            for margin in self.margins.iter().rev() {
                line.insert_str(0, margin);
            }
            line.truncate(line.trim_end().len());
            self.lines.push(line);
            for margin in &mut self.margins {
                *margin = " ".repeat(margin.len());
            }
        }
    }
}
