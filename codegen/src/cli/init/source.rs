//! Where a new xtask gets the `refsmith` library from.

use std::env;
use std::path::{Path, PathBuf};

use refsmith::system::read_toml;
use toml_edit::InlineTable;

use super::Failure;
use super::workspace::relative;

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

#[derive(Debug)]
pub enum CrateSource {
    Git { url: String, rev: Option<String> },
    Path(PathBuf),
}

impl Arguments {
    pub(super) fn resolve(&self) -> Result<CrateSource, Failure> {
        if let Some(url) = self.git.clone() {
            let rev = self.rev.clone();
            return Ok(CrateSource::Git { url, rev });
        }
        if let Some(source) = self.path.is_none().then(installed_from_git).flatten() {
            return Ok(source);
        }
        let built_in = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folder = self.path.as_deref().unwrap_or(built_in);
        // The repository's root is an easy mistake for the package's folder.
        let candidates = [folder.to_owned(), folder.join("codegen")];
        let found = candidates.into_iter().find(|folder| is_refsmith(folder));
        found.map(CrateSource::Path).ok_or_else(|| {
            let message = format!("the refsmith package is not in {}", folder.display());
            Failure::new(message, "say where it is with --git URL or --path DIR")
        })
    }
}

impl CrateSource {
    /// The dependency's value in the manifest of the package in the folder `dependent`.
    pub(super) fn dependency(&self, dependent: &Path) -> Result<String, Failure> {
        let mut table = InlineTable::new();
        match self {
            Self::Git { url, rev } => {
                table.insert("git", url.into());
                table.extend(rev.iter().map(|rev| ("rev", rev)));
            }
            Self::Path(path) if path.is_absolute() => {
                table.insert("path", path.to_string_lossy().as_ref().into());
            }
            Self::Path(path) => drop(table.insert("path", relative(dependent, path)?.into())),
        }
        table.insert("default-features", false.into());
        Ok(table.to_string())
    }
}

fn is_refsmith(folder: &Path) -> bool {
    let manifest = read_toml(&folder.join("Cargo.toml"));
    let name = manifest
        .get("package")
        .and_then(|it| it.get("name")?.as_str());
    name == Some(env!("CARGO_PKG_NAME"))
}

/// `cargo install` records each package beside `bin`, as `name version (git+URL?query#commit)`.
fn installed_from_git() -> Option<CrateSource> {
    let binary = env::current_exe().ok()?;
    let record = read_toml(&binary.parent()?.parent()?.join(".crates.toml"));
    let start = concat!(
        env!("CARGO_PKG_NAME"),
        " ",
        env!("CARGO_PKG_VERSION"),
        " (git+"
    );
    let mut packages = record.get("v1")?.as_table_like()?.iter();
    let address = packages.find_map(|(package, _)| package.strip_prefix(start))?;
    let (url, commit) = address.strip_suffix(')')?.rsplit_once('#')?;
    Some(CrateSource::Git {
        url: url.split('?').next()?.to_owned(),
        rev: Some(commit.to_owned()),
    })
}
