//! Paths, and the folders that a document may read other files from.

use std::path::{Component, Path, PathBuf};

use crate::diagnostic::Diagnostic;
use crate::order::Order;

/// The project folders of the inputs.
#[derive(Debug, Default)]
pub(crate) struct Project {
    /// `None` lets every file be read.
    folders: Option<Vec<PathBuf>>,
}

impl Project {
    pub fn unbounded() -> Self {
        Self { folders: None }
    }

    pub fn of(inputs: &[PathBuf]) -> Self {
        let mut folders = Vec::new();
        for input in inputs {
            let real = canonical(input);
            if real.is_dir() {
                folders.push(project_folder(&real));
            } else {
                // The user has named the file, so a link's two ends both count.
                let beside = canonical(&input.with_file_name("."));
                folders.push(project_folder(&beside));
                folders.extend(real.parent().map(project_folder));
            }
        }
        folders.order();
        folders.dedup();
        Self {
            folders: Some(folders),
        }
    }

    /// Refuses a file that is outside the project once links are followed.
    pub fn admit(&self, path: &Path) -> Result<(), Diagnostic> {
        let Some(folders) = &self.folders else {
            return Ok(());
        };
        let real = canonical(path);
        if folders.iter().any(|folder| real.starts_with(folder)) {
            return Ok(());
        }
        let message = format!("`{}` is outside the project folder", path.display());
        Err(Diagnostic::error(message).with_hint(
            "move the file into the project, or pass --allow-outside-refs if you trust the document",
        ))
    }
}

/// The nearest git checkout, else the outermost Cargo project, else one folder up.
fn project_folder(folder: &Path) -> PathBuf {
    let shared = [std::env::home_dir(), Some(std::env::temp_dir())];
    let shared: Vec<PathBuf> = shared.iter().flatten().map(|dir| canonical(dir)).collect();
    let is_private =
        |dir: &&Path| dir.parent().is_some() && !shared.iter().any(|s| s.starts_with(dir));
    let candidates = || folder.ancestors().take_while(is_private);
    let packages = candidates().filter(|dir| dir.join("Cargo.toml").is_file());
    candidates()
        .find(|dir| dir.join(".git").exists())
        .or_else(|| packages.last())
        .or_else(|| candidates().nth(1))
        .unwrap_or(folder)
        .to_owned()
}

/// The one absolute name of a file, with links followed as far as the path exists.
pub(crate) fn canonical(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolve = |existing: &Path| {
        let real = dunce::canonicalize(existing).ok()?;
        let rest = absolute.strip_prefix(existing).ok()?;
        Some(tidy(&real.join(rest)))
    };
    absolute
        .ancestors()
        .find_map(resolve)
        .unwrap_or_else(|| absolute.clone())
}

/// Drops `.`, and `..` together with the name before it.
pub(crate) fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components() {
        match (component, tidy.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(tidy.pop()),
            _ => tidy.push(component),
        }
    }
    tidy
}

/// Whether its extension says that a file is JSON or YAML.
pub(crate) fn is_data_file(path: impl AsRef<Path>) -> bool {
    has_extension(path.as_ref(), &["json", "yaml", "yml"])
}

pub(crate) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let actual = path.extension().unwrap_or_default();
    extensions
        .iter()
        .any(|extension| actual.eq_ignore_ascii_case(extension))
}

pub(super) fn unreadable(path: &Path, error: &std::io::Error) -> Diagnostic {
    let name = path.to_string_lossy();
    if name.starts_with("http://") || name.starts_with("https://") {
        return Diagnostic::error(format!("`{name}` is a URL, and only files are read"))
            .with_hint("download the document and name the copy; `refsmith generate` and `Remote` can fetch one");
    }
    let reason = match error.kind() {
        std::io::ErrorKind::NotFound => "no such file or folder".to_owned(),
        _ => error.to_string(),
    };
    Diagnostic::error(format!("cannot read `{name}`: {reason}")).in_file(path)
}
