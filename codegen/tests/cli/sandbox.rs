//! A temporary folder in which the command is run.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use tempfile::TempDir;

/// One operation and one model.
pub const PETS: &str = "\
openapi: 3.0.3
info: {title: Pets, version: '1'}
servers: [{url: 'http://127.0.0.1:1'}]
paths:
  /pet:
    get:
      operationId: getPet
      tags: [pets]
      responses:
        '200':
          description: The pet
          content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}
components:
  schemas:
    Pet:
      type: object
      required: [name]
      properties:
        name: {type: string}
";

/// A fragment that adds the area `toys`.
pub const TOYS: &str = "\
paths:
  /toy:
    delete:
      operationId: deleteToy
      tags: [toys]
      responses: {'204': {description: Gone}}
";

/// A fragment with this many harmless faults of one kind.
pub fn faults(count: usize) -> String {
    let schema = |index| format!("    Size{index}: {{type: string, enum: [a, b], default: c}}\n");
    "components:\n  schemas:\n".to_owned() + &(0..count).map(schema).collect::<String>()
}

pub struct Sandbox(TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    /// A folder that holds `pets.yaml` and `toys.yaml`.
    pub fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        sandbox.write("pets.yaml", PETS);
        sandbox.write("toys.yaml", TOYS);
        sandbox
    }

    /// The same, as the root of an empty workspace.
    pub fn workspace() -> Self {
        let sandbox = Self::new();
        sandbox.write("Cargo.toml", "[workspace]\n");
        sandbox
    }

    /// The same, with the crate `api` generated from both.
    pub fn generated() -> Self {
        let sandbox = Self::new();
        sandbox.ok("generate pets.yaml toys.yaml --out api");
        sandbox
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    #[track_caller]
    pub fn assert_holds(&self, path: &str, part: &str) {
        let text = self.read(path);
        assert!(text.contains(part), "{path} lacks {part:?}:\n{text}");
    }

    #[track_caller]
    pub fn edit(&self, path: &str, old: &str, new: &str) {
        self.assert_holds(path, old);
        self.write(path, &self.read(path).replacen(old, new, 1));
    }

    /// Everything below `folder`: a file's text, or a mark for a folder or a link.
    pub fn tree(&self, folder: &str) -> BTreeMap<PathBuf, String> {
        let root = self.path(folder);
        let entry = |path: PathBuf| {
            let text = match (path.is_symlink(), path.is_dir()) {
                (true, _) => "(link)".to_owned(),
                (false, true) => "(folder)".to_owned(),
                (false, false) => fs::read_to_string(&path).unwrap(),
            };
            (path.strip_prefix(&root).unwrap().to_owned(), text)
        };
        walk(&root).into_iter().map(entry).collect()
    }

    /// Dates every file below `folder` to 1970, for [`Self::rewritten`].
    pub fn backdate(&self, folder: &str) {
        for path in walk(&self.path(folder))
            .iter()
            .filter(|path| path.is_file())
        {
            let file = fs::File::options().write(true).open(path).unwrap();
            file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
        }
    }

    pub fn rewritten(&self, folder: &str) -> Vec<PathBuf> {
        let root = self.path(folder);
        let mut files = walk(&root);
        files.retain(|path| {
            path.is_file() && path.metadata().unwrap().modified().unwrap() != SystemTime::UNIX_EPOCH
        });
        files
            .iter()
            .map(|path| path.strip_prefix(&root).unwrap().to_owned())
            .collect()
    }

    /// `refsmith` with these arguments, which hold no spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_refsmith"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path());
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command.env("NO_PROXY", "127.0.0.1");
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// A run that must succeed.
    #[track_caller]
    pub fn ok(&self, arguments: &str) -> Run {
        self.run(arguments).exits(0)
    }

    /// A run that must be refused, for bad input or usage.
    #[track_caller]
    pub fn refused(&self, arguments: &str) -> Run {
        self.run(arguments).exits(2)
    }

    /// Asks Cargo for the members of the workspace that the package in `folder` belongs to.
    #[track_caller]
    pub fn workspace_members(&self, folder: &str) -> Vec<String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["metadata", "--no-deps", "--offline", "--format-version=1"]);
        let run = Run::of(cargo.current_dir(self.path(folder))).exits(0);
        let metadata: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
        let packages = metadata["packages"].as_array().unwrap().iter();
        let mut names: Vec<_> = packages
            .map(|it| it["name"].as_str().unwrap().to_owned())
            .collect();
        names.sort();
        names
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "\n{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn assert_says(&self, part: &str) {
        assert!(self.stderr.contains(part), "no {part:?} in {self:?}");
    }

    /// That this is the first line of the only error or warning.
    #[track_caller]
    pub fn assert_headline(&self, expected: &str) {
        assert_eq!(self.headlines(), [expected]);
    }

    /// The line that a run ends with.
    pub fn summary(&self) -> &str {
        self.stderr.lines().last().unwrap_or_default()
    }

    /// The first line of each error and warning.
    pub fn headlines(&self) -> Vec<&str> {
        let is_headline = |line: &&str| line.starts_with("error") || line.starts_with("warning");
        self.stderr.lines().filter(is_headline).collect()
    }
}

fn walk(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        if entry.file_type().unwrap().is_dir() {
            paths.extend(walk(&entry.path()));
        }
        paths.push(entry.path());
    }
    paths.sort();
    paths
}
