//! Where a crate, its configuration and the copy of its document go.

use std::path::{Path, PathBuf};

use refsmith::workspace::{Listed, Task, listed, own_config, tasks};

use super::Failure;
use super::workspace::relative;
use crate::cli::files::is_vacant;
use crate::cli::remote::{Record, StoredCopy};

const CONFIG: &str = "refsmith.toml";

/// Where a crate's document comes from.
#[derive(Clone, Copy)]
pub(super) enum SpecLocation<'a> {
    Url(&'a str),
    /// From the workspace's root.
    Path(&'a str),
}

/// What the workspace holds already. Paths are relative to its root, unless a user gave them.
pub(super) struct WorkspacePaths<'a> {
    pub root: &'a Path,
    pub task: &'a str,
    record: &'a Record,
    crates: Vec<Listed>,
}

impl<'a> WorkspacePaths<'a> {
    pub fn new(root: &'a Path, task: &'a Task, record: &'a Record) -> Self {
        // An interrupted run's task has no alias yet.
        let crates = task.crates().chain(listed(root)).collect();
        Self {
            root,
            task: &task.name,
            record,
            crates,
        }
    }

    /// The crate in the folder `out`, if an earlier run began or made one.
    pub fn earlier(&self, out: &str) -> Option<&Listed> {
        self.crates.iter().find(|it| it.out == out)
    }

    pub fn kept(&self, out: &str) -> Option<&'a StoredCopy> {
        self.record.documents.iter().find(|it| it.out == out)
    }

    /// The crate's folder, which is new or else holds a crate of the same `origin`.
    pub fn out(&self, given: Option<&Path>, location: SpecLocation) -> Result<String, Failure> {
        let is_free = |out: &str| {
            self.earlier(out).is_none_or(|earlier| match location {
                SpecLocation::Url(url) => self.kept(out).is_some_and(|it| it.url == url),
                SpecLocation::Path(path) => earlier.spec == path,
            })
        };
        let mut folder = given.map_or("api-client".into(), Path::to_owned);
        let mut number = 1;
        while given.is_none() && !is_free(&relative(self.root, &folder)?) {
            number += 1;
            folder = format!("api-client-{number}").into();
        }
        let out = relative(self.root, &folder)?;
        let problem = match self.earlier(&out) {
            Some(other) if !is_free(&out) => format!("already holds the crate of {}", other.spec),
            _ if !self.is_inside(&out) => "cannot hold the generated crate".to_owned(),
            _ => return Ok(out),
        };
        Err(Failure::new(
            format!("{} {problem}", folder.display()),
            "give --out a folder of its own inside the workspace",
        ))
    }

    /// A folder that can take the copy of a document without anything being lost.
    pub fn copy(&self, given: Option<&Path>, out: &str) -> Result<String, Failure> {
        let candidates = match given {
            Some(folder) => vec![folder.to_owned()],
            None => ["openapi".to_owned(), format!("openapi-{}", flat(out))]
                .map(PathBuf::from)
                .into(),
        };
        for folder in &candidates {
            let way = relative(self.root, folder)?;
            let is_taken = way == out || self.record.documents.iter().any(|it| it.folder == way);
            if is_vacant(folder) && self.is_inside(&way) && !is_taken {
                return Ok(way);
            }
        }
        Err(Failure::new(
            format!(
                "{} cannot hold the copy of the document",
                candidates[0].display()
            ),
            "give --copy a new folder inside the workspace",
        ))
    }

    /// The crate's configuration, which is no other API's. It need not exist.
    pub fn config(&self, location: SpecLocation, out: &str) -> Result<String, Failure> {
        if let Some(earlier) = self.earlier(out) {
            return Ok(earlier.config.clone());
        }
        if let SpecLocation::Path(path) = location
            && self.root.join(path).is_dir()
        {
            return relative(self.root, &self.root.join(path).join(CONFIG));
        }
        let mut candidates = [CONFIG.to_owned(), own_config(out)].into_iter();
        candidates.find(|it| !self.is_used(it)).ok_or_else(|| {
            let message = format!("{} is another crate's configuration", own_config(out));
            Failure::new(message, "give --out another folder")
        })
    }

    /// A name for the package, if its folder's is that of another crate.
    pub fn name(&self, out: &str) -> Option<String> {
        let name = Path::new(out).file_name();
        let clashes = |it: &Listed| it.out != out && Path::new(&it.out).file_name() == name;
        self.crates.iter().any(clashes).then(|| flat(out))
    }

    /// A task that its owner has rewritten lists nothing, but still names its configuration.
    fn is_used(&self, config: &str) -> bool {
        let names_it = |task: &Task| task.program.contains(&format!("{config}\""));
        let is_unread = |task: &Task| task.crates().next().is_none();
        self.crates.iter().any(|it| it.config == config)
            || tasks(self.root)
                .iter()
                .any(|it| is_unread(it) && names_it(it))
    }

    fn is_inside(&self, folder: &str) -> bool {
        let is_in = |other: &&str| Path::new(folder).starts_with(other);
        !folder.is_empty()
            && Path::new(folder).is_relative()
            && ![self.task, ".."].iter().any(is_in)
    }
}

fn flat(path: &str) -> String {
    path.replace('/', "-")
}
