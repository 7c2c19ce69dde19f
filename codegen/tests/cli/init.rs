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

pub fn crates(sandbox: &Sandbox, task: &str) -> Vec<String> {
    let program = sandbox.read(&format!("{task}/src/main.rs"));
    let entries = program.lines().filter(|it| it.starts_with("    Crate {"));
    let paths = |line: &str| Vec::from_iter(line.split('"').skip(1).step_by(2)).join(" ");
    entries.map(paths).collect()
}

/// The program that the first release wrote.
pub fn single_task(sandbox: &Sandbox, task: &str, [spec, config, out]: [&str; 3]) {
    let paths = [("SPEC", spec), ("CONFIG", config), ("OUT", out)];
    let paths = paths.map(|(name, path)| format!("const {name}: &str = {path:?};"));
    let program = include_str!("../../src/cli/init/single.rs.in").replace("@TASK@", task);
    let program = program.replace("@PATHS@", &paths.join("\n"));
    sandbox.write(&format!("{task}/src/main.rs"), &program);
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
        crates(&sandbox, "xtask"),
        ["pets.yaml refsmith.toml crates/api"]
    );
    assert_eq!(sandbox.workspace_members(""), ["api", "app", "xtask"]);
    sandbox.ok("generate pets.yaml --config refsmith.toml --out crates/api --check");
}

#[test]
fn a_package_becomes_a_workspace_and_a_configuration_is_kept() {
    let sandbox = Sandbox::new();
    sandbox.write("Cargo.toml", "[package]\nname = 'app'\nedition = '2024'\n");
    sandbox.write("src/lib.rs", "");
    sandbox.write("specs/pets.yaml", PETS);
    sandbox.write("specs/toys.yaml", TOYS);
    sandbox.write("specs/refsmith.toml", "name = 'zoo'");
    sandbox.ok("init specs --task codegen");
    assert_eq!(sandbox.read("specs/refsmith.toml"), "name = 'zoo'");
    assert_eq!(sandbox.workspace_members(""), ["app", "codegen", "zoo"]);
    sandbox.assert_holds("codegen/Cargo.toml", env!("CARGO_MANIFEST_DIR"));
}

#[test]
fn a_copy_of_refsmith_inside_the_workspace_is_no_member() {
    let sandbox = workspace();
    sandbox.write(
        "vendor/codegen/Cargo.toml",
        "[package]\nname = 'refsmith'\n[workspace]\n",
    );
    sandbox.write("vendor/codegen/src/lib.rs", "");
    sandbox.ok("init pets.yaml --path vendor");
    sandbox.assert_holds("xtask/Cargo.toml", r#"path = "../vendor/codegen""#);
    assert_eq!(
        sandbox.workspace_members(""),
        ["api-client", "app", "xtask"]
    );
}

#[test]
fn a_refusal_changes_nothing() {
    let taken = "this workspace already has a folder or an alias named `xtask`";
    let [in_the_way, outside, in_the_task, no_package] = [
        "a holds files that are in the way",
        "../a cannot hold the generated crate",
        "xtask cannot hold the generated crate",
        "the refsmith package is not in crates",
    ];
    for (file, text, arguments, message) in [
        ("xtask/notes", "", "", taken),
        (".cargo/config", "alias.xtask = 'run'", "", taken),
        ("a/src/generated/mod.rs", "", "--out a", in_the_way),
        ("notes", "", "--out ../a", outside),
        ("notes", "", "--out xtask", in_the_task),
        ("notes", "", "--path crates", no_package),
        ("pets.yaml", "{", "", "invalid JSON: EOF"),
        ("Cargo.toml", "workspace.members = 1", "", "cannot edit "),
    ] {
        let sandbox = workspace();
        sandbox.write(file, text);
        let before = sandbox.tree("");
        let run = sandbox.refused(&format!("init pets.yaml {arguments}"));
        let headline = format!("error: {message}");
        assert!(run.headlines()[0].starts_with(&headline), "{}", run.stderr);
        assert_eq!(sandbox.tree(""), before);
    }
}

#[test]
fn it_needs_a_manifest() {
    let sandbox = workspace();
    fs::remove_file(sandbox.path("Cargo.toml")).unwrap();
    sandbox
        .refused("init pets.yaml")
        .assert_headline("error: there is no Cargo.toml in this folder or above it");
}

#[test]
fn each_crate_has_its_own_configuration_and_one_task_lists_all() {
    let sandbox = workspace();
    sandbox.write("zoo.yaml", PETS);
    sandbox.ok("init pets.yaml --task gen --git file:///git");
    sandbox.ok("init toys.yaml");
    sandbox.ok("init zoo.yaml --out zoo/api-client");
    assert_eq!(
        crates(&sandbox, "gen"),
        [
            "pets.yaml refsmith.toml api-client",
            "toys.yaml refsmith.api-client-2.toml api-client-2",
            "zoo.yaml refsmith.zoo-api-client.toml zoo/api-client"
        ]
    );
    assert_eq!(
        sandbox.workspace_members(""),
        ["api-client", "api-client-2", "app", "gen", "zoo-api-client"]
    );
    let before = sandbox.tree("");
    sandbox.ok("init toys.yaml");
    let refusal = sandbox.refused("init toys.yaml --out api-client");
    refusal.assert_headline("error: api-client already holds the crate of pets.yaml");
    assert_eq!(sandbox.tree(""), before);
}

#[test]
fn a_task_for_one_crate_gains_a_list_unless_it_was_edited() {
    let sandbox = workspace();
    sandbox.ok("init pets.yaml --out a --git file:///git");
    single_task(&sandbox, "xtask", ["pets.yaml", "refsmith.toml", "a"]);
    sandbox.ok("init toys.yaml --out b");
    assert_eq!(
        crates(&sandbox, "xtask"),
        ["pets.yaml refsmith.toml a", "toys.yaml refsmith.b.toml b"]
    );

    sandbox.write(
        "xtask/src/main.rs",
        "fn main() { run(\"../refsmith.toml\") }",
    );
    sandbox.refused("init toys.yaml --out c");
    single_task(&sandbox, "xtask", ["pets.yaml", "refsmith.toml", "a"]);
    sandbox.edit("xtask/src/main.rs", "(CONFIG))", "(CONFIG)).strict(true)");
    sandbox.refused("init toys.yaml --out c");
    sandbox.ok("init toys.yaml --out c --task more");
    assert_eq!(crates(&sandbox, "more"), ["toys.yaml refsmith.c.toml c"]);
}

#[test]
fn generate_uses_the_crates_configuration_or_says_that_it_does_not() {
    let sandbox = workspace();
    sandbox.ok("init pets.yaml --out a --git file:///git");
    sandbox.ok("init toys.yaml --out b");
    let first_line = |arguments, status| {
        let run = sandbox
            .run(&format!("generate {arguments} --check"))
            .exits(status);
        run.stderr.lines().next().unwrap().to_owned()
    };
    assert_eq!(first_line("pets.yaml --out a", 0), "Using refsmith.toml");
    assert_eq!(
        first_line("./toys.yaml --out a/../b", 0),
        "Using refsmith.b.toml"
    );
    for arguments in ["toys.yaml --out a", "pets.yaml --out c"] {
        assert_eq!(
            first_line(arguments, 1),
            "Ignoring refsmith.toml; pass --config to use it"
        );
    }
}
