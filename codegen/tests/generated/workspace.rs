//! The two scratch workspaces that hold every generated crate: one for each way to have the runtime.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use refsmith::{Edition, Generated, Generator};

use crate::random;
use crate::tutorial::{README, TUTORIAL, blocks};

/// The folders of `specs/`.
pub const SPECS: [&str; 8] = [
    "configured",
    "edition",
    "hostile",
    "modern",
    "served",
    "service",
    "shapes",
    "tiny",
];

/// Every crate of the workspace: those of `specs/`, the tutorial's and the random one.
pub fn crate_names() -> Vec<&'static str> {
    SPECS.into_iter().chain(["library", "random"]).collect()
}

const WORKSPACE: &str = r#"
[workspace]
members = ["checks", "crates/*"]
resolver = "3"

[profile.dev]
debug = false
incremental = false
"#;

const CHECKS: &str = r#"
[package]
name = "checks"
edition = "2024"

[dev-dependencies]
futures-util = { version = "0.3", default-features = false }
serde = "1"
serde_json = "1"
tokio = { version = "1", features = ["macros", "rt-multi-thread"] }
"#;

/// Where the crates of a workspace have the runtime from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Runtime {
    Copied,
    Shared,
}

pub struct Workspace {
    pub root: PathBuf,
    pub crates: BTreeMap<&'static str, Generated>,
}

/// The folder of this test's sources.
pub fn sources() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/generated")
}

/// The folder of the workspaces, and of the target folder that they share.
pub fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated")
}

impl Workspace {
    /// Generates the crates at first use. Unchanged files keep their times, so builds are reused.
    pub fn get() -> &'static Workspace {
        static WORKSPACE: OnceLock<Workspace> = OnceLock::new();
        WORKSPACE.get_or_init(|| Workspace::generate(Runtime::Copied, &crate_names()))
    }

    /// The same crates, on one runtime.
    pub fn shared() -> &'static Workspace {
        static WORKSPACE: OnceLock<Workspace> = OnceLock::new();
        WORKSPACE.get_or_init(|| Workspace::generate(Runtime::Shared, &crate_names()))
    }

    /// Generates every crate, and makes the package `checks` use only the `checked` ones.
    pub fn generate(runtime: Runtime, checked: &[&str]) -> Workspace {
        let root = scratch().join(format!("{runtime:?}").to_lowercase());
        write(&root.join("Cargo.toml"), WORKSPACE);
        copy_lock_file(&root);

        let sample = random::sample();
        let random_spec = root.join("random.json");
        write(&random_spec, &sample.document.to_string());
        write(
            &root.join("random.toml"),
            "models-only = true\ndecoding = 'tolerant'\n",
        );
        write(&root.join("checks/random.rs"), &sample.checks);
        let random = Generator::new(random_spec).config(root.join("random.toml"));

        // The README's document joins the tutorial's, which saves building a crate.
        write(&root.join("library.yaml"), &blocks(TUTORIAL, "yaml"));
        write(&root.join("readme.yaml"), &blocks(README, "yaml"));
        write(&root.join("checks/tutorial.rs"), &blocks(TUTORIAL, "rust"));
        write(
            &root.join("checks/readme.rs"),
            &blocks(README, "rust,ignore"),
        );
        let library = Generator::new(root.join("library.yaml")).spec(root.join("readme.yaml"));
        let library = library.edition(Edition::NEWEST);
        let library = library.base_url("http://127.0.0.1:1");

        let generators =
            SPECS.map(|name| (name, Generator::new(sources().join("specs").join(name))));
        let mut manifest = CHECKS.to_owned();
        let mut crates = BTreeMap::new();
        for (name, generator) in generators
            .into_iter()
            .chain([("library", library), ("random", random)])
        {
            let generated = match runtime {
                Runtime::Copied => generator.generate(),
                Runtime::Shared => generator.runtime(root.join("runtime")).generate(),
            };
            let generated = generated.unwrap_or_else(|error| panic!("{name}: {error}"));
            generated.write(root.join("crates").join(name)).unwrap();
            crates.insert(name, generated);
        }
        let mut features = "\n[features]\n".to_owned();
        for name in checked {
            manifest += &format!("{name} = {{ path = \"../crates/{name}\" }}\n");
            features += &format!("{name} = []\n");
        }
        if runtime == Runtime::Shared {
            manifest += "refsmith-runtime = { path = \"../runtime\" }\n";
            features += "shared = []\n";
        }
        let path = |it| toml_edit::Value::from(sources().join(it).to_str().unwrap());
        let (server, checks) = (path("../../../test-server"), path("checks/main.rs"));
        manifest += &format!("test-server = {{ path = {server} }}\n");
        manifest += &features;
        manifest += "\n[lints.rust]\nunexpected_cfgs = \"allow\"\n";
        manifest += &format!("\n[[test]]\nname = \"checks\"\npath = {checks}\n");
        write(&root.join("checks/Cargo.toml"), &manifest);
        Workspace { root, crates }
    }

    pub fn folder(&self, name: &str) -> PathBuf {
        self.root.join("crates").join(name)
    }

    /// Runs Cargo, which must succeed, and gives its standard output.
    pub fn cargo(&self, arguments: &str) -> String {
        cargo(&self.root, arguments).unwrap_or_else(|report| panic!("{report}"))
    }
}

/// Runs Cargo in `folder`. Gives its standard output, or all that it printed if it fails.
pub fn cargo(folder: &Path, arguments: &str) -> Result<String, String> {
    let output = Command::new(env!("CARGO"))
        .args(arguments.split(' '))
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", scratch().join("target"))
        .env("RUSTDOCFLAGS", "-D warnings")
        .env("NO_PROXY", "127.0.0.1")
        .output()
        .unwrap();
    let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
    let stderr = String::from_utf8_lossy(&output.stderr);
    if output.status.success() {
        return Ok(stdout);
    }
    // Cargo's messages for programs would bury the error.
    let lines = stdout.lines().filter(|it| !it.starts_with(r#"{"reason":"#));
    let (folder, stdout) = (folder.display(), Vec::from_iter(lines).join("\n"));
    Err(format!(
        "`cargo {arguments}` failed in {folder}\n{stderr}\n{stdout}"
    ))
}

/// Gives `folder` the versions that the repository is tested with, which are already downloaded.
pub fn copy_lock_file(folder: &Path) {
    let ours = sources().join("../../../Cargo.lock");
    fs::copy(ours, folder.join("Cargo.lock")).unwrap();
}

pub fn write(path: &Path, text: &str) {
    if fs::read_to_string(path).ok().as_deref() != Some(text) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}

/// The text of each file under `folder`, by its relative path.
pub fn files(folder: &Path) -> BTreeMap<String, String> {
    let mut found = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            let inside = files(&entry.path()).into_iter();
            found.extend(inside.map(|(path, text)| (format!("{name}/{path}"), text)));
        } else {
            found.insert(name, fs::read_to_string(entry.path()).unwrap());
        }
    }
    found
}
