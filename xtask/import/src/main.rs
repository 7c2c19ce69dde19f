//! `cargo xtask import`: GitHub's published descriptions to specs/github/.

mod extensions;
mod facts;
mod history;
mod layout;
mod merge;
mod retire;
mod review;
mod share;
mod store;
#[cfg(test)]
mod tests;
mod tidy;
mod twins;
mod versions;
mod webhooks;
mod yaml;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use rayon::prelude::*;
use serde_json::Value;
use xtask_material::github::{self, Edition};

use facts::Prose;
use retire::Keep;
use store::IMPORTED;

const REFUSAL: &str = "This would break callers, so specs/ is as it was. Absorb the changes in \
    specs/overlays/, keep what was removed with --keep-removed, or pass --accept-breaking.";

/// Refresh specs/ from GitHub's published description
#[derive(Debug, Default, Parser)]
#[command(bin_name = "cargo xtask import")]
struct Args {
    /// Keep GitHub's descriptions and examples, for a build of your own
    #[arg(long)]
    with_docs: bool,
    /// Report where specs/ differs from what import would write, and write nothing
    #[arg(long)]
    check: bool,
    /// Keep what the release has removed or renamed, marked as deprecated
    #[arg(long)]
    keep_removed: bool,
    /// Write specs/ even if that breaks callers of the client
    #[arg(long)]
    accept_breaking: bool,
    /// Read an unpacked release of @octokit/openapi, in place of the pinned one
    // Not advertised: the overlays are written for the pinned release, and seldom fit another.
    #[arg(long, value_name = "FOLDER", hide = true)]
    from: Option<PathBuf>,
}

fn main() -> ExitCode {
    xtask::exit_code(run(&Args::parse()))
}

fn run(args: &Args) -> Result<ExitCode> {
    let release = match &args.from {
        Some(folder) => folder.clone(),
        None => github::RELEASE.fetch()?,
    };
    let editions = github::editions(&release)?;
    let history = github::editions(&github::HISTORY.fetch()?)?;
    let prose = if args.with_docs {
        Prose::Keep
    } else {
        Prose::Drop
    };
    let document = describe(editions, &history, prose)?;

    let (report, status) = install(&xtask::workspace_root().join("specs"), document, args)?;
    println!("{report}");
    Ok(status)
}

/// Brings `specs` up to date with the description if it may, and says what came of it.
fn install(specs: &Path, mut document: Value, args: &Args) -> Result<(String, ExitCode)> {
    let folder = specs.join(IMPORTED);
    let found = store::read(&folder)?;
    let keep = if args.keep_removed {
        Keep::All
    } else {
        Keep::Marked
    };
    keep.carry_over(&store::join(&found)?, &mut document);
    let wanted = layout::split(&document);

    let differences = store::differences(&found, &wanted);
    if differences.is_empty() {
        return Ok(("specs/ is up to date".to_owned(), ExitCode::SUCCESS));
    }
    if args.check {
        let lines = differences
            .iter()
            .map(|(state, name)| format!("{state}: specs/{IMPORTED}/{name}\n"));
        let report =
            lines.collect::<String>() + "Run `cargo xtask import` to bring them up to date.";
        return Ok((report, ExitCode::from(1)));
    }
    let changes = review::changes(specs, &wanted)?;
    let report = changes
        .as_ref()
        .map(|it| format!("{it}\n\n"))
        .unwrap_or_default();
    if changes.is_some_and(|it| it.is_breaking()) && !args.accept_breaking {
        return Ok((report + REFUSAL, ExitCode::from(1)));
    }
    store::update(&folder, &found, &wanted)?;
    let count = differences.len();
    Ok((
        format!("{report}Files changed: {count}. Now run `cargo xtask regenerate`."),
        ExitCode::SUCCESS,
    ))
}

/// One description of all editions and API versions.
fn describe(mut editions: Vec<Edition>, history: &[Edition], prose: Prose) -> Result<Value> {
    let later: Result<Vec<_>> = editions.par_iter().map(versions::later).collect();
    editions.extend(later?.into_iter().flatten());
    editions
        .par_iter_mut()
        .for_each(|it| prose.distil(&mut it.document));

    let mut document = merge::merge(&editions);
    for old in history {
        history::loosen(&mut document, &old.document);
    }
    twins::fold(&mut document);
    extensions::translate(&mut document, &editions);
    share::hoist(&mut document)?;
    webhooks::unite(&mut document, &editions)?;
    tidy::finish(&mut document, prose);
    Ok(document)
}
