//! The crates that today's generator makes of the released test documents.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::released;

const CONFIGURATION: &str = "refsmith.toml";

/// A scratch workspace of generated crates.
pub struct Crates {
    root: PathBuf,
    /// A folder of documents gives `NAME`, with no configuration, and `NAME-configured` if it has one.
    /// Each edition between those two gives `NAME-EDITION`, so that raising it drops none from the check.
    pub names: Vec<String>,
}

impl Crates {
    pub fn generate(refsmith: &Path) -> Result<Self> {
        let root = xtask::target_dir().join("compat/crates");
        let documents = released::path("documents");
        let mut inputs = BTreeSet::new();
        for entry in fs::read_dir(&documents)? {
            let entry = entry?;
            let (name, folder) = (
                entry.file_name().to_string_lossy().into_owned(),
                entry.path(),
            );
            let mut bare = released::files(&folder)?;
            bare.retain(|path, _| {
                path != Path::new(CONFIGURATION) && !path.starts_with("overlays")
            });
            let copy = root.join("documents").join(&name);
            released::fill(&copy, &bare)?;
            if let Ok(configuration) = fs::read_to_string(folder.join(CONFIGURATION)) {
                for edition in 2..stated_edition(&configuration)? {
                    inputs.insert((format!("{name}-{edition}"), folder.clone(), Some(edition)));
                }
                inputs.insert((format!("{name}-configured"), folder, None));
            }
            inputs.insert((name, copy, None));
        }
        let names: Vec<_> = inputs.iter().map(|(name, ..)| name.clone()).collect();
        // The profile is the checkout's, so that the dependencies are built once.
        let manifest = format!(
            "[workspace]\nmembers = {names:?}\nresolver = \"3\"\n\n[profile.dev]\ndebug = false\n"
        );
        xtask::write(&root.join("Cargo.toml"), manifest)?;
        fs::copy(
            xtask::workspace_root().join("Cargo.lock"),
            root.join("Cargo.lock"),
        )?;
        for (name, input, edition) in &inputs {
            // A released crate is regenerated over its manifest, which keeps what it has.
            if let Ok(manifest) = fs::read(released::manifest(name)) {
                xtask::write(&root.join(name).join("Cargo.toml"), manifest)?;
            }
            let flag = edition.map(|it| format!("--edition={it}"));
            generate(
                refsmith,
                input,
                &root.join(name),
                flag.as_deref().as_slice(),
            )?;
        }
        Ok(Crates { root, names })
    }

    pub fn folder(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let mut cargo = xtask::cargo();
        cargo.args(arguments).current_dir(&self.root);
        cargo.env("CARGO_TARGET_DIR", xtask::target_dir());
        cargo
    }
}

fn stated_edition(configuration: &str) -> Result<i64> {
    let keys: toml_edit::DocumentMut = configuration.parse()?;
    Ok(keys
        .get("edition")
        .and_then(|it| it.as_integer())
        .unwrap_or(1))
}

pub fn generate(refsmith: &Path, input: &Path, output: &Path, flags: &[&str]) -> Result<()> {
    let mut command = xtask::command(refsmith);
    command.arg("generate").arg(input).arg("--out").arg(output);
    let run = command
        .args(flags)
        .output()
        .context("cannot run refsmith")?;
    let errors = String::from_utf8_lossy(&run.stderr);
    ensure!(
        run.status.success(),
        "{} does not generate:\n{errors}",
        input.display()
    );
    Ok(())
}
