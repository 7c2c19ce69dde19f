//! A small library, its record, and one edit for each kind of break.

use std::path::Path;
use std::process::Command;

use xtask::Artifacts;

use crate::api::Api;
use crate::rustdoc::Document;
use crate::{features, probe, rustdoc};

const LIBRARY: &str = include_str!("library.rs.in");
const RECORD: &str = include_str!("library.txt");

/// What of the record is broken once each `old` in the library has become `new`.
fn broken_by(old: &str, new: &str) -> Vec<String> {
    assert!(LIBRARY.contains(old), "the library has no `{old}`");
    let folder = tempfile::tempdir().unwrap();
    let mut built = Artifacts::default();
    run_on(built.checker(), &LIBRARY.replace(old, new), folder.path());
    built.add_library("pets", folder.path().join("libpets.rmeta"));
    let broken = probe::broken(&RECORD.parse().unwrap(), &built, "pets", folder.path()).unwrap();
    broken
        .iter()
        .map(|it| it.lines().next().unwrap().to_owned())
        .collect()
}

fn run_on(mut tool: Command, library: &str, folder: &Path) {
    let file = folder.join("pets.rs");
    xtask::write(&file, library).unwrap();
    tool.args(["--crate-type=lib", "--out-dir"])
        .args([folder, &file]);
    assert!(tool.status().unwrap().success(), "{library}");
}

#[test]
fn a_retyped_field_is_named() {
    assert_eq!(
        broken_by("name: String", "name: Option<String>"),
        ["struct models::Pet: .name: String"]
    );
}

#[test]
fn a_renamed_setter_is_named() {
    assert_eq!(
        broken_by("fn per_page", "fn page_size"),
        ["struct Request: fn per_page(self, u32) -> Self"]
    );
}

#[test]
fn every_other_kind_of_break_is_named() {
    let edits = [
        ("Cat, ", "", "enum models::Kind: ::Cat"),
        ("Other(String)", "Other(Box<str>)", "::Other(String)"),
        ("parts: u8", "parts: u8, more: u8", "::Mixed { parts: u8 }"),
        ("Age = u32", "Age = u64", "type models::Age: = u32"),
        (
            "pub x: i8",
            "pub x: i8, y: i8",
            "struct models::Point: exhaustive",
        ),
        ("No, Yes(T)", "No, Perhaps, Yes(T)", "=> exhaustive"),
        ("From<&str>", "From<&'static str>", "impl From<&str>"),
        (", PartialEq)", ")", "struct models::Pet: impl PartialEq"),
        (
            "Request(Vec<u8>)",
            "Request(std::cell::Cell<u8>)",
            "struct Request: impl Sync",
        ),
        ("LIMIT: usize", "LIMIT: u8", "const LIMIT: usize"),
        ("const fn new", "fn new", "const fn new"),
        ("_: u32", "_: impl Into<u32>", "fn per_page"),
        ("_: impl Into<String>", "_: String", "fn owner"),
        (
            "(&self, _: &str) -> Option<&str>",
            "<'a>(&'a self, _: &'a str) -> Option<&'a str>",
            "fn header",
        ),
        ("_held = 1", "_held = std::rc::Rc::new(1)", "fn send"),
        (
            "u8; type IntoIter = std::vec::IntoIter<u8>",
            "i8; type IntoIter = std::vec::IntoIter<i8>",
            "impl IntoIterator",
        ),
        ("impl<T> Response", "impl<T: Clone> Response", "fn map"),
        ("#[derive(Debug)]", "", "impl std::fmt::Debug"),
        ("fn clear(&self) {}", "fn clear(&self);", "trait Store"),
        (
            "fn clear(&self) {}",
            "fn clear(&self) {} fn all<T>(&self) {}",
            "trait Store: dyn",
        ),
        ("pub fn verify", "fn verify", "fn verify"),
        (
            "pub fn verify",
            "pub struct Pet; pub fn verify",
            "struct models::Pet: imported with `*`",
        ),
    ];
    for (old, new, expected) in edits {
        let broken = broken_by(old, new);
        let is_named = broken.iter().any(|it| it.contains(expected));
        assert!(is_named, "`{old}` to `{new}` broke {broken:#?}");
    }
}

#[test]
fn additions_break_nothing() {
    let edits = [
        ("pub age: Age", "pub age: Age, pub tag: u8, hidden: u8"),
        ("Cat, ", "Cat, Dog, "),
        ("fn clear(&self) {}", "fn clear(&self) {} fn len(&self) {}"),
        (
            "pub struct Request(",
            "pub type Request = Generic; pub struct Generic(",
        ),
    ];
    for (old, new) in edits {
        assert_eq!(broken_by(old, new), [""; 0], "`{old}` to `{new}`");
    }
}

#[test]
fn the_record_is_what_rustdoc_says_of_the_library() {
    let folder = tempfile::tempdir().unwrap();
    if let Some(document) = documented(LIBRARY, folder.path(), &[]) {
        assert_eq!(rustdoc::api(document).unwrap().to_string(), RECORD);
    }
}

#[test]
fn a_crate_that_reexports_the_library_has_the_same_record() {
    let (inner, outer) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let library = format!("{LIBRARY} impl Request {{ #[doc(hidden)] pub fn unseen() {{}} }}");
    let mut compiler = Artifacts::default().checker();
    compiler.arg("--crate-name=inner");
    run_on(compiler, &library, inner.path());
    let options = ["--crate-name=inner", "--document-hidden-items"];
    let Some(dependency) = documented(&library, inner.path(), &options) else {
        return;
    };
    let link = format!(
        "--extern=inner={}",
        inner.path().join("libinner.rmeta").display()
    );
    let mut document = documented("pub use inner::*;", outer.path(), &[&link]).unwrap();
    document.inline(dependency);
    assert_eq!(rustdoc::api(document).unwrap().to_string(), RECORD);
}

/// `None` with a toolchain that cannot record.
fn documented(library: &str, folder: &Path, options: &[&str]) -> Option<Document> {
    let mut tool = xtask::command("rustdoc");
    tool.args([
        "--edition=2024",
        "-Zunstable-options",
        "--output-format=json",
    ]);
    tool.args(options).env("RUSTC_BOOTSTRAP", "1");
    run_on(tool, library, folder);
    let mut files = std::fs::read_dir(folder)
        .unwrap()
        .map(|it| it.unwrap().path());
    let file = files.find(|it| it.extension() == Some("json".as_ref()));
    // Only recording is tied to one toolchain, and it has to say so.
    Document::read(&file.unwrap())
        .inspect_err(|error| assert!(error.to_string().contains("writes format"), "{error}"))
        .ok()
}

#[test]
fn a_feature_that_is_gone_or_turns_on_less_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let manifest =
        "[features]\ndefault = ['full']\nfull = ['pets', 'dep:ring']\npets = []\ntoys = []";
    xtask::write(&folder.path().join("Cargo.toml"), manifest).unwrap();
    let released: Api = "feature default\n  pets\nfeature full\n  toys\nfeature tls"
        .parse()
        .unwrap();
    assert_eq!(
        features::broken(&released, folder.path()).unwrap(),
        ["feature full does not turn on toys", "feature tls is gone"]
    );
}
