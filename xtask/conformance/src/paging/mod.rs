//! Which operations of other people's documents are found to page, and how, against labels.

mod found;
mod score;

use anyhow::{Error, Result};
use xtask_material::npm::Package;

use score::Outcome::{self, *};

/// The most of the 200 of each label that may have these outcomes.
const LIMITS: [(&[Outcome], usize, &str); 5] = [
    (
        &[WrongRule, MissedWithNote, MissedInSilence],
        30,
        "lists lack the right rule",
    ),
    (
        &[WrongRule, MissedInSilence],
        6,
        "lists have neither the right rule nor a note",
    ),
    (&[MissedInSilence], 1, "lists are missed in silence"),
    (&[TakenForPaged], 0, "whole answers are taken for pages"),
    (&[NeedlessNote], 3, "whole answers get a note"),
];

pub fn run(directory: &Package<'_>) -> Result<Vec<String>> {
    let counts = score::score(&directory.fetch()?.join("api")).map_err(Error::msg)?;
    println!("{counts:?}");
    let failures = LIMITS.iter().filter_map(|(outcomes, most, what)| {
        let count: usize = outcomes.iter().filter_map(|it| counts.get(it)).sum();
        (count > *most).then(|| format!("{count} {what}, and at most {most} may"))
    });
    Ok(failures.collect())
}
