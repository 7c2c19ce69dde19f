//! Walks over lists that come in pages.
//!
//! `walk` asks for one page after another. For each answer, `page` takes out the items, and `state`
//! says what follows, by what `counts` and `seen` keep of the earlier ones. `items` gives a walk's
//! items one at a time, and `streams` has the typed streams around both.

mod counts;
mod items;
mod page;
mod seen;
mod state;
mod streams;
mod walk;

pub use super::replies::EndReason;
pub use streams::{All, Items, Paged, Pages, Untyped};

#[cfg(test)]
mod tests;
