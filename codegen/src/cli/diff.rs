//! `refsmith diff`.

use std::path::PathBuf;

use super::generate::Input;
use super::progress::Progress;
use super::{Failure, Status, Terminal};

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// The earlier document, or a folder of them
    old: PathBuf,
    /// The later document, or a folder of them
    new: PathBuf,
    /// The form of the report
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Exit with 1 if any change is breaking
    #[arg(long)]
    fail_on_breaking: bool,
    #[command(flatten)]
    input: Input,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Markdown,
    Json,
}

pub(super) fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Status, Failure> {
    let old = arguments.input.generator(&arguments.old);
    let new = arguments.input.generator(&arguments.new);
    let mut progress = Progress::start(terminal);
    progress.begin("compare");
    let diff = refsmith::diff(&old, &new)?;
    drop(progress);
    terminal.print(&match arguments.format {
        Format::Text => format!("{diff}\n"),
        Format::Markdown => diff.to_markdown(),
        Format::Json => diff.to_json(),
    })?;
    Ok(if arguments.fail_on_breaking && diff.is_breaking() {
        Status::Found
    } else {
        Status::Done
    })
}
