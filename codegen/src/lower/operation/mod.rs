//! Paths to operations.
//!
//! `assembly` calls the other files, each of which makes one part. A route can have several
//! methods: its own, and twins for other media types, former ids and streaming.

mod additions;
mod assembly;
mod bodies;
mod context;
mod cut_offs;
mod encodings;
mod events;
mod headers;
mod idempotency;
mod media;
mod negotiation;
mod parameters;
mod responses;
mod slashes;
mod statuses;
mod streaming;

pub(super) use assembly::lower_operations;
pub(super) use headers::avoid_header_dependencies;
pub(super) use media::{Format, Media, essence, value_schema};
pub(super) use statuses::{status_range, variant_name};
