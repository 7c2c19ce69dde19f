//! Generates a Rust client crate from OpenAPI documents and fragments.

mod config;
mod diagnostic;
#[cfg(feature = "unstable-ir")]
#[doc(hidden)]
pub mod ir;
#[cfg(not(feature = "unstable-ir"))]
mod ir;

pub use diagnostic::{Diagnostic, Severity};
