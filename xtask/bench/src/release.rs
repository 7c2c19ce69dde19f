//! Our own releases, as peers.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::{meter, scratch};

/// A commit that was released.
#[derive(Debug, Clone, Copy)]
pub struct Release {
    pub name: &'static str,
    commit: &'static str,
}

pub const FIRST: Release = Release {
    name: "the first release",
    commit: "ebb16676ddf841420e5b84159d24f910ca49d13c",
};

pub const SECOND: Release = Release {
    name: "the second release",
    commit: "77a86ac4f706c35de0e48c8b187fd1ef7647ac75",
};

impl Release {
    /// Its files, from the history. Outside the checkout, its settings do not reach them.
    pub fn checkout(self) -> Result<PathBuf> {
        let folder = std::env::temp_dir().join(format!("refsmith-{:.8}", self.commit));
        let archive = scratch::folder().join("release.tar");
        let mut git = meter::command("git");
        git.args(["archive", self.commit, "--output"]).arg(&archive);
        meter::prepare(&mut git).context("this needs a clone with its history")?;
        fs::create_dir_all(&folder)?;
        let mut tar = meter::command("tar");
        meter::prepare(tar.arg("-xf").arg(&archive).current_dir(&folder))?;
        Ok(folder)
    }
}
