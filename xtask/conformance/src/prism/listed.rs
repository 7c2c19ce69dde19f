//! The objections that are known and explained, in listed.yaml.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use serde::Deserialize;

/// Why an objection stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    /// GitHub's documentation overrules its description, and the client follows it.
    Overruled,
    /// The request is an example that breaks its own schema.
    WrongExample,
    /// Prism cannot check this, or checks it wrongly.
    Unchecked,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    kind: Kind,
    reason: String,
    /// How the names of the cases start. Any case, if this is absent.
    #[serde(default)]
    case: String,
    /// A part of each objection that it explains.
    objections: Vec<String>,
    operations: Vec<String>,
}

pub struct Listed {
    entries: Vec<Entry>,
    /// Each entry's index, with its operations and objections that have been met.
    needed: BTreeSet<(usize, String)>,
}

impl Listed {
    pub fn parse(yaml: &str) -> Result<Self> {
        Ok(Listed {
            entries: serde_yaml::from_str(yaml).context("cannot read listed.yaml")?,
            needed: BTreeSet::new(),
        })
    }

    pub fn explain(&mut self, operation: &str, case: &str, objection: &str) -> Option<Kind> {
        self.entries.iter().enumerate().find_map(|(index, entry)| {
            let applies = entry.operations.iter().any(|it| it == operation);
            (applies && case.starts_with(&entry.case)).then_some(())?;
            let part = entry.objections.iter().find(|it| objection.contains(*it))?;
            self.needed
                .extend([(index, operation.to_owned()), (index, part.clone())]);
            Some(entry.kind)
        })
    }

    /// A fault for each operation or objection that was listed in vain.
    pub fn stale(&self) -> Vec<String> {
        let mut faults = Vec::new();
        for (
            index,
            Entry {
                reason,
                objections,
                operations,
                ..
            },
        ) in self.entries.iter().enumerate()
        {
            for name in operations.iter().chain(objections) {
                if !self.needed.contains(&(index, name.clone())) {
                    faults.push(format!(
                        "listed.yaml no longer needs `{name}` under \"{reason}\""
                    ));
                }
            }
        }
        faults
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_explains_only_what_it_names_and_fails_when_it_is_not_needed() {
        let yaml = "[{kind: overruled, reason: r, case: example, objections: [too long], operations: [a, b]}]";
        let mut listed = Listed::parse(yaml).unwrap();
        assert_eq!(listed.explain("c", "example one", "is too long"), None);
        assert_eq!(listed.explain("a", "least", "is too long"), None);
        assert_eq!(listed.explain("a", "example one", "is missing"), None);
        assert_eq!(listed.stale().len(), 3);
        let explained = listed.explain("a", "example one", "is too long");
        assert_eq!(explained, Some(Kind::Overruled));
        assert_eq!(
            listed.stale(),
            ["listed.yaml no longer needs `b` under \"r\""]
        );
    }
}
