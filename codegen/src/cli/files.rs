//! The files that a command writes beside the crate.

use std::fs;
use std::path::Path;

use super::Failure;

/// Writes a file, and any folder that it needs.
pub fn write(path: &Path, text: &str) -> Result<(), Failure> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    let written = folder.and_then(|()| fs::write(path, text));
    written.map_err(|error| Failure::cannot(format_args!("write {}", path.display()), error))
}
