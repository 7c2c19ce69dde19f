//! What JSON and YAML have in common: one way to run a visitor over either.

use std::borrow::Cow;
use std::ops::Range;

use serde::Deserialize;

use super::reader::{Reader, SyntaxError};
use super::{json, yaml};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Syntax {
    Json,
    Yaml,
}

impl Syntax {
    pub fn of(text: &str) -> Self {
        match text.trim_start().starts_with(['{', '[']) {
            true => Self::Json,
            false => Self::Yaml,
        }
    }
}

/// A stretch of a file that holds JSON or YAML.
#[derive(Debug, Clone)]
pub(super) struct Block {
    pub range: Range<usize>,
    pub syntax: Syntax,
    /// Where a Markdown fragment's block sits in its tree. `None` for a whole file.
    pub mount: Option<String>,
}

impl Block {
    pub fn whole(text: &str, syntax: Syntax) -> Self {
        Self {
            range: 0..text.len(),
            syntax,
            mount: None,
        }
    }

    /// Gives each document of this block to `reader`. `file` is the text of the whole file.
    pub fn read<'de>(
        &self,
        file: &'de str,
        reader: &mut impl Reader<'de>,
    ) -> Result<(), SyntaxError> {
        let text = &file[self.range.clone()];
        let result = match self.syntax {
            Syntax::Json => json::read(text, reader),
            Syntax::Yaml => yaml::read(text, reader),
        };
        let shift = |offset| offset + self.range.start;
        result.map_err(|error| SyntaxError {
            range: error.range.map(|at| shift(at.start)..shift(at.end)),
            ..error
        })
    }
}

/// Where `part` is in `text`, given that a parser has lent it out of `text`.
pub(super) fn range_within(text: &str, part: &str) -> Option<Range<usize>> {
    let start = part.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
    (start + part.len() <= text.len()).then(|| start..start + part.len())
}

/// A mapping's key as it is written, so that `200` and `1.10` are the strings they look like.
#[derive(Deserialize)]
#[serde(transparent)]
pub(super) struct MapKey<'a>(#[serde(borrow)] pub Cow<'a, str>);

impl MapKey<'_> {
    /// Whether this is no key of the file, but how serde_json hands over a number's text when any
    /// crate of the build turns on its `arbitrary_precision`.
    pub fn announces_number(&self, file: &str) -> bool {
        self.0 == "$serde_json::private::Number" && range_within(file, &self.0).is_none()
    }

    /// Whether this is YAML's `<<`, which quotes would make an ordinary key.
    pub fn is_merge(&self, file: &str) -> bool {
        self.0 == "<<"
            && range_within(file, &self.0)
                .is_some_and(|at| !file[..at.start].ends_with(['"', '\'']))
    }
}
