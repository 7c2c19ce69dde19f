//! The runtime: which of its features an API needs, its copy, and the crate that stands for it.

mod cfg;
mod copy;
mod features;
mod manifest;
mod package;

pub(super) use copy::copy;
pub(super) use features::Features;
pub(crate) use manifest::{Dependency, Manifest, PACKAGE, Platform};
pub(super) use manifest::{of_copy, of_shared};
pub(crate) use package::package;

/// What generated code asks of a shared runtime. See `revision.rs` there.
pub(super) const REVISION: u32 = 2;
