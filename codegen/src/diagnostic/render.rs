//! A diagnostic as text for people, and as JSON for programs.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use serde_json::{Value, json};

use super::{Diagnostic, Place, Severity};

impl Diagnostic {
    /// The report that `Display` gives, with ANSI colours.
    pub fn to_ansi(&self) -> String {
        self.render(&Renderer::styled())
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
        object.to_string()
    }

    fn render(&self, renderer: &Renderer) -> String {
        let level = match self.severity() {
            Severity::Warning => Level::WARNING,
            Severity::Error => Level::ERROR,
        };
        let mut group = Group::with_title(level.primary_title(printable(self.message())));
        for place in [&self.0.place, &self.0.related].into_iter().flatten() {
            group = with_place(group, place);
        }
        if let Some(pointer) = self.pointer().filter(|pointer| !pointer.is_empty()) {
            group = group.element(Level::NOTE.with_name("at").message(printable(pointer)));
        }
        if let Some(hint) = self.hint() {
            group = group.element(Level::HELP.with_name("hint").message(printable(hint)));
        }
        renderer.render(&[group])
    }
}

fn with_place<'a>(group: Group<'a>, place: &'a Place) -> Group<'a> {
    let origin = Origin::path(printable(&place.file.to_string_lossy()));
    let Some(span) = &place.span else {
        return group.element(origin);
    };
    // The snippet has no path of its own, since it would count columns within the excerpt.
    let snippet = Snippet::source(span.excerpt.as_str())
        .line_start(span.line)
        .annotation(AnnotationKind::Primary.span(span.marked.clone()));
    group
        .element(origin.line(span.line).char_column(span.column))
        .element(snippet)
}

/// Keeps a document's control characters from reaching the terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}
