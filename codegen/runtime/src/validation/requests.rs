//! What a client checks before it sends a request.

use serde_json::Value;

use super::super::wire::Encode;
use super::schemas::{Direction, Schemas};
use super::validate::instance;
use super::violation::{Location, Violations};

/// An operation's id, method and path. In real documents, none of them alone is unique.
type Key = (&'static str, &'static str, &'static str);

/// A place in a request, with its name and its schema. A body's name is its media type.
type RequestSchema = (Location, &'static str, &'static str);

/// The schemas of what each operation sends.
#[doc(hidden)]
#[derive(Debug)]
pub struct Requests {
    schemas: &'static Schemas,
    /// Sorted.
    operations: &'static [(Key, &'static [RequestSchema])],
}

impl Requests {
    pub const fn new(
        schemas: &'static Schemas,
        operations: &'static [(Key, &'static [RequestSchema])],
    ) -> Self {
        Self {
            schemas,
            operations,
        }
    }

    pub(crate) fn check(
        &self,
        operation: Key,
        location: Location,
        name: &str,
        value: &dyn Encode,
    ) -> Result<(), Violations> {
        let index = self.operations.binary_search_by_key(&operation, |it| it.0);
        let places = index.map_or(&[][..], |it| self.operations[it].1);
        let Some(&(_, name, schema)) = places.iter().find(|it| (it.0, it.1) == (location, name))
        else {
            return Ok(());
        };
        let json = instance(value);
        let Err(violations) = self.schemas.check(schema, Direction::Request, &json) else {
            return Ok(());
        };
        match location {
            Location::Body => Err(violations.located(location, "")),
            // A number that is declared as a string is the same text in a parameter.
            _ if (self.schemas).is_valid(schema, Direction::Request, &quoted(json)) => Ok(()),
            _ => Err(violations.located(location, name)),
        }
    }
}

fn quoted(value: Value) -> Value {
    match value {
        Value::Number(number) => number.to_string().into(),
        Value::Array(items) => items.into_iter().map(quoted).collect(),
        other => other,
    }
}
