//! The generated package's name and place in a workspace, as Cargo sees them.

use crate::sandbox::{PETS, Sandbox};

fn package(name: &str, rest: &str) -> String {
    format!("[package]\nname = '{name}'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n{rest}")
}

#[test]
fn a_folder_gives_a_valid_name() {
    let sandbox = Sandbox::new();
    for (folder, name) in [
        ("Pet.Store--v2", "pet-store-v2"),
        ("my_api", "my_api"),
        ("Caf\u{e9}", "cafe"),
        ("3d", "api-3d"),
        ("type", "type-api"),
        ("test", "test-api"),
        ("serde-json", "serde-json-api"),
        ("+++", "api"),
        ("outer/inner/..", "outer"),
    ] {
        sandbox.ok(&format!("generate pets.yaml --out {folder}"));
        assert_eq!(sandbox.workspace_members(folder), [name]);
    }
}

#[test]
fn the_flag_beats_the_configuration_which_beats_the_manifest() {
    let sandbox = Sandbox::new();
    sandbox.write("specs/pets.yaml", PETS);
    sandbox.write("specs/refsmith.toml", "name = 'configured'");
    for (arguments, name) in [
        ("specs --name given", "given"),
        ("pets.yaml", "given"),
        ("specs ./specs", "configured"),
    ] {
        sandbox.ok(&format!("generate {arguments} --out api"));
        assert_eq!(sandbox.workspace_members("api"), [name]);
    }
}

#[test]
fn an_invalid_name_is_refused() {
    let sandbox = Sandbox::new();
    for (name, valid) in [
        ("a\"b", "a-b"),
        ("9lives", "api-9lives"),
        ("self", "self-api"),
    ] {
        let run = sandbox.refused(&format!("generate pets.yaml --out api --name {name}"));
        run.assert_headline(&format!("error: `{name}` cannot be the name of a crate"));
        run.assert_says(&format!("try `{valid}`"));
    }
}

#[test]
fn cargo_accepts_the_crate_under_any_workspace() {
    let direct = "[dev-dependencies]\napi = { path = '../crates/api' }";
    let inherited = "[target.'cfg(unix)'.dependencies]\napi.workspace = true";
    let shared = "members = ['app']\ndependencies.api.path = 'crates/api'";
    let (together, alone) = (&["api", "app"][..], &["api"][..]);
    let outside = Sandbox::new();
    outside.ok("generate pets.yaml --out api");
    for (workspace, dependencies, members, is_as_outside) in [
        ("members = ['app', './crates/api/']", "", together, true),
        ("members = ['app', 'crates/*']", "", together, true),
        ("members = ['a*']", direct, together, true),
        (shared, inherited, together, true),
        ("members = ['app']\nexclude = ['crates']", "", alone, true),
        ("members = ['app']", "", alone, false),
        (shared, "", alone, false),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("Cargo.toml", &format!("[workspace]\n{workspace}"));
        sandbox.write("app/Cargo.toml", &package("app", dependencies));
        sandbox.ok("generate pets.yaml --out crates/api --strict");
        assert_eq!(
            sandbox.workspace_members("crates/api"),
            members,
            "{workspace}"
        );
        let is_equal = sandbox.tree("crates/api") == outside.tree("api");
        assert_eq!(is_equal, is_as_outside, "{workspace}");
    }
}

#[test]
fn a_crate_joins_its_workspace_once_it_is_listed() {
    let sandbox = Sandbox::new();
    sandbox.write("Cargo.toml", &package("app", "[workspace]\n"));
    sandbox.ok("generate pets.yaml toys.yaml --out api");
    sandbox.edit(
        "Cargo.toml",
        "[workspace]",
        "[workspace]\nmembers = ['api']",
    );
    sandbox.ok("generate pets.yaml toys.yaml --out api");
    assert_eq!(sandbox.workspace_members("api"), ["api", "app"]);
    assert_eq!(sandbox.tree("api"), Sandbox::generated().tree("api"));
}
