//! Generates a Rust client crate from OpenAPI documents and fragments.
//!
//! A [`Generator`] names the inputs. From an xtask, it writes a crate that is checked in:
//!
//! ```no_run
//! let generated = refsmith::Generator::new("api.yaml").generate()?;
//! for warning in generated.warnings() {
//!     eprintln!("{warning}");
//! }
//! generated.write("api")?;
//! # Ok::<(), refsmith::Error>(())
//! ```
//!
//! One line in a test then fails whenever that crate is out of date:
//!
//! ```no_run
//! refsmith::Generator::new("api.yaml").assert_up_to_date("api");
//! ```
//!
//! [`Generator::build_module`] generates from a build script, and [`diff()`] reports what a new
//! version of a document changes for the crate's callers.
//!
//! The default feature `cli` builds the `refsmith` command. The library does not need it, and
//! has an HTTP client only with the feature `fetch`, for `Remote`. The feature `verify` adds
//! `Generator::verify`, which holds a document against recorded traffic.

mod config;
mod diagnostic;
mod diff;
mod emit;
mod error;
mod extensions;
#[cfg(feature = "fetch")]
mod fetch;
mod generator;
#[cfg(feature = "unstable-ir")]
#[doc(hidden)]
pub mod ir;
#[cfg(not(feature = "unstable-ir"))]
#[allow(dead_code, reason = "some of it is read only through that feature")]
mod ir;
mod json;
mod load;
mod lower;
mod order;
mod output;
mod spec;
#[doc(hidden)]
pub mod system;
mod text;
#[cfg(feature = "verify")]
mod verify;
#[doc(hidden)]
pub mod workspace;

pub use config::{Edition, UnknownEdition};
pub use diagnostic::{Diagnostic, Severity};
pub use diff::{ApiDiff, Change, ChangeKind, ItemKind};
pub use error::Error;
#[cfg(feature = "fetch")]
pub use fetch::{Download, Remote};
pub use generator::{Generated, Generator, Stage, diff};
pub use output::{Drift, DriftKind, DriftedFile};
#[cfg(feature = "unstable-ir")]
#[doc(hidden)]
pub use spec::tree;
#[cfg(feature = "verify")]
pub use verify::{Traffic, Verification};

/// Compiles the manual's examples.
#[cfg(doctest)]
#[doc = include_str!("../../docs/generator.md")]
struct Manual;
