//! The peers, and the scratch packages that build a library outside the workspace.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fmt, fs};

use anyhow::{Result, ensure};

use super::meter::{self, Cost};
use super::{release, scratch};

/// A release on crates.io.
#[derive(Debug, Clone, Copy)]
pub struct Peer {
    pub name: &'static str,
    pub version: &'static str,
}

pub const OAS3_GEN: Peer = Peer::new("oas3-gen", "0.29.0");
pub const OCTOCRAB: Peer = Peer::new("octocrab", "0.55.6");
pub const OCTORUST: Peer = Peer::new("octorust", "0.10.0");
pub const OPENAPI_TO_RUST: Peer = Peer::new("openapi-to-rust", "0.23.0");
pub const ROCTOGEN: Peer = Peer::new("roctogen", "0.50.0");

impl Peer {
    const fn new(name: &'static str, version: &'static str) -> Self {
        Self { name, version }
    }

    /// The peer's command, installed on first use.
    pub fn install(self) -> Result<PathBuf> {
        let Self { name, version } = self;
        let root = scratch::folder().join(format!("{name}-{version}"));
        let binary = root.join("bin").join(name);
        if !binary.is_file() {
            eprintln!("  installing {self}");
            let mut install = meter::command("cargo");
            install.args(["install", "--locked", &format!("{name}@{version}")]);
            install.arg("--root").arg(&root);
            meter::prepare(install.arg("--target-dir").arg(root.join("target")))?;
        }
        Ok(binary)
    }

    fn dependency(self) -> String {
        format!("{} = \"={}\"", self.name, self.version)
    }
}

impl fmt::Display for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.name, self.version)
    }
}

/// The package on the checkout's generated-client.
const OURS: &str = "ours";

/// What a program with three calls needs beside its client.
const TOKIO: &str = r#"tokio = { version = "1", features = ["macros", "rt-multi-thread"] }"#;

/// The other programs need more. These add nothing to what generated-client itself compiles.
const OUR_EXTRAS: &str = r#"
futures-util = { version = "0.3", default-features = false }
reqwest = { version = "0.13", default-features = false }
rustls = { version = "0.23", default-features = false }

[features]
full = ["generated-client/full"]
issues = ["generated-client/issues"]
webhooks = ["generated-client/webhooks"]
"#;

/// A package with Cargo's default profiles, an empty library and some of `programs/`.
pub struct Package {
    folder: PathBuf,
    /// The dependency that is being measured.
    subject: &'static str,
}

impl Package {
    pub fn ours() -> Result<Self> {
        let programs = [
            "calls_bare",
            "calls_ours",
            "decode_ours",
            "items",
            "requests",
        ];
        Self::on_client(OURS, xtask::workspace_root(), &programs)
    }

    pub fn released() -> Result<Self> {
        let checkout = release::SECOND.checkout()?;
        Self::on_client("released", &checkout, &["decode_ours", "requests"])
    }

    fn on_client(name: &str, checkout: &Path, programs: &[&str]) -> Result<Self> {
        let client = path(&checkout.join("generated-client"));
        let dependencies = format!("generated-client = {{ {client} }}\n{TOKIO}{OUR_EXTRAS}");
        let package = Self::named(name, "generated-client", &dependencies, programs)?;
        // Cargo keeps the versions that the workspace has locked, and drops the entries left over.
        let lock = fs::read(xtask::workspace_root().join("Cargo.lock"))?;
        xtask::write(&package.folder.join("Cargo.lock"), lock)?;
        Ok(package)
    }

    pub fn octocrab() -> Result<Self> {
        let dependencies = format!("{}\n{TOKIO}", OCTOCRAB.dependency());
        let programs = ["calls_octocrab", "decode_octocrab"];
        Self::new(OCTOCRAB.name, &dependencies, &programs)
    }

    pub fn of(peer: Peer) -> Result<Self> {
        Self::new(peer.name, &peer.dependency(), &[])
    }

    pub fn new(subject: &'static str, dependencies: &str, programs: &[&str]) -> Result<Self> {
        Self::named(subject, subject, dependencies, programs)
    }

    fn named(
        name: &str,
        subject: &'static str,
        dependencies: &str,
        programs: &[&str],
    ) -> Result<Self> {
        let folder = scratch::folder().join("packages").join(name);
        let package = Self { folder, subject };
        let binaries: String = programs
            .iter()
            .map(|name| format!("[[bin]]\nname = \"{name}\"\npath = \"src/{name}.rs\"\n"))
            .collect();
        let manifest = format!(
            r#"[package]
name = "with-{name}"
edition = "2024"

[workspace]

# As for any crate from a registry.
[profile.dev.package."*"]
incremental = false

{binaries}
[dependencies]
serde = "1"
serde_json = "1"
{dependencies}
"#
        );
        xtask::write(&package.folder.join("Cargo.toml"), manifest)?;
        xtask::write(&package.source("lib"), "")?;
        let originals = xtask::workspace_root().join("xtask/bench/src/programs");
        for name in programs.iter().chain(&["decoding", "listening"]) {
            let source = fs::read(originals.join(format!("{name}.rs")))?;
            xtask::write(&package.source(name), source)?;
        }
        Ok(package)
    }

    /// The package's own copy of a program.
    pub fn source(&self, program: &str) -> PathBuf {
        self.folder.join(format!("src/{program}.rs"))
    }

    pub fn cargo(&self, arguments: &[&str]) -> Command {
        cargo(&self.folder, &shared_target(), arguments)
    }

    /// Builds a program in release mode, stripped.
    pub fn release(&self, program: &str, options: &[&str]) -> Result<PathBuf> {
        let mut build = self.cargo(&["rustc", "--release", "--bin", program]);
        meter::prepare(build.args(options).args(["--", "-Cstrip=symbols"]))?;
        // Another package may have a program of this name.
        let binary = self.folder.join(program);
        fs::copy(shared_target().join("release").join(program), &binary)?;
        Ok(binary)
    }

    /// The cost of a Cargo command that has to compile the subject, and its runtime if it has one, but
    /// no other dependency.
    pub fn compile_subject(&self, arguments: &[&str]) -> Result<Cost> {
        let runtime = self.folder.ends_with(OURS).then_some("refsmith-runtime");
        let own: Vec<_> = runtime.into_iter().chain([self.subject]).collect();
        for _ in 0..2 {
            for name in &own {
                meter::prepare(&mut self.cargo(&["clean", "--package", name]))?;
            }
            let run = meter::measure(&self.cargo(arguments))?;
            let mut compiled = compiled(&run.stderr);
            compiled.retain(|name| !name.starts_with("with-"));
            ensure!(!compiled.is_empty(), "Cargo compiled nothing");
            // Otherwise this run has built the dependencies for the next.
            if compiled == own {
                return Ok(run.cost);
            }
        }
        anyhow::bail!("Cargo keeps compiling more than {}", self.subject)
    }
}

/// One for all packages, so that what they have in common is built once.
pub fn shared_target() -> PathBuf {
    scratch::folder().join("target")
}

/// Cargo as a user would run it in `folder`.
pub fn cargo(folder: &Path, target: &Path, arguments: &[&str]) -> Command {
    let mut cargo = meter::command("cargo");
    // Overrides of the profiles, or a compiler cache, would make the builds unlike a user's.
    for (name, _) in env::vars_os() {
        if name.to_string_lossy().starts_with("CARGO_PROFILE_") {
            cargo.env_remove(name);
        }
    }
    cargo
        .args(arguments)
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", target)
        .env("CARGO_TERM_QUIET", "false")
        .env("RUSTC_WRAPPER", "")
        .env_remove("CARGO_INCREMENTAL");
    cargo
}

/// A dependency's `path` key.
pub fn path(folder: &Path) -> String {
    let folder = toml_edit::Value::from(&*folder.to_string_lossy());
    format!("path = {folder}")
}

/// The packages that Cargo says it compiled.
pub fn compiled(stderr: &str) -> Vec<&str> {
    let names = stderr.lines().filter_map(|line| {
        let mut words = line.split_whitespace();
        matches!(words.next()?, "Compiling" | "Checking").then(|| words.next())?
    });
    names.collect()
}
