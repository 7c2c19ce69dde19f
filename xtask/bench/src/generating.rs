//! How fast the generator is.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::meter::{self, BUILDS, Run, Runs};
use super::package::{self, OAS3_GEN, OPENAPI_TO_RUST, Package};
use super::table::{Comparison, Target};
use super::{scratch, tenfold};

pub fn generate(runs: Runs) -> Result<Vec<Comparison>> {
    let input = scratch::description()?;
    let mut peer = meter::command(OAS3_GEN.install()?);
    peer.args(["generate", "client-mod", "--input"]).arg(&input);
    peer.arg("--output").arg(output());
    let ours = generation(&release_binary()?, &input, &output());

    let sides = [ours, peer, openapi_to_rust(&input, &output())?];
    let [ours, peers @ ..] = meter::medians(runs.or(7), sides, |it| Ok(from_nothing(it)?.cost))?;
    let compare = |peer, cost, target| {
        Comparison::new("Generate from ghec.json", peer)
            .time([ours, cost], target)
            .memory([ours, cost], Target::Below(1.0))
    };
    Ok(vec![
        compare(OAS3_GEN, peers[0], Target::AtMost(0.25)),
        compare(OPENAPI_TO_RUST, peers[1], Target::Below(1.0)),
    ])
}

/// Checks all that each generator makes of ghec.json, with its dependencies checked already.
pub fn check(runs: Runs) -> Result<Vec<Comparison>> {
    let (input, crates) = (scratch::description()?, scratch::folder().join("ghec"));
    scratch::remove(&crates)?;
    let names = ["ghec-ours", "ghec-theirs"];
    let [ours, theirs] = names.map(|it| crates.join(it));
    meter::prepare(&mut generation(&release_binary()?, &input, &ours))?;
    let module = theirs.join("src/generated");
    meter::prepare(&mut openapi_to_rust(&input, &module)?)?;
    let dependencies = fs::read_to_string(module.join("REQUIRED_DEPS.toml"))?;
    let manifest = format!("[package]\nname = \"{}\"\nedition = \"2024\"\n\n", names[1]);
    xtask::write(&theirs.join("Cargo.toml"), manifest + &dependencies)?;
    xtask::write(&theirs.join("src/lib.rs"), "pub mod generated;\n")?;

    let [ours, theirs] = names.map(|name| {
        let dependency = format!("{name} = {{ {} }}", package::path(&crates.join(name)));
        Package::new(name, &dependency, &[])
    });
    let check = |it: &Package| it.compile_subject(&["check", "--lib"]);
    let costs = meter::medians(runs.or(BUILDS), [ours?, theirs?], check)?;
    let comparison = Comparison::new("Check the crate from ghec.json", OPENAPI_TO_RUST)
        .time(costs, Target::Below(1.0))
        .memory(costs, Target::None);
    Ok(vec![comparison])
}

fn openapi_to_rust(input: &Path, output: &Path) -> Result<Command> {
    let mut command = meter::command(OPENAPI_TO_RUST.install()?);
    command.arg("generate").arg(input);
    command.arg("--output-dir").arg(output);
    Ok(command)
}

pub fn scale(runs: Runs) -> Result<Vec<Comparison>> {
    let (refsmith, once) = (release_binary()?, scratch::description()?);
    let repeated = scratch::folder().join("tenfold.json");
    let document = tenfold::repeat(&serde_json::from_slice(&fs::read(&once)?)?);
    xtask::write(&repeated, serde_json::to_vec_pretty(&document)?)?;
    drop(document);

    let mut counts = Vec::new();
    let costs = meter::medians(runs.or(3), [repeated, once], |input| {
        let run = from_nothing(&generation(&refsmith, input, &output()))?;
        counts.push([count(&run, "operations")?, count(&run, "models")?]);
        Ok(run.cost)
    })?;
    ensure!(
        counts[0] == counts[1].map(|it| it * tenfold::COPIES),
        "ten times the input gave {:?} operations and models, and the input {:?}",
        counts[0],
        counts[1]
    );
    let comparison = Comparison::new("Generate from ten times ghec.json", "ours from ghec.json")
        .time(costs, Target::AtMost(12.0))
        .memory(costs, Target::AtMost(12.0));
    Ok(vec![comparison])
}

pub fn regenerate(runs: Runs) -> Result<Vec<Comparison>> {
    let (specs, client) = (Path::new("specs"), Path::new("generated-client"));
    let mut release = generation(&release_binary()?, specs, client);
    release.arg("--check");
    let mut task = meter::command("cargo");
    task.args(["xtask", "regenerate", "--check"]);
    meter::prepare(&mut task)?;

    let costs = meter::medians(runs.or(7), [task, release], |it| {
        Ok(meter::measure(it)?.cost)
    })?;
    let comparison = Comparison::new("`cargo xtask regenerate --check`", "our release binary");
    Ok(vec![comparison.time(costs, Target::AtMost(2.0))])
}

fn release_binary() -> Result<PathBuf> {
    let mut build = meter::command("cargo");
    meter::prepare(build.args(["build", "--release", "--package", "refsmith"]))?;
    Ok(xtask::target_dir().join("release/refsmith"))
}

fn generation(refsmith: &Path, input: &Path, output: &Path) -> Command {
    let mut command = meter::command(refsmith);
    command.arg("generate").arg(input).arg("--out").arg(output);
    command
}

fn output() -> PathBuf {
    scratch::folder().join("output")
}

/// Runs a generator with no earlier output, so that it has to write every file.
fn from_nothing(generator: &Command) -> Result<Run> {
    let output = output();
    scratch::remove(&output)?;
    let run = meter::measure(generator)?;
    ensure!(output.is_dir(), "{generator:?} wrote nothing");
    Ok(run)
}

/// The number before `noun` in refsmith's closing line.
fn count(run: &Run, noun: &str) -> Result<usize> {
    let summary = run.stderr.lines().last().unwrap_or_default();
    let mut parts = summary.split([':', ',']);
    let number = parts.find_map(|it| it.strip_suffix(noun)?.trim().parse().ok());
    number.with_context(|| format!("no count of {noun} in {summary:?}"))
}
