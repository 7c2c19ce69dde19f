//! What GitHub needs beyond its description.
//!
//! The settings are methods of [`ClientBuilder`](crate::ClientBuilder), and what GitHub adds to an
//! answer is read through [`Response`](crate::Response) and [`Error`](crate::Error).
//!
//! Unlike other clients, this one repeats a `POST` after a 302, as GitHub asks. When GitHub
//! redirects a membership check to the public members, the call fails with status 302 and does not
//! guess. The 409 of a repository with no commits is an empty list. A folder or a comparison of
//! exactly the length at which GitHub cuts it counts as partial, since nothing marks the cut.

mod app;
mod attestations;
mod audit_log;
mod basics;
#[cfg(feature = "checks")]
mod check_runs;
#[cfg(any(feature = "git", feature = "licenses", feature = "repos"))]
mod contents;
mod errors;
#[cfg(all(feature = "webhooks", not(target_family = "wasm")))]
mod event_fields;
mod graphql;
mod hosts;
mod installations;
mod jwt;
#[cfg(not(target_family = "wasm"))]
mod key;
mod page_links;
mod permissions;
mod policy;
mod quota;
mod secret_types;
mod settings;
mod sign_in;
#[cfg(all(feature = "webhooks", not(target_family = "wasm")))]
pub mod webhooks;

pub use app::App;
pub use errors::FieldError;
pub use graphql::{GraphqlError, GraphqlRequest};
pub use permissions::{NeededPermission, PermissionsNeeded};
pub use quota::Quota;
pub use secret_types::GENERIC_SECRET_TYPES;

pub(crate) use settings::configure;

// The runtime's own `Client` and `Error` are those that this crate's wrap.
use refsmith_runtime::{client as rt, encode, platform};
