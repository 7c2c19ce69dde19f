//! Maintenance tasks of this workspace.

mod regenerate;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

/// Maintenance tasks of this workspace.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Generate generated-client/ from specs/
    Regenerate(regenerate::Args),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Regenerate(args) => regenerate::run(&args),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}

/// The workspace's root folder, wherever the task is run from.
fn workspace_root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}
