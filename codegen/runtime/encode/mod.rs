//! Turns values into the parts of a request: parameters and bodies.

mod body;
mod escape;
mod invalid;
mod media;
mod multipart;
mod parameters;
mod payload;
mod upload;
mod values;

pub(crate) use body::{Encoding, body};
pub(crate) use escape::component as escape;
pub(crate) use invalid::Invalid;
pub(crate) use parameters::{Style, cookie_pairs, header_value, path_value, query_pairs};
pub(crate) use payload::Payload;
pub use upload::Upload;
