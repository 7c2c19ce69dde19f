//! Serves a document's operations on axum, and lets nothing through that the document forbids.
//!
//! Generated code describes each operation as data. One pipeline, which is not generic, reads that.

// What only generated code uses is hidden from the documentation.
#![allow(missing_docs)]

mod builder;
mod description;
mod error;
mod limits;
mod mock;
mod pipeline;
mod problem;
mod reply;
mod request;
mod router;
mod routes;
mod security;
mod subschemas;
#[cfg(feature = "client")]
mod transport;

/// What a generated `server` module gives its users.
pub mod public {
    pub use ::axum;
    pub use ::http::StatusCode;
    pub use ::http::request::Parts;

    pub use super::builder::OperationLayer;
    pub use super::description::Operation;
    pub use super::error::Error;
    pub use super::limits::Limits;
    pub use super::problem::Problem;
    pub use super::reply::{Event, Events, Lines};
    pub use super::security::Grant;
}

/// What only generated code uses.
#[doc(hidden)]
pub mod internal {
    pub use super::super::encode::Style;
    pub use super::super::validation::Location;
    pub use super::builder::Builder;
    pub use super::description::{
        Absence, Body, Content, Document, Format, Parameter, Response, Scheme, Statuses,
    };
    pub use super::mock::{Example, Examples, mock};
    pub use super::public::*;
    pub use super::reply::{Outgoing, Reply};
    pub use super::request::{Call, Incoming};
    pub use super::security::{Credential, Verdict, verdict};
}

#[cfg(test)]
mod tests;
