//! The parts of a run.

use std::fmt;

/// A part of a run.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Reading the files, and joining them into one document.
    Load,
    /// Deciding on Rust types and names.
    Lower,
    /// Turning those into source text.
    Emit,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Load => "load",
            Self::Lower => "lower",
            Self::Emit => "emit",
        })
    }
}
