//! The workspace that `init` adds to. Edits stay in memory until its files are asked for.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use toml_edit::{Array, DocumentMut, Item, Value};

use super::Failure;
use crate::cli::files::absolute;

pub struct Workspace {
    pub root: PathBuf,
    manifest: TomlFile,
    cargo_config: TomlFile,
}

struct TomlFile {
    path: PathBuf,
    document: DocumentMut,
}

impl Workspace {
    /// The workspace around the current folder, or else the package, which becomes one.
    pub(super) fn find() -> Result<Self, Failure> {
        let here = absolute(Path::new("."))?;
        let mut nearest = None;
        for folder in here
            .ancestors()
            .filter(|it| it.join("Cargo.toml").is_file())
        {
            let manifest = TomlFile::read(folder.join("Cargo.toml"))?;
            let is_workspace = manifest.document.contains_key("workspace");
            if is_workspace || nearest.is_none() {
                nearest = Some((folder.to_owned(), manifest));
            }
            if is_workspace {
                break;
            }
        }
        let (root, manifest) = nearest.ok_or_else(|| {
            let hint =
                "run this in a Cargo workspace or package; `refsmith generate` needs neither";
            Failure::new("there is no Cargo.toml in this folder or above it", hint)
        })?;
        // Cargo prefers the older name where that exists.
        let older = Some(root.join(".cargo/config")).filter(|path| path.is_file());
        let cargo_config = TomlFile::read(older.unwrap_or(root.join(".cargo/config.toml")))?;
        Ok(Self {
            root,
            manifest,
            cargo_config,
        })
    }

    pub fn has_alias(&self, name: &str) -> bool {
        let aliases = self.cargo_config.document.get("alias");
        aliases.is_some_and(|aliases| aliases.get(name).is_some())
    }

    pub(super) fn add_alias(&mut self, name: &str, command: &str) -> Result<(), Failure> {
        self.cargo_config
            .entry("alias", name, command.into())
            .map(drop)
    }

    pub(super) fn add_member(&mut self, folder: &str) -> Result<(), Failure> {
        self.manifest.list_folder("members", folder)
    }

    /// Cargo would take a dependency's folder for a member if it lies inside the workspace.
    pub(super) fn exclude(&mut self, folder: &str) -> Result<(), Failure> {
        if Path::new(folder).starts_with("..") || Path::new(folder).is_absolute() {
            return Ok(());
        }
        self.manifest.list_folder("exclude", folder)
    }

    /// The manifest is last, since Cargo fails on a member that does not exist yet.
    pub fn files(self) -> [(PathBuf, String); 2] {
        [self.cargo_config, self.manifest].map(|file| (file.path, file.document.to_string()))
    }
}

impl TomlFile {
    fn read(path: PathBuf) -> Result<Self, Failure> {
        let action = format!("read {}", path.display());
        let text = match fs::read_to_string(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
            other => other.map_err(|error| Failure::cannot(&action, error))?,
        };
        let document = text
            .parse()
            .map_err(|error| Failure::cannot(&action, error))?;
        Ok(Self { path, document })
    }

    /// The value of `table.key`, which is set to `default` if it is absent.
    fn entry(&mut self, table: &str, key: &str, default: Value) -> Result<&mut Item, Failure> {
        let item = self.document.entry(table).or_insert(toml_edit::table());
        let entries = item.as_table_like_mut().ok_or_else(|| {
            let action = format!("edit {}", self.path.display());
            Failure::cannot(action, format_args!("`{table}` is not a table"))
        })?;
        Ok(entries.entry(key).or_insert(Item::Value(default)))
    }

    fn list_folder(&mut self, key: &str, folder: &str) -> Result<(), Failure> {
        let action = format!("edit {}", self.path.display());
        let list = self
            .entry("workspace", key, Array::new().into())?
            .as_array_mut();
        let list = list.ok_or_else(|| Failure::cannot(action, format!("`{key}` is not a list")))?;
        let covers = |pattern: &str| {
            Path::new(pattern).components().count() == Path::new(folder).components().count()
                && glob::Pattern::new(pattern).is_ok_and(|pattern| pattern.matches(folder))
        };
        if list.iter().filter_map(Value::as_str).any(covers) {
            return Ok(());
        }
        let last = list
            .iter()
            .last()
            .and_then(|it| it.decor().prefix()?.as_str());
        match last.and_then(|gap| gap.rsplit_once('\n')) {
            // One to a line, and a comment after the last entry stays with that entry.
            Some((_, indent)) => {
                let comment = list.trailing().as_str().unwrap_or_default().trim_end();
                let gap = format!("{comment}\n{indent}");
                list.push_formatted(Value::from(folder).decorated(gap, ""));
                list.set_trailing_comma(true);
                list.set_trailing("\n");
            }
            None => list.push(folder),
        }
        Ok(())
    }
}

/// The way from the folder `from` to `to`, with forward slashes. Neither has to exist.
pub(super) fn relative(from: &Path, to: &Path) -> Result<String, Failure> {
    Ok(refsmith::system::relative(&absolute(from)?, &absolute(to)?))
}
