//! `refsmith generate`.

use std::path::PathBuf;

use refsmith::{Drift, DriftKind, Generator};

use super::input::Input;
use super::progress::Progress;
use super::{Failure, Status, Terminal};

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// OpenAPI documents or fragments (JSON, YAML, Markdown), folders of them, or URLs
    #[arg(value_name = "SPEC", required = true)]
    specs: Vec<PathBuf>,
    /// The crate's folder. Only files marked @generated are changed or deleted
    #[arg(short, long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    out: PathBuf,
    /// The package's name [default: as configured, as in Cargo.toml, or DIR's]
    #[arg(long, value_name = "CRATE")]
    name: Option<String>,
    /// An OpenAPI overlay to apply; may be repeated
    #[arg(long = "overlay", value_name = "FILE")]
    overlays: Vec<PathBuf>,
    /// Write the runtime to this folder, as a crate that several APIs can share
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    runtime: Option<PathBuf>,
    /// Write nothing, and exit with 1 if DIR is out of date
    #[arg(long)]
    check: bool,
    /// Add tests that decode and re-encode the document's examples
    #[arg(long)]
    example_tests: bool,
    /// Make warnings errors
    #[arg(long)]
    strict: bool,
    /// Print how long each stage took
    #[arg(long)]
    timings: bool,
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(arguments: &Arguments, terminal: &Terminal) -> Result<Status, Failure> {
    let (input, specs) = (&arguments.input, &arguments.specs);
    let (generator, _copies) = input.generator(specs, terminal)?;
    let config = input.config_of(&arguments.out, specs, terminal);
    let generator = config.iter().fold(generator, Generator::config);
    let generator = (arguments.overlays.iter()).fold(generator, Generator::overlay);
    let generator = arguments.name.iter().fold(generator, Generator::name);
    let generator = arguments.runtime.iter().fold(generator, Generator::runtime);
    let generator = generator
        .example_tests(arguments.example_tests)
        .strict(arguments.strict);

    let mut progress = Progress::start(terminal);
    let generated = generator.generate_with_progress(|stage| progress.begin(stage))?;
    let drift = if arguments.check {
        progress.begin("check");
        generated.check(&arguments.out)?
    } else {
        progress.begin("write");
        generated.write(&arguments.out)?
    };
    let timings = progress.finish();

    if !arguments.check {
        terminal.notes(generated.notes());
    }
    terminal.diagnostics(generated.warnings().iter().chain(drift.warnings()))?;
    if arguments.timings {
        terminal.remark(&timings);
    }
    let out = arguments.out.display();
    if !arguments.check {
        let changes = changes(&drift);
        terminal.status("Generated", &format!("{out} ({changes}): {generated}"));
    } else if drift.is_empty() {
        terminal.status("Checked", &format!("{out} (up to date): {generated}"));
    } else {
        terminal.drift(&arguments.out, &drift)?;
        return Ok(Status::Found);
    }
    Ok(Status::Done)
}

fn changes(drift: &Drift) -> String {
    let is_leftover = |file: &&refsmith::DriftedFile| file.kind() == DriftKind::Leftover;
    let deleted = drift.files().iter().filter(is_leftover).count();
    match (drift.files().len() - deleted, deleted) {
        (0, 0) => "unchanged".to_owned(),
        (written, 0) => format!("{written} written"),
        (written, deleted) => format!("{written} written, {deleted} deleted"),
    }
}
