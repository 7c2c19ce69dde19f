//! The command line.

mod diff;
mod generate;
mod init;
mod progress;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use terminal::Terminal;

const EXAMPLES: &str = "\
Examples:
  refsmith generate api.yaml --out api           Write the crate api/
  refsmith generate api.yaml --out api --check   Fail if api/ is out of date
  refsmith diff old.yaml api.yaml                What changes for the crate's callers
  refsmith init api.yaml                         Set up `cargo xtask regenerate` here

Exit status:
  0  Done
  1  Drift (--check) or a breaking change (--fail-on-breaking) was found
  2  Bad input or usage";

/// Generates a Rust client crate from OpenAPI documents and fragments
#[derive(Debug, Parser)]
#[command(name = "refsmith", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    terminal: Terminal,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Write a crate, or check that one is up to date
    Generate(generate::Arguments),
    /// Report what changes for a caller between two versions of an API
    Diff(diff::Arguments),
    /// Set up a workspace with a generated crate, an xtask and a drift test
    Init(init::Arguments),
    /// Print a completion script for a shell
    Completions {
        /// The shell that will load the script
        shell: clap_complete::Shell,
    },
}

/// How a run ended.
#[derive(Debug, Clone, Copy)]
pub enum Status {
    Done = 0,
    /// Drift or a breaking change.
    Found = 1,
    Failed = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Why a command could not do its work.
#[derive(Debug)]
enum Failure {
    Generator(refsmith::Error),
    Other {
        message: String,
        hint: Option<String>,
    },
}

impl Failure {
    fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::Other {
            message: message.into(),
            hint: Some(hint.into()),
        }
    }

    /// The failure of `action`, such as "read Cargo.toml", for this `reason`.
    fn cannot(action: impl std::fmt::Display, reason: impl std::fmt::Display) -> Self {
        Self::Other {
            message: format!("cannot {action}: {reason}"),
            hint: None,
        }
    }
}

impl From<refsmith::Error> for Failure {
    fn from(error: refsmith::Error) -> Self {
        Self::Generator(error)
    }
}

pub fn run() -> Status {
    let Arguments { command, terminal } = Arguments::parse();
    let outcome = match command {
        Command::Generate(arguments) => generate::run(&arguments, &terminal),
        Command::Diff(arguments) => diff::run(&arguments, &terminal),
        Command::Init(arguments) => init::run(&arguments, &terminal),
        Command::Completions { shell } => {
            // Written to a closed pipe, the script would cause a panic.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "refsmith", &mut script);
            let printed = terminal.print(&String::from_utf8_lossy(&script));
            printed.map(|()| Status::Done)
        }
    };
    outcome.unwrap_or_else(|failure| {
        terminal.failure(&failure);
        Status::Failed
    })
}
