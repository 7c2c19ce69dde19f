//! Manifests before and after an update, with needs that do not depend on the runtime's.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::json;

use super::*;
use crate::emit;
use crate::output::{Bundle, Package};

const PACKAGE: &str = "[package]\nname = \"mine\"\n";

/// Dependencies are written `name@version+feature`, with a `?` in front if they are optional.
fn bundle(dependencies: &[&str], features: &[(&str, &[&str])]) -> Bundle {
    let dependency = |text: &&str| {
        let (name, rest) = text.trim_start_matches('?').split_once('@').unwrap();
        let mut parts = rest.split('+').map(str::to_owned);
        let dependency = emit::Dependency {
            version: parts.next().unwrap(),
            default_features: true,
            features: parts.collect(),
            optional: text.starts_with('?'),
            platform: emit::Platform::Any,
        };
        (name.to_owned(), dependency)
    };
    let feature = |(name, entries): &(&str, &[&str])| {
        let entries = entries.iter().map(|it| it.to_string());
        (name.to_string(), entries.collect())
    };
    let manifest = emit::Manifest {
        dependencies: dependencies.iter().map(dependency).collect(),
        features: features.iter().map(feature).collect(),
        ..Default::default()
    };
    Bundle {
        output: emit::Output {
            files: BTreeMap::new(),
            manifest,
        },
        package: Package::default(),
        command: "make api".to_owned(),
    }
}

fn large() -> Bundle {
    bundle(
        &["jiff@0.2", "serde@1+derive", "?tokio@1.40+rt"],
        &[
            ("blocking", &["dep:tokio"]),
            ("default", &["pets", "toys"]),
            ("pets", &[]),
            ("toys", &[]),
        ],
    )
}

fn small() -> Bundle {
    bundle(&["serde@1"], &[("default", &["pets"]), ("pets", &[])])
}

fn created(bundle: &Bundle) -> String {
    create(bundle, &tempfile::tempdir().unwrap().path().join("api")).unwrap()
}

/// Also checks that a second update changes nothing.
#[track_caller]
fn updated(bundle: &Bundle, old: &str) -> String {
    let new = update(bundle, Path::new("api"), old.as_bytes()).unwrap();
    assert_eq!(
        update(bundle, Path::new("api"), new.as_bytes()).unwrap(),
        new
    );
    new
}

fn from_features(manifest: &str) -> &str {
    &manifest[manifest.find("[features]").unwrap()..]
}

#[test]
fn a_new_manifest() {
    assert_eq!(
        created(&large()),
        r#"# @generated in part by `make api`, which keeps the entries that you add.
[package]
name = "api"
version = "0.1.0"
edition = "2024"
rust-version = "1.88"

[package.metadata.refsmith]
dependencies = [
    "jiff", "serde", "serde/derive", "tokio", "tokio/rt",
]
features = [
    "blocking", "blocking/dep:tokio", "default", "default/pets", "default/toys", "pets", "toys",
]

[features]
blocking = ["dep:tokio"]
default = ["pets", "toys"]
pets = []
toys = []

[dependencies]
jiff = "0.2"
serde = { version = "1", features = ["derive"] }
tokio = { version = "1.40", features = ["rt"], optional = true }
"#
    );
}

#[test]
fn an_untouched_manifest_keeps_no_trace_of_its_past() {
    let bare = || bundle(&["serde@1"], &[]);
    for old in [large, small, bare] {
        for new in [large, small, bare] {
            assert_eq!(updated(&new(), &created(&old())), created(&new()));
        }
    }
}

#[test]
fn what_the_user_added_outlives_what_we_added() {
    let edited = created(&large())
        .replace(
            r#"["pets", "toys"]"#,
            "[\n    \"pets\", # cats\n    \"toys\",\n    \"mine\",\n]",
        )
        .replace(
            "pets = []",
            "mine = [\"dep:hmac\"] # signatures\npets = [\"mine\"]",
        )
        .replace(
            "jiff =",
            "hmac = { version = \"0.12\", optional = true }\n# Core\njiff =",
        )
        .replace(r#"["derive"] }"#, r#"["derive", "rc"] } # shared"#);
    assert_eq!(
        from_features(&updated(&small(), &edited)),
        r#"[features]
default = [
    "pets", # cats
    "mine",
]
mine = ["dep:hmac"] # signatures
pets = ["mine"]

[dependencies]
hmac = { version = "0.12", optional = true }
# Core
serde = { version = "1", features = ["rc"] } # shared
"#
    );
}

#[test]
fn a_stale_entry_stays_while_the_user_builds_on_it() {
    let edited = created(&large())
        .replace("pets = []", "mine = [\"toys\", \"jiff/serde\"]\npets = []")
        .replace(r#"["rt"]"#, r#"["rt", "fs"]"#);
    assert_eq!(
        from_features(&updated(&small(), &edited)),
        r#"[features]
default = ["pets"]
mine = ["toys", "jiff/serde"]
pets = []
toys = []

[dependencies]
jiff = "0.2"
serde = "1"
tokio = { version = "1.40", features = ["fs"], optional = true }
"#
    );
}

#[test]
fn entries_that_the_user_had_first_are_extended_and_never_removed() {
    let own = "[features]\ndefault = [\"pets\"]\npets = []\n\n[dependencies]\nserde.workspace = true\n\
               jiff = { path = \"../jiff\" }\n\n[dependencies.tokio]\nversion = \"1.45\"\n";
    let extended = updated(&large(), &format!("{PACKAGE}\n{own}"));
    assert_eq!(
        from_features(&extended),
        r#"[features]
blocking = []
default = ["pets", "toys"]
pets = []
toys = []

[dependencies]
serde.workspace = true
serde.features = ["derive"]
jiff = { path = "../jiff" }

[dependencies.tokio]
version = "1.45"
features = ["rt"]
"#
    );
    let restored = updated(&bundle(&[], &[]), &extended);
    assert_eq!(restored, format!("{PACKAGE}\n{own}"));
}

#[test]
fn a_version_changes_only_if_it_will_not_do() {
    let cases = [
        ("1.45.2", "1.45.2"),
        ("=1.41", "=1.41"),
        ("1", "1.40"),
        ("2", "1.40"),
        ("*", "1.40"),
    ];
    for (present, expected) in cases {
        let manifest = |version| format!("{PACKAGE}[dependencies]\ntokio = \"{version}\" # why\n");
        let new = updated(&bundle(&["tokio@1.40"], &[]), &manifest(present));
        assert_eq!(new, manifest(expected));
    }
}

#[test]
fn layout_and_line_ends_are_kept() {
    let reformatted = created(&large())
        .replace(r#"["pets", "toys"]"#, "[ 'toys','pets' ]")
        .replace('\n', "\r\n");
    assert_eq!(updated(&large(), &reformatted), reformatted);
    let crlf = |bundle| created(&bundle).replace('\n', "\r\n");
    assert_eq!(updated(&small(), &crlf(large())), crlf(small()));
}

#[test]
fn configured_dependencies_come_and_go() {
    let mut configured = small();
    configured.package.dependencies = BTreeMap::from([
        (
            "money".to_owned(),
            json!({"path": "../money", "default-features": false}),
        ),
        (
            "serde".to_owned(),
            json!({"version": "1.0.200", "features": ["rc"]}),
        ),
        ("uuid".to_owned(), json!("1")),
    ]);
    let manifest = updated(&configured, &created(&small()));
    assert_eq!(
        manifest.split_once("[dependencies]\n").unwrap().1,
        r#"money = { path = "../money", default-features = false }
serde = { version = "1.0.200", features = ["rc"] }
uuid = "1"
"#
    );
    let expected = created(&small()).replace("serde = \"1\"", "serde = \"1.0.200\"");
    assert_eq!(updated(&small(), &manifest), expected);
}

#[test]
fn a_configured_dependency_that_cargo_would_reject_is_an_error() {
    let cases = [
        (json!(1), "is neither a version nor a table"),
        (json!({"verison": "1"}), "cannot have `verison = \"1\"`"),
        (
            json!({"version": "1", "features": "rc"}),
            "cannot have `features = \"rc\"`",
        ),
        (
            json!({"optional": true}),
            "has no `version`, `path`, `git` or `workspace`",
        ),
    ];
    for (value, problem) in cases {
        let mut bundle = small();
        bundle.package.dependencies.insert("x".to_owned(), value);
        let error = update(&bundle, Path::new("api"), PACKAGE.as_bytes()).unwrap_err();
        assert_eq!(
            error.message(),
            format!("the configured dependency `x` {problem}")
        );
    }
}

#[test]
fn a_manifest_of_another_shape_is_an_error() {
    let cases = [
        ("[workspace]", "Cargo.toml has no [package] table"),
        (
            "features = 1\n[package]",
            "`features` in Cargo.toml is not a table",
        ),
        (
            "[package]\nmetadata = 1",
            "`metadata` in Cargo.toml is not a table",
        ),
        (
            "[package]\n[features]\npets = 1",
            "`features.pets` in Cargo.toml is not a list",
        ),
        (
            "[package]\n[dependencies]\nserde = 1",
            "`dependencies.serde` in Cargo.toml is not a version or a table",
        ),
    ];
    for (manifest, message) in cases {
        let error = update(&small(), Path::new("api"), manifest.as_bytes()).unwrap_err();
        assert_eq!(error.message(), message);
    }
}

#[test]
fn a_package_that_includes_a_module_is_told_what_it_lacks() {
    let bundle = bundle(
        &["jiff@0.2", "serde@1+derive", "?rustls@0.23"],
        &[("default", &["tls"]), ("tls", &["dep:rustls"])],
    );
    let check = |rest: &str| {
        let root = tempfile::tempdir().unwrap();
        let manifest = format!("{PACKAGE}[dependencies]\njiff.workspace = true\n{rest}");
        std::fs::write(root.path().join("Cargo.toml"), manifest).unwrap();
        check_host(&bundle, root.path(), emit::Platform::Native)
    };
    assert_eq!(
        check("serde = \"1\"").unwrap_err().hint().unwrap(),
        r#"it needs these entries:
[features]
default = ["tls"]
tls = ["dep:rustls"]

[dependencies]
rustls = { version = "0.23", optional = true }
serde = { version = "1", features = ["derive"] }"#
    );
    let serde = "serde = { version = '1.0.200', features = ['rc', 'derive'] }\n";
    assert_eq!(
        check(serde).unwrap().unwrap().message(),
        r#"the generated module is built without `tls`; declare the feature as `tls = ["dep:rustls"]`"#
    );
    assert_eq!(check(&format!("{serde}[features]\ntls = []")), Ok(None));
}

#[test]
fn a_dependency_moves_to_the_table_of_its_platform_but_for_what_the_user_added() {
    let tls = [("tls", &["rustls/ring"][..])];
    let before = bundle(&["rustls@0.23+std", "tokio@1+fs"], &tls);
    let mut after = bundle(&["rustls@0.23+std", "tokio@1+fs"], &tls);
    let moved = after.output.manifest.dependencies.values_mut();
    moved.for_each(|it| it.platform = emit::Platform::Native);
    let update =
        |bundle, text: &str| super::update(bundle, Path::new("."), text.as_bytes()).unwrap();

    let old = update(&before, PACKAGE).replace("[\"fs\"]", "[\"fs\", \"macros\"]");
    let new = update(&after, &old);
    let (_, tables) = new.split_once("[dependencies]").unwrap();
    assert_eq!(
        tables,
        r#"
tokio = { version = "1", features = ["macros"] }

[target.'cfg(not(target_family = "wasm"))'.dependencies]
rustls = { version = "0.23", features = ["std"] }
tokio = { version = "1", features = ["fs"] }
"#
    );
    assert_eq!(update(&after, &new), new);
}
