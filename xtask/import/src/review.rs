//! Tries new files in a copy of specs/, before they replace the old ones.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, anyhow, ensure};
use refsmith::{ApiDiff, Generator, ir};
use serde_json::Value;
use xtask_material::openapi::visit_objects;

use super::layout::Files;
use super::merge::DISAGREEMENT;
use super::store::{self, IMPORTED};

/// What changes for callers if `specs` gets these files. Nothing, if it had none before.
///
/// Fails if the overlays do not fit the new files, or leave a disagreement unsettled.
pub fn changes(specs: &Path, wanted: &Files) -> Result<Option<ApiDiff>> {
    let scratch = tempfile::tempdir()?;
    let staged = scratch.path().join("specs");
    let prefix = format!("{IMPORTED}/");
    let (old, own): (Files, Files) = store::read(specs)?
        .into_iter()
        .partition(|(name, _)| name.starts_with(&prefix));
    for (name, text) in &own {
        store::write(&staged.join(name), text)?;
    }
    for (name, text) in wanted {
        store::write(&staged.join(IMPORTED).join(name), text)?;
    }

    let overlays: Vec<_> = [staged.join("overlays")]
        .into_iter()
        .filter(|it| it.exists())
        .collect();
    let document =
        refsmith::tree::assemble(&[staged.join(IMPORTED)], &overlays).map_err(|errors| {
            let errors: Vec<_> = errors.iter().map(|it| format!("\n\n{it}")).collect();
            anyhow!("the overlays do not fit this release{}", errors.concat())
        })?;
    ensure_settled(&document)?;
    let new = lower(&staged).context("this release gives no client")?;
    if old.is_empty() {
        return Ok(None);
    }
    // Overlays that were written for the new release may not fit the old files.
    let old = lower(specs).or_else(|_| committed(specs, &scratch.path().join("committed")));
    let old = old.context("specs/ gives no client to compare with, as it is or as committed")?;
    Ok(Some(ApiDiff::between(&old, &new)))
}

fn lower(specs: &Path) -> Result<ir::Api> {
    Ok(Generator::new(specs).lower()?.0)
}

fn committed(specs: &Path, scratch: &Path) -> Result<ir::Api> {
    let git = Command::new("git")
        .args(["archive", "HEAD"])
        .current_dir(specs)
        .output()?;
    ensure!(
        git.status.success(),
        "{}",
        String::from_utf8_lossy(&git.stderr)
    );
    tar::Archive::new(git.stdout.as_slice()).unpack(scratch)?;
    lower(scratch)
}

fn ensure_settled(document: &Value) -> Result<()> {
    let mut places = String::new();
    visit_objects(document, &mut |at, schema| {
        if let Some(other) = schema.get(DISAGREEMENT) {
            places += &format!("\n  #{at} is also described as {other}");
        }
    });
    ensure!(
        places.is_empty(),
        "editions disagree on the kind of a schema:{places}\n\
         Settle each in specs/overlays/: give the schema its right form, and remove its `{DISAGREEMENT}`."
    );
    Ok(())
}
