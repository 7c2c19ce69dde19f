//! The code that small documents give, for review. The same crates are compiled and run.

use std::{env, fs};

use similar::TextDiff;

use crate::workspace::{Workspace, files, sources};

fn check(name: &str) {
    let mut actual = String::new();
    for (path, text) in files(&Workspace::get().folder(name).join("src")) {
        if !path.starts_with("generated/runtime/") {
            actual += &format!("==> src/{path} <==\n{text}\n");
        }
    }
    let path = sources().join(format!("snapshots/{name}.snap"));
    if env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(&path, &actual).unwrap();
    }
    let expected = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    assert!(
        actual == expected,
        "{}\nTo accept this, run `UPDATE_SNAPSHOTS=1 cargo test -p refsmith --test generated snapshots`",
        TextDiff::from_lines(&expected, &actual).unified_diff()
    );
}

#[test]
fn a_client_from_openapi_3_0() {
    check("tiny");
}

#[test]
fn models_from_openapi_3_1() {
    check("modern");
}

#[test]
fn a_configured_client_from_swagger_2() {
    check("configured");
}
