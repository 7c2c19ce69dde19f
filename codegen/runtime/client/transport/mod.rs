//! The seam between the client and the network.
//!
//! A [`Transport`] makes one HTTP exchange. Credentials, redirects, retries, read timeouts and
//! size limits are the client's work, and apply whichever transport it has.

mod exchange;
#[cfg(feature = "blocking")]
mod executor;
mod interface;
mod network;

pub use interface::{Body, BoxFuture, Transport, TransportError};

pub(crate) use exchange::Patience;
#[cfg(feature = "blocking")]
pub(crate) use executor::block_on;
pub(crate) use network::{Carrier, Network};
