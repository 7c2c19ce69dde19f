//! Where peers, inputs and scratch packages are kept between runs.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

pub fn folder() -> PathBuf {
    xtask::target_dir().join("bench")
}

/// Removes a folder, if it is there.
pub fn remove(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(())
}

/// GitHub's description of Enterprise Cloud, as published.
pub fn description() -> Result<PathBuf> {
    Ok(xtask_material::github::RELEASE
        .fetch()?
        .join("generated/ghec.json"))
}
