//! How much a diagnostic weighs, and a finding, which is one that has no place yet.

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
        crate::text::variant_name(self, f)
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

/// What a stage that sees only the assembled document has to say about it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Finding {
    pub level: Level,
    pub about: About,
    pub message: String,
    pub hint: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum About {
    /// A JSON pointer into the assembled document.
    Document(String),
    /// The keys that lead to an entry of the configuration.
    Setting(Vec<String>),
    /// No one place.
    Run,
}
