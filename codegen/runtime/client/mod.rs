//! Sends the requests that operations describe.
//!
//! An operation fills in a [`Call`]. `send` takes it through waits, credentials, redirects and
//! retries to a [`Reply`], which the operation's own function turns into its result.

mod api;
mod auth;
#[cfg(feature = "blocking")]
pub mod blocking;
mod builder;
pub mod cache;
mod call;
mod credential;
mod error;
mod exchange;
mod gate;
mod link;
mod macros;
mod message;
mod network;
mod oauth;
mod page;
pub mod paging;
mod policy;
mod redirect;
mod reply;
mod response;
mod retry;
mod send;
mod servers;
#[cfg(feature = "testing")]
pub mod testing;
pub mod transport;
mod urls;
mod walk;

pub use builder::{Client, ClientBuilder};
pub use credential::Credential;
pub use error::{Error, ErrorKind};
pub use oauth::ClientCredentials;
pub use response::{Response, ResponseFuture};

pub(crate) use super::stream::ByteStream;
pub(crate) use api::{Api, Expected, Next, Operation, Paging, Scheme, Server};
pub(crate) use auth::Role;
pub(crate) use call::Call;
pub(crate) use credential::{Issuer, Supply};
pub(crate) use macros::{items, pages, request};
pub(crate) use page::Fields;
pub(crate) use policy::{Limit, Policy, Scope};
pub(crate) use redirect::Redirect;
pub(crate) use reply::Reply;
pub(crate) use retry::{retry_after, server_time};
pub(crate) use urls::{Url, header_text, parse_base};

/// What the crate's root exports.
pub mod public {
    #[cfg(feature = "blocking")]
    pub use super::blocking;
    #[cfg(feature = "testing")]
    pub use super::testing;
    pub use super::{
        Client, ClientBuilder, ClientCredentials, Credential, Error, ErrorKind, Response,
        ResponseFuture, cache, paging, transport,
    };
    pub use ::bytes::Bytes;
    pub use ::http::{self, HeaderMap, StatusCode};
    pub use ::reqwest;
}

type BoxError = Box<dyn std::error::Error + Send + Sync>;

/// Locks state that no panic can leave half changed.
pub(crate) fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex
        .lock()
        .unwrap_or_else(std::sync::PoisonError::into_inner)
}

/// A digest to compare values by. It is no defence against forgery.
fn fingerprint(value: impl std::hash::Hash) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
