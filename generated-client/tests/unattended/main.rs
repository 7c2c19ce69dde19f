//! What the client does when nobody is watching: credentials, limits, retries and paging.

#[path = "../support/mod.rs"]
mod support;

mod apps;
mod attestations;
#[cfg(feature = "blocking")]
mod blocking;
mod bodies;
mod caching;
mod ceilings;
mod child;
mod credentials;
mod errors;
mod examples;
mod field_reports;
mod fixtures;
mod hosts;
mod installations;
mod logs;
#[cfg(feature = "testing")]
mod mock;
mod paging;
mod permissions;
mod quotas;
mod rate_limits;
mod redirects;
mod retries;
mod signing_in;
mod simulation;
mod transports;
