//! Runs the released command lines.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::released;

/// The lines of released/commands.txt that do not end as they say.
pub fn broken(refsmith: &Path) -> Result<(usize, Vec<String>)> {
    // Outside the checkout, whose workspace `init` would otherwise join.
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path().join("project");
    released::fill(&folder, &released::files(&released::path("documents"))?)?;
    xtask::write(
        &folder.join("Cargo.toml"),
        "[workspace]\nresolver = \"3\"\n",
    )?;
    let script = fs::read_to_string(released::path("commands.txt"))?;
    let lines: Vec<_> = script
        .lines()
        .filter(|it| !it.is_empty() && !it.starts_with('#'))
        .collect();

    let mut broken = Vec::new();
    for line in &lines {
        let malformed = || format!("`{line}` should be `ARGUMENTS => STATUS TEXT`");
        let (arguments, outcome) = line.split_once(" => ").with_context(malformed)?;
        let (status, text) = outcome.split_once(' ').unwrap_or((outcome, ""));
        let status: i32 = status.parse().with_context(malformed)?;
        let mut command = xtask::command(refsmith);
        let arguments = arguments.split(' ').map(|word| match word {
            "{codegen}" => xtask::workspace_root().join("codegen"),
            word => word.into(),
        });
        command.args(arguments).current_dir(&folder);
        let run = command.output().context("cannot run refsmith")?;
        let printed = String::from_utf8_lossy(&[run.stdout, run.stderr].concat()).into_owned();
        if run.status.code() != Some(status) || !printed.contains(text) {
            broken.push(format!(
                "refsmith {line}\n    {}: {printed:.400}",
                run.status
            ));
        }
    }
    Ok((lines.len(), broken))
}
