//! Paths to operations.

mod assembly;
mod bodies;
mod corrections;
mod cut_offs;
mod headers;
mod idempotency;
mod media;
mod modules;
mod naming;
mod owner;
mod paging;
mod parameters;
mod responses;
mod routes;
mod statuses;
mod webhooks;

pub(super) use headers::spare_dependencies;
pub(super) use modules::{name_modules, name_readers};
pub(super) use owner::Unfinished;
