//! A diagnostic as text for people, and as JSON for programs.

use std::fmt;

use anstyle::{AnsiColor, Style};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::{Diagnostic, Place, Severity};
use crate::text;

impl Diagnostic {
    /// The report that `Display` gives, with ANSI colours.
    pub fn to_ansi(&self) -> String {
        let colour = match self.severity() {
            Severity::Note => AnsiColor::BrightCyan,
            Severity::Warning => AnsiColor::Yellow,
            Severity::Error => AnsiColor::BrightRed,
        };
        let report = Rendering {
            diagnostic: self,
            accent: colour.on_default().bold(),
            frame: AnsiColor::BrightBlue.on_default().bold(),
        };
        report.to_string()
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
        let object: Value = json!({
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
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let report = Rendering {
            diagnostic: self,
            accent: Style::new(),
            frame: Style::new(),
        };
        report.fmt(f)
    }
}

impl std::error::Error for Diagnostic {}

/// The layout of rustc's messages. Crates that draw it count the column within the text that they
/// are given, and here that is an excerpt of a line that may be megabytes long.
struct Rendering<'a> {
    diagnostic: &'a Diagnostic,
    accent: Style,
    frame: Style,
}

impl fmt::Display for Rendering<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (details, accent, frame) = (&self.diagnostic.0, self.accent, self.frame);
        let places = [("-->", &details.place), (":::", &details.related)];
        let spans = places
            .iter()
            .filter_map(|(_, place)| place.as_ref()?.span.as_ref());
        let digits = spans.map(|span| span.line.to_string().len()).max();
        let margin = " ".repeat(digits.unwrap_or(1));

        let message = lines(&details.message, "");
        let severity = details.level.severity();
        write!(f, "{accent}{severity}{accent:#}: {message}")?;
        for (arrow, place) in places {
            if let Some(place) = place {
                write!(f, "\n{margin}{frame}{arrow}{frame:#} ")?;
                self.place(f, place, &margin)?;
            }
        }
        let pointer = details.pointer.as_deref().filter(|it| !it.is_empty());
        let indent = format!("{margin}         ");
        let hint = details.hint.as_ref().map(|it| lines(it, &indent));
        for (label, text) in [("at", pointer.map(printable)), ("hint", hint)] {
            if let Some(text) = text {
                write!(f, "\n{margin} {frame}={frame:#} {label}: {text}")?;
            }
        }
        Ok(())
    }
}

impl Rendering<'_> {
    fn place(&self, f: &mut fmt::Formatter<'_>, place: &Place, margin: &str) -> fmt::Result {
        f.write_str(&printable(&place.file.to_string_lossy()))?;
        let Some(span) = &place.span else {
            return Ok(());
        };
        if span.excerpt.is_empty() {
            return write!(f, ":{}:{}", span.line, span.column);
        }
        let (accent, frame) = (self.accent, self.frame);
        let width = |range| printable(&span.excerpt[range]).width();
        let indent = " ".repeat(width(0..span.marked.start));
        let carets = "^".repeat(width(span.marked.clone()).max(1));
        let (line, digits, excerpt) = (span.line, margin.len(), printable(&span.excerpt));
        writeln!(f, ":{line}:{}", span.column)?;
        writeln!(f, "{margin} {frame}|{frame:#}")?;
        writeln!(f, "{frame}{line:>digits$} |{frame:#} {excerpt}")?;
        write!(
            f,
            "{margin} {frame}|{frame:#} {indent}{accent}{carets}{accent:#}"
        )
    }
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
        let is_command = ["::", "##"]
            .iter()
            .any(|it| line.trim_start().starts_with(it));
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
