//! `cargo xtask import`: GitHub's published descriptions to specs/github/.

mod extensions;
mod facts;
mod history;
mod layout;
mod merge;
mod retire;
mod share;
mod store;
mod tidy;
mod twins;
mod versions;
pub mod webhooks;
mod yaml;

use std::process::ExitCode;

use anyhow::Result;
use rayon::prelude::*;
use serde_json::Value;

use crate::github::{self, Edition};
use facts::Prose;
use retire::Keep;

/// The folder in specs/ that import owns.
const IMPORTED: &str = "github";

/// The options of `cargo xtask import`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// Keep GitHub's descriptions and examples, for a build of your own
    #[arg(long)]
    with_docs: bool,
    /// Report where specs/ differs from what import would write, and write nothing
    #[arg(long)]
    check: bool,
    /// Keep what the release has removed or renamed, marked as deprecated
    #[arg(long)]
    keep_removed: bool,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let specs = crate::workspace_root().join("specs");
    let folder = specs.join(IMPORTED);
    let found = store::read(&folder)?;

    let prose = if args.with_docs {
        Prose::Keep
    } else {
        Prose::Drop
    };
    let keep = if args.keep_removed {
        Keep::All
    } else {
        Keep::Marked
    };
    let editions = github::editions(&github::RELEASE.fetch()?)?;
    let history = github::editions(&github::HISTORY.fetch()?)?;
    let mut document = describe(editions, &history, prose)?;
    keep.carry_over(&store::join(&found)?, &mut document);
    let wanted = layout::split(&document);

    let differences = store::differences(&found, &wanted);
    if args.check && !differences.is_empty() {
        for (state, name) in differences {
            eprintln!("{state}: specs/{IMPORTED}/{name}");
        }
        eprintln!("specs/ is not what import writes. Run `cargo xtask import`.");
        return Ok(ExitCode::from(1));
    }
    store::update(&folder, &found, &wanted)?;
    Ok(ExitCode::SUCCESS)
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
