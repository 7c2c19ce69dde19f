//! Holds what the generator finds to the labels.

use std::collections::BTreeMap;
use std::path::Path;

use refsmith::Generator;
use refsmith::ir::ResponseField;

use super::found;

/// On each line a label, a document, an operation, and for one that pages the rules that are right.
const LABELS: &str = include_str!("labels.tsv");

/// What became of a labelled operation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    RightRule,
    WrongRule,
    MissedWithNote,
    MissedInSilence,
    LeftWhole,
    NeedlessNote,
    TakenForPaged,
    /// The document does not settle whether it pages.
    Unclear,
}

/// Counts the outcomes, and prints each operation that went wrong.
pub fn score(folder: &Path) -> Result<BTreeMap<Outcome, usize>, String> {
    let mut documents: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for line in LABELS.lines().filter(|it| !it.starts_with('#')) {
        let [label, document, route, rules @ ..] = &line.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!(
                "`{line}` is not a label, a document and an operation"
            ));
        };
        documents
            .entry(*document)
            .or_default()
            .push((*label, *route, rules.to_vec()));
    }
    let mut counts = BTreeMap::new();
    for (document, labelled) in documents {
        let lowered = Generator::new(folder.join(document)).lower_with_notes();
        let (api, notes) = lowered.map_err(|why| format!("cannot lower {document}: {why}"))?;
        for (label, route, rules) in labelled {
            let operation = found::operation(&api, route);
            let operation = operation.ok_or_else(|| format!("{document} has no {route}"))?;
            let rule = found::rule(operation);
            let has_note = found::notes(operation, &notes).next().is_some();
            // A header's name has no case.
            let field = operation.paging.as_ref().and_then(|it| it.next.field());
            let is_same = |one: &str, other: &str| match field {
                Some(ResponseField::Header(_)) => one.eq_ignore_ascii_case(other),
                _ => one == other,
            };
            let outcome = match (label, rule.as_deref()) {
                ("paged", Some(rule)) if rules.iter().any(|it| is_same(it, rule)) => {
                    Outcome::RightRule
                }
                ("paged", Some(_)) => Outcome::WrongRule,
                ("paged", None) if has_note => Outcome::MissedWithNote,
                ("paged", None) => Outcome::MissedInSilence,
                ("whole", None) if has_note => Outcome::NeedlessNote,
                ("whole", None) => Outcome::LeftWhole,
                ("whole", Some(_)) => Outcome::TakenForPaged,
                ("unclear", _) => Outcome::Unclear,
                _ => return Err(format!("`{label}` is no label")),
            };
            if !matches!(
                outcome,
                Outcome::RightRule | Outcome::LeftWhole | Outcome::Unclear
            ) {
                println!(
                    "{outcome:?}: {document} {route} {}",
                    rule.unwrap_or_default()
                );
            }
            *counts.entry(outcome).or_default() += 1;
        }
    }
    Ok(counts)
}
