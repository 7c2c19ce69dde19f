//! Keeps our entries in `[features]` current.

use std::collections::BTreeMap;

use toml_edit::{DocumentMut, Item};

use super::edit::{self, is_optional};
use super::ledger::Owned;
use crate::Diagnostic;
use crate::emit::{self, Platform};

/// The features to have. One that does nothing stays where it is, since a dependent may name it.
pub(super) fn wanted(
    manifest: &emit::Manifest,
    document: &DocumentMut,
) -> BTreeMap<String, Vec<String>> {
    let is_present = |name: &str| edit::entry(document, &["features"], name).is_some();
    let is_wanted = |name: &String| !manifest.no_ops.contains(name) || is_present(name);
    let mut wanted = manifest.features.clone();
    wanted.retain(|name, _| is_wanted(name));
    wanted.values_mut().for_each(|it| it.retain(is_wanted));
    wanted
}

pub(super) fn update(
    document: &mut DocumentMut,
    wanted: &BTreeMap<String, Vec<String>>,
    owned: &mut Owned,
) -> Result<(), Diagnostic> {
    let mut stale = owned.names();
    stale.retain(|name| !wanted.contains_key(name));
    let is_sorted = edit::entries(document.get("features")).is_sorted_by_key(|(key, _)| key);
    for (name, entries) in wanted {
        let entries: Vec<_> = entries
            .iter()
            .filter_map(|it| adapt(document, it))
            .collect();
        let table = edit::nested(document, &["features"])?;
        match table.get(name) {
            Some(item) if item.is_array() => {}
            Some(_) => return Err(edit::wrong_type(&format!("features.{name}"), "a list")),
            None => {
                edit::set(table, name, edit::list(&[]).into());
                owned.claim(name);
            }
        }
        let entries = owned.merge(name, edit::strings(table.get(name)), &entries);
        edit::set_list(table, name, &entries);
    }
    // Once, since an API may have thousands of areas.
    let table = document
        .get_mut("features")
        .and_then(Item::as_table_like_mut);
    if let Some(table) = table.filter(|_| is_sorted) {
        table.sort_values();
    }
    for name in &stale {
        let table = edit::nested(document, &["features"])?;
        let theirs = owned.merge(name, edit::strings(table.get(name)), &[]);
        edit::set_list(table, name, &theirs);
        if !theirs.is_empty() {
            owned.release(name);
        }
    }
    // Cargo rejects a manifest that names a feature it lacks, and then no xtask could run.
    let in_use = all_entries(document);
    for name in &stale {
        if owned.contains(name) && !in_use.contains(name) {
            edit::remove(document, &["features"], name);
            owned.release(name);
        }
    }
    Ok(())
}

/// Whether any feature turns on the dependency `name` or a feature of it.
pub(super) fn mention(document: &DocumentMut, name: &str) -> bool {
    all_entries(document).iter().any(|entry| {
        let entry = entry.strip_prefix("dep:").unwrap_or(entry);
        entry.split(['/', '?']).next() == Some(name)
    })
}

fn all_entries(document: &DocumentMut) -> Vec<String> {
    edit::entries(document.get("features"))
        .flat_map(|(_, item)| edit::strings(Some(item)))
        .collect()
}

/// Cargo allows `dep:name` and `name?/feature` only for an optional dependency, and the user may
/// have made it a plain one.
fn adapt(document: &DocumentMut, entry: &str) -> Option<String> {
    let is_plain = |name: &str| {
        let tables = Platform::ALL.iter();
        let mut entries = tables
            .filter_map(|it| edit::entry(document, it.table(), name))
            .peekable();
        entries.peek().is_some() && !entries.any(is_optional)
    };
    match (entry.strip_prefix("dep:"), entry.split_once("?/")) {
        (Some(name), _) if is_plain(name) => None,
        (_, Some((name, feature))) if is_plain(name) => Some(format!("{name}/{feature}")),
        _ => Some(entry.to_owned()),
    }
}
