//! Every example that GitHub publishes, through the generated types and back.

mod collect;
mod deliveries;
mod driver;
mod expected;
mod judge;
mod overlays;
mod pages;
mod walk;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use anyhow::Result;
use refsmith::ir::Api;
use xtask_material::github;

use collect::{Example, Place};
use expected::Expected;
use judge::Fault;
pub use pages::saved_pages;

/// The examples that are themselves wrong, by reason.
const WRONG: &str = include_str!("wrong.yaml");
/// The share of examples that may be listed as wrong.
const MOST_WRONG_PERCENT: usize = 3;

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Wrong {
    reason: String,
    examples: Vec<String>,
}

/// Where an example comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Requests,
    Responses,
    Webhooks,
    Pages,
    /// Not GitHub's own, so outside the limit on wrong examples.
    Deliveries,
}

#[derive(Default)]
struct Tally {
    passed: usize,
    /// Those that show that there is no body.
    empty: usize,
    wrong: usize,
    /// Those of the wrong ones that tolerant decoding reads whole.
    tolerated: usize,
    failed: usize,
}

/// Prints the counts, and gives what failed. `pages` are files of the reference.
pub fn run(api: &Api, pages: &[PathBuf]) -> Result<Vec<String>> {
    let editions = github::editions(&github::RELEASE.fetch()?)?;
    let documents: Vec<_> = editions.iter().map(|it| &it.document).collect();
    let (pages, deliveries) = (
        pages::read(pages, documents[0])?,
        deliveries::read(documents[0])?,
    );
    let described = collect::described(&documents)
        .into_iter()
        .map(|it| match it.place {
            Place::Request => (Source::Requests, it),
            Place::Response(_) => (Source::Responses, it),
            Place::Webhook => (Source::Webhooks, it),
        });
    let (sources, examples): (Vec<_>, Vec<_>) = described
        .chain(pages.examples.into_iter().map(|it| (Source::Pages, it)))
        .chain(deliveries.into_iter().map(|it| (Source::Deliveries, it)))
        .unzip();

    let expected: Vec<_> = examples.iter().map(|it| Expected::of(api, it)).collect();
    let faults = faults(api, &examples, &expected)?;
    let wrong: Vec<Wrong> = serde_yaml::from_str(WRONG)?;
    let listed: BTreeSet<_> = wrong.iter().flat_map(|it| &it.examples).collect();

    let mut failures = Vec::new();
    let mut tallies: BTreeMap<_, Tally> = BTreeMap::new();
    let mut excused = BTreeSet::new();
    for (index, example) in examples.iter().enumerate() {
        let (tally, key) = (
            tallies.entry(sources[index]).or_default(),
            example.to_string(),
        );
        match &faults[index] {
            None if expected[index] == Expected::Empty => tally.empty += 1,
            None => tally.passed += 1,
            Some(fault) if listed.contains(&key) => {
                tally.wrong += 1;
                tally.tolerated += usize::from(matches!(fault, Fault::Mismatch(_)));
                excused.insert(key);
            }
            Some(Fault::Loss(fault) | Fault::Mismatch(fault)) => {
                tally.failed += 1;
                failures.push(format!("{key}: {fault}"));
            }
        }
    }
    // Only the saved pages may be absent.
    for source in [
        Source::Requests,
        Source::Responses,
        Source::Webhooks,
        Source::Deliveries,
    ] {
        if tallies.get(&source).is_none_or(|it| it.passed == 0) {
            failures.push(format!("no example of {source:?} passed"));
        }
    }

    let is_absent = |key: &str| key.ends_with(pages::NAME) && !sources.contains(&Source::Pages);
    for Wrong { reason, examples } in &wrong {
        let needless = examples
            .iter()
            .filter(|key| !excused.contains(*key) && !is_absent(key));
        failures.extend(needless.map(|key| format!("{key} no longer fails; unlist it ({reason})")));
    }
    let own = sources
        .iter()
        .filter(|it| **it != Source::Deliveries)
        .count();
    let own_wrong: usize = tallies
        .range(..Source::Deliveries)
        .map(|(_, it)| it.wrong)
        .sum();
    if own_wrong * 100 > own * MOST_WRONG_PERCENT {
        failures.push(format!(
            "{own_wrong} of {own} examples are listed, over {MOST_WRONG_PERCENT}%"
        ));
    }
    let sound = examples
        .iter()
        .zip(&faults)
        .filter(|(_, fault)| fault.is_none());
    failures.extend(overlays::needless(sound.map(|(example, _)| example))?);

    for (
        source,
        Tally {
            passed,
            empty,
            wrong,
            tolerated,
            failed,
        },
    ) in tallies
    {
        println!(
            "examples, {source:?}: {passed} passed, {empty} with no body, {wrong} listed as wrong ({tolerated} of them read with mismatches), {failed} failed"
        );
    }
    if !sources.contains(&Source::Pages) {
        println!("examples, Pages: none checked; `--pages FOLDER` names the saved reference pages");
    }
    if pages.unreadable > 0 {
        println!(
            "examples, Pages: {} more are not whole JSON",
            pages.unreadable
        );
    }
    Ok(failures)
}

/// What is amiss with each example, if anything.
fn faults(api: &Api, examples: &[Example], expected: &[Expected]) -> Result<Vec<Option<Fault>>> {
    let typed = examples
        .iter()
        .zip(expected)
        .filter_map(|(example, expected)| match expected {
            Expected::Typed(ty) => Some((*ty, &example.value)),
            Expected::Empty | Expected::Missing => None,
        });
    let mut reports = driver::round_trip(api, &typed.collect::<Vec<_>>())?.into_iter();
    let fault = |(example, expected): (&Example, &Expected)| match expected {
        Expected::Typed(_) => match reports.next() {
            Some(report) => judge::fault(example, &report),
            None => Some(Fault::Loss("the program gave no report".to_owned())),
        },
        Expected::Empty => None,
        Expected::Missing => Some(Fault::Loss("the client has no type for it".to_owned())),
    };
    Ok(examples.iter().zip(expected).map(fault).collect())
}
