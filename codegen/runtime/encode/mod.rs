//! Turns values into the parts of a request: parameters and bodies.

mod body;
mod escape;
mod flagged;
mod invalid;
mod media;
mod multipart;
mod parameters;
mod payload;
mod secrets;
mod style;
mod upload;
mod values;

pub(crate) use body::{Encoding, body};
pub(crate) use escape::component as escape;
pub(crate) use flagged::Flagged;
pub(crate) use invalid::Invalid;
pub(crate) use parameters::{cookie_pairs, header_value, path_value, query_pairs};
pub(crate) use payload::Payload;
pub(crate) use secrets::{gather_secrets, names_a_secret};
pub(crate) use style::Style;
pub use upload::Upload;
