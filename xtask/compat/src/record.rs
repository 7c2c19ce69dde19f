//! Takes the checkout for the release.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use xtask::Artifacts;

use crate::api::Api;
use crate::check::has_client;
use crate::crates::Crates;
use crate::released::{self, CLIENT, CLIENT_FEATURES, LIBRARY, RUNTIME};
use crate::rustdoc::Document;
use crate::{features, rustdoc};

const SHARED_RUNTIME: &str = "refsmith-runtime";

pub fn run() -> Result<()> {
    let root = xtask::workspace_root();
    let library = read(xtask::cargo, LIBRARY, &root.join("codegen"), &[])?;
    let client = read(xtask::cargo, CLIENT, &root.join(CLIENT), &[])?;
    let full = read(
        xtask::cargo,
        CLIENT,
        &root.join(CLIENT),
        &["--all-features"],
    )?;

    let documents = released::files(&root.join("codegen/tests/generated/specs"))?;
    released::fill(&released::path("documents"), &documents)?;
    let generator = Artifacts::of(xtask::cargo().args(["build", "--package=refsmith"]))?;
    let crates = Crates::generate(generator.executable("refsmith")?)?;
    let apis = crates.names.iter().map(|name| {
        read(
            || crates.cargo(&[]),
            name,
            &crates.folder(name),
            &["--all-features"],
        )
    });
    let apis: Vec<_> = apis.collect::<Result<_>>()?;
    let clients = apis.iter().filter(|it| has_client(it)).cloned();
    let mut runtime = clients
        .reduce(|all, it| all.shared_with(&it))
        .unwrap_or_default();
    // Each crate keeps its `Client`, by which the check knows that the rest belongs to it.
    runtime.0.retain(|item, _| item.path != "Client");

    released::fill(&released::path("api"), &Default::default())?;
    released::write(LIBRARY, &library)?;
    released::write(CLIENT, &client)?;
    released::write(CLIENT_FEATURES, &full.without(&client))?;
    released::write(RUNTIME, &runtime)?;
    for (name, api) in crates.names.iter().zip(apis) {
        let own = if has_client(&api) {
            api.without(&runtime)
        } else {
            api
        };
        released::write(&format!("crates/{name}"), &own)?;
        // The oldest manifest is the hardest to bring up to date, so it stays.
        if !released::manifest(name).exists() {
            let manifest = std::fs::read(crates.folder(name).join("Cargo.toml"))?;
            xtask::write(&released::manifest(name), manifest)?;
        }
    }
    released::pack_specs()
}

/// The API of the package `name`, in `folder`, with what it takes from a shared runtime.
fn read(cargo: impl Fn() -> Command, name: &str, folder: &Path, options: &[&str]) -> Result<Api> {
    eprintln!("recording {name} {}", options.join(" "));
    let mut document = documented(cargo(), name, options, &[])?;
    if let Some(features) = runtime_features(cargo(), name, options)? {
        let options = ["--no-default-features", "--features", &features];
        let hidden = ["--document-hidden-items"];
        document.inline(documented(cargo(), SHARED_RUNTIME, &options, &hidden)?);
    }
    let mut api = rustdoc::api(document)?;
    api.add(features::read(folder)?);
    Ok(api)
}

/// The features that the package turns on in the shared runtime, if it depends on that.
fn runtime_features(mut cargo: Command, name: &str, options: &[&str]) -> Result<Option<String>> {
    cargo.args([
        "tree",
        "--edges=normal",
        "--depth=1",
        "--prefix=none",
        "--format={p} {f}",
    ]);
    let run = cargo.args(["--package", name]).args(options).output()?;
    ensure!(run.status.success(), "cargo tree failed on {name}");
    let tree = String::from_utf8(run.stdout)?;
    let line = tree.lines().find(|it| it.starts_with(SHARED_RUNTIME));
    Ok(line.and_then(|it| it.rsplit(' ').next()).map(str::to_owned))
}

fn documented(
    mut cargo: Command,
    name: &str,
    options: &[&str],
    for_rustdoc: &[&str],
) -> Result<Document> {
    // Build scripts watch `RUSTC_BOOTSTRAP`, so in the usual folder everything would be built again.
    let target = xtask::target_dir().join("compat/rustdoc");
    let status = cargo
        .args(["rustdoc", "--quiet", "--lib", "--package", name])
        .args(options)
        .args(["-Zunstable-options", "--output-format=json", "--"])
        .args(for_rustdoc)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_DIR", &target)
        .status()
        .context("cannot run cargo")?;
    ensure!(status.success(), "rustdoc failed on {name}");
    Document::read(&target.join(format!("doc/{}.json", name.replace('-', "_"))))
}
