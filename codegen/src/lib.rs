//! Generates a Rust client crate from OpenAPI documents and fragments.

mod config;
mod diagnostic;
mod diff;
mod emit;
#[cfg(feature = "unstable-ir")]
#[doc(hidden)]
pub mod ir;
#[cfg(not(feature = "unstable-ir"))]
mod ir;
mod load;
mod lower;
mod spec;
mod text;

pub use diagnostic::{Diagnostic, Severity};
pub use diff::{ApiDiff, Change, ChangeKind, ItemKind};
#[cfg(feature = "unstable-ir")]
#[doc(hidden)]
pub use spec::tree;
