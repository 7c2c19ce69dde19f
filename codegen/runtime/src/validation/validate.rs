//! The trait that every model implements.

use std::collections::BTreeMap;

use serde_json::Value;

use super::super::wire::{self, Encode, View};
use super::schemas::{Direction, Schemas};
use super::violation::Violations;

/// A value that can be checked against its schema: any model, or a list, map or option of models.
///
/// Where a model has a setter named `validate`, write `Validate::validate(&model)`.
pub trait Validate {
    /// Checks every constraint that the document puts on this value and on what it holds.
    ///
    /// # Errors
    ///
    /// The constraints that it breaks.
    fn validate(&self) -> Result<(), Violations>;
}

/// The body of a model's `validate`. A type that several places share has the schema of each, and
/// must fit one of them.
#[doc(hidden)]
pub fn validate_model(
    schemas: &Schemas,
    names: &[&str],
    model: &dyn Encode,
) -> Result<(), Violations> {
    let json = instance(model);
    let check = |name: &&str| schemas.check(name, Direction::Either, &json);
    let mut outcomes = names.iter().map(check);
    match outcomes.next() {
        Some(Err(first)) if outcomes.all(|it| it.is_err()) => Err(first),
        _ => Ok(()),
    }
}

/// A model as the JSON that a schema judges. An upload counts as a string, and so does a number
/// that JSON lacks.
pub(crate) fn instance(value: &dyn Encode) -> Value {
    match value.view() {
        View::List(items) => items.into_iter().map(instance).collect(),
        View::Object(entries) => {
            let entries = entries.written();
            entries.map(|(key, it)| (key, instance(it))).collect()
        }
        View::Opaque(..) => "upload".into(),
        _ => wire::to_value(value).unwrap_or_else(|_| "NaN".into()),
    }
}

fn validate_each<'a, K: ToString, T: Validate + 'a>(
    entries: impl Iterator<Item = (K, &'a T)>,
) -> Result<(), Violations> {
    let mut found = Vec::new();
    for (key, value) in entries {
        let violations = value.validate().err().into_iter().flatten();
        found.extend(violations.map(|it| it.under(&key.to_string())));
    }
    Violations::unless_empty(found)
}

impl<T: Validate> Validate for [T] {
    fn validate(&self) -> Result<(), Violations> {
        validate_each(self.iter().enumerate())
    }
}

impl<T: Validate> Validate for Vec<T> {
    fn validate(&self) -> Result<(), Violations> {
        self[..].validate()
    }
}

impl<T: Validate> Validate for BTreeMap<String, T> {
    fn validate(&self) -> Result<(), Violations> {
        validate_each(self.iter())
    }
}

#[cfg(feature = "ordered-maps")]
impl<T: Validate> Validate for indexmap::IndexMap<String, T> {
    fn validate(&self) -> Result<(), Violations> {
        validate_each(self.iter())
    }
}

impl<T: Validate> Validate for Option<T> {
    fn validate(&self) -> Result<(), Violations> {
        self.as_ref().map_or(Ok(()), T::validate)
    }
}

impl<T: Validate> Validate for Box<T> {
    fn validate(&self) -> Result<(), Violations> {
        T::validate(self)
    }
}
