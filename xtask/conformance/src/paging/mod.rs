//! Which operations of other people's documents are found to page, and how, against labels.

mod found;
mod score;
mod traps;

use anyhow::{Error, Result};
use xtask_material::npm::Package;

use score::Outcome::{self, *};

/// The most of the 200 of each label that may have these outcomes.
const LIMITS: [(&[Outcome], usize, &str); 5] = [
    (
        &[WrongRule, MissedWithNote, MissedInSilence],
        15,
        "lists lack the right rule",
    ),
    (
        &[WrongRule, MissedInSilence],
        2,
        "lists have neither the right rule nor a note",
    ),
    (&[MissedInSilence], 0, "lists are missed in silence"),
    (&[TakenForPaged], 0, "whole answers are taken for pages"),
    (&[NeedlessNote], 5, "whole answers get a note"),
];

pub fn run(directory: &Package<'_>) -> Result<Vec<String>> {
    let folder = directory.fetch()?.join("api");
    let counts = score::score(&folder).map_err(Error::msg)?;
    println!("{counts:?}");
    let failures = LIMITS.iter().filter_map(|(outcomes, most, what)| {
        let count: usize = outcomes.iter().filter_map(|it| counts.get(it)).sum();
        (count > *most).then(|| format!("{count} {what}, and at most {most} may"))
    });
    let traps = traps::failures(&folder).map_err(Error::msg)?;
    Ok(failures.chain(traps).collect())
}
