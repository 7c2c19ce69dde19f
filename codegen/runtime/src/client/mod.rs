//! Sends the requests that operations describe.
//!
//! An operation fills in a [`Call`]. `sending` takes it through waits, credentials, redirects and
//! retries to a [`Reply`], which the operation's own function turns into its result.

// The layers, from the lowest. Each uses only those before it.
mod base;

pub mod transport;

mod credentials;

mod policy;

mod replies;

pub mod cache;

mod sending;

pub mod paging;

#[cfg(all(feature = "testing", not(target_family = "wasm")))]
mod recording;

mod builder;

#[cfg(feature = "testing")]
pub mod testing;

#[cfg(test)]
mod tests;

// What generated code uses, and hand-written code that extends it.
pub use super::encode::Flagged;
#[cfg(feature = "multipart")]
pub use super::encode::WithFiles;
pub use super::error::AsError;
pub use super::stream::{EventStream, JsonLines};
pub use base::*;
pub use builder::{ClientBuilder, ClientCredentials};
pub use credentials::{Credential, CredentialSource, Issuer, Role};
pub use paging::{Paged, Untyped};
pub use policy::{Fields, IssuerSite, Limit, Policy, Redirect, Scope, retry_after};
pub use replies::{Reply, Response, ResponseFuture, declared};
pub use sending::{Call, Client};
#[cfg(feature = "testing")]
pub use testing::answer as scripting;
#[cfg(all(feature = "blocking", not(target_family = "wasm")))]
pub use transport::executor::block_on;

#[cfg(feature = "sign-in")]
pub(crate) use {
    builder::{Registration, TOKEN, check_token_type, issuer_url},
    replies::message::sanitize,
};

/// Other crates' items in a client's signatures.
pub mod reexports {
    pub use ::bytes::Bytes;
    pub use ::futures_util::Stream;
    pub use ::http::{self, HeaderMap, StatusCode};
    pub use ::reqwest;
}
