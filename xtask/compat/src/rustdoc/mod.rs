//! Reads a crate's public items from rustdoc's JSON, in which macros are expanded.

mod aliases;
mod document;
mod index;
mod members;
mod types;

pub use document::Document;
pub use members::api;
