//! Makes runs on one folder take turns.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use fs4::FileExt;

/// A turn at a folder. It ends when this is dropped, or when the process dies.
///
/// A file system that has no locks gives every run its turn at once.
#[derive(Debug)]
pub(crate) struct Lock {
    _held: Option<File>,
    /// The folders that were made so that there is one to lock, innermost first.
    made: Vec<PathBuf>,
}

impl Lock {
    /// Waits for any run that is writing to `root`.
    pub fn to_read(root: &Path) -> Self {
        let held = handle(root).and_then(|file| FileExt::lock_shared(&file).map(|()| file));
        Self {
            _held: held.ok(),
            made: Vec::new(),
        }
    }

    /// Waits for every other run on `root`, which need not exist.
    pub fn to_write(root: &Path) -> Self {
        let is_absent = |folder: &&Path| !folder.as_os_str().is_empty() && !folder.exists();
        let made = root
            .ancestors()
            .take_while(is_absent)
            .map(Path::to_owned)
            .collect();
        // Whatever keeps the folder from being made is reported when it is written to.
        let file = fs::create_dir_all(root).and_then(|()| handle(root));
        let held = file.and_then(|file| FileExt::lock(&file).map(|()| file));
        Self {
            _held: held.ok(),
            made,
        }
    }
}

impl Drop for Lock {
    /// A run that wrote nothing leaves nothing.
    fn drop(&mut self) {
        let is_empty =
            |root: &PathBuf| fs::read_dir(root).map_or(true, |mut it| it.next().is_none());
        if !self.made.first().is_some_and(is_empty) {
            return;
        }
        for folder in &self.made {
            let _ = fs::remove_dir(folder);
        }
    }
}

/// The folder itself, so that no lock file is left in the user's crate.
#[cfg(unix)]
fn handle(root: &Path) -> io::Result<File> {
    File::open(root.join("."))
}

/// A file named after the folder, which cannot be locked itself.
#[cfg(not(unix))]
fn handle(root: &Path) -> io::Result<File> {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    let path = root.join(".").canonicalize()?;
    let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(path);
    let path = std::env::temp_dir().join(format!("refsmith-{hash:016x}.lock"));
    File::options()
        .create(true)
        .truncate(false)
        .write(true)
        .read(true)
        .open(path)
}
