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

mod request;

mod builder;

#[cfg(feature = "blocking")]
pub mod blocking;
#[cfg(feature = "testing")]
pub mod testing;

#[cfg(test)]
mod tests;

pub use base::{Error, ErrorKind};
pub use builder::{ClientBuilder, ClientCredentials};
pub use credentials::Credential;
pub use replies::{Response, ResponseFuture};
#[allow(unused_imports, reason = "generated code uses these")]
pub use request::{Paged, Request, Untyped};
pub use sending::Client;

#[allow(unused_imports, reason = "generated and hand-written code use these")]
pub(crate) use {
    super::stream::ByteStream,
    base::{
        Api, Basis, CutOff, Expected, Flow, FlowKind, IdempotencyKey, Next, Operation, Paging,
        Scheme, Security, Server, Sign, Slot, Spot, Url, Verb, header_text, lock, parse_base,
        server_time,
    },
    builder::{Registration, TOKEN, check_token_type, issuer_url},
    credentials::{Issuer, Role, Supply},
    policy::{Fields, IssuerSite, Limit, Policy, Redirect, Scope, retry_after, without_bom},
    replies::{Reply, message::sanitize},
    request::{as_list, request},
    sending::Call,
};

// Only for code with `rt::Flagged`.
#[allow(unused_imports, reason = "generated code uses it")]
pub(crate) use super::encode::Flagged;

// Only for code with `rt::declared::`.
#[allow(unused_imports, reason = "generated code uses it")]
pub(crate) use replies::declared;

/// What the crate's root exports.
pub mod public {
    #[cfg(feature = "blocking")]
    pub use super::blocking;
    #[cfg(feature = "testing")]
    pub use super::testing;
    pub use super::transport::reqwest_builder;
    pub use super::{
        Client, ClientBuilder, ClientCredentials, Credential, Error, ErrorKind, Response,
        ResponseFuture, cache, paging, transport,
    };
    pub use ::bytes::Bytes;
    pub use ::http::{self, HeaderMap, StatusCode};
    pub use ::reqwest;
}
