//! Choosing an edition, and the note for a run that states none.

use crate::sandbox::Sandbox;

fn edition_notes(sandbox: &Sandbox, options: &str) -> Vec<String> {
    let run = sandbox.run(&format!("generate pets.yaml --out api {options}"));
    let stderr = run.exits(0).stderr;
    let notes = stderr.lines().filter(|it| it.starts_with("note: edition"));
    notes.map(str::to_owned).collect()
}

#[test]
fn a_run_with_no_edition_says_what_it_misses_and_still_passes_strict() {
    assert_eq!(
        edition_notes(&Sandbox::new(), "--strict"),
        [
            "note: edition 3 (`--edition 3`, or `edition = 3`) would give this crate tolerant decoding"
        ]
    );
}

#[test]
fn a_choice_ends_the_note() {
    let sandbox = Sandbox::new();
    sandbox.write("one.toml", "edition = 1");
    sandbox.write("key.toml", "decoding = 'strict'");
    for options in [
        "--edition 1",
        "--edition 2",
        "--edition 3",
        "--config one.toml",
        "--config key.toml",
        "--quiet",
    ] {
        assert_eq!(edition_notes(&sandbox, options), [""; 0], "{options}");
    }
}

#[test]
fn an_unknown_edition_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("next.toml", "edition = 4");
    for options in ["--edition 4", "--config next.toml"] {
        let run = sandbox.run(&format!("generate pets.yaml --out api {options}"));
        let stderr = run.exits(2).stderr;
        assert!(stderr.contains("there is no edition `4`"), "{stderr}");
    }
}

#[test]
fn init_writes_the_newest_edition() {
    let sandbox = Sandbox::workspace();
    sandbox.ok("init pets.yaml --git file:///git");
    sandbox.assert_holds("refsmith.toml", "\nedition = 3\n");
}

#[test]
fn a_document_with_no_operations_gets_a_client_only_in_edition_1() {
    let sandbox = Sandbox::new();
    let schemas = "{schemas: {Pet: {properties: {name: {type: string}}}}}";
    sandbox.write(
        "pets.yaml",
        &format!("openapi: 3.1.0\ninfo: {{title: Pets, version: '1'}}\ncomponents: {schemas}"),
    );
    let keys = |table: &str| -> Vec<String> {
        let manifest: toml_edit::DocumentMut = sandbox.read("api/Cargo.toml").parse().unwrap();
        let entries = manifest[table].as_table().unwrap().iter();
        let mut keys: Vec<_> = entries.map(|(key, _)| key.to_owned()).collect();
        keys.sort();
        keys
    };
    let notes = edition_notes(&sandbox, "");
    assert!(notes[0].ends_with(", no client to compile"), "{notes:?}");
    assert!(keys("dependencies").contains(&"reqwest".to_owned()));
    let features = keys("features");

    edition_notes(&sandbox, "--edition 2");
    assert_eq!(keys("dependencies"), ["serde", "serde_json"]);
    assert_eq!(keys("features"), features);
    let runtime = sandbox.read("api/src/generated/runtime/mod.rs");
    assert!(!runtime.contains("mod client;"), "{runtime}");

    sandbox.write("own.toml", "edition = 2\nclient.configure = true");
    edition_notes(&sandbox, "--config own.toml");
    assert!(keys("dependencies").contains(&"reqwest".to_owned()));
}
