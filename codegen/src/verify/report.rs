//! The outcome of a verification, as text, Markdown and JSON.

use std::fmt;
use std::path::PathBuf;

use serde_json::{Value, json};

use super::fault::Side;
use super::findings::{Finding, evidence};
use super::scan::Totals;
use crate::diagnostic::Diagnostic;
use crate::diff::ApiDiff;
use crate::text::{code, count};

/// Where a document and its traffic disagree, made by [`Generator::verify`](crate::Generator::verify).
///
/// `Display` gives it as plain text. No form holds data from the traffic, but for new enum values.
#[derive(Debug, Clone)]
pub struct Verification {
    pub(super) totals: Totals,
    pub(super) findings: Vec<Finding>,
    pub(super) fix: Option<Fix>,
    pub(super) warnings: Vec<Diagnostic>,
}

/// What was written to the overlay.
#[derive(Debug, Clone)]
pub(super) struct Fix {
    pub file: PathBuf,
    pub actions: usize,
    /// A sentence for each correction of a response that also loosens a request.
    pub loosened: Vec<String>,
    /// How many findings are left with the overlay.
    pub left: usize,
    /// Absent if there are no actions, or no crate can be generated.
    pub changes: Option<ApiDiff>,
}

impl Verification {
    /// Whether the traffic breaks the document, as it was before any corrections were written.
    pub fn has_errors(&self) -> bool {
        self.findings.iter().any(|it| it.is_error)
    }

    /// Warnings about the document and about the run. They are no findings.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// What the new corrections change for the callers of a generated crate.
    pub fn changes(&self) -> Option<&ApiDiff> {
        self.fix.as_ref()?.changes.as_ref()
    }

    /// How much was matched and found, in a sentence or two.
    pub fn summary(&self) -> String {
        let totals = self.totals;
        let errors = self.findings.iter().filter(|it| it.is_error).count();
        let mut text = format!(
            "{} of {} matched, covering {} of {}: {}, {}.",
            totals.matched,
            count(totals.exchanges, "exchange"),
            totals.covered,
            count(totals.operations, "operation"),
            count(errors, "error"),
            count(self.findings.len() - errors, "note"),
        );
        for (label, number) in [
            ("Findings accepted by the configuration", totals.accepted),
            ("Requests with no answer", totals.unanswered),
            ("Bodies that could not be checked", totals.unread_bodies),
        ] {
            if number > 0 {
                text += &format!(" {label}: {number}.");
            }
        }
        text
    }

    /// The report as Markdown for a pull request.
    pub fn to_markdown(&self) -> String {
        let mut text = format!("## Traffic\n\n{}\n", self.summary());
        let mut section = None;
        for finding in &self.findings {
            if section.replace(finding.is_error) != Some(finding.is_error) {
                let title = if finding.is_error { "Errors" } else { "Notes" };
                text += &format!("\n### {title}\n\n");
            }
            let (place, seen) = (code(&finding.place()), evidence(&finding.seen_in));
            text += &format!("- {place}: {}. Seen in {seen}.\n", finding.message);
        }
        if let Some(fix) = &self.fix {
            text += &format!("\n### Corrections\n\n{}\n", fix.summary());
            text.extend(fix.loosened.iter().map(|it| format!("- {it}\n")));
            if let Some(changes) = &fix.changes {
                text += &format!("\n{}", changes.to_markdown());
            }
        }
        text
    }

    /// The report as a JSON object, with the counts `exchanges`, `matched`, `unanswered`,
    /// `unread_bodies`, `operations`, `covered` and `accepted`, and with `findings` and `fix`.
    ///
    /// A finding is of one operation and one `side`, `request` or `response`. It also has `severity`,
    /// `kind`, `pointer`, `file`, `line`, `message`, and `count`, which counts exchanges. `fix` is null,
    /// or has `file`, `actions`, `loosened`, `left`, and `changes` as [`ApiDiff::to_json`] gives them.
    pub fn to_json(&self) -> String {
        let mut report = json!(self.totals);
        report["findings"] = self.findings.iter().flat_map(Finding::to_json).collect();
        report["fix"] = self.fix.as_ref().map_or(Value::Null, |fix| {
            let changes = fix.changes.as_ref();
            json!({
                "file": fix.file.to_string_lossy(),
                "actions": fix.actions,
                "loosened": fix.loosened,
                "left": fix.left,
                "changes": changes.and_then(|it| it.to_json().parse::<Value>().ok()),
            })
        });
        format!("{report:#}\n")
    }
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for finding in &self.findings {
            let (severity, kind) = (finding.severity(), finding.kind.name());
            let lines = [
                format!("{severity}[{kind}]: {}", finding.message),
                format!("  --> {}", finding.place()),
                format!("   = at: {}", finding.pointer),
                format!("   = in: {}", evidence(&finding.seen_in)),
            ];
            // A document's control characters must not reach the terminal.
            let lines = lines.map(|it| it.replace(char::is_control, "\u{fffd}"));
            writeln!(f, "{}\n", lines.join("\n"))?;
        }
        f.write_str(&self.summary())?;
        if let Some(fix) = &self.fix {
            write!(f, "\n\n{}", fix.summary())?;
            for line in &fix.loosened {
                write!(f, "\n{}", line.replace(char::is_control, "\u{fffd}"))?;
            }
            if let Some(changes) = &fix.changes {
                write!(f, "\n\nFor callers:\n{changes}")?;
            }
        }
        Ok(())
    }
}

impl Fix {
    fn summary(&self) -> String {
        let (file, actions) = (self.file.display(), count(self.actions, "action"));
        let written = match self.actions {
            0 => format!("Nothing to add to {file}."),
            _ => format!("Added {actions} to {file}."),
        };
        match self.left {
            0 => written,
            left => format!("{written} It cannot mend {}.", count(left, "finding")),
        }
    }
}

impl Finding {
    fn severity(&self) -> &'static str {
        if self.is_error { "error" } else { "note" }
    }

    fn place(&self) -> String {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{}:{line}", file.display()),
            _ => self.pointer.clone(),
        }
    }

    fn to_json(&self) -> impl Iterator<Item = Value> {
        self.seen_in.iter().map(|seen| {
            let (side, opening) = match seen.side {
                Side::Request => ("request", "in a request that the server accepted, "),
                Side::Response => ("response", ""),
            };
            json!({
                "severity": self.severity(),
                "kind": self.kind.name(),
                "operation": seen.operation,
                "side": side,
                "pointer": self.pointer,
                "file": self.file.as_ref().map(|it| it.to_string_lossy()),
                "line": self.line,
                "count": seen.exchanges,
                "message": format!("{opening}{}", self.message),
            })
        })
    }
}
