//! A diff as text, Markdown and JSON.

use std::fmt;

use serde_json::{Value, json};

use super::{ApiDiff, Change};

impl ApiDiff {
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

impl Change {
    fn line(&self, quote: &str) -> String {
        let Self {
            kind, item, path, ..
        } = self;
        match self.detail.as_str() {
            "" => format!("{kind} {item} {quote}{path}{quote}"),
            detail => format!("{kind} {item} {quote}{path}{quote}: {detail}"),
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = if self.breaking {
            "breaking"
        } else {
            "additive"
        };
        write!(f, "{verdict}: {}", self.line(""))
    }
}
