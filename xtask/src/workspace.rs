//! Where the workspace is, and how to run a command in it.

use std::env;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use anyhow::{Context, Result};

/// The workspace's root folder, wherever the task is run from.
pub fn workspace_root() -> &'static Path {
    // Cargo's value at run time is right even if the checkout was moved along with its target folder.
    static ROOT: LazyLock<PathBuf> = LazyLock::new(|| {
        let package = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
        let mut folders = package.iter().flat_map(|it| it.ancestors().take(2));
        let at_run_time = folders.find(|it| it.ends_with("xtask"));
        let xtask = at_run_time.unwrap_or(Path::new(env!("CARGO_MANIFEST_DIR")));
        xtask.parent().unwrap_or(xtask).to_owned()
    });
    &ROOT
}

/// Cargo's build folder, which also holds the tasks' caches and scratch crates.
pub fn target_dir() -> PathBuf {
    let configured = env::var_os("CARGO_TARGET_DIR").map(PathBuf::from);
    workspace_root().join(configured.unwrap_or_else(|| "target".into()))
}

/// A command that runs in the workspace's root, as if it were typed there.
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    // `cargo run` describes the task in these, and build scripts that watch them would run again.
    let inherited = ["CARGO_MANIFEST_", "CARGO_PKG_"];
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        if inherited.iter().any(|prefix| text.starts_with(prefix)) {
            command.env_remove(&name);
        }
    }
    command.current_dir(workspace_root());
    command
}

/// The Cargo that runs this task, as a [`command`].
pub fn cargo() -> Command {
    command(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// Writes a file, and its folders. It leaves an unchanged one alone, so that nothing is built again.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == contents.as_ref()) {
        return Ok(());
    }
    fs::create_dir_all(path.parent().context("a file needs a folder")?)?;
    fs::write(path, contents).with_context(|| format!("cannot write {}", path.display()))
}
