//! Reads a request and holds it against its operation.
//!
//! Whatever its format, each parameter and body becomes JSON text. That is what is validated, and
//! what a model is then decoded from.

mod argument;
mod body;
mod incoming;
mod json;
mod media;
mod multipart;
mod outline;
mod pairs;
mod parameters;
mod parts;
mod styles;
mod text;

pub(super) use argument::Rules;
pub(super) use body::read as read_body;
pub use incoming::{Call, Incoming};
pub(super) use parameters::{RawParameters, read as read_parameters};
