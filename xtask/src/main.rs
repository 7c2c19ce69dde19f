//! Maintenance tasks of this workspace.

mod areas;
mod bench;
mod conformance;
mod cross_check;
mod github;
mod import;
mod npm;
mod openapi;
mod regenerate;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::LazyLock;

use clap::Parser;

/// The same as in the `refsmith` command.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Maintenance tasks of this workspace.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Generate generated-client/ from specs/
    Regenerate(regenerate::Args),
    /// Hold the verdicts of `refsmith diff` against cargo-semver-checks, which must be installed
    CrossCheck(cross_check::Args),
    /// Refresh specs/ from GitHub's published description
    Import(import::Args),
    /// Run the client and the generator against outside material
    Conformance(conformance::Args),
    /// Measure time, memory and size beside the peers
    Bench(bench::Args),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Regenerate(args) => regenerate::run(&args),
        Task::CrossCheck(args) => cross_check::run(&args),
        Task::Import(args) => import::run(&args),
        Task::Conformance(args) => conformance::run(&args),
        Task::Bench(args) => bench::run(&args),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}

/// The workspace's root folder, wherever the task is run from.
fn workspace_root() -> &'static Path {
    // Cargo's value at run time is right even if the checkout was moved along with its target folder.
    static ROOT: LazyLock<PathBuf> = LazyLock::new(|| {
        let at_run_time = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
        let at_run_time = at_run_time.filter(|folder| folder.ends_with("xtask"));
        let mut root = at_run_time.unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
        root.pop();
        root
    });
    &ROOT
}

/// Cargo's build folder, which also holds the tasks' caches and scratch crates.
fn target_dir() -> PathBuf {
    let configured = std::env::var_os("CARGO_TARGET_DIR").map(PathBuf::from);
    workspace_root().join(configured.unwrap_or_else(|| "target".into()))
}
