//! Compiles a generated program against the build of generated-client that the tests use.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use xtask::Artifacts;

/// Compiles `source`, which is a whole `main.rs`, and gives the executable.
pub fn build(name: &str, source: &str) -> Result<PathBuf> {
    let mut cargo = xtask::cargo();
    cargo.args(["build", "--workspace", "--all-features"]);
    // Examples are the cheapest targets that get the features of dev-dependencies, as tests do.
    let libraries = Artifacts::of(cargo.args(["--lib", "--examples"]))?;

    let folder = xtask::target_dir().join("conformance").join(name);
    let main = folder.join("main.rs");
    let executable = folder.join(format!("{name}{}", env::consts::EXE_SUFFIX));
    xtask::write(&main, source)?;
    let modified = |path: &Path| fs::metadata(path).and_then(|it| it.modified()).ok();
    let inputs = [libraries.metadata("generated-client")?, &main];
    if inputs.iter().all(|it| modified(it) < modified(&executable)) {
        return Ok(executable);
    }

    let mut rustc = libraries.linker();
    let status = rustc.arg("-o").args([&executable, &main]).status();
    let status = status.context("cannot run rustc")?;
    ensure!(status.success(), "{} does not compile", main.display());
    Ok(executable)
}
