//! `cargo xtask compat`: what worked with the release works with the checkout.

mod api;
mod check;
mod commands;
mod crates;
mod features;
mod probe;
mod record;
mod released;
mod rustdoc;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use check::{Part, Source};

/// Check that nothing released has broken
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask compat")]
struct Args {
    /// The parts to check [default: all]
    parts: Vec<Part>,
    /// Use the build of `cargo test --workspace --all-features`, which is faster once that has run
    #[arg(long)]
    after_tests: bool,
    /// Take the checkout for the release from now on, and check that record
    #[arg(long, conflicts_with = "parts")]
    record: bool,
}

fn main() -> ExitCode {
    xtask::exit_code(run(&Args::parse()))
}

fn run(args: &Args) -> Result<ExitCode> {
    if args.record {
        record::run()?;
    }
    let parts = match &args.parts[..] {
        [] => Part::value_variants(),
        chosen => chosen,
    };
    let source = if args.after_tests {
        Source::TestBuild
    } else {
        Source::OwnBuilds
    };
    let broken = check::run(parts, source)?;
    Ok(ExitCode::from(u8::from(broken > 0)))
}
