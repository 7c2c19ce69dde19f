//! All that the command prints. Reports go to standard output, and talk to standard error.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use refsmith::{Diagnostic, Drift, Severity};
use serde_json::json;

use super::Failure;

const MOST_ERRORS: usize = 100;
const MOST_WARNINGS: usize = 20;
const MOST_NOTES: usize = 10;
/// Once there are too many warnings, one fault that is repeated must not hide the others.
const MOST_ALIKE: usize = 3;

const GOOD: Style = AnsiColor::Green.on_default().bold();
const BAD: Style = AnsiColor::BrightRed.on_default().bold();

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Output", next_display_order = 100)]
pub struct Terminal {
    /// Print only errors and reports
    #[arg(short, long, global = true, conflicts_with = "verbose")]
    quiet: bool,
    /// Print every diagnostic, however many there are
    #[arg(short, long, global = true)]
    verbose: bool,
    /// When to use colour; auto obeys NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: clap::ColorChoice,
    /// With json, every diagnostic is a line on standard output
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
    /// Temporary files, each with the URL that it is a copy of.
    #[arg(skip)]
    copies: RefCell<Vec<(String, String)>>,
}

#[derive(Debug, Clone, Copy, PartialEq, clap::ValueEnum)]
enum MessageFormat {
    Human,
    Json,
}

impl Terminal {
    pub fn shows_progress(&self) -> bool {
        !self.quiet && io::stderr().is_terminal()
    }

    /// From now on, diagnostics about the temporary file at `path` name `url`.
    pub fn call(&self, path: &Path, url: &str) {
        let plain = url.replace(|it: char| it.is_control() || "\"\\".contains(it), "");
        // A report may have the path as it is, with the system's separators alone, or within JSON.
        let given = path.display().to_string();
        let native = given.replace('/', std::path::MAIN_SEPARATOR_STR);
        for path in [given, native] {
            let forms = [path.replace('\\', "\\\\"), path];
            self.copies
                .borrow_mut()
                .extend(forms.map(|it| (it, plain.clone())));
        }
    }

    fn with_urls(&self, text: String) -> String {
        self.copies
            .borrow()
            .iter()
            .fold(text, |text, (path, url)| text.replace(path, url))
    }

    /// Prints a report. A reader that has gone, as `head` does, is no failure.
    pub(super) fn print(&self, text: &str) -> Result<(), Failure> {
        let mut stdout = io::stdout().lock();
        match stdout
            .write_all(text.as_bytes())
            .and_then(|()| stdout.flush())
        {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::cannot("write to standard output", error))
            }
            _ => Ok(()),
        }
    }

    /// Says something, even in a quiet run. If that fails there is nowhere left to say so.
    pub fn remark(&self, text: &str) {
        let choice = match self.color {
            clap::ColorChoice::Auto => ColorChoice::Auto,
            clap::ColorChoice::Always => ColorChoice::Always,
            clap::ColorChoice::Never => ColorChoice::Never,
        };
        let _ = writeln!(AutoStream::new(io::stderr().lock(), choice), "{text}");
    }

    pub fn status(&self, verb: &str, rest: &str) {
        if !self.quiet {
            self.remark(&format!("{GOOD}{verb}{GOOD:#} {rest}"));
        }
    }

    /// Notes are always text: programs that read the JSON lines take each for a problem.
    pub(super) fn notes(&self, notes: &[Diagnostic]) {
        if !self.quiet {
            self.print_at_most(&Vec::from_iter(notes), MOST_NOTES, "notes");
        }
    }

    /// Errors come last, where they stay in view.
    pub(super) fn diagnostics<'a>(
        &self,
        diagnostics: impl IntoIterator<Item = &'a Diagnostic>,
    ) -> Result<(), Failure> {
        let is_error = |diagnostic: &&Diagnostic| diagnostic.severity() == Severity::Error;
        let (errors, mut warnings): (Vec<_>, Vec<_>) = diagnostics.into_iter().partition(is_error);
        if self.quiet {
            warnings.clear();
        }
        if self.message_format == MessageFormat::Json {
            let lines = warnings.iter().chain(&errors).map(|it| it.to_json() + "\n");
            return self.print(&self.with_urls(lines.collect()));
        }
        self.print_at_most(&warnings, MOST_WARNINGS, "warnings");
        self.print_at_most(&errors, MOST_ERRORS, "errors");
        Ok(())
    }

    fn print_at_most(&self, all: &[&Diagnostic], most: usize, noun: &str) {
        let mut shown = all.to_vec();
        if all.len() > most && !self.verbose {
            let mut seen = HashMap::new();
            shown.retain(|diagnostic| {
                let alike: &mut usize = seen.entry(gist(diagnostic)).or_default();
                *alike += 1;
                *alike <= MOST_ALIKE || diagnostic.severity() == Severity::Error
            });
            // What is said of the whole run is never cut.
            let mut placed = 0;
            shown.retain(|diagnostic| {
                placed += 1;
                placed <= most || is_about_run(diagnostic)
            });
        }
        for diagnostic in &shown {
            self.remark(&format!("{}\n", self.with_urls(diagnostic.to_ansi())));
        }
        if shown.len() < all.len() {
            let (shown, all) = (shown.len(), all.len());
            self.remark(&format!(
                "Showing {shown} of {all} {noun}; --verbose shows them all.\n"
            ));
        }
    }

    pub(super) fn drift(&self, folder: &Path, drift: &Drift) -> Result<(), Failure> {
        if self.message_format == MessageFormat::Human {
            return self.print(&format!("{drift}\n"));
        }
        let lines = drift.files().iter().map(|file| {
            let message = format!("{}: {}", file.kind(), file.path().display());
            json_error(&message, Some(&folder.join(file.path())), None)
        });
        self.print(&lines.collect::<String>())
    }

    /// The exit status tells of the failure even if it cannot be printed.
    pub(super) fn failure(&self, failure: &Failure) {
        match (failure, self.message_format) {
            (Failure::Generator(error), _) => drop(self.diagnostics(error.diagnostics())),
            (Failure::Other { message, hint }, MessageFormat::Json) => {
                let _ = self.print(&json_error(message, None, hint.as_deref()));
            }
            (Failure::Other { message, hint }, MessageFormat::Human) => {
                let hint = hint.as_ref().map(|hint| format!("\n  = hint: {hint}"));
                self.remark(&format!(
                    "{BAD}error{BAD:#}: {message}{}",
                    hint.unwrap_or_default()
                ));
            }
        }
    }
}

fn is_about_run(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity() == Severity::Note && diagnostic.file().is_none()
}

/// A message without its quoted names and its numbers.
fn gist(diagnostic: &Diagnostic) -> String {
    let unquoted = diagnostic.message().split(['`', '"']).step_by(2);
    unquoted
        .flat_map(str::chars)
        .filter(|it| !it.is_ascii_digit())
        .collect()
}

/// A line with the keys of [`Diagnostic::to_json`].
fn json_error(message: &str, file: Option<&Path>, hint: Option<&str>) -> String {
    let error = json!({
        "severity": "error",
        "message": message,
        "file": file.map(Path::to_string_lossy),
        "line": null,
        "column": null,
        "excerpt": null,
        "pointer": null,
        "hint": hint,
        "related": null,
    });
    format!("{error}\n")
}
