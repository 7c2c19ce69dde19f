//! The ways to take the runtime, and what a new crate starts with.

use crate::sandbox::Sandbox;

const PETS: &str = "generate pets.yaml --out apis/pets --runtime runtime";

fn dependency(sandbox: &Sandbox, folder: &str) -> toml_edit::Item {
    let manifest = sandbox.read(&format!("{folder}/Cargo.toml"));
    manifest.parse::<toml_edit::DocumentMut>().unwrap()["dependencies"]["refsmith-runtime"].clone()
}

#[test]
fn several_apis_write_the_same_runtime_under_one_drift_check() {
    let sandbox = Sandbox::new();
    sandbox.ok(PETS);
    assert_eq!(
        dependency(&sandbox, "apis/pets")["path"].as_str(),
        Some("../../runtime")
    );
    assert!(!sandbox.path("apis/pets/src/generated/runtime").exists());

    sandbox.backdate("runtime");
    sandbox.write(
        "toys/refsmith.toml",
        "command = 'make'\n[runtime]\nwrite = '../runtime'",
    );
    sandbox.ok("generate toys.yaml --config toys/refsmith.toml --out apis/toys");
    assert_eq!(
        sandbox.rewritten("runtime"),
        [""; 0].map(std::path::PathBuf::from)
    );

    sandbox.edit("runtime/src/error.rs", "Why a call failed", "Why");
    let run = sandbox.run(&format!("{PETS} --check")).exits(1);
    assert!(
        run.stdout.contains("changed: ../../runtime/src/error.rs"),
        "{run:?}"
    );
    sandbox.ok(PETS);
    sandbox.ok(&format!("{PETS} --check"));
}

#[test]
fn a_crate_moves_between_a_copy_and_a_dependency_and_leaves_nothing_behind() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate pets.yaml --out api");
    let with_copy = sandbox.tree("api/src");
    sandbox.write(
        "refsmith.toml",
        "[runtime]\ngit = 'https://example.test/r'\ntag = 'v1'",
    );
    sandbox.ok("generate pets.yaml --out api --config refsmith.toml");
    assert_eq!(dependency(&sandbox, "api")["tag"].as_str(), Some("v1"));
    assert!(!sandbox.read("api/Cargo.toml").contains("reqwest"));
    assert!(!sandbox.path("api/src/generated/runtime").exists());

    sandbox.ok("generate pets.yaml --out api");
    assert!(!sandbox.read("api/Cargo.toml").contains("refsmith-runtime"));
    assert_eq!(sandbox.tree("api/src"), with_copy);
}

#[test]
fn a_runtime_that_cannot_be_is_refused_before_anything_is_written() {
    let sandbox = Sandbox::new();
    sandbox.write("mine/Cargo.toml", "[package]\nname = 'mine'");
    for (table, why) in [
        ("", "needs one of `write`"),
        ("write = 'a'\npath = 'b'", "`write` names the runtime"),
        ("wirte = 'a'", "`write`"),
        ("write = 'api'", "no place for the runtime"),
        ("write = 'api/src/runtime'", "no place for the runtime"),
        ("write = 'mine'", "cannot write Cargo.toml"),
    ] {
        sandbox.write("refsmith.toml", &format!("[runtime]\n{table}"));
        let run = sandbox.refused("generate pets.yaml --out api --config refsmith.toml");
        assert!(run.stderr.contains(why), "{table}: {run:?}");
        assert!(!sandbox.path("api").exists(), "{table}");
    }
}

#[test]
fn init_shares_one_runtime_among_its_crates() {
    let sandbox = Sandbox::new();
    sandbox.write("Cargo.toml", "[workspace]\nresolver = '3'\n");
    for name in ["pets", "toys"] {
        let source = "--git https://example.test/refsmith";
        sandbox.ok(&format!(
            "init {name}.yaml --out {name} --runtime runtime {source}"
        ));
        assert_eq!(
            dependency(&sandbox, name)["path"].as_str(),
            Some("../runtime")
        );
    }
    assert!(
        sandbox
            .workspace_members("")
            .contains(&"refsmith-runtime".to_owned())
    );
    sandbox.ok("generate pets.yaml --out pets --config refsmith.toml --check");
}

#[test]
fn a_new_crate_gets_git_attributes_once() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate pets.yaml --out api");
    let attributes = sandbox.read("api/.gitattributes");
    assert!(attributes.contains("/src/generated/** linguist-generated text eol=lf\n"));
    std::fs::remove_file(sandbox.path("api/.gitattributes")).unwrap();
    sandbox.ok("generate pets.yaml --out api --check");
}

#[test]
fn only_a_manifest_that_has_an_idle_feature_keeps_it() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate pets.yaml --out api");
    assert!(!sandbox.read("api/Cargo.toml").contains("webhooks"));
    sandbox.edit(
        "api/Cargo.toml",
        "[features]\n",
        "[features]\nwebhooks = []\n",
    );
    sandbox.edit(
        "api/Cargo.toml",
        "\"unix-socket\",",
        "\"unix-socket\", \"webhooks\",",
    );
    sandbox.ok("generate pets.yaml --out api");
    sandbox.assert_holds("api/Cargo.toml", "\nwebhooks = []\n");
}
