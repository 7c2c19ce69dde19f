//! A build script's module compiles, in a package of the older edition.

use std::env;
use std::process::Command;

use refsmith::Generator;

use crate::workspace::{Workspace, cargo, copy_lock_file, scratch, sources, write};

const PACKAGE: &str = r#"
[package]
name = "host"
edition = "2021"

[workspace]

[profile.dev]
debug = false
incremental = false
"#;

/// What the first release told such a package to add. It must always be enough.
const FOR_A_COPY: &str = r#"
[features]
default = ["tls"]
tls = ["reqwest/rustls-no-provider", "dep:rustls", "dep:rustls-platform-verifier", "rustls/ring"]
testing = []

[dependencies]
base64 = "0.23"
bytes = "1"
futures-util = { version = "0.3", default-features = false, features = ["std"] }
http = "1"
http-body = "1"
httpdate = "1"
percent-encoding = "2"
reqwest = { version = "0.13", default-features = false, features = ["gzip"] }
rustls = { version = "0.23", default-features = false, features = ["std", "tls12"], optional = true }
rustls-platform-verifier = { version = "0.7", optional = true }
serde = "1"
serde_json = { version = "1", features = ["float_roundtrip", "raw_value"] }
tokio = { version = "1.44", features = ["fs", "io-util", "rt", "sync", "time"] }
tracing = { version = "0.1", default-features = false, features = ["std"] }
"#;

const FOR_A_SHARED_RUNTIME: &str = r#"
[features]
default = ["tls"]
tls = ["refsmith-runtime/tls"]
testing = ["refsmith-runtime/testing"]

[dependencies]
serde = "1"
serde_json = { version = "1", features = ["float_roundtrip", "raw_value"] }
tokio = { version = "1", features = ["rt"] }

[dependencies.refsmith-runtime]
path = "../shared/runtime"
features = ["client", "gzip", "models", "socks", "tls-fallback"]
"#;

const PROGRAM: &str = r#"
#![allow(unexpected_cfgs)]

pub mod api {
    include!("../out/api/mod.rs");
}

pub async fn count(client: &api::Client) -> Result<usize, api::Error> {
    Ok(client.notes().list("home").limit(5).all().await?.len())
}
"#;

/// A build script reads its folders from the environment, so each test runs again as one.
fn compiles(test: &str, generator: Generator, needs: &str) {
    if env::var_os("IS_BUILD_SCRIPT").is_some() {
        return generator.strict(true).build_module("api").unwrap();
    }
    let folder = scratch().join(test);
    write(&folder.join("Cargo.toml"), &format!("{PACKAGE}{needs}"));
    write(&folder.join("src/lib.rs"), PROGRAM);
    copy_lock_file(&folder);
    let mut script = Command::new(env::current_exe().unwrap());
    script.args(["--exact", &format!("module::{test}")]);
    script.env("IS_BUILD_SCRIPT", "1");
    script.env("OUT_DIR", folder.join("out"));
    let output = script.env("CARGO_MANIFEST_DIR", &folder).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stdout)
    );
    cargo(&folder, "clippy --all-features -- -D warnings").unwrap_or_else(|it| panic!("{it}"));
}

fn tiny() -> Generator {
    Generator::new(sources().join("specs/tiny"))
}

#[test]
fn with_a_copy() {
    compiles("with_a_copy", tiny(), FOR_A_COPY);
}

#[test]
fn on_a_shared_runtime() {
    if env::var_os("IS_BUILD_SCRIPT").is_none() {
        Workspace::shared();
    }
    let generator = tiny().runtime(scratch().join("shared/runtime"));
    compiles("on_a_shared_runtime", generator, FOR_A_SHARED_RUNTIME);
}
