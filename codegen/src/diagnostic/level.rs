//! How much a diagnostic weighs.

use std::fmt;

/// Whether a [`Diagnostic`](crate::Diagnostic) stops the run.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Advice, or an account of what the generator decided. A strict run ignores it.
    Note = -1,
    /// The output is usable, but something was left out or approximated.
    Warning = 0,
    /// No output can be made.
    Error = 1,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// What a diagnostic does to a run.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Level {
    Note,
    /// A warning that a strict run lets pass, since a release let such input pass.
    Caution,
    Warning,
    Error,
}

impl Level {
    pub fn severity(self) -> Severity {
        match self {
            Self::Note => Severity::Note,
            Self::Caution | Self::Warning => Severity::Warning,
            Self::Error => Severity::Error,
        }
    }
}
