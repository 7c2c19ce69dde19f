//! All the differences between two crates, as text, Markdown and JSON.

use std::fmt;

use serde_json::{Value, json};

use super::change::Change;
use super::comparison::Comparison;
use crate::ir::Api;

/// The changes between two versions of a generated crate, made by [`diff`](crate::diff()).
///
/// `Display` gives them as plain text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ApiDiff {
    changes: Vec<Change>,
}

impl ApiDiff {
    pub(crate) fn new(old: &Api, new: &Api) -> Self {
        let mut comparison = Comparison::new(old, new);
        comparison.client();
        comparison.operations();
        comparison.handlers();
        comparison.types();
        comparison.aliases();
        let mut changes = comparison.changes;
        changes.sort_by(|a, b| (b.breaking, &a.path).cmp(&(a.breaking, &b.path)));
        Self { changes }
    }

    /// Compares two crates that are already lowered.
    #[cfg(feature = "unstable-ir")]
    #[doc(hidden)]
    pub fn between(old: &Api, new: &Api) -> Self {
        Self::new(old, new)
    }

    /// Every change: the breaking ones first, then by path.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// Whether a caller sees no change.
    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    /// Whether any change is [breaking](Change::is_breaking).
    pub fn is_breaking(&self) -> bool {
        self.changes.iter().any(Change::is_breaking)
    }

    /// The changes as Markdown for a pull request, with the additive ones folded away.
    pub fn to_markdown(&self) -> String {
        let (breaking, additive) = self.by_verdict();
        let list = |changes: &[Change]| -> String {
            let line = |change: &Change| format!("- {}\n", change.line("`"));
            changes.iter().map(line).collect()
        };
        let mut text = format!("## API changes\n\n{}\n", self.summary());
        if !breaking.is_empty() {
            text += &format!("\n### Breaking\n\n{}", list(breaking));
        }
        if !additive.is_empty() {
            text += "\n<details><summary>Additive</summary>\n";
            text += &format!("\n{}\n</details>\n", list(additive));
        }
        text
    }

    /// The changes as a JSON object: the counts `breaking` and `additive`, and `changes`, each with
    /// the keys `kind`, `item`, `path`, `breaking` and `detail`.
    pub fn to_json(&self) -> String {
        let (breaking, additive) = self.by_verdict();
        let object = |change: &Change| {
            json!({
                "kind": change.kind.to_string(),
                "item": change.item.to_string(),
                "path": change.path,
                "breaking": change.breaking,
                "detail": change.detail,
            })
        };
        let changes: Vec<Value> = self.changes.iter().map(object).collect();
        let report = json!({
            "breaking": breaking.len(),
            "additive": additive.len(),
            "changes": changes,
        });
        format!("{report:#}\n")
    }

    fn by_verdict(&self) -> (&[Change], &[Change]) {
        let breaking = self.changes.partition_point(Change::is_breaking);
        self.changes.split_at(breaking)
    }

    fn summary(&self) -> String {
        let (breaking, additive) = self.by_verdict();
        match self.changes.len() {
            0 => "No changes.".to_owned(),
            count => format!(
                "{}: {} breaking, {} additive.",
                crate::text::count(count, "change"),
                breaking.len(),
                additive.len()
            ),
        }
    }
}

impl fmt::Display for ApiDiff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for change in &self.changes {
            writeln!(f, "{change}")?;
        }
        f.write_str(&self.summary())
    }
}
