//! Where a new xtask gets the `refsmith` library from.

use std::env;
use std::path::{Path, PathBuf};

use refsmith::system::read_toml;
use toml_edit::InlineTable;

use super::Failure;
use super::workspace::{Workspace, relative};

#[derive(Debug, clap::Args)]
#[group(id = "source")]
pub struct Arguments {
    /// Depend on refsmith at this git URL [default: where this binary came from]
    #[arg(long, value_name = "URL", conflicts_with = "path")]
    git: Option<String>,
    /// The commit or tag to use with --git
    #[arg(long, value_name = "REV", requires = "git")]
    rev: Option<String>,
    /// Depend on the refsmith package in this folder
    #[arg(long, value_name = "DIR")]
    path: Option<PathBuf>,
}

impl Arguments {
    /// The dependency's value in the manifest of the package `task`. A folder that it names is
    /// kept out of the workspace.
    pub(super) fn dependency(
        &self,
        task: &str,
        workspace: &mut Workspace,
    ) -> Result<String, Failure> {
        let mut table = InlineTable::new();
        let given = self.git.clone().map(|url| (url, self.rev.clone()));
        let installed = || self.path.is_none().then(installed_from_git).flatten();
        if let Some((url, rev)) = given.or_else(installed) {
            table.insert("git", url.into());
            table.extend(rev.map(|rev| ("rev", rev)));
        } else {
            let folder = self.folder()?;
            workspace.exclude(&relative(&workspace.root, &folder)?)?;
            let path = match folder.is_absolute() {
                true => folder.to_string_lossy().into_owned(),
                false => relative(&workspace.root.join(task), &folder)?,
            };
            table.insert("path", path.into());
        }
        table.insert("default-features", false.into());
        Ok(table.to_string())
    }

    fn folder(&self) -> Result<PathBuf, Failure> {
        let built_in = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = self.path.as_deref().unwrap_or(built_in);
        // The repository's root is an easy mistake for the package's folder.
        let mut candidates = [folder.to_owned(), folder.join("codegen")].into_iter();
        candidates.find(|it| is_refsmith(it)).ok_or_else(|| {
            let message = format!("the refsmith package is not in {}", folder.display());
            Failure::new(message, "say where it is with --git URL or --path DIR")
        })
    }
}

fn is_refsmith(folder: &Path) -> bool {
    let manifest = read_toml(&folder.join("Cargo.toml"));
    let name = manifest
        .get("package")
        .and_then(|it| it.get("name")?.as_str());
    name == Some(env!("CARGO_PKG_NAME"))
}

/// The URL and the commit. `cargo install` records each package beside `bin`, as
/// `name version (git+URL?query#commit)`.
fn installed_from_git() -> Option<(String, Option<String>)> {
    let binary = env::current_exe().ok()?;
    let record = read_toml(&binary.parent()?.parent()?.join(".crates.toml"));
    let (name, version) = (env!("CARGO_PKG_NAME"), env!("CARGO_PKG_VERSION"));
    let start = format!("{name} {version} (git+");
    let mut packages = record.get("v1")?.as_table_like()?.iter();
    let address = packages.find_map(|(package, _)| package.strip_prefix(&start))?;
    let (url, commit) = address.strip_suffix(')')?.rsplit_once('#')?;
    Some((url.split('?').next()?.to_owned(), Some(commit.to_owned())))
}
