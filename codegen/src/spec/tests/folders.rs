//! Which files of a folder are read, and which folders a document may reach into.

use serde_json::json;

use super::{Case, api};

const OTHER: &str = "paths: {/other: {}}";

#[test]
fn a_walk_passes_over_what_is_plainly_something_else() {
    let root = api("openapi: 3.0.3\npaths: {/a: {}}")
        .file("deep/er/b.json", r#"{"paths": {"/b": {}}}"#)
        .file(".hidden.yaml", OTHER)
        .file(".git/x.yaml", OTHER)
        .file("target/x.yaml", OTHER)
        .file("node_modules/x.yaml", OTHER)
        .file("api.yaml~", OTHER)
        .file(
            "README.md",
            "# Read me\n\nLike so: \n\n```yaml\nopenapi: 3.0.3\n```\n",
        )
        .file("refsmith.toml", "[keep]\ntags = []\n")
        .file("package.json", r#"{"name": "x", "type": "module"}"#)
        .file("Makefile", "openapi:\n\trefsmith generate\n")
        .file("logo.png", b"\x89PNG\0")
        .overlay("fix.yaml", "- {target: $, update: {x-seen: true}}")
        .root(&[""]);
    assert_eq!(
        root,
        json!({"openapi": "3.0.3", "paths": {"/a": {}, "/b": {}}, "x-seen": true})
    );
}

#[test]
fn nothing_that_looks_like_a_spec_is_skipped_silently() {
    let errors = api("openapi: 3.0.3")
        .file("broken", "paths:\n  /a: [")
        .file("fix.yaml", "overlay: 1.0.0\nactions: []")
        .file("odd.json", "{\"a\" 1}")
        .file("pet.yaml", "type: object")
        .errors(&[""]);
    assert_eq!(
        errors,
        [
            "broken:2:8: error: invalid YAML: did not find expected node content [a quote or a bracket may be left open]",
            "fix.yaml:1:1: warning: this is skipped: it is an overlay [to apply it, pass it with --overlay, or list it under `overlays` in the configuration]",
            "odd.json:1:6: warning: invalid JSON: expected `:`",
            "pet.yaml:1:1: warning: this is skipped: it looks like one part of a document, and no `$ref` names it [name the main document, or put the definition under `components` or `paths`]",
        ]
    );
}

#[test]
fn a_folder_without_documents_is_an_error() {
    let messages = Case::new().file("notes.txt", "hello").messages(&[""]);
    assert_eq!(messages, ["no OpenAPI document was found"]);
}

fn referring_to(file: &str) -> String {
    format!("openapi: 3.0.3\ncomponents: {{schemas: {{A: {{$ref: '{file}'}}}}}}")
}

fn type_of_a(case: &Case, input: &str) -> serde_json::Value {
    case.root(&[input])["components"]["schemas"]["A"]["type"].take()
}

#[track_caller]
fn assert_outside(case: &Case, input: &str, place: &str, file: &str) {
    let error = format!(
        "{place}: error: `{file}` is outside the project folder [move the file into the project, or pass --allow-outside-refs if you trust the document]"
    );
    assert_eq!(case.errors(&[input]), [error]);
}

#[test]
fn a_file_that_a_reference_uses_may_be_an_input_too() {
    let case = api(referring_to("a.yaml")).file("a.yaml", "type: string");
    for inputs in [&[""][..], &["a.yaml", "api.yaml"]] {
        assert_eq!(
            case.root(inputs)["components"],
            json!({"schemas": {"A": {"type": "string"}}})
        );
    }
}

#[test]
fn without_a_project_a_document_reaches_one_folder_up() {
    let mut case = Case::new()
        .file("p/spec/near.yaml", referring_to("../common/a.yaml"))
        .file("p/spec/far.yaml", referring_to("../../a.yaml"))
        .file("p/common/a.yaml", "type: string")
        .file("a.yaml", "type: integer");
    assert_eq!(type_of_a(&case, "p/spec/near.yaml"), "string");
    assert_outside(&case, "p/spec/far.yaml", "p/spec/far.yaml:2:28", "a.yaml");
    case.options.allow_outside_refs = true;
    assert_eq!(type_of_a(&case, "p/spec/far.yaml"), "integer");
}

#[test]
fn a_checkout_or_a_cargo_project_is_the_limit() {
    for marker in ["p/.git", "p/Cargo.toml"] {
        let case = Case::new()
            .file(marker, "")
            .file("p/x/y/z/api.yaml", referring_to("../../../a.yaml"))
            .file("p/api.yaml", referring_to("../a.yaml"))
            .file("p/a.yaml", "type: string")
            .file("a.yaml", "type: integer");
        assert_eq!(type_of_a(&case, "p/x/y/z/api.yaml"), "string");
        assert_outside(&case, "p/api.yaml", "p/api.yaml:2:28", "a.yaml");
    }
}

#[cfg(unix)]
#[test]
fn a_link_does_not_lead_out_of_the_project() {
    use std::os::unix::fs::symlink;

    let case = Case::new()
        .file("p/.git", "")
        .file("p/api.yaml", referring_to("link.yaml"))
        .file("p/walked/api.yaml", "openapi: 3.0.3")
        .file("a.yaml", OTHER);
    symlink(case.path("a.yaml"), case.path("p/link.yaml")).unwrap();
    symlink(case.path("a.yaml"), case.path("p/walked/link.yaml")).unwrap();
    symlink(case.path("p/walked"), case.path("p/walked/loop")).unwrap();
    assert_outside(&case, "p/api.yaml", "p/api.yaml:2:28", "p/link.yaml");
    assert_outside(
        &case,
        "p/walked",
        "p/walked/link.yaml",
        "p/walked/link.yaml",
    );
    assert_eq!(case.root(&["p/link.yaml"])["paths"], json!({"/other": {}}));
}
