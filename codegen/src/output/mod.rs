//! Compares a generated crate with a folder, or writes it there.
//!
//! Both begin with [`plan`], which only reads. Checking reports the plan, and writing applies it.

mod drift;
mod folder;
mod manifest;
mod plan;
mod transaction;

use std::io;
use std::path::Path;

pub use drift::{Drift, DriftKind, DriftedFile};
pub(crate) use manifest::{Package, check_host, check_name};
pub(crate) use plan::{Bundle, Plan, Target, plan};

use crate::Diagnostic;

fn io_error(action: &str, path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot {action} {}: {error}", path.display())).in_file(path)
}
