//! `cargo xtask regenerate`: specs/ to generated-client/.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{panic, thread};

use refsmith::{Error, Generator};

use crate::areas;

/// What to do about files that are out of date.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mode {
    Write,
    Check,
}

pub fn run(mode: Mode) -> anyhow::Result<ExitCode> {
    // Much of the generator's work is on one thread, so this costs no time.
    let page = thread::spawn(areas::page);
    let (report, status) = match regenerate(mode) {
        Ok(outcome) => outcome,
        // Each diagnostic already starts with "error:".
        Err(error) => (error.to_string(), ExitCode::from(2)),
    };
    // The status stands even if the reader has gone.
    let _ = writeln!(io::stderr(), "{report}");
    if status == ExitCode::SUCCESS {
        let page = page.join().unwrap_or_else(|it| panic::resume_unwind(it))?;
        return update_areas(&page, mode);
    }
    Ok(status)
}

fn regenerate(mode: Mode) -> Result<(String, ExitCode), Error> {
    let generated = generator().generate()?;
    let drift = if mode == Mode::Check {
        generated.check(client())?
    } else {
        generated.write(client())?
    };
    let warnings = generated.warnings().iter().chain(drift.warnings());
    let warnings: String = warnings.map(|warning| format!("{warning}\n\n")).collect();
    if mode == Mode::Check && !drift.is_empty() {
        return Ok((format!("{warnings}{drift}"), ExitCode::from(1)));
    }
    let files = match drift.files().len() {
        0 => "up to date".to_owned(),
        count => format!("{count} changed"),
    };
    let summary = format!("{warnings}generated-client ({files}): {generated}");
    Ok((summary, ExitCode::SUCCESS))
}

fn update_areas(page: &str, mode: Mode) -> anyhow::Result<ExitCode> {
    let path = areas::path();
    if std::fs::read_to_string(&path).is_ok_and(|found| found == page) {
        return Ok(ExitCode::SUCCESS);
    }
    if mode == Mode::Check {
        eprintln!("docs/areas.md is out of date. Run `cargo xtask regenerate`.");
        return Ok(ExitCode::from(1));
    }
    std::fs::write(path, page)?;
    Ok(ExitCode::SUCCESS)
}

fn generator() -> Generator {
    Generator::new(xtask::workspace_root().join("specs"))
}

fn client() -> PathBuf {
    xtask::workspace_root().join("generated-client")
}

#[test]
fn generated_client_is_up_to_date() {
    generator().assert_up_to_date(client());
}
