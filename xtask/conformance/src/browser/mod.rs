//! Runs a generated client as WebAssembly: in a page of Chromium, in a web worker and in Node.

mod server;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;
use std::{env, fs};

use anyhow::{Context, Result};
use refsmith::{Edition, Generator};
use serde_json::Value;
use test_server::{Reply, Server};

use crate::process::Process;

/// Each of these reports once.
const PLACES: [&str; 4] = ["example", "node", "page", "worker"];

const TIME_LIMIT: Duration = Duration::from_secs(300);

const MANIFEST: &str = r#"
[package]
name = "notes"
edition = "2024"
rust-version = "1.88"

[workspace]
members = ["api", "with-server"]

[lib]
crate-type = ["cdylib"]

[dependencies]
api = { path = "api", features = ["testing"] }
futures-util = { version = "0.3", default-features = false }
wasm-bindgen = "0.2"
wasm-bindgen-futures = "0.4"

[profile.dev]
debug = false
"#;

/// Without these, Chromium would call its maker.
const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --no-proxy-server";

pub fn run() -> Result<Vec<String>> {
    let folder = build()?;
    let state = Arc::new(Mutex::default());
    let (theirs, (sender, reports)) = (Arc::clone(&state), mpsc::channel());
    let api = Server::start(move |request| server::answer(&theirs, &request))?;
    let files = folder.clone();
    let page = Server::start(move |request| match request.path() {
        "/report" => Reply::empty(if sender.send(request.json()).is_ok() {
            204
        } else {
            500
        }),
        path if path.starts_with("/api/") => server::answer(&state, &request),
        path => file(&files.join(path.trim_start_matches('/'))),
    })?;
    let api = format!("{}/api", api.url());

    let profile = tempfile::tempdir()?;
    let mut chromium = xtask::command(env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    chromium
        .args(FLAGS.split(' '))
        .args(is_root(profile.path()).then_some("--no-sandbox"));
    chromium.arg("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    chromium.arg(format!("--user-data-dir={}", profile.path().display()));
    chromium.arg(format!("{}/checks.html?api={api}", page.url()));
    let _chromium = Process::logged(&mut chromium, &folder.join("chromium.log"))?;
    let mut node = xtask::command("node");
    node.arg(folder.join("node.mjs")).args([page.url(), &api]);
    let _node = Process::logged(&mut node, &folder.join("node.log"))?;

    let (mut failures, mut waiting) = (Vec::new(), PLACES.to_vec());
    while !waiting.is_empty() {
        let silence = || format!("no report came from {waiting:?}; see {}", folder.display());
        let report: Value = reports.recv_timeout(TIME_LIMIT).with_context(silence)?;
        let place = report["place"].as_str().unwrap_or_default();
        let failed = report["failures"]
            .as_array()
            .context("a report lists its failures")?;
        println!(
            "browser: {place}: {} of {} checks failed",
            failed.len(),
            report["checks"]
        );
        failures.extend(failed.iter().map(|it| format!("{place}: {it}")));
        waiting.retain(|it| *it != place);
    }
    Ok(failures)
}

/// Gives the folder of the page, which holds the checks and the manual's example.
fn build() -> Result<PathBuf> {
    let folder = xtask::target_dir().join("conformance/browser");
    let example = xtask::workspace_root().join("docs/browser-example");
    let own = xtask::workspace_root().join("xtask/conformance/browser");
    xtask::write(&folder.join("Cargo.toml"), MANIFEST)?;
    xtask::write(&folder.join("package.json"), r#"{"type": "module"}"#)?;
    let scripts = ["checks.html", "node.mjs", "run.mjs", "worker.mjs"].map(|it| (own.join(it), it));
    for (from, to) in scripts.into_iter().chain([
        (own.join("checks.rs"), "src/lib.rs"),
        (example.join("lib.rs"), "src/example.rs"),
        (example.join("index.html"), "index.html"),
    ]) {
        xtask::write(&folder.join(to), fs::read(from)?)?;
    }
    let generator = Generator::new(example.join("api.yaml")).spec(own.join("api.yaml"));
    let generator = generator.edition(Edition::NEWEST);
    generator.generate()?.write(folder.join("api"))?;
    // `.ci/platforms` checks that a crate with a server builds for the browser too.
    let with_server = generator.server(true).generate()?;
    with_server.write(folder.join("with-server"))?;
    xtask::build_wasm(&folder, "notes", "dev")?;
    Ok(folder)
}

fn file(path: &Path) -> Reply {
    let media_type = match path.extension().and_then(|it| it.to_str()) {
        Some("html") => "text/html",
        Some("wasm") => "application/wasm",
        _ => "text/javascript",
    };
    fs::read(path).map_or(Reply::empty(404), |it| Reply::new(200, media_type, it))
}

/// By the owner of a folder that this process made. Chromium has no sandbox for root.
#[cfg(unix)]
fn is_root(own: &Path) -> bool {
    fs::metadata(own).is_ok_and(|it| std::os::unix::fs::MetadataExt::uid(&it) == 0)
}

#[cfg(not(unix))]
fn is_root(_own: &Path) -> bool {
    false
}
