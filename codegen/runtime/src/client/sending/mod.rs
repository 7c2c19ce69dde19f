//! Takes a call through waits, credentials, redirects and retries to a reply.

mod admission;
mod call;
mod client;
mod gate;
mod idempotency;
mod listing;
mod page_request;
mod position;
mod request;
mod send;
mod servers;
mod start;

#[cfg(test)]
mod tests;

pub use call::Call;
pub use client::Client;

pub(crate) use client::{Limits, Shared};
pub(crate) use gate::Gate;
pub(crate) use request::Request;
pub(crate) use servers::{ServerSettings, Servers};
