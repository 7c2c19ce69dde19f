//! `refsmith.lock`: where each kept copy came from, and its hashes.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use refsmith::Download;
use refsmith::workspace::RECORD as FILE;
use ring::digest::{SHA256, digest};
use serde::{Deserialize, Serialize};

use crate::cli::Failure;
use crate::cli::files::write;

const FORMAT: u32 = 1;

/// The record of a workspace.
#[derive(Debug, Deserialize, Serialize)]
pub struct Record {
    #[serde(skip)]
    pub root: PathBuf,
    format: u32,
    #[serde(default, rename = "document")]
    pub documents: Vec<StoredCopy>,
}

/// One kept copy. Paths are relative to the workspace's root, and have forward slashes.
#[derive(Debug, Clone, Deserialize, Serialize)]
pub struct StoredCopy {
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
    /// What interrupted updates were writing, so that the next knows their files from edits.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unfinished: Vec<Version>,
}

/// One version of a document.
#[derive(Debug, Clone, PartialEq, Deserialize, Serialize)]
pub struct Version {
    #[serde(default, rename = "base-url", skip_serializing_if = "Option::is_none")]
    pub base_url: Option<String>,
    pub sha256: BTreeMap<String, String>,
}

impl Version {
    pub fn of(download: &Download) -> Self {
        let hash = |(path, bytes): (&str, _)| (path.to_owned(), sha256(bytes));
        Self {
            base_url: download.base_url().map(str::to_owned),
            sha256: download.files().map(hash).collect(),
        }
    }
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
        if !record.documents.iter().all(StoredCopy::stays_inside) {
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

impl StoredCopy {
    pub fn new(url: &str, folder: String, config: String, out: String, of: &Download) -> Self {
        let Version { base_url, sha256 } = Version::of(of);
        Self {
            url: url.to_owned(),
            folder,
            file: of.document().to_owned(),
            config,
            out,
            base_url,
            sha256,
            unfinished: Vec::new(),
        }
    }

    /// The document's path.
    pub fn spec(&self) -> String {
        format!("{}/{}", self.folder, self.file)
    }

    /// Whether no file of the copy is missing.
    pub fn is_whole(&self, root: &Path) -> bool {
        let folder = root.join(&self.folder);
        self.sha256.keys().all(|it| folder.join(it).is_file())
    }

    /// Fails if a file that the user wrote or changed would give way to `download`.
    pub fn refuse_edits(&self, root: &Path, download: &Download) -> Result<(), Failure> {
        let folder = root.join(&self.folder);
        let mut replaced = download.files().map(|it| it.0).chain(self.paths());
        let is_edited = |path: &&str| {
            let file = folder.join(path);
            file.exists() && !fs::read(file).is_ok_and(|it| self.is_as_fetched(path, &it))
        };
        replaced.find(is_edited).map_or(Ok(()), |path| {
            Err(Failure::new(
                format!("{}/{path} is not as it was fetched", self.folder),
                "move your changes to an overlay, which lasts, and run `refsmith update --force`",
            ))
        })
    }

    /// Puts `download` in the place of the copy.
    pub fn write_copy(&self, root: &Path, download: &Download) -> Result<(), Failure> {
        let folder = root.join(&self.folder);
        // Old files go first: where case does not count, one may have a new file's name.
        let new: BTreeMap<_, _> = download.files().collect();
        let gone = self.paths().filter(|it| !new.contains_key(it));
        for path in gone.map(|it| folder.join(it)).filter(|it| it.exists()) {
            fs::remove_file(&path)
                .map_err(|it| Failure::cannot(format_args!("delete {}", path.display()), it))?;
        }
        new.iter()
            .try_for_each(|(path, bytes)| write(&folder.join(path), bytes))
    }

    /// The hashes of each version that the copy may hold files of.
    fn versions(&self) -> impl Iterator<Item = &BTreeMap<String, String>> {
        let unfinished = self.unfinished.iter().map(|it| &it.sha256);
        unfinished.chain([&self.sha256])
    }

    fn paths(&self) -> impl Iterator<Item = &str> {
        self.versions().flat_map(|it| it.keys()).map(|it| &**it)
    }

    /// Whether the copy's file at `path` is as it was fetched. Git may have changed its line ends.
    fn is_as_fetched(&self, path: &str, content: &[u8]) -> bool {
        let unix = String::from_utf8_lossy(content).replace("\r\n", "\n");
        let forms = [
            content.to_vec(),
            unix.replace('\n', "\r\n").into(),
            unix.into(),
        ];
        let is_known = |hash| self.versions().any(|it| it.get(path) == Some(&hash));
        forms.iter().map(|it| sha256(it)).any(is_known)
    }

    /// `update` writes and deletes by these paths.
    fn stays_inside(&self) -> bool {
        let is_name = |it: Component| matches!(it, Component::Normal(_));
        let own = [&*self.folder, &self.file, &self.out];
        let mut paths = own.into_iter().chain(self.paths());
        paths.all(|path| Path::new(path).components().all(is_name))
    }
}

fn sha256(bytes: &[u8]) -> String {
    let hex = |byte: &u8| format!("{byte:02x}");
    digest(&SHA256, bytes).as_ref().iter().map(hex).collect()
}
