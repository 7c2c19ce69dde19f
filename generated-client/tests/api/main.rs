//! The typed API as a caller meets it, over HTTP on loopback.

#[path = "../support/mod.rs"]
mod support;

mod exchange;
mod samples;

#[cfg(all(feature = "orgs", feature = "secret-scanning"))]
mod audit;
mod checks;
#[cfg(feature = "repos")]
mod contents;
#[cfg(feature = "testing")]
mod damage;
#[cfg(feature = "repos")]
mod departures;
mod graphql;
#[cfg(feature = "orgs")]
mod organization_access;
#[cfg(feature = "orgs")]
mod organizations;
#[cfg(feature = "repos")]
mod partial;
mod paths;
#[cfg(feature = "repos")]
mod real_responses;
#[cfg(feature = "repos")]
mod requests;
#[cfg(feature = "repos")]
mod rules;
#[cfg(feature = "scim")]
mod scim;
#[cfg(feature = "secret-scanning")]
mod secret_scanning;
mod secrets;
#[cfg(feature = "repos")]
mod statistics;
#[cfg(feature = "issues")]
mod timeline;
#[cfg(feature = "orgs")]
mod tokens;
#[cfg(feature = "repos")]
mod transfers;
#[cfg(feature = "webhooks")]
mod webhooks;
