//! The generated crates of a workspace, as its tasks and its record list them.

use std::fs;
use std::ops::Range;
use std::path::Path;

use regex::Regex;
use toml_edit::Item;

use crate::system::read_toml;

/// The file that records where each copied document came from.
pub const RECORD: &str = "refsmith.lock";

/// A generated crate. Paths are relative to the workspace's root, and have forward slashes.
#[derive(Debug, Clone, PartialEq)]
pub struct Listed {
    /// The document, or a folder of them.
    pub spec: String,
    /// The configuration.
    pub config: String,
    /// The crate's folder.
    pub out: String,
}

/// A package that regenerates crates.
#[derive(Debug)]
pub struct Task {
    /// The name of its folder, and of its alias.
    pub name: String,
    /// Its `src/main.rs`.
    pub program: String,
}

impl Task {
    /// The task in the folder `name` of `root`, if that holds a program.
    pub fn read(root: &Path, name: &str) -> Option<Self> {
        let name = name.to_owned();
        let program = fs::read_to_string(root.join(Self::path(&name))).ok()?;
        Some(Self { name, program })
    }

    /// The path of the program of the task `name`.
    pub fn path(name: &str) -> String {
        format!("{name}/src/main.rs")
    }

    /// The crates that it lists.
    pub fn crates(&self) -> impl Iterator<Item = Listed> {
        entries(&self.program).into_iter().map(|it| it.0)
    }
}

/// The crates that a task's program lists, each with the place of its `spec` literal. A program
/// has a list of them, or else three constants for one.
pub fn entries(program: &str) -> Vec<(Listed, Range<usize>)> {
    let field = |key| format!(r#"(?:const\s+)?{key}:\s*(?:&str\s*=\s*)?("(?:[^"\\]|\\.)*")"#);
    let fields = ["spec", "config", "out"].map(field).join(r"[,;]\s*");
    let pattern = Regex::new(&format!(r"(?im)^\s*(?:Crate\s*\{{\s*)?{fields}"));
    let pattern = pattern.expect("the pattern is valid");
    let entry = |found: regex::Captures| {
        let text = |index| Some(syn::parse_str::<syn::LitStr>(&found[index]).ok()?.value());
        let (spec, config, out) = (text(1_usize)?, text(2)?, text(3)?);
        Some((Listed { spec, config, out }, found.get(1)?.range()))
    };
    pattern.captures_iter(program).filter_map(entry).collect()
}

/// The packages of the workspace at `root` that have an alias of their own name.
pub fn tasks(root: &Path) -> Vec<Task> {
    let configs = [".cargo/config", ".cargo/config.toml"].map(|it| read_toml(&root.join(it)));
    let tables = configs
        .iter()
        .filter_map(|it| it.get("alias")?.as_table_like());
    let aliases = tables.flat_map(|it| it.iter());
    aliases.filter_map(|it| Task::read(root, it.0)).collect()
}

/// The crates that the tasks and the record of the workspace at `root` list. One may come twice.
pub fn listed(root: &Path) -> Vec<Listed> {
    let tasks = tasks(root);
    let copied = copies(root).into_iter().map(|it| it.listed);
    tasks.iter().flat_map(Task::crates).chain(copied).collect()
}

/// A crate whose document is a copy of one at a URL.
pub(super) struct Copied {
    pub listed: Listed,
    /// What the document's relative server came to.
    pub base_url: Option<String>,
    pub is_unfinished: bool,
}

pub(super) fn copies(root: &Path) -> Vec<Copied> {
    let record = read_toml(&root.join(RECORD));
    let copied = |document: &Item| {
        let text = |key| Some(document.get(key)?.as_str()?.to_owned());
        let listed = Listed {
            spec: format!("{}/{}", text("folder")?, text("file")?),
            config: text("config")?,
            out: text("out")?,
        };
        Some(Copied {
            listed,
            base_url: text("base-url"),
            is_unfinished: document.get("unfinished").is_some(),
        })
    };
    let documents = (0_usize..).map_while(|index| record.get("document")?.get(index));
    documents.filter_map(copied).collect()
}
