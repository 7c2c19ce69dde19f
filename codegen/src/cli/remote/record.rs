//! `refsmith.lock`: where each kept copy came from, and its hashes.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use refsmith::Download;
use ring::digest::{SHA256, digest};
use serde::{Deserialize, Serialize};

use crate::cli::Failure;

const FILE: &str = "refsmith.lock";
const FORMAT: u32 = 1;

/// The record of a workspace.
#[derive(Debug, Deserialize, Serialize)]
pub struct Record {
    #[serde(skip)]
    pub root: PathBuf,
    format: u32,
    #[serde(default, rename = "document")]
    pub documents: Vec<Kept>,
}

/// One kept copy. Paths are relative to the workspace's root, and have forward slashes.
#[derive(Debug, Clone, Deserialize, Serialize)]
pub struct Kept {
    pub url: String,
    /// Where the copy is.
    pub folder: String,
    /// The document, within that folder.
    pub file: String,
    pub config: String,
    pub out: String,
    /// What the document's relative server came to, and so `base-url` unless the user changed it.
    #[serde(default, rename = "base-url", skip_serializing_if = "Option::is_none")]
    pub base_url: Option<String>,
    /// Of each file in that folder.
    pub sha256: BTreeMap<String, String>,
}

impl Record {
    /// The record of the workspace at `root`, which is empty if there is no file yet.
    pub fn open(root: &Path) -> Result<Self, Failure> {
        let (root, path) = (root.to_owned(), root.join(FILE));
        if !path.exists() {
            return Ok(Self {
                root,
                format: FORMAT,
                documents: Vec::new(),
            });
        }
        let action = format!("read {}", path.display());
        let text = fs::read_to_string(&path).map_err(|it| Failure::cannot(&action, it))?;
        let record: Self =
            toml_edit::de::from_str(&text).map_err(|it| Failure::cannot(&action, it))?;
        if record.format != FORMAT {
            return Err(Failure::new(
                format!("{FILE} is in format {}", record.format),
                "upgrade refsmith",
            ));
        }
        if !record.documents.iter().all(Kept::stays_inside) {
            return Err(Failure::cannot(action, "a path in it leaves the workspace"));
        }
        Ok(Self { root, ..record })
    }

    /// The nearest record at or above the current folder.
    pub fn find() -> Result<Self, Failure> {
        let here =
            env::current_dir().map_err(|it| Failure::cannot("find the current folder", it))?;
        let root = here.ancestors().find(|it| it.join(FILE).is_file());
        Self::open(root.ok_or_else(|| {
            Failure::new(
                format!("there is no {FILE} in this folder or above it"),
                "`refsmith init URL` makes one",
            )
        })?)
    }

    pub fn path(&self) -> PathBuf {
        self.root.join(FILE)
    }

    pub fn text(&self) -> Result<String, Failure> {
        let text = toml_edit::ser::to_string_pretty(self)
            .map_err(|it| Failure::cannot("write the record", it))?;
        Ok(format!(
            "# Kept by `refsmith init` and `refsmith update`. Check it in.\n{text}"
        ))
    }
}

impl Kept {
    pub fn hashes(download: &Download) -> BTreeMap<String, String> {
        download
            .files()
            .map(|(path, bytes)| (path.to_owned(), sha256(bytes)))
            .collect()
    }

    /// Whether the copy's file at `path` is as it was fetched. Git may have changed its line ends.
    pub fn is_as_fetched(&self, path: &str, content: &[u8]) -> bool {
        let unix = String::from_utf8_lossy(content).replace("\r\n", "\n");
        let forms = [
            content.to_vec(),
            unix.replace('\n', "\r\n").into(),
            unix.into(),
        ];
        forms
            .iter()
            .any(|it| self.sha256.get(path) == Some(&sha256(it)))
    }

    /// `update` writes and deletes by these paths.
    fn stays_inside(&self) -> bool {
        let mut paths = [&self.folder, &self.file, &self.out]
            .into_iter()
            .chain(self.sha256.keys());
        paths.all(|path| {
            Path::new(path)
                .components()
                .all(|it| matches!(it, Component::Normal(_)))
        })
    }
}

fn sha256(bytes: &[u8]) -> String {
    digest(&SHA256, bytes)
        .as_ref()
        .iter()
        .map(|it| format!("{it:02x}"))
        .collect::<Vec<_>>()
        .concat()
}
