//! A crate's own guide, as its README and as its crate docs, where the examples are doctests.

mod calls;
mod page;
mod sections;

pub(super) use page::Page;
pub(crate) use page::{CRATE_NAME, PACKAGE_NAME};
pub(super) use sections::guide;
