//! The report of how a folder differs from what the generator would write.

use std::fmt;
use std::path::{Path, PathBuf};

use similar::{ChangeTag, TextDiff};

use super::step::{Action, Step};
use crate::Diagnostic;
use crate::system::with_slashes;
use crate::text::{count, is_unprintable};

const MOST_FILES: usize = 40;
const MOST_EXCERPTS: usize = 8;
const MOST_LINES: usize = 12;
const MOST_COLUMNS: usize = 160;
const CONTEXT: usize = 2;
/// How many lines from the first difference on are compared, which bounds the time taken.
const WINDOW: usize = 400;

/// How a folder differs from what the generator would write there.
///
/// `Display` gives a report: the files, the start of each difference, and the command to run.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Drift {
    files: Vec<DriftedFile>,
    command: String,
    warnings: Vec<Diagnostic>,
}

impl Drift {
    pub(super) fn new(steps: &[Step], command: &str, warnings: Vec<Diagnostic>) -> Self {
        let mut excerpts = 0;
        let file = |step: &Step| {
            let (kind, detail) = match &step.action {
                Action::Create(_) => (DriftKind::Missing, Vec::new()),
                Action::Delete => (DriftKind::Leftover, Vec::new()),
                Action::Refuse(conflict) => {
                    let detail = format!("{}; move it away", conflict.describe());
                    (DriftKind::Blocked, vec![detail])
                }
                Action::Replace { old, new } if excerpts < MOST_EXCERPTS => {
                    excerpts += 1;
                    let old = String::from_utf8_lossy(old);
                    (DriftKind::Changed, excerpt(&old, new))
                }
                Action::Replace { .. } => (DriftKind::Changed, Vec::new()),
            };
            let path = with_slashes(&step.path).into();
            DriftedFile { path, kind, detail }
        };
        Self {
            files: steps.iter().map(file).collect(),
            command: command.to_owned(),
            warnings,
        }
    }

    /// Adds the drift of another folder, which `path` leads to from this one.
    pub(crate) fn include(&mut self, other: Drift, path: &Path) {
        let moved = |it: DriftedFile| DriftedFile {
            path: path.join(&it.path),
            ..it
        };
        self.files.extend(other.files.into_iter().map(moved));
        self.warnings.extend(other.warnings);
    }

    /// Whether the folder is up to date.
    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// The files that differ, by path.
    pub fn files(&self) -> &[DriftedFile] {
        &self.files
    }

    /// Warnings about the folder, such as a hand-written `src/lib.rs` that leaves the generated
    /// module out.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

impl fmt::Display for Drift {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("The generated code is up to date.");
        }
        for file in self.files.iter().take(MOST_FILES) {
            writeln!(f, "{}: {}", file.kind, file.path.display())?;
            for line in &file.detail {
                writeln!(f, "    {line}")?;
            }
        }
        if self.files.len() > MOST_FILES {
            writeln!(f, "... and {} more", self.files.len() - MOST_FILES)?;
        }
        let (files, command) = (count(self.files.len(), "file"), &self.command);
        write!(f, "{files} out of date. To fix that, run `{command}`.")
    }
}

/// A file that is not as the generator would leave it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DriftedFile {
    path: PathBuf,
    kind: DriftKind,
    detail: Vec<String>,
}

impl DriftedFile {
    /// Its path from the output folder. That of a shared runtime's file leads out of it.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// How it differs.
    pub fn kind(&self) -> DriftKind {
        self.kind
    }
}

/// The ways in which a file can be out of date.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DriftKind {
    /// It has other contents.
    Changed,
    /// It does not exist.
    Missing,
    /// An earlier run wrote it, and this one would not.
    Leftover,
    /// Something that the generator may not change is in its place.
    Blocked,
}

impl fmt::Display for DriftKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::text::variant_name(self, f)
    }
}

/// The start of the first difference, with `-` for what is there and `+` for what should be.
fn excerpt(old: &str, new: &str) -> Vec<String> {
    let old: Vec<_> = old.lines().collect();
    let new: Vec<_> = new.lines().collect();
    if old == new {
        return vec!["only the line ends differ".to_owned()];
    }
    let equal = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let start = equal.saturating_sub(CONTEXT);
    let window = |lines: &[&str]| start..lines.len().min(start + WINDOW);
    let diff = TextDiff::from_slices(&old[window(&old)], &new[window(&new)]);
    let first_hunk = diff.grouped_ops(CONTEXT).into_iter().take(1).flatten();
    let changes = first_hunk.flat_map(|op| diff.iter_changes(&op).collect::<Vec<_>>());
    let mut lines = vec![format!("@@ line {} @@", equal + 1)];
    for (index, change) in changes.enumerate() {
        if index == MOST_LINES {
            lines.push("...".to_owned());
            break;
        }
        let sign = match change.tag() {
            ChangeTag::Equal => ' ',
            ChangeTag::Delete => '-',
            ChangeTag::Insert => '+',
        };
        let printable = change.value().chars().filter(|it| !is_unprintable(*it));
        let text: String = printable.take(MOST_COLUMNS).collect();
        lines.push(format!("{sign}{text}"));
    }
    lines
}
