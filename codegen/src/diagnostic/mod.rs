//! Errors, warnings and notes about the input, each with its place.

mod details;
mod finding;
mod level;
mod nearest;
mod place;
mod render;

pub use details::Diagnostic;
pub(crate) use finding::{About, Finding};
pub(crate) use level::Level;
pub use level::Severity;
pub(crate) use nearest::nearest;
pub(crate) use place::{Place, Span};
