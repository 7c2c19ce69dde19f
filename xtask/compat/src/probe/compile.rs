//! Runs the compiler on the probes, and reads its errors.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use xtask::Artifacts;

use super::program::Program;
use super::uses;
use crate::api::{Api, Kind};

/// The compiler uses one core, so a large API is checked as several programs.
const ITEMS_IN_A_PROGRAM: usize = 1000;

/// What of `api` the built library `name` no longer has, with the compiler's word on each.
pub fn broken(api: &Api, built: &Artifacts, name: &str, scratch: &Path) -> Result<Vec<String>> {
    let items: Vec<_> = api
        .0
        .iter()
        .filter(|it| it.0.kind != Kind::Feature)
        .collect();
    let chunks = items.par_chunks(ITEMS_IN_A_PROGRAM).enumerate();
    let found = chunks.map(|(index, chunk)| {
        let mut program = Program::default();
        for (item, members) in chunk {
            uses::item(&mut program, item, members)?;
        }
        if index == 0 {
            uses::globs(&mut program, api);
        }
        errors(
            &program,
            built,
            name,
            &scratch.join(format!("probe{index}.rs")),
        )
    });
    Ok(found.collect::<Result<Vec<_>>>()?.concat())
}

fn errors(program: &Program, built: &Artifacts, name: &str, file: &Path) -> Result<Vec<String>> {
    xtask::write(file, program.source())?;
    let output = built
        .checker()
        .args(["--crate-type=lib", "--error-format=short", "--color=never"])
        .arg(format!(
            "--extern=subject={}",
            built.metadata(name)?.display()
        ))
        .arg("-o")
        .args([&file.with_extension("rmeta"), file])
        .output()
        .context("cannot run rustc")?;
    let report = String::from_utf8_lossy(&output.stderr);
    let mut found = BTreeMap::new();
    for line in report.lines() {
        let located = line.split_once(".rs:").and_then(|(_, rest)| {
            let (number, rest) = rest.split_once(':')?;
            Some((
                program.purpose(number.parse().ok()?)?,
                rest.split_once(": ")?.1,
            ))
        });
        if let Some((purpose, message)) = located {
            found.entry(purpose).or_insert(message);
        }
    }
    ensure!(
        output.status.success() == found.is_empty(),
        "{} does not compile, and no released item is to blame:\n{report}",
        file.display()
    );
    let describe = |((item, member), message): ((_, Option<&str>), _)| match member {
        Some(member) => format!("{item}: {member}\n    {message}"),
        None => format!("{item}\n    {message}"),
    };
    Ok(found.into_iter().map(describe).collect())
}
