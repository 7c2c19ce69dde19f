//! Which operations of other people's documents are found to page, against labels.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, bail};
use refsmith::Generator;
use refsmith::ir::{Api, Operation};
use xtask_material::npm::Package;

/// A label, a document and an operation on each line.
const LABELS: &str = include_str!("labels.tsv");

const LEAST_FOUND_PERCENT: usize = 85;
const MOST_MISTAKEN_PERCENT: usize = 1;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    Paged,
    Whole,
    /// The document does not settle it.
    Unclear,
}

#[derive(Default)]
struct Count {
    operations: usize,
    paged: usize,
    with_items: usize,
}

pub fn run(directory: &Package<'_>) -> Result<Vec<String>> {
    let folder = directory.fetch()?.join("api");
    let mut counts: BTreeMap<Label, Count> = BTreeMap::new();
    for (document, labelled) in labels()? {
        let api = lower(&folder, document)?;
        for (label, route) in labelled {
            let operation =
                find(&api, route).with_context(|| format!("{document} has no {route}"))?;
            let count = counts.entry(label).or_default();
            count.operations += 1;
            count.paged += usize::from(operation.paging.is_some());
            count.with_items += usize::from(operation.paging.iter().any(|it| it.item.is_some()));
            match (label, &operation.paging) {
                (Label::Paged, None) => println!("not found: {document} {route}"),
                (Label::Whole, Some(it)) => {
                    println!("mistaken: {document} {route}, by {}", it.next)
                }
                _ => {}
            }
        }
    }
    let mut failures = Vec::new();
    for (
        label,
        Count {
            operations,
            paged,
            with_items,
        },
    ) in counts
    {
        println!("{label:?}: {paged} of {operations} are paged, {with_items} with typed items");
        match label {
            Label::Paged if paged * 100 < operations * LEAST_FOUND_PERCENT => {
                failures.push(format!(
                    "under {LEAST_FOUND_PERCENT}% of the paged lists are found"
                ));
            }
            Label::Whole if paged * 100 > operations * MOST_MISTAKEN_PERCENT => {
                failures.push(format!(
                    "over {MOST_MISTAKEN_PERCENT}% of whole answers are taken for pages"
                ));
            }
            _ => {}
        }
    }
    Ok(failures)
}

/// The labelled operations of each document.
fn labels() -> Result<BTreeMap<&'static str, Vec<(Label, &'static str)>>> {
    let mut documents: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for line in LABELS.lines().filter(|it| !it.starts_with('#')) {
        let (label, document, route) = match line.split('\t').collect::<Vec<_>>()[..] {
            ["paged", document, route] => (Label::Paged, document, route),
            ["whole", document, route] => (Label::Whole, document, route),
            ["unclear", document, route] => (Label::Unclear, document, route),
            _ => bail!("`{line}` is not a label, a document and an operation"),
        };
        documents.entry(document).or_default().push((label, route));
    }
    Ok(documents)
}

fn lower(folder: &Path, document: &str) -> Result<Api> {
    let lowered = Generator::new(folder.join(document)).lower();
    Ok(lowered
        .with_context(|| format!("cannot lower {document}"))?
        .0)
}

/// The operation at `METHOD /path`, as the document writes that.
fn find<'a>(api: &'a Api, route: &str) -> Option<&'a Operation> {
    let (method, written) = route.split_once(' ')?;
    // A fragment sets apart the operations of one path, and ends in the id if there are several.
    let (path, fragment) = written.split_once('#').unwrap_or((written, ""));
    let is_here = |it: &&Operation| it.method == method && it.path == path.replace('+', "");
    let mut here = api.operations.iter().filter(is_here);
    let named = here
        .clone()
        .find(|it| fragment.ends_with(&format!(".{}", it.id)));
    named.or_else(|| here.next())
}
