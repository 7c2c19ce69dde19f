//! Compiles a generated program against generated-client.
//!
//! A scratch package would resolve features in its own way, and so build the whole client again.
//! This links to the build that `cargo test --workspace --all-features` uses.

use std::collections::BTreeMap;
use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// The crates that a program can name.
const CRATES: [&str; 3] = ["generated_client", "serde_core", "serde_json"];

/// Compiles `source`, which is a whole `main.rs`, and gives the executable.
pub fn build(name: &str, source: &str) -> Result<PathBuf> {
    let libraries = libraries()?;
    let folder = xtask::target_dir().join("conformance").join(name);
    let main = folder.join("main.rs");
    let executable = folder.join(format!("{name}{}", env::consts::EXE_SUFFIX));
    if fs::read_to_string(&main).ok().as_deref() != Some(source) {
        fs::create_dir_all(&folder)?;
        fs::write(&main, source)?;
    }
    let modified = |path: &Path| fs::metadata(path).and_then(|it| it.modified()).ok();
    let mut inputs = libraries.values().chain([&main]);
    if inputs.all(|input| modified(input) < modified(&executable)) {
        return Ok(executable);
    }

    let mut rustc = xtask::command(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    rustc.args(["--edition=2024", "--allow=warnings", "-o"]);
    rustc.args([&executable, &main]);
    for (name, library) in &libraries {
        rustc.arg(format!("--extern={name}={}", library.display()));
        let folder = library.parent().context("a library has no folder")?;
        rustc.arg(format!("-Ldependency={}", folder.display()));
    }
    let status = rustc.status().context("cannot run rustc")?;
    ensure!(status.success(), "{} does not compile", main.display());
    Ok(executable)
}

/// Builds the client, and finds the file of each of [`CRATES`].
fn libraries() -> Result<BTreeMap<&'static str, PathBuf>> {
    // Examples are the cheapest targets that get the features of dev-dependencies, as tests do.
    let output = xtask::cargo()
        .args([
            "build",
            "--workspace",
            "--all-features",
            "--lib",
            "--examples",
        ])
        .args(["--quiet", "--message-format=json-render-diagnostics"])
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run cargo")?;
    ensure!(output.status.success(), "the workspace does not build");
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
    let messages: Vec<Value> = messages.collect::<Result<_, _>>()?;
    let find = |name| {
        let artifacts = messages.iter().filter(|it| it["target"]["name"] == name);
        let files = artifacts.flat_map(|it| xtask_material::openapi::elements(&it["filenames"]));
        let mut files = files.map(xtask_material::openapi::text).map(Path::new);
        // A member's own `.rlib` is a copy outside `deps`, so its `.rmeta` leads the way.
        let metadata = files.find(|it| it.extension().is_some_and(|it| it == "rmeta"));
        let metadata = metadata.with_context(|| format!("cargo built no library `{name}`"))?;
        Ok((name, metadata.with_extension("rlib")))
    };
    CRATES.into_iter().map(find).collect()
}
