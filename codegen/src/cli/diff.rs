//! `refsmith diff`.

use std::path::PathBuf;

use super::input::Input;
use super::progress::Progress;
use super::report::Report;
use super::{Failure, Status, Terminal};

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// The earlier document, a folder of them, or a URL
    old: PathBuf,
    /// The later document, a folder of them, or a URL
    new: PathBuf,
    #[command(flatten)]
    report: Report,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Status, Failure> {
    let input = &arguments.input;
    input
        .fetching
        .refuse_shared_headers([&arguments.old, &arguments.new])?;
    let (old, _old_copies) = input.generator(std::slice::from_ref(&arguments.old), terminal)?;
    let (new, _new_copies) = input.generator(std::slice::from_ref(&arguments.new), terminal)?;
    let mut progress = Progress::start(terminal);
    progress.begin("compare");
    let diff = refsmith::diff(&old, &new)?;
    drop(progress);
    arguments.report.print(&diff, terminal)
}
