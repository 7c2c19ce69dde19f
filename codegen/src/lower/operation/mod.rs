//! Paths to operations.

mod additions;
mod assembly;
mod bodies;
mod corrections;
mod cut_offs;
mod encodings;
mod events;
mod headers;
mod idempotency;
mod media;
mod misplaced;
mod modules;
mod naming;
mod negotiation;
mod owner;
mod parameters;
mod responses;
mod route_names;
mod routes;
mod short_names;
mod slashes;
mod statuses;
mod streaming;
mod webhooks;

pub(super) use headers::spare_dependencies;
pub(super) use modules::{name_modules, name_readers};
pub(super) use owner::Unfinished;
