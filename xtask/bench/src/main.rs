//! `cargo xtask bench`: our time, memory and size beside those of the peers.

mod compiling;
mod derives;
mod generating;
mod meter;
mod package;
mod pages;
// Each is built in a package of its own. It is declared here so that `cargo fmt` finds it.
#[cfg(false)]
mod programs;
mod running;
mod server;
mod table;
mod tenfold;

use std::fs;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result};
use clap::{Parser, ValueEnum};

use table::Comparison;

/// Measure time, memory and size beside the peers
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Args {
    /// What to measure [default: all that have a target]
    #[arg(value_name = "NAME")]
    benchmarks: Vec<Benchmark>,
    /// How often to run each side [default: from 1 to 15, by how long a run takes]
    #[arg(long, value_name = "N")]
    runs: Option<NonZeroUsize>,
}

#[derive(Debug, Clone, Copy, PartialEq, ValueEnum)]
enum Benchmark {
    /// Generate from GitHub's ghec.json, beside oas3-gen
    Generate,
    /// Generate from ten times that input
    Scale,
    /// `cargo xtask regenerate --check`, beside the release binary
    Regenerate,
    /// Build a program with three calls, beside the same on octocrab
    Program,
    /// Build generated-client alone, beside octocrab
    Build,
    /// Decode pages of 100 items, beside octocrab's models and `serde_json::Value`
    Decode,
    /// Send 10,000 requests, beside bare reqwest
    Requests,
    /// Stream 1,000,000 items, beside 10,000
    Items,
    /// Build generated-client with `full`, beside octorust and roctogen (no target)
    OtherClients,
    /// Build and decode the emitted models, beside the same with serde's derives (no target)
    Derives,
}

impl Benchmark {
    fn has_target(self) -> bool {
        !matches!(self, Self::OtherClients | Self::Derives)
    }

    fn measure(self, runs: Runs) -> Result<Vec<Comparison>> {
        match self {
            Self::Generate => generating::generate(runs),
            Self::Scale => generating::scale(runs),
            Self::Regenerate => generating::regenerate(runs),
            Self::Program => compiling::program(runs),
            Self::Build => compiling::build(runs),
            Self::Decode => running::decode(runs),
            Self::Requests => running::requests(runs),
            Self::Items => running::items(runs),
            Self::OtherClients => compiling::other_clients(runs),
            Self::Derives => derives::compare(runs),
        }
    }
}

/// The number of runs that the user asked for, if any.
#[derive(Debug, Clone, Copy)]
struct Runs(Option<NonZeroUsize>);

impl Runs {
    fn or(self, default: usize) -> usize {
        self.0.map_or(default, NonZeroUsize::get)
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
    fs::create_dir_all(folder())?;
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

/// Where peers, inputs and scratch packages are kept between runs.
fn folder() -> PathBuf {
    xtask::target_dir().join("bench")
}

/// Leaves an unchanged file alone, so that Cargo does not build it again.
fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == contents.as_ref()) {
        return Ok(());
    }
    fs::create_dir_all(path.parent().context("a file needs a folder")?)?;
    fs::write(path, contents).with_context(|| format!("cannot write {}", path.display()))
}

/// GitHub's description of Enterprise Cloud, as published.
fn description() -> Result<PathBuf> {
    Ok(xtask_material::github::RELEASE
        .fetch()?
        .join("generated/ghec.json"))
}
