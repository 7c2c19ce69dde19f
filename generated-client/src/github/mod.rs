//! What GitHub needs beyond its description.
//!
//! The settings are methods of [`ClientBuilder`](crate::ClientBuilder), and what GitHub adds to an
//! answer is read through [`Response`](crate::Response) and [`Error`](crate::Error).

mod app;
mod attestations;
mod errors;
mod graphql;
mod hosts;
mod jwt;
mod policy;
mod quota;
mod settings;
#[cfg(feature = "webhooks")]
pub mod webhooks;

pub use app::App;
pub use errors::FieldError;
pub use graphql::{GraphqlError, GraphqlRequest};
pub use quota::Quota;

pub(crate) use settings::configure;

use crate::generated::runtime::client as rt;
use crate::generated::runtime::encode;

/// The media type that GitHub recommends for JSON.
const JSON: &str = "application/vnd.github+json";

fn misconfigured(why: impl Into<String>) -> crate::Error {
    crate::Error::new(crate::ErrorKind::Configuration, why)
}
