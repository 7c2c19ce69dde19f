//! Turns values into the parts of a request: parameters and bodies.

mod body;
mod escape;
mod multipart;
mod parameters;
mod payload;
mod upload;
mod values;

use std::borrow::Cow;
use std::fmt;

pub(crate) use body::{Encoding, body};
pub(crate) use escape::component as escape;
pub(crate) use parameters::{Style, cookie_pairs, header_value, path_value, query_pairs};
pub(crate) use payload::Payload;
pub use upload::Upload;

/// Why a value cannot be sent. It never quotes the value.
#[derive(Debug, Clone)]
pub(crate) struct Invalid(Cow<'static, str>);

impl Invalid {
    fn new(why: impl Into<Cow<'static, str>>) -> Self {
        Self(why.into())
    }
}

impl From<serde_json::Error> for Invalid {
    fn from(error: serde_json::Error) -> Self {
        Self::new(error.to_string())
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Invalid {}
