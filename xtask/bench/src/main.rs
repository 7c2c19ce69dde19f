//! `cargo xtask bench`: our time, memory and size beside those of the peers.

mod compiling;
mod derives;
mod generating;
mod installing;
mod meter;
mod package;
mod pages;
mod pet_store;
// Each is built in a package of its own. It is declared here so that `cargo fmt` finds it.
#[cfg(false)]
mod programs;
mod release;
mod running;
mod scratch;
mod server;
mod serving;
mod table;
mod tenfold;

use std::fs;
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result};
use clap::{Parser, ValueEnum};

use meter::Runs;
use table::Comparison;

/// Measure time, memory and size beside the peers
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Args {
    /// What to measure [default: all that have a target]
    #[arg(value_name = "NAME")]
    benchmarks: Vec<Benchmark>,
    /// How often to run each side [default: from 3 to 15, by how long a run takes]
    #[arg(long, value_name = "N")]
    runs: Option<NonZeroUsize>,
}

#[derive(Debug, Clone, Copy, PartialEq, ValueEnum)]
enum Benchmark {
    /// Generate from GitHub's ghec.json, beside oas3-gen and openapi-to-rust
    Generate,
    /// Check the crate generated from ghec.json, beside that of openapi-to-rust
    Check,
    /// Generate from ten times that input
    Scale,
    /// `cargo xtask regenerate --check`, beside the release binary
    Regenerate,
    /// `cargo install` of refsmith, beside the first release
    Install,
    /// `cargo xtask regenerate` with nothing built, beside the first release
    FirstRun,
    /// Build a program with three calls, beside the same on octocrab
    Program,
    /// The size of that program, beside the same on octocrab and on bare reqwest
    Size,
    /// Build generated-client alone, beside octocrab and the second release, and with `webhooks`
    Build,
    /// The pet store on a shared runtime, beside the same with a copy
    Runtime,
    /// The size of one call of the pet store in a browser, beside bare reqwest
    Wasm,
    /// Decode pages of 100 items, beside octocrab's models, `serde_json::Value`, serde's derives and the second release
    Decode,
    /// Send 10,000 requests, beside bare reqwest and the second release
    Requests,
    /// Stream 1,000,000 items, beside 10,000
    Items,
    /// Requests a second under `wrk`, beside axum by hand and the server of openapi-to-rust
    Serve,
    /// Build generated-client with `full`, beside octorust and roctogen (no target)
    OtherClients,
    /// Build the emitted models, beside the same with serde's derives (no target)
    Derives,
}

impl Benchmark {
    fn has_target(self) -> bool {
        !matches!(self, Self::OtherClients | Self::Derives)
    }

    fn measure(self, runs: Runs) -> Result<Vec<Comparison>> {
        match self {
            Self::Generate => generating::generate(runs),
            Self::Check => generating::check(runs),
            Self::Install => installing::install(runs),
            Self::FirstRun => installing::first_run(runs),
            Self::Scale => generating::scale(runs),
            Self::Regenerate => generating::regenerate(runs),
            Self::Program => compiling::program(runs),
            Self::Size => compiling::size(),
            Self::Build => compiling::build(runs),
            Self::Runtime => pet_store::runtime(runs),
            Self::Wasm => pet_store::wasm(),
            Self::Decode => running::decode(runs),
            Self::Requests => running::requests(runs),
            Self::Items => running::items(runs),
            Self::Serve => serving::serve(runs),
            Self::OtherClients => compiling::other_clients(runs),
            Self::Derives => derives::compare(runs),
        }
    }
}

fn main() -> ExitCode {
    xtask::exit_code(run(&Args::parse()))
}

/// A missed target is a finding, not a failure: only a benchmark that cannot run sets the status.
fn run(args: &Args) -> Result<ExitCode> {
    let mut benchmarks = args.benchmarks.clone();
    if benchmarks.is_empty() {
        let all = Benchmark::value_variants().iter();
        benchmarks.extend(all.filter(|it| it.has_target()));
    }
    fs::create_dir_all(scratch::folder())?;
    let machine = meter::machine()?;

    let (mut comparisons, mut status) = (Vec::new(), ExitCode::SUCCESS);
    for benchmark in benchmarks {
        let name = benchmark.to_possible_value().context("it has no name")?;
        eprintln!("measuring {}", name.get_name());
        let start = Instant::now();
        match benchmark.measure(Runs(args.runs)) {
            Ok(measured) => {
                measured.iter().for_each(|it| eprintln!("  {it}"));
                eprintln!("  took {} s", start.elapsed().as_secs());
                comparisons.extend(measured);
            }
            Err(error) => {
                eprintln!("error: {}: {error:#}", name.get_name());
                status = ExitCode::from(2);
            }
        }
    }
    println!("{machine}\n\n{}", table::markdown(&comparisons));
    Ok(status)
}
