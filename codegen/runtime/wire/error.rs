//! Why a value did not decode, and where.

use std::borrow::Cow;
use std::fmt::{self, Write};

/// The result of one step of decoding.
pub type Decoded<T> = Result<T, Failure>;

/// A decode error on its way up, gathering its path. Its message never quotes a value.
#[derive(Debug)]
pub struct Failure(Box<Details>);

#[derive(Debug)]
struct Details {
    message: Cow<'static, str>,
    /// Innermost first.
    steps: Vec<Step>,
}

#[derive(Debug)]
enum Step {
    Key(String),
    Index(usize),
}

impl Failure {
    #[cold]
    pub fn new(message: impl Into<Cow<'static, str>>) -> Self {
        Self(Box::new(Details {
            message: message.into(),
            steps: Vec::new(),
        }))
    }

    #[cold]
    pub fn mismatch(expected: &str, found: &str) -> Self {
        Self::new(format!("expected {expected}, found {found}"))
    }

    #[cold]
    pub fn in_key(mut self, key: &str) -> Self {
        self.0.steps.push(Step::Key(key.to_owned()));
        self
    }

    #[cold]
    pub fn in_item(mut self, index: usize) -> Self {
        self.0.steps.push(Step::Index(index));
        self
    }
}

/// JSON that does not fit its model. It says where, and never quotes a value.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DecodeError {
    path: String,
    message: String,
}

impl DecodeError {
    /// The JSON path of the value that does not fit, such as `$.items[3].id`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// What is wrong with it.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The same error, for a value that was cut out of a larger one at the path `parent`.
    pub(crate) fn within(mut self, parent: &str) -> Self {
        self.path = self.path.replacen('$', parent, 1);
        self
    }
}

impl From<Failure> for DecodeError {
    fn from(failure: Failure) -> Self {
        let plain = |key: &str| {
            !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        };
        let mut path = String::from("$");
        for step in failure.0.steps.iter().rev() {
            // Writing to a `String` cannot fail.
            let _ = match step {
                Step::Key(key) if plain(key) => write!(path, ".{key}"),
                Step::Key(key) => write!(path, "[{key:?}]"),
                Step::Index(index) => write!(path, "[{index}]"),
            };
        }
        Self {
            path,
            message: failure.0.message.into_owned(),
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {}: {}", self.path, self.message)
    }
}

impl std::error::Error for DecodeError {}
