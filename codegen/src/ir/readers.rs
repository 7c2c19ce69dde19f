//! Which operations share the types that read their failures and headers.

use super::operation::{Failure, Header, Operation};
use super::types::Type;

/// A variant of an enum of failures, and its body if it has one.
type Case<'a> = (&'a Failure, Option<&'a Type>);

/// The types that one area has so far, each with what it reads. Operations that declare the same
/// share the type of the first, under a name for each.
#[derive(Default)]
pub(crate) struct Readers<'a> {
    failures: Vec<(&'a str, Vec<Case<'a>>)>,
    headers: Vec<(&'a str, &'a [Header])>,
}

impl<'a> Readers<'a> {
    /// The name of the operation's enum of failures, and that of the first one like it.
    pub fn failures(&mut self, operation: &'a Operation) -> Option<(&'a str, &'a str)> {
        let name = operation.failure_type.as_deref()?;
        Some((name, first(&mut self.failures, name, operation.failures())))
    }

    /// The same for the type that reads its headers.
    pub fn headers(&mut self, operation: &'a Operation) -> Option<(&'a str, &'a str)> {
        let name = operation.headers_type.as_deref()?;
        Some((name, first(&mut self.headers, name, &operation.headers)))
    }
}

fn first<'a, T: PartialEq>(earlier: &mut Vec<(&'a str, T)>, name: &'a str, read: T) -> &'a str {
    if let Some((first, _)) = earlier.iter().find(|(_, it)| *it == read) {
        return first;
    }
    earlier.push((name, read));
    name
}
