//! The first release, as a peer.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::{meter, scratch};

pub const NAME: &str = "the first release";

const RELEASE: &str = "ebb16676ddf841420e5b84159d24f910ca49d13c";

/// The release's files, from the history. Outside the checkout, its settings do not reach them.
pub fn checkout() -> Result<PathBuf> {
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
