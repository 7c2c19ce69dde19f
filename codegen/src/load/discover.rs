//! Turns the files and folders that were named into a list of files.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use super::project::{Project, canonical, is_data_file, unreadable};
use crate::diagnostic::Diagnostic;
use crate::order::Order;

#[derive(Debug)]
pub(crate) struct InputFile {
    pub path: PathBuf,
    pub canonical: PathBuf,
    /// Whether the user named it, and not only a folder that holds it.
    pub is_named: bool,
}

/// Each file once, in an order that does not depend on the order of `inputs`.
pub(crate) fn discover(
    inputs: &[PathBuf],
    project: &Project,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<InputFile> {
    let mut walk = Walk {
        project,
        diagnostics,
        files: BTreeMap::new(),
        folders: HashSet::new(),
    };
    for input in inputs {
        if input.is_dir() {
            walk.folder(input);
        } else {
            walk.files.insert(canonical(input), (input.clone(), true));
        }
    }
    let found = |(canonical, (path, is_named))| InputFile {
        path,
        canonical,
        is_named,
    };
    walk.files.into_iter().map(found).collect()
}

struct Walk<'a> {
    project: &'a Project,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// By canonical path, the path as it was reached and whether the user named it.
    files: BTreeMap<PathBuf, (PathBuf, bool)>,
    /// Those already walked, since links can form a loop.
    folders: HashSet<PathBuf>,
}

impl Walk<'_> {
    fn folder(&mut self, folder: &Path) {
        if !self.folders.insert(canonical(folder)) {
            return;
        }
        let entries = std::fs::read_dir(folder)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = entries.unwrap_or_else(|error| {
            self.diagnostics.push(unreadable(folder, &error));
            Vec::new()
        });
        paths.order();
        for path in paths {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let is_folder = path.is_dir();
            let is_built = is_folder && matches!(&*name, "target" | "node_modules");
            if name.starts_with('.') || name.ends_with('~') || is_built {
                continue;
            }
            let is_data = is_data_file(&path);
            if let Err(outside) = self.project.admit(&path) {
                if is_folder || is_data {
                    self.diagnostics.push(outside.in_file(path));
                }
            } else if is_folder {
                self.folder(&path);
            } else if path.is_file() || is_data && !path.exists() {
                let entry = self.files.entry(canonical(&path));
                entry.or_insert((path, false));
            }
        }
    }
}
