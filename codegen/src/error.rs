//! The error of a failed run.

use std::fmt;

use crate::diagnostic::{Diagnostic, Level};
use crate::text::count;

/// How many errors `Display` shows in full.
const MOST_SHOWN: usize = 50;

/// Why a run failed. It holds at least one [`Diagnostic`] whose severity is
/// [`Severity::Error`](crate::Severity::Error).
///
/// `Display` reports the errors. So does `Debug`, for the sake of `unwrap` and of `?` in `main`.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(crate) fn new(diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics }
    }

    /// The errors, and the warnings found along with them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::new(vec![diagnostic.with_level(Level::Error)])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut errors = self.diagnostics.iter().filter(|it| it.is_error());
        for (index, error) in errors.by_ref().take(MOST_SHOWN).enumerate() {
            let gap = if index == 0 { "" } else { "\n\n" };
            write!(f, "{gap}{error}")?;
        }
        match errors.count() {
            0 => Ok(()),
            more => write!(f, "\n\n... and {}", count(more, "more error")),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
