//! Walks over lists that come in pages.
//!
//! A walk gives every item or an error. It ends with [`Incomplete`](super::ErrorKind::Incomplete)
//! if the server left items out, and after any error but one of decoding.

mod audit;
mod memory;
mod streams;
mod tally;
mod trail;
mod walk;

pub use streams::{All, Items, Pages};

#[cfg(test)]
mod tests;
