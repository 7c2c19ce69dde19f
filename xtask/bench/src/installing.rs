//! How long a newcomer waits for the first command, beside the same in the first release.

use anyhow::{Context, Result};

use super::meter::{self, BUILDS, Runs};
use super::table::{Comparison, Target};
use super::{package, release, scratch};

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
    let checkouts = [
        xtask::workspace_root().to_owned(),
        release::FIRST.checkout()?,
    ];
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
    let comparison = Comparison::new(work, release::FIRST.name);
    Ok(vec![comparison.time(costs, Target::AtMost(0.6))])
}
