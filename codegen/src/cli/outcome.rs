//! How a command ends.

use std::process::ExitCode;

/// How a run ended.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Status {
    Done = 0,
    /// Drift or a breaking change.
    Found = 1,
    Failed = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Why a command could not do its work.
#[derive(Debug)]
pub enum Failure {
    Generator(refsmith::Error),
    Other {
        message: String,
        hint: Option<String>,
    },
}

impl Failure {
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::Other {
            message: message.into(),
            hint: Some(hint.into()),
        }
    }

    /// The failure of `action`, such as "read Cargo.toml", for this `reason`.
    pub fn cannot(action: impl std::fmt::Display, reason: impl std::fmt::Display) -> Self {
        Self::Other {
            message: format!("cannot {action}: {reason}"),
            hint: None,
        }
    }
}

impl From<refsmith::Error> for Failure {
    fn from(error: refsmith::Error) -> Self {
        Self::Generator(error)
    }
}
