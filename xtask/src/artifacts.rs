//! What a Cargo command built, and how to compile a program against it.
//!
//! A scratch package would resolve features in its own way, and so build the libraries again.

use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::workspace::command;

/// The libraries and executables of one build, by name.
#[derive(Debug, Default)]
pub struct Artifacts {
    metadata: BTreeMap<String, PathBuf>,
    executables: BTreeMap<String, PathBuf>,
    folders: BTreeSet<PathBuf>,
}

impl Artifacts {
    /// Runs a `cargo build` or `cargo check`, whose errors go to the terminal.
    pub fn of(cargo: &mut Command) -> Result<Self> {
        cargo.args(["--quiet", "--message-format=json-render-diagnostics"]);
        let output = cargo.stderr(Stdio::inherit()).output();
        let output = output.context("cannot run cargo")?;
        let arguments: Vec<_> = cargo.get_args().map(|it| it.to_string_lossy()).collect();
        let arguments = arguments.join(" ");
        ensure!(output.status.success(), "`cargo {arguments}` failed");

        let mut built = Self::default();
        for message in serde_json::Deserializer::from_slice(&output.stdout).into_iter() {
            let message: Value = message?;
            let name = message["target"]["name"].as_str().unwrap_or_default();
            if let Some(path) = message["executable"].as_str() {
                built.executables.insert(name.to_owned(), path.into());
            }
            // A member's own `.rlib` is a copy outside `deps`, so its `.rmeta` leads the way.
            let files = message["filenames"].as_array().into_iter().flatten();
            let mut files = files.filter_map(Value::as_str);
            if let Some(file) = files.find(|it| it.ends_with(".rmeta")) {
                built.add_library(name, file.into());
            }
        }
        Ok(built)
    }

    /// Adds the library whose `.rmeta` file this is.
    pub fn add_library(&mut self, name: &str, metadata: PathBuf) {
        self.folders.extend(metadata.parent().map(Path::to_owned));
        self.metadata.insert(name.replace('-', "_"), metadata);
    }

    /// A library's `.rmeta` file, which is enough to check a program against it.
    pub fn metadata(&self, name: &str) -> Result<&Path> {
        let found = self.metadata.get(&name.replace('-', "_"));
        Ok(found.with_context(|| format!("cargo built no library `{name}`"))?)
    }

    /// The file of a binary target.
    pub fn executable(&self, name: &str) -> Result<&Path> {
        let found = self.executables.get(name);
        Ok(found.with_context(|| format!("cargo built no program `{name}`"))?)
    }

    /// A compiler that checks a program, which may name any of the libraries.
    pub fn checker(&self) -> Command {
        let mut rustc = self.rustc("rmeta");
        rustc.arg("--emit=metadata");
        rustc
    }

    /// A compiler that builds a program, which may name any of the libraries.
    pub fn linker(&self) -> Command {
        self.rustc("rlib")
    }

    fn rustc(&self, extension: &str) -> Command {
        let mut rustc = command(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
        rustc.args(["--edition=2024", "--allow=warnings"]);
        for (name, file) in &self.metadata {
            let file = file.with_extension(extension);
            rustc.arg(format!("--extern={name}={}", file.display()));
        }
        for folder in &self.folders {
            rustc.arg(format!("-Ldependency={}", folder.display()));
        }
        rustc
    }
}
