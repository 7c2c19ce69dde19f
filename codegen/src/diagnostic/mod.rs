//! Errors, warnings and notes about the input, each with its place.

mod details;
mod level;
mod nearest;
mod place;
mod render;

pub use details::Diagnostic;
pub use level::Severity;
pub(crate) use level::{About, Finding, Level};
pub(crate) use nearest::nearest;
pub(crate) use place::{Place, Span};
