//! Compares a generated crate with a folder, or writes it there.
//!
//! Both begin with [`plan`], which only reads. Checking reports the plan, and writing applies it.

mod bundle;
mod drift;
mod folder;
mod lock;
mod manifest;
mod plan;
mod runtime;
mod step;
mod transaction;

pub(crate) use bundle::{Bundle, Package};
pub use drift::{Drift, DriftKind, DriftedFile};
pub(crate) use lock::Lock;
pub(crate) use manifest::{check_host, check_name};
pub(crate) use plan::{OutputKind, apply, plan, prepare};
pub(crate) use runtime::WrittenRuntime;
