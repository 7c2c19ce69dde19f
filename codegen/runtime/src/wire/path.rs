//! The way from a JSON value to one inside it.

use std::borrow::Cow;
use std::fmt::Write;

/// In characters, in the path of a mismatch.
const LONGEST_KEY: usize = 256;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Step<'a> {
    /// A key that the document declares.
    Field(Cow<'a, str>),
    /// A key that the server chose, which is data as much as a value is.
    Key(Cow<'a, str>),
    Index(usize),
}

impl<'a> Step<'a> {
    pub fn to_key(key: impl Into<Cow<'a, str>>, is_declared: bool) -> Self {
        match is_declared {
            true => Step::Field(key.into()),
            false => Step::Key(key.into()),
        }
    }

    pub fn key(&self) -> Option<&str> {
        match self {
            Step::Field(key) | Step::Key(key) => Some(key),
            Step::Index(_) => None,
        }
    }

    /// A copy for a mismatch. Very many may lie under one key, so a long one is cut.
    pub fn to_static(&self) -> Step<'static> {
        match self {
            Step::Field(key) => Step::Field(key.to_string().into()),
            Step::Key(key) => Step::Key(key.chars().take(LONGEST_KEY).collect()),
            Step::Index(index) => Step::Index(*index),
        }
    }
}

/// How much of a path is spelt out. The rest is `[*]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    Everything,
    FieldsAndIndices,
    Fields,
}

/// A JSON path such as `$.items[3].id`.
pub(super) fn spell(steps: &[Step<'_>], detail: Detail) -> String {
    let is_plain =
        |key: &str| !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let mut path = String::from("$");
    for step in steps {
        // Writing to a `String` cannot fail.
        let _ = match step {
            Step::Key(_) if detail != Detail::Everything => write!(path, "[*]"),
            Step::Index(_) if detail == Detail::Fields => write!(path, "[*]"),
            Step::Field(key) | Step::Key(key) if is_plain(key) => write!(path, ".{key}"),
            Step::Field(key) | Step::Key(key) => write!(path, "[{key:?}]"),
            Step::Index(index) => write!(path, "[{index}]"),
        };
    }
    path
}
