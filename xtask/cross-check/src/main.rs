//! `cargo xtask cross-check`: the verdicts of `refsmith diff` beside those of cargo-semver-checks.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};
use clap::Parser;
use refsmith::Generator;
use serde::Deserialize;

/// Hold the verdicts of `refsmith diff` against cargo-semver-checks, which must be installed
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask cross-check")]
struct Args {
    /// Run only the cases whose names contain this
    #[arg(default_value = "")]
    filter: String,
}

#[derive(Deserialize)]
struct Case {
    edits: BTreeMap<String, String>,
    /// Why the two tools are known to disagree.
    disputed: Option<String>,
}

fn main() -> ExitCode {
    xtask::exit_code(run(&Args::parse()))
}

fn run(args: &Args) -> Result<ExitCode> {
    let fixtures = xtask::workspace_root().join("codegen/tests/cli/diff");
    let scratch = xtask::workspace_root().join("target/cross-check");
    let mut cases: BTreeMap<String, Case> =
        serde_yaml::from_str(&fs::read_to_string(fixtures.join("cases.yaml"))?)?;
    cases.retain(|name, _| name.contains(&args.filter));
    ensure!(
        !cases.is_empty(),
        "no case's name contains `{}`",
        args.filter
    );

    let (old_folder, new_folder) = (scratch.join("old"), scratch.join("new"));
    let old = generate(&fixtures, &BTreeMap::new(), &old_folder)?;
    let (mut agreed, mut disputed, mut unexpected) = (0, 0, 0);
    for (name, case) in &cases {
        let new = generate(&fixtures, &case.edits, &new_folder)?;
        let ours = refsmith::diff(&old, &new)?.is_breaking();
        let lints = failed_lints(&old_folder, &new_folder).with_context(|| name.clone())?;
        let (count, outcome) = match (ours != lints.is_empty(), &case.disputed) {
            (true, None) => (&mut agreed, "agreed"),
            (false, Some(reason)) => (&mut disputed, reason.as_str()),
            (true, Some(_)) => (&mut unexpected, "UNEXPECTED: no longer disputed"),
            (false, None) => (&mut unexpected, "UNEXPECTED: the tools disagree"),
        };
        *count += 1;
        let verdict = if ours { "breaking" } else { "additive" };
        println!("{name}: {verdict}; {lints:?}; {outcome}");
    }
    println!("{agreed} agreed, {disputed} disputed, {unexpected} unexpected");
    Ok(ExitCode::from(u8::from(unexpected > 0)))
}

/// Writes the edited inputs and their crate into `folder`.
fn generate(fixtures: &Path, edits: &BTreeMap<String, String>, folder: &Path) -> Result<Generator> {
    let specs = folder.join("specs");
    fs::create_dir_all(&specs)?;
    for name in ["base.yaml", "refsmith.toml"] {
        let text = fs::read_to_string(fixtures.join(name))?;
        let edited = edits
            .iter()
            .fold(text, |text, (old, new)| text.replace(old, new));
        fs::write(specs.join(name), edited)?;
    }
    let generator = Generator::new(specs);
    generator.generate()?.write(folder)?;
    Ok(generator)
}

/// The lints that call for a major version, with the crates' default features.
fn failed_lints(old: &Path, new: &Path) -> Result<Vec<String>> {
    let output = Command::new("cargo")
        .args([
            "semver-checks",
            "--default-features",
            "--release-type=minor",
            "--color=never",
        ])
        .arg("--baseline-root")
        .arg(old)
        .current_dir(new)
        .output()?;
    let report = String::from_utf8_lossy(&output.stdout);
    let lint = |line: &str| {
        Some(
            line.strip_prefix("--- failure ")?
                .split(':')
                .next()?
                .to_owned(),
        )
    };
    let lints: Vec<_> = report.lines().filter_map(lint).collect();
    ensure!(
        output.status.success() == lints.is_empty(),
        "cargo-semver-checks did not run; is it installed?\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(lints)
}
