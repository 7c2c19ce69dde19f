//! `refsmith generate --check`.

use std::fs;

use crate::sandbox::Sandbox;

const CHECK: &str = "generate pets.yaml toys.yaml --out api --check";
const FIX: &str = "To fix that, run `refsmith generate`.";

#[test]
fn a_fresh_crate_has_no_drift() {
    let run = Sandbox::generated().ok(CHECK);
    assert_eq!(run.stdout, "");
    assert_eq!(
        run.stderr,
        "Checked api (up to date): 2 operations, 1 model, 0 fallbacks\n"
    );
}

#[test]
fn each_kind_of_drift_is_reported_and_nothing_is_written() {
    let sandbox = Sandbox::generated();
    sandbox.edit(
        "api/Cargo.toml",
        "in part by `refsmith generate`",
        "in part by `make`",
    );
    sandbox.write("api/src/generated/client.rs", "// Mine.\n");
    let (old, new) = ("api/src/generated/operations/toys.rs", "api/src/games.rs");
    fs::rename(sandbox.path(old), sandbox.path(new)).unwrap();
    sandbox.write(
        "api/src/lib.rs",
        &sandbox.read("api/src/lib.rs").replace('\n', "\r\n"),
    );
    let before = sandbox.tree("");
    let run = sandbox.run(CHECK).exits(1);

    assert_eq!(
        run.stdout,
        format!(
            "\
changed: Cargo.toml
    @@ line 1 @@
    -# @generated in part by `make`, which keeps the entries that you add.
    +# @generated in part by `refsmith generate`, which keeps the entries that you add.
     [package]
     name = \"api\"
leftover: src/games.rs
blocked: src/generated/client.rs
    a file without our @generated line is in its place; move it away
missing: src/generated/operations/toys.rs
changed: src/lib.rs
    only the line ends differ
5 files out of date. {FIX}
"
        )
    );
    assert_eq!(sandbox.tree(""), before);
}

#[test]
fn an_edit_to_the_document_is_drift() {
    let sandbox = Sandbox::generated();
    sandbox.edit("pets.yaml", "name: {type: string}", "name: {type: boolean}");
    let report = sandbox.run(CHECK).exits(1).stdout;
    let changes = report
        .lines()
        .filter(|it| it.starts_with("    -") || it.starts_with("    +"));
    let changes: Vec<_> = changes
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    let expected = [
        "- pub name: String,",
        "+ pub name: bool,",
        r##"- ("Pet", r#"{"name":"name"}"#),"##,
        r##"+ ("Pet", r#"{"name":false}"#),"##,
    ];
    assert_eq!(changes, expected);
    assert!(report.ends_with(&format!("\n2 files out of date. {FIX}\n")));
}

#[test]
fn an_absent_folder_is_drift_and_stays_absent() {
    let sandbox = Sandbox::new();
    let report = sandbox.run(CHECK).exits(1).stdout;
    assert_eq!(report.lines().next(), Some("missing: .gitattributes"));
    assert!(!sandbox.path("api").exists());
}

#[test]
fn a_long_report_is_cut_short() {
    let sandbox = Sandbox::generated();
    let root = sandbox.read("api/src/lib.rs");
    sandbox.write(
        "api/src/lib.rs",
        &(root.clone() + &"// More.\n".repeat(1000)),
    );
    for index in 0..100 {
        sandbox.write(&format!("api/src/old_{index:03}.rs"), &root);
    }
    let report = sandbox.run(CHECK).exits(1).stdout;
    let lines: Vec<_> = report.lines().collect();
    assert_eq!(
        lines[13..16],
        ["    -// More.", "    ...", "leftover: src/old_000.rs"]
    );
    let last = format!("101 files out of date. {FIX}");
    assert_eq!(
        lines[53..],
        ["leftover: src/old_038.rs", "... and 61 more", &last]
    );
}

#[test]
fn drift_can_be_json() {
    let sandbox = Sandbox::generated();
    fs::remove_file(sandbox.path("api/src/lib.rs")).unwrap();
    let run = sandbox
        .run(&format!("{CHECK} --message-format json"))
        .exits(1);
    let line: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(line["message"], "missing: src/lib.rs");
    assert_eq!(line["file"], "api/src/lib.rs");
}
