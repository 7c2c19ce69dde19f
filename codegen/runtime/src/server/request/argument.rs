//! One parameter or body that has passed its schema.

use super::super::super::validation::{Direction, Schemas, Violation, Violations};
use super::super::super::wire::{self, Decode};
use super::super::limits::Limits;
use super::json;
use super::outline::Outline;
use super::text::{Digits, Text};

/// The validator gathers all violations or only the first. Past this size, all could be very many.
const SMALL: usize = 64 * 1024;

/// What a value is held to.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub schemas: &'static Schemas,
    pub limits: Limits,
    pub direction: Direction,
}

/// A valid value, as JSON.
pub(crate) struct Argument {
    json: Vec<u8>,
    /// What that was made from, if it came as text.
    source: Option<(Text, Outline)>,
}

pub(super) fn malformed(message: impl Into<String>) -> Violations {
    Violation::new("syntax", message).into()
}

impl Rules {
    pub(super) fn outline(&self, schema: Option<&str>) -> Outline {
        Outline::of(self.schemas, schema)
    }

    pub(super) fn json(&self, schema: Option<&str>, json: Vec<u8>) -> Result<Argument, Violations> {
        let is_valid = json::skim(&json, self.limits.depth).is_some_and(|text| {
            schema.is_none_or(|it| self.schemas.is_valid_text(it, self.direction, text.root()))
        });
        if is_valid {
            return Ok(Argument::unchecked(json));
        }
        let value = json::parse(&json, self.limits.depth).map_err(malformed)?;
        let most = match json.len() {
            0..=SMALL => self.limits.violations,
            _ => 1,
        };
        if let Some(schema) = schema {
            (self.schemas).check_up_to(most, schema, self.direction, &value)?;
        }
        Ok(Argument::unchecked(json))
    }

    pub(super) fn text(
        &self,
        schema: Option<&str>,
        outline: Outline,
        text: Text,
    ) -> Result<Argument, Violations> {
        let read = |digits| self.json(schema, text.to_json(&outline, digits).into());
        // Where both are allowed, `12` may fail as a number and pass as a string.
        let or_string = |first| read(Digits::String).map_err(|_| first);
        let json = read(Digits::AsDeclared).or_else(or_string)?.json;
        let source = Some((text, outline));
        Ok(Argument { json, source })
    }
}

impl Argument {
    pub(super) fn unchecked(json: impl Into<Vec<u8>>) -> Self {
        let (json, source) = (json.into(), None);
        Self { json, source }
    }

    pub(super) fn is_null(&self) -> bool {
        self.json == b"null"
    }

    /// It fails for a valid value that the type cannot hold, such as an integer past 64 bits.
    pub(super) fn decode<T: Decode>(&self) -> Result<T, Violation> {
        strictly(&self.json).or_else(|first| {
            // A parameter that is declared as a string may have the type of a number.
            let unquoted = |(text, outline): &(Text, _)| text.to_json(outline, Digits::Number);
            let second = self.source.as_ref().map(unquoted);
            second
                .and_then(|it| strictly(it.as_bytes()).ok())
                .ok_or(first)
        })
    }
}

/// Nothing stands in for a value, however tolerant the model is.
fn strictly<T: Decode>(json: &[u8]) -> Result<T, Violation> {
    let mut mismatches = Vec::new();
    let decoded = wire::from_slice_noting(json, true, &mut mismatches);
    let error = match (mismatches.first(), decoded) {
        (None, Ok(value)) => return Ok(value),
        (None, Err(error)) => error,
        (Some(first), _) => first.to_error(),
    };
    let message = format!("cannot be read at {}: {}", error.path(), error.message());
    Err(Violation::new("type", message))
}
