//! Changes several files so that either all change or none does.
//!
//! New contents are first written beside their places. Only then are they renamed into place, and
//! each old file is kept under a second name until all is done.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{panic, thread};

use super::folder::io_error;
use super::step::{Action, Step};
use crate::Diagnostic;
use crate::system::rename;

/// Files that are made in one folder wait for each other, so more threads would gain nothing.
const MOST_THREADS: usize = 4;
/// What is worth a thread.
const FEWEST_STEPS: usize = 64;

pub(super) fn commit(root: &Path, steps: &[Step]) -> Result<(), Diagnostic> {
    let mut journal = Journal::default();
    let outcome = journal
        .each(root, steps, Journal::make_folders)
        .and_then(|()| journal.each_in_parallel(root, steps, Journal::stage))
        .and_then(|()| journal.each(root, steps, Journal::switch));
    if outcome.is_err() {
        journal.roll_back();
        return outcome;
    }
    journal.discard_backups();
    let deleted = steps
        .iter()
        .filter(|it| matches!(it.action, Action::Delete));
    for step in deleted {
        // Removing a folder that still holds anything fails, which ends the climb.
        let mut folders = step.path.ancestors().skip(1);
        folders.any(|it| it.as_os_str().is_empty() || fs::remove_dir(root.join(it)).is_err());
    }
    Ok(())
}

/// Clears away what a killed run left among `files`. The caller holds the folder's lock.
pub(super) fn recover(files: impl IntoIterator<Item = PathBuf>) -> Result<(), Diagnostic> {
    for path in files {
        let Some((name, purpose)) = path
            .file_name()
            .and_then(|it| parse_temp_name(it.to_str()?))
        else {
            continue;
        };
        let original = path.with_file_name(name);
        // Where there are no hard links, a backup can be the only copy of the user's manifest.
        let cleared = match purpose == "old" && original.symlink_metadata().is_err() {
            true => rename(&path, original),
            false => fs::remove_file(&path),
        };
        cleared.map_err(|error| io_error("clear away", &path, &error))?;
    }
    Ok(())
}

/// The file and the purpose that [`temp_path`] would have made this name from.
fn parse_temp_name(name: &str) -> Option<(&str, &str)> {
    let (rest, purpose) = name.strip_prefix('.')?.rsplit_once('.')?;
    let (original, process) = rest.rsplit_once('.')?;
    let others = [".gitattributes", "Cargo.toml", "README.md", "rustfmt.toml"];
    let is_written = original.ends_with(".rs") || others.contains(&original);
    (is_written && matches!(purpose, "new" | "old") && process.parse::<u32>().is_ok())
        .then_some((original, purpose))
}

/// What has been done, oldest first.
#[derive(Default)]
struct Journal(Vec<Done>);

enum Done {
    MadeFolder(PathBuf),
    MadeFile(PathBuf),
    BackedUp { path: PathBuf, backup: PathBuf },
}

type Phase = fn(&mut Journal, &Path, &Action) -> io::Result<()>;

impl Journal {
    fn each(&mut self, root: &Path, steps: &[Step], phase: Phase) -> Result<(), Diagnostic> {
        steps.iter().try_for_each(|step| {
            let path = root.join(&step.path);
            phase(self, &path, &step.action).map_err(|it| io_error("write", &path, &it))
        })
    }

    /// The error is that of the first step that failed, whichever thread met one first.
    fn each_in_parallel(
        &mut self,
        root: &Path,
        steps: &[Step],
        phase: Phase,
    ) -> Result<(), Diagnostic> {
        let threads = thread::available_parallelism().map_or(1, |it| it.get().min(MOST_THREADS));
        let run = |steps| {
            let mut journal = Self::default();
            let outcome = journal.each(root, steps, phase);
            (journal, outcome)
        };
        thread::scope(|scope| {
            let start = |share| {
                let thread = thread::Builder::new().spawn_scoped(scope, move || run(share));
                (share, thread)
            };
            let shares = steps.chunks(steps.len().div_ceil(threads).max(FEWEST_STEPS));
            let mut outcome = Ok(());
            for (share, thread) in shares.map(start).collect::<Vec<_>>() {
                let (journal, own) = match thread {
                    Ok(thread) => thread.join().unwrap_or_else(|it| panic::resume_unwind(it)),
                    Err(_) => run(share),
                };
                self.0.extend(journal.0);
                outcome = outcome.and(own);
            }
            outcome
        })
    }

    fn make_folders(&mut self, path: &Path, action: &Action) -> io::Result<()> {
        if !matches!(action, Action::Create(_)) {
            return Ok(());
        }
        let folders = path.ancestors().skip(1);
        let absent = folders.take_while(|it| !it.as_os_str().is_empty() && !it.exists());
        for folder in absent.collect::<Vec<_>>().into_iter().rev() {
            // `new/..` comes to exist along with `new`.
            if !folder.exists() {
                fs::create_dir(folder)?;
                self.0.push(Done::MadeFolder(folder.to_owned()));
            }
        }
        Ok(())
    }

    fn stage(&mut self, path: &Path, action: &Action) -> io::Result<()> {
        let (Action::Create(text) | Action::Replace { new: text, .. }) = action else {
            return Ok(());
        };
        let staged = temp_path(path, "new");
        let mut file = File::create_new(&staged)?;
        self.0.push(Done::MadeFile(staged));
        file.write_all(text.as_bytes())?;
        match matches!(action, Action::Replace { .. }).then(|| fs::metadata(path)) {
            Some(Ok(old)) => file.set_permissions(old.permissions()),
            _ => Ok(()),
        }
    }

    fn switch(&mut self, path: &Path, action: &Action) -> io::Result<()> {
        let (staged, backup) = (temp_path(path, "new"), temp_path(path, "old"));
        match action {
            Action::Create(_) => {
                rename(staged, path)?;
                self.0.push(Done::MadeFile(path.to_owned()));
                Ok(())
            }
            Action::Replace { .. } => {
                // With a second name, the file is never absent, even if the process is killed.
                fs::hard_link(path, &backup).or_else(|_| rename(path, &backup))?;
                self.backed_up(path, backup);
                rename(staged, path)
            }
            Action::Delete => {
                rename(path, &backup)?;
                self.backed_up(path, backup);
                Ok(())
            }
            Action::Refuse(conflict) => Err(io::Error::other(conflict.describe())),
        }
    }

    fn backed_up(&mut self, path: &Path, backup: PathBuf) {
        let path = path.to_owned();
        self.0.push(Done::BackedUp { path, backup });
    }

    /// Undoes all that it can. The error to report is the one that led here.
    fn roll_back(self) {
        for done in self.0.into_iter().rev() {
            let _ = match done {
                Done::MadeFolder(path) => fs::remove_dir(path),
                Done::MadeFile(path) => fs::remove_file(path),
                // Renaming does nothing where both names are still those of one file.
                Done::BackedUp { path, backup } => {
                    rename(&backup, path).and_then(|()| fs::remove_file(backup))
                }
            };
        }
    }

    /// A backup that stays is a leftover, which the next run deletes.
    fn discard_backups(self) {
        for done in self.0 {
            if let Done::BackedUp { backup, .. } = done {
                let _ = fs::remove_file(backup);
            }
        }
    }
}

/// A hidden name in the same folder, and so on the same file system.
fn temp_path(path: &Path, purpose: &str) -> PathBuf {
    let mut name = OsString::from(".");
    name.push(path.file_name().unwrap_or_default());
    name.push(format!(".{}.{purpose}", std::process::id()));
    path.with_file_name(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_in_one_thread_undoes_the_work_of_all() {
        let root = tempfile::tempdir().unwrap();
        let step = |number| Step {
            path: format!("new/{number}").into(),
            action: Action::Create("text".into()),
        };
        let mut steps: Vec<_> = (0..MOST_THREADS * FEWEST_STEPS).map(step).collect();
        // Its staged file is then in the way.
        steps.insert(6, step(5));

        let error = commit(root.path(), &steps).unwrap_err();

        assert_eq!(error.file().unwrap(), root.path().join("new/5"));
        assert_eq!(fs::read_dir(root.path()).unwrap().count(), 0);
    }

    #[test]
    fn a_failure_in_the_last_step_undoes_the_others() {
        let root = tempfile::tempdir().unwrap();
        fs::write(root.path().join("changed"), "old").unwrap();
        fs::write(root.path().join("leftover"), "left").unwrap();
        let step = |path: &str, action| Step {
            path: path.into(),
            action,
        };
        let (old, new) = (b"old".to_vec(), "new".into());
        let steps = [
            step("changed", Action::Replace { old, new }),
            step("leftover", Action::Delete),
            step("deep/down/missing", Action::Create("new".into())),
            step("vanished", Action::Delete),
        ];

        let error = commit(root.path(), &steps).unwrap_err();

        assert_eq!(error.file().unwrap(), root.path().join("vanished"));
        let entries = fs::read_dir(root.path()).unwrap();
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        assert_eq!(
            paths,
            ["changed", "leftover"].map(|it| root.path().join(it))
        );
        assert_eq!(fs::read_to_string(&paths[0]).unwrap(), "old");
        assert_eq!(fs::read_to_string(&paths[1]).unwrap(), "left");
    }
}
