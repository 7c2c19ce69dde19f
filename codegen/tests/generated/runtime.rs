//! What a crate holds of the runtime, and what it asks of a shared one.

use std::fs;

use refsmith::Generator;

use crate::workspace::{Workspace, cargo, copy_lock_file, files, scratch, sources, write};

#[test]
fn a_copy_has_only_the_parts_that_its_api_needs() {
    let copy = |name| files(&Workspace::get().folder(name).join("src/generated/runtime"));
    let (tiny, service, modern) = (copy("tiny"), copy("service"), copy("modern"));
    for path in ["encode/multipart.rs", "scalar/date_time.rs"] {
        assert!(
            service.contains_key(path) && !tiny.contains_key(path),
            "{path}"
        );
    }
    assert!(tiny.contains_key("client/mod.rs") && !modern.contains_key("client/mod.rs"));
    for (path, text) in &service {
        assert!(
            !path.contains("tests") && !text.contains("cfg(test)"),
            "{path}"
        );
        assert!(!text.contains("macro_export"), "{path}");
    }
}

#[test]
fn a_crate_on_a_shared_runtime_is_little_more_than_its_api() {
    let tiny = files(&Workspace::shared().folder("tiny").join("src"));
    let lines: usize = tiny.values().map(|it| it.lines().count()).sum();
    assert!(lines < 600, "{lines} lines in {:?}", tiny.keys());
}

#[test]
fn a_runtime_that_is_too_old_gives_one_error_that_says_what_to_do() {
    let root = scratch().join("too-old");
    write(
        &root.join("Cargo.toml"),
        "[workspace]\nmembers = ['api']\nresolver = '3'\n",
    );
    copy_lock_file(&root);
    let generator = Generator::new(sources().join("specs/tiny")).runtime(root.join("runtime"));
    generator
        .generate()
        .unwrap()
        .write(root.join("api"))
        .unwrap();

    // Such a runtime knows its own revision, and nothing else that this crate names.
    let read = |path| fs::read_to_string(root.join(path)).unwrap();
    let newest = read("runtime/src/revision.rs");
    let (start, arm) = newest.rsplit_once("; $($item:item)*)").unwrap();
    let older = format!(
        "{}0; $($item:item)*){arm}",
        start.trim_end_matches(char::is_numeric)
    );
    let manifest = read("runtime/Cargo.toml");
    let (package, features) = manifest.split_once("[features]\n").unwrap();
    let names = features.lines().map_while(|it| it.split_once(" = "));
    let features: String = names.map(|(name, _)| format!("{name} = []\n")).collect();
    write(&root.join("runtime/src/lib.rs"), &older);
    write(
        &root.join("runtime/Cargo.toml"),
        &format!("{package}[features]\n{features}"),
    );

    let report = cargo(&root, "check --all-features --message-format short").unwrap_err();
    let errors: Vec<_> = report.lines().filter(|it| it.contains(": error")).collect();
    assert!(
        matches!(errors[..], [only] if only.contains("cargo update refsmith-runtime")),
        "{report}"
    );
}
