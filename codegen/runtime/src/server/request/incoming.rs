//! A request that has passed every check, from which a handler's argument is made.

use std::any::Any;

use http::request::Parts;

use super::super::super::encode::with_uploads;
use super::super::super::validation::Location;
use super::super::super::wire::Decode;
use super::super::description::{Operation, Parameter};
use super::super::problem::Problem;
use super::argument::Argument;
use super::body::Received;

/// The argument of a handler.
pub trait Call: Sized {
    fn read(request: Incoming) -> Result<Self, Problem>;
}

/// A request that its operation allows.
pub struct Incoming {
    pub(crate) operation: &'static Operation,
    /// One for each of the operation's parameters.
    pub(crate) arguments: Vec<Option<Argument>>,
    pub(crate) body: Option<Received>,
    pub(crate) identity: Option<Box<dyn Any + Send>>,
    pub parts: Parts,
}

fn decode<T: Decode>(
    argument: Option<&Argument>,
    location: Location,
    name: &'static str,
) -> Result<T, Problem> {
    let decoded = match argument {
        Some(argument) => argument.decode(),
        None => Argument::unchecked("null").decode(),
    };
    decoded.map_err(|it| Problem::invalid([it.located(location, name)]))
}

impl Incoming {
    /// One that may be absent is read as an `Option`.
    pub fn parameter<T: Decode>(&self, index: usize) -> Result<T, Problem> {
        let Parameter { location, name, .. } = self.operation.parameters[index];
        decode(self.arguments[index].as_ref(), location, name)
    }

    /// Which of the operation's bodies came.
    pub fn body_index(&self) -> Option<usize> {
        self.body.as_ref().map(|it| it.index)
    }

    /// One that may be absent is read as an `Option`.
    pub fn body<T: Decode>(&mut self) -> Result<T, Problem> {
        let (argument, uploads) = self.body.take().map(|it| (it.argument, it.uploads)).unzip();
        with_uploads(uploads.unwrap_or_default(), || {
            decode(argument.as_ref(), Location::Body, "")
        })
    }

    pub fn optional_identity<T: 'static>(&mut self) -> Option<T> {
        Some(*self.identity.take()?.downcast().ok()?)
    }

    pub fn identity<T: 'static>(&mut self) -> Result<T, Problem> {
        let identity = self.optional_identity();
        identity.ok_or_else(|| Problem::internal(&"the caller has no identity"))
    }
}
