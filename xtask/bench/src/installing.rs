//! How long a newcomer waits for the first command, beside the same in the first release.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::meter::{self, BUILDS, Runs};
use super::table::{Comparison, Target};
use super::{package, scratch};

const RELEASE: &str = "ebb16676ddf841420e5b84159d24f910ca49d13c";

pub fn install(runs: Runs) -> Result<Vec<Comparison>> {
    let root = scratch::folder().join("installed");
    let root = root
        .to_str()
        .context("the target folder's name is not UTF-8")?;
    let arguments = [
        "install",
        "--locked",
        "--force",
        "--path=codegen",
        "--root",
        root,
    ];
    compare(runs, "`cargo install` of refsmith", &arguments)
}

pub fn first_run(runs: Runs) -> Result<Vec<Comparison>> {
    let arguments = ["xtask", "regenerate", "--check"];
    compare(runs, "The first `cargo xtask regenerate`", &arguments)
}

/// Times a Cargo command in both checkouts, with nothing built and everything downloaded.
fn compare(runs: Runs, work: &str, arguments: &[&str]) -> Result<Vec<Comparison>> {
    let target = scratch::folder().join("first-target");
    let checkouts = [xtask::workspace_root().to_owned(), release()?];
    let costs = meter::medians(runs.or(BUILDS), checkouts, |checkout| {
        meter::prepare(&mut package::cargo(
            checkout,
            &target,
            &["fetch", "--locked"],
        ))?;
        scratch::remove(&target)?;
        Ok(meter::measure(&package::cargo(checkout, &target, arguments))?.cost)
    })?;
    scratch::remove(&target)?;
    let comparison = Comparison::new(work, "the first release");
    Ok(vec![comparison.time(costs, Target::AtMost(0.6))])
}

/// The release's files, from the history. Outside the checkout, its settings do not reach them.
fn release() -> Result<PathBuf> {
    let folder = std::env::temp_dir().join(format!("refsmith-{RELEASE:.8}"));
    let archive = scratch::folder().join("release.tar");
    let mut git = meter::command("git");
    git.args(["archive", RELEASE, "--output"]).arg(&archive);
    meter::prepare(&mut git).context("this needs a clone with its history")?;
    fs::create_dir_all(&folder)?;
    meter::prepare(
        meter::command("tar")
            .arg("-xf")
            .arg(&archive)
            .current_dir(&folder),
    )?;
    Ok(folder)
}
