//! The seam between the client and the network.
//!
//! A [`Transport`] makes one HTTP exchange. Credentials, redirects, retries, read timeouts and
//! size limits are the client's work, and apply whichever transport it has.

mod any;
mod exchange;
#[cfg(target_family = "wasm")]
mod fetch;
mod interface;
mod middleware;
mod settings;

#[cfg(not(target_family = "wasm"))]
mod adapter;
#[cfg(all(feature = "blocking", not(target_family = "wasm")))]
pub(super) mod executor;
#[cfg(all(feature = "gzip", not(target_family = "wasm")))]
mod gzip;
#[cfg(not(target_family = "wasm"))]
mod network;
#[cfg(not(target_family = "wasm"))]
mod pools;
#[cfg(not(target_family = "wasm"))]
mod tls;

pub use interface::{Body, BoxFuture, Transport, TransportError};
pub use middleware::Next;
#[cfg(not(target_family = "wasm"))]
pub use network::reqwest_builder;

pub(crate) use any::AnyTransport;
pub(crate) use exchange::{Timeouts, open};
#[cfg(target_family = "wasm")]
pub(crate) use fetch::Network;
#[cfg(all(feature = "gzip", not(target_family = "wasm")))]
pub(crate) use gzip::decode;
pub(crate) use interface::{Coding, Head};
pub(crate) use middleware::Middleware;
#[cfg(not(target_family = "wasm"))]
pub(crate) use network::Network;
pub(crate) use settings::{Fetched, NetworkSettings};
#[cfg(all(
    feature = "sign-in",
    any(feature = "tls", feature = "tls-no-provider"),
    not(target_family = "wasm")
))]
pub(crate) use tls::provider;

// Only reqwest or the browser can then undo an encoding.
#[cfg(not(all(feature = "gzip", not(target_family = "wasm"))))]
pub(crate) use std::convert::identity as decode;

#[cfg(test)]
mod tests;
