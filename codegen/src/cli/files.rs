//! The files that a command writes beside the crate.

use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use refsmith::system::{DRAFT, replace};
use refsmith::{Drift, DriftKind};

use super::Failure;

/// Replaces a file whole or not at all, and makes any folder that it needs.
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<(), Failure> {
    replace(path, content.as_ref())
        .map_err(|error| Failure::cannot(format_args!("write {}", path.display()), error))
}

/// Whether nothing is at `path` but folders, and what a killed run was writing.
pub fn is_vacant(path: &Path) -> bool {
    match path.symlink_metadata() {
        Err(_) => true,
        Ok(it) if it.is_dir() => fs::read_dir(path)
            .is_ok_and(|mut all| all.all(|entry| entry.is_ok_and(|it| is_vacant(&it.path())))),
        Ok(_) => path.to_string_lossy().ends_with(DRAFT),
    }
}

/// Fails if `drift` shows that the crate in the folder `out` cannot be written.
pub fn refuse_obstacles(drift: &Drift, out: &str) -> Result<(), Failure> {
    let mut files = drift.files().iter();
    match files.find(|it| it.kind() == DriftKind::Blocked) {
        Some(file) => Err(Failure::new(
            format!("{out} holds files that are in the way"),
            format!("move {} away, or use another folder", file.path().display()),
        )),
        None => Ok(()),
    }
}

/// Resolves `..` by the path's text, as Cargo does.
pub fn absolute(path: &Path) -> Result<PathBuf, Failure> {
    let here = env::current_dir().map_err(|it| Failure::cannot("find the current folder", it))?;
    let mut resolved = PathBuf::new();
    for component in here.join(path).components() {
        match component {
            Component::ParentDir => drop(resolved.pop()),
            other => resolved.push(other),
        }
    }
    Ok(resolved)
}
