//! `refsmith init`. The xtask that it writes is built and run by `.ci/packages`.

use std::fs;

use crate::sandbox::{PETS, Run, Sandbox, TOYS};

fn workspace() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(
        "Cargo.toml",
        "[workspace]\nmembers = [\n  \"crates/*\", # ours\n]\n",
    );
    sandbox.write(
        "crates/app/Cargo.toml",
        "[package]\nname = 'app'\nedition = '2024'\n",
    );
    sandbox.write("crates/app/src/lib.rs", "");
    sandbox
}

fn constants(program: &str) -> Vec<&str> {
    program
        .lines()
        .filter(|line| line.starts_with("const"))
        .collect()
}

#[test]
fn it_adds_to_a_workspace_from_any_folder_of_it() {
    let sandbox = workspace();
    sandbox.write(".cargo/config.toml", "# Ours.\n[alias]\nt = 'test'\n");
    let mut command = sandbox.command("init ../pets.yaml --out api --git file:///git --rev v1");
    Run::of(command.current_dir(sandbox.path("crates"))).exits(0);

    assert_eq!(
        sandbox.read("Cargo.toml"),
        "[workspace]\nmembers = [\n  \"crates/*\", # ours\n  \"xtask\",\n]\n"
    );
    assert_eq!(
        sandbox.read(".cargo/config.toml"),
        "# Ours.\n[alias]\nt = 'test'\nxtask = \"run --quiet --package xtask --\"\n"
    );
    assert_eq!(
        sandbox.read("xtask/Cargo.toml").lines().last().unwrap(),
        r#"refsmith = { git = "file:///git", rev = "v1", default-features = false }"#
    );
    assert_eq!(
        constants(&sandbox.read("xtask/src/main.rs")),
        [
            r#"const SPEC: &str = "pets.yaml";"#,
            r#"const CONFIG: &str = "refsmith.toml";"#,
            r#"const OUT: &str = "crates/api";"#,
        ]
    );
    assert_eq!(sandbox.workspace_members(""), ["api", "app", "xtask"]);
    sandbox
        .run("generate pets.yaml --config refsmith.toml --out crates/api --check")
        .exits(0);
}

#[test]
fn a_package_becomes_a_workspace_and_a_configuration_is_kept() {
    let sandbox = Sandbox::new();
    sandbox.write("Cargo.toml", "[package]\nname = 'app'\nedition = '2024'\n");
    sandbox.write("src/lib.rs", "");
    sandbox.write("specs/pets.yaml", PETS);
    sandbox.write("specs/toys.yaml", TOYS);
    sandbox.write("specs/refsmith.toml", "name = 'zoo'");
    sandbox.run("init specs --task codegen").exits(0);
    assert_eq!(sandbox.read("specs/refsmith.toml"), "name = 'zoo'");
    assert_eq!(sandbox.workspace_members(""), ["app", "codegen", "zoo"]);
    assert!(
        sandbox
            .read("codegen/Cargo.toml")
            .contains(env!("CARGO_MANIFEST_DIR"))
    );
}

#[test]
fn a_copy_of_refsmith_inside_the_workspace_is_no_member() {
    let sandbox = workspace();
    sandbox.write(
        "vendor/codegen/Cargo.toml",
        "[package]\nname = 'refsmith'\n[workspace]\n",
    );
    sandbox.write("vendor/codegen/src/lib.rs", "");
    sandbox.run("init pets.yaml --path vendor").exits(0);
    assert!(
        sandbox
            .read("xtask/Cargo.toml")
            .contains(r#"path = "../vendor/codegen""#)
    );
    assert_eq!(
        sandbox.workspace_members(""),
        ["api-client", "app", "xtask"]
    );
}

#[test]
fn a_refusal_changes_nothing() {
    let taken = "error: this workspace already has a folder or an alias named `xtask`";
    for (file, text, arguments, headline) in [
        ("xtask/notes", "", "", taken),
        (".cargo/config", "alias.xtask = 'run'", "", taken),
        (
            "a/src/generated/mod.rs",
            "",
            "--out a",
            "error: a holds files that are in the way",
        ),
        (
            "notes",
            "",
            "--out ../a",
            "error: ../a cannot hold the generated crate",
        ),
        (
            "notes",
            "",
            "--out xtask",
            "error: xtask cannot hold the generated crate",
        ),
        (
            "notes",
            "",
            "--path crates",
            "error: the refsmith package is not in crates",
        ),
        ("pets.yaml", "{", "", "error: invalid JSON: EOF"),
        (
            "Cargo.toml",
            "workspace.members = 1",
            "",
            "error: cannot edit ",
        ),
    ] {
        let sandbox = workspace();
        sandbox.write(file, text);
        let before = sandbox.tree("");
        let run = sandbox.run(&format!("init pets.yaml {arguments}")).exits(2);
        assert!(run.headlines()[0].starts_with(headline), "{}", run.stderr);
        assert_eq!(sandbox.tree(""), before);
    }
}

#[test]
fn it_needs_a_manifest() {
    let sandbox = workspace();
    fs::remove_file(sandbox.path("Cargo.toml")).unwrap();
    assert_eq!(
        sandbox.run("init pets.yaml").exits(2).headlines(),
        ["error: there is no Cargo.toml in this folder or above it"]
    );
}
