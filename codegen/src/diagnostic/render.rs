//! A diagnostic as text for people, and as JSON for programs.

use std::fmt;

use anstyle::{AnsiColor, Style};
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use super::{Diagnostic, Severity, Span};
use crate::text;

impl Diagnostic {
    /// The report that `Display` gives, with ANSI colours.
    pub fn to_ansi(&self) -> String {
        let colour = match self.severity() {
            Severity::Note => AnsiColor::BrightCyan,
            Severity::Warning => AnsiColor::Yellow,
            Severity::Error => AnsiColor::BrightRed,
        };
        let accent = colour.on_default().bold();
        self.render(accent, AnsiColor::BrightBlue.on_default().bold())
    }

    /// One line of JSON with the keys `severity`, `message`, `file`, `line`, `column`, `excerpt`,
    /// `pointer`, `hint` and `related`. What is not known is null.
    pub fn to_json(&self) -> String {
        let related = self.0.related.as_ref().map(|place| {
            json!({
                "file": place.file.to_string_lossy(),
                "line": place.span.as_ref().map(|span| span.line),
                "column": place.span.as_ref().map(|span| span.column),
                "excerpt": place.span.as_ref().map(|span| &span.excerpt),
            })
        });
        let object = json!({
            "severity": self.severity().to_string(),
            "message": self.message(),
            "file": self.file().map(|file| file.to_string_lossy()),
            "line": self.line(),
            "column": self.column(),
            "excerpt": self.excerpt(),
            "pointer": self.pointer(),
            "hint": self.hint(),
            "related": related,
        });
        let escaped = |it: char| match text::is_unprintable(it) {
            true => format!("\\u{:04x}", u32::from(it)),
            false => it.into(),
        };
        object.to_string().chars().map(escaped).collect()
    }

    /// The layout of rustc's messages. Crates that draw it count the column within the text that
    /// they are given, and here that is an excerpt of a line that may be megabytes long.
    fn render(&self, accent: Style, frame: Style) -> String {
        let places = [("-->", &self.0.place), (":::", &self.0.related)];
        let places = places.map(|(arrow, place)| Some((arrow, place.as_ref()?)));
        let spans = places.iter().flatten().flat_map(|(_, place)| &place.span);
        let digits = spans.map(|span| span.line.to_string().len()).max();
        let margin = " ".repeat(digits.unwrap_or(1));

        let (severity, message) = (self.severity(), lines(self.message(), ""));
        let mut report = format!("{accent}{severity}{accent:#}: {message}");
        for (arrow, place) in places.into_iter().flatten() {
            let file = printable(&place.file.to_string_lossy());
            report += &format!("\n{margin}{frame}{arrow}{frame:#} {file}");
            if let Some(span) = &place.span {
                report += &format!(":{}:{}", span.line, span.column);
                report += &snippet(span, &margin, accent, frame);
            }
        }
        let pointer = self.pointer().filter(|it| !it.is_empty());
        let indent = format!("{margin}         ");
        let hint = self.hint().map(|it| lines(it, &indent));
        for (label, text) in [("at", pointer.map(printable)), ("hint", hint)] {
            if let Some(text) = text {
                report += &format!("\n{margin} {frame}={frame:#} {label}: {text}");
            }
        }
        report
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Style::new(), Style::new()))
    }
}

impl std::error::Error for Diagnostic {}

/// The lines that show an excerpt with its span underlined.
fn snippet(span: &Span, margin: &str, accent: Style, frame: Style) -> String {
    if span.excerpt.is_empty() {
        return String::new();
    }
    let width = |range| printable(&span.excerpt[range]).width();
    let indent = " ".repeat(width(0..span.marked.start));
    let carets = "^".repeat(width(span.marked.clone()).max(1));
    let (line, digits, excerpt) = (span.line, margin.len(), printable(&span.excerpt));
    format!(
        "\n{margin} {frame}|{frame:#}\
         \n{frame}{line:>digits$} |{frame:#} {excerpt}\
         \n{margin} {frame}|{frame:#} {indent}{accent}{carets}{accent:#}"
    )
}

/// Keeps a document's control characters from reaching the terminal.
fn printable(text: &str) -> String {
    text::printable(&text.replace('\t', "    "))
}

/// The same for a text with lines of its own, which are indented. A break is the document's if it
/// is between backticks, or if a CI system would take what follows for a command.
fn lines(text: &str, indent: &str) -> String {
    let (mut result, mut backticks) = (String::new(), 0);
    for (index, line) in text.split('\n').enumerate() {
        let is_command = matches!(line.trim_start().get(..2), Some("::" | "##"));
        match index {
            0 => {}
            _ if backticks % 2 == 1 || is_command => result += "\\n",
            _ if indent.is_empty() && !line.starts_with(' ') => result += "\n  ",
            _ => result.extend(["\n", indent]),
        }
        result += &printable(line);
        backticks += line.matches('`').count();
    }
    result
}
