//! Brings a manifest up to date. A new one is a bare one that is then updated, so there is one way
//! to get an entry.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value as Json;
use toml_edit::{DocumentMut, Item, Table};

use super::ledger::Ledger;
use super::workspace::{self, Membership, relative_path};
use super::{dependencies, edit, features, name};
use crate::Diagnostic;
use crate::emit::{Manifest, Platform, RUNTIME_PACKAGE};
use crate::output::{Bundle, Package};

const HEADER_START: &str = "# @generated in part by `";

/// Cargo refuses a package inside a workspace's folder that is neither a member nor a workspace.
const OWN_WORKSPACE: &str =
    "# The workspace above does not list this crate. To make it a member, delete this table.";

/// The manifest of a new package in the folder `root`.
pub(in crate::output) fn create(bundle: &Bundle, root: &Path) -> Result<String, Diagnostic> {
    let needed = &bundle.output.manifest.dependencies;
    let root = workspace::resolve(root);
    let folder = root.file_name().unwrap_or_default().to_string_lossy();
    let name = name::valid_name(&folder, |name| {
        (needed.keys()).any(|it| it.replace('_', "-") == name.replace('_', "-"))
    });
    let mut text = format!(
        "{HEADER_START}\n\
         [package]\n\
         name = \"{name}\"\n\
         version = \"0.1.0\"\n\
         edition = \"2024\"\n\
         rust-version = \"{}\"\n",
        env!("CARGO_PKG_RUST_VERSION")
    );
    if workspace::membership(&root) == Membership::Unlisted {
        text += &format!("\n{OWN_WORKSPACE}\n[workspace]\n");
    }
    update(bundle, &root, text.as_bytes())
}

/// The manifest `old` of the package in the folder `root`, with our entries brought up to date.
pub(in crate::output) fn update(
    bundle: &Bundle,
    root: &Path,
    old: &[u8],
) -> Result<String, Diagnostic> {
    let located = |error: Diagnostic| error.in_file(root.join("Cargo.toml"));
    let old = str::from_utf8(old)
        .map_err(|_| located(Diagnostic::error("Cargo.toml is not UTF-8 text")))?;
    let mut document = parse(root, old)?;
    let before = document.to_string();
    let manifest = &bundle.output.manifest;
    apply(manifest, &bundle.package, root, &mut document).map_err(located)?;
    let is_member =
        || bundle.package.is_member || workspace::membership(root) == Membership::Member;
    if has_own_workspace(&document) && is_member() {
        document.remove("workspace");
    }
    let after = with_header(document.to_string(), &bundle.command);
    Ok(if after == before {
        old.to_owned()
    } else if old.contains("\r\n") {
        after.replace("\r\n", "\n").replace('\n', "\r\n")
    } else {
        after
    })
}

pub(super) fn parse(root: &Path, text: &str) -> Result<DocumentMut, Diagnostic> {
    text.parse().map_err(|error: toml_edit::TomlError| {
        let path = root.join("Cargo.toml");
        let place = crate::diagnostic::Place::in_text(path, text, error.span().unwrap_or(0..0));
        Diagnostic::error(format!("Cargo.toml is not valid TOML: {}", error.message())).at(place)
    })
}

pub(super) fn apply(
    manifest: &Manifest,
    options: &Package,
    root: &Path,
    document: &mut DocumentMut,
) -> Result<(), Diagnostic> {
    let Some(package) = document
        .get_mut("package")
        .and_then(Item::as_table_like_mut)
    else {
        let hint = "generate into a folder of its own, not into the root of a workspace";
        return Err(Diagnostic::error("Cargo.toml has no [package] table").with_hint(hint));
    };
    if let Some(name) = &options.name {
        edit::set(package, "name", name.into());
    }
    let mut ledger = Ledger::read(document);
    let mut needs = dependencies::needs(manifest, &configured(options, root))?;
    dependencies::keep_in_place(&mut needs, document);
    let wanted = &features::wanted(manifest, document);
    // The features go above the dependencies, to which people append their own.
    if !wanted.is_empty() && !document.contains_key("features") {
        let below = document
            .get("dependencies")
            .and_then(|it| it.as_table()?.position());
        let mut features = Table::new();
        features.set_position(below.map(|position| position - 1));
        document.insert("features", features.into());
    }
    for (platform, owned) in Platform::ALL.into_iter().zip(&mut ledger.dependencies) {
        dependencies::provide(document, &needs, platform, owned)?;
    }
    features::update(document, wanted, &mut ledger.features)?;
    for (platform, owned) in Platform::ALL.into_iter().zip(&mut ledger.dependencies) {
        dependencies::remove_stale(document, &needs, platform, owned)?;
    }
    ledger.write(document)
}

/// The dependencies that the user's options give to the package in the folder `root`.
fn configured(package: &Package, root: &Path) -> BTreeMap<String, Json> {
    let runtime = package.runtime.iter().map(|runtime| {
        let mut keys = runtime.cargo_keys();
        if let Some(folder) = &runtime.write {
            keys.insert("path".into(), relative_path(root, folder).into());
        }
        keys.entry("default-features").or_insert(false.into());
        (RUNTIME_PACKAGE.to_owned(), Json::from(keys))
    });
    let mut all = package.dependencies.clone();
    all.extend(runtime);
    all
}

fn has_own_workspace(document: &DocumentMut) -> bool {
    let table = document.get("workspace").and_then(Item::as_table);
    let comment = table
        .filter(|it| it.is_empty())
        .and_then(|it| it.decor().prefix()?.as_str());
    comment.is_some_and(|comment| comment.trim() == OWN_WORKSPACE)
}

/// Keeps the first line current in a manifest that we created.
fn with_header(text: String, command: &str) -> String {
    match text.split_once('\n') {
        Some((first, rest)) if first.starts_with(HEADER_START) => {
            format!("{HEADER_START}{command}`, which keeps the entries that you add.\n{rest}")
        }
        _ => text,
    }
}
