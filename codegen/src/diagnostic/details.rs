//! A diagnostic and its parts.

use std::path::{Path, PathBuf};

use super::level::{Level, Severity};
use super::place::{Place, Span};

/// An error, a warning or a note about the input.
///
/// `Display` gives the full report, over several lines and without colour.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Diagnostic(pub(super) Box<Details>);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Details {
    pub level: Level,
    pub message: String,
    pub place: Option<Place>,
    /// The second party to a clash.
    pub related: Option<Place>,
    pub pointer: Option<String>,
    pub hint: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(level: Level, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            level,
            message: message.into(),
            place: None,
            related: None,
            pointer: None,
            hint: None,
        }))
    }

    pub(crate) fn error(message: impl Into<String>) -> Self {
        Self::new(Level::Error, message)
    }

    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Self::new(Level::Warning, message)
    }

    pub(crate) fn with_level(mut self, level: Level) -> Self {
        self.0.level = level;
        self
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    pub(crate) fn with_pointer(mut self, pointer: impl Into<String>) -> Self {
        self.0.pointer = Some(pointer.into());
        self
    }

    pub(crate) fn in_file(self, file: impl Into<PathBuf>) -> Self {
        let file = file.into();
        self.at(Place { file, span: None })
    }

    /// In a file whose text must not be shown.
    #[cfg(feature = "verify")]
    pub(crate) fn at_line(self, file: impl Into<PathBuf>, line: usize, column: usize) -> Self {
        let span = Some(Span {
            line,
            column,
            ..Span::default()
        });
        let file = file.into();
        self.at(Place { file, span })
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = Some(place);
        self
    }

    pub(crate) fn also_at(mut self, place: Place) -> Self {
        self.0.related = Some(place);
        self
    }

    pub(crate) fn is_error(&self) -> bool {
        self.0.level == Level::Error
    }

    pub(crate) fn level(&self) -> Level {
        self.0.level
    }

    /// Whether this is an error, a warning or a note.
    pub fn severity(&self) -> Severity {
        self.0.level.severity()
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file, by the path through which it was reached.
    pub fn file(&self) -> Option<&Path> {
        self.0.place.as_ref().map(|place| place.file.as_path())
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.span().map(|span| span.line)
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.span().map(|span| span.column)
    }

    /// The text of the line, shortened if it is long.
    pub fn excerpt(&self) -> Option<&str> {
        self.span().map(|span| span.excerpt.as_str())
    }

    /// The JSON pointer of the value within [`file`](Self::file).
    pub fn pointer(&self) -> Option<&str> {
        self.0.pointer.as_deref()
    }

    /// What to do about it.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    fn span(&self) -> Option<&Span> {
        self.0.place.as_ref()?.span.as_ref()
    }
}
