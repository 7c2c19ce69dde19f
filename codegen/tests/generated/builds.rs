//! What Cargo's tools make of the generated crates.

use crate::workspace::Workspace;

#[test]
fn the_checks_and_example_tests_pass() {
    let output = Workspace::get().cargo("test --workspace --all-features --tests --no-fail-fast");
    for expected in [
        "test service::",
        "test shapes::",
        "test random::",
        "example",
    ] {
        assert!(output.contains(expected), "no `{expected}` ran:\n{output}");
    }
}

#[test]
fn no_description_becomes_a_doctest() {
    let output = Workspace::get().cargo("test --workspace --all-features --doc -- --list");
    assert!(output.contains("0 tests"), "{output}");
    assert!(!output.contains(": test"), "{output}");
}

#[test]
fn clippy_has_no_warning() {
    Workspace::get().cargo("clippy --workspace --all-features --all-targets -- -D warnings");
}

#[test]
fn rustdoc_has_no_warning() {
    Workspace::get().cargo("doc --workspace --all-features --no-deps");
}

#[test]
fn rustfmt_changes_nothing() {
    Workspace::get().cargo("fmt --check");
}
