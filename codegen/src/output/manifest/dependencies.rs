//! Keeps our entries in `[dependencies]`, and in its tables for a platform, current.

use std::collections::BTreeMap;

use semver::{Version, VersionReq};
use serde_json::Value as Json;
use toml_edit::{DocumentMut, InlineTable, Item, TableLike, Value};

use super::edit;
use super::features;
use super::ledger::Owned;
use crate::Diagnostic;
use crate::emit::{self, Dependency, Platform};

/// The keys that say where a dependency comes from.
const SOURCE_KEYS: &[&str] = &[
    "workspace",
    "package",
    "version",
    "registry",
    "path",
    "git",
    "branch",
    "tag",
    "rev",
];

/// A dependency that the crate must have.
#[derive(Debug)]
pub(super) struct Required {
    entry: Dependency,
    /// Where it comes from, if the configuration says. If not, a later compatible version than the
    /// entry's will do, or a copy of the user's.
    source: Option<BTreeMap<&'static str, Value>>,
}

/// What generated code needs, together with what the configuration adds.
pub(super) fn needs(
    manifest: &emit::Manifest,
    configured_entries: &BTreeMap<String, Json>,
) -> Result<BTreeMap<String, Required>, Diagnostic> {
    let mut needs = BTreeMap::new();
    for (name, dependency) in &manifest.dependencies {
        let (entry, source) = (dependency.clone(), None);
        needs.insert(name.clone(), Required { entry, source });
    }
    for (name, value) in configured_entries {
        let mut need = configured(value).map_err(|problem| {
            let message = format!("the configured dependency `{name}` {problem}");
            Diagnostic::error(message).with_hint("write it as you would in Cargo.toml")
        })?;
        if let Some(ours) = manifest.dependencies.get(name) {
            let entry = &mut need.entry;
            entry.default_features |= ours.default_features;
            entry.optional &= ours.optional;
            entry.features.retain(|it| !ours.features.contains(it));
            entry.features.splice(..0, ours.features.clone());
        }
        needs.insert(name.clone(), need);
    }
    Ok(needs)
}

fn configured(value: &Json) -> Result<Required, String> {
    let fields = match value {
        Json::String(_) => vec![("version", value)],
        Json::Object(table) => table.iter().map(|(key, it)| (key.as_str(), it)).collect(),
        _ => return Err("is neither a version nor a table".to_owned()),
    };
    let (mut entry, mut source) = (Dependency::default(), BTreeMap::new());
    for (key, value) in fields {
        let invalid = || format!("cannot have `{key} = {value}`");
        match (key, value) {
            ("optional", Json::Bool(flag)) => entry.optional = *flag,
            ("default-features", Json::Bool(flag)) => entry.default_features = *flag,
            ("workspace", Json::Bool(true)) => drop(source.insert("workspace", true.into())),
            ("features", _) => {
                entry.features = serde_json::from_value(value.clone()).map_err(|_| invalid())?;
            }
            (key, Json::String(text)) if key != "workspace" => {
                let key = SOURCE_KEYS.iter().find(|it| **it == key);
                source.insert(*key.ok_or_else(invalid)?, text.into());
            }
            _ => return Err(invalid()),
        }
    }
    let origins = ["version", "path", "git", "workspace"];
    if !origins.iter().any(|it| source.contains_key(it)) {
        return Err("has no `version`, `path`, `git` or `workspace`".to_owned());
    }
    let source = Some(source);
    Ok(Required { entry, source })
}

/// Leaves a dependency in `[dependencies]` if the user has given it a source there, since Cargo
/// would refuse a second entry from another.
pub(super) fn keep_in_place(needs: &mut BTreeMap<String, Required>, document: &DocumentMut) {
    for (name, need) in needs {
        let entry = edit::entry(document, Platform::Any.table(), name);
        let mut keys = SOURCE_KEYS.iter().filter(|it| **it != "version");
        if entry.is_some_and(|entry| keys.any(|it| entry.get(it).is_some())) {
            need.entry.platform = Platform::Any;
        }
    }
}

/// Adds the dependencies that are absent, and to the others what they lack.
pub(super) fn provide(
    document: &mut DocumentMut,
    needs: &BTreeMap<String, Required>,
    platform: Platform,
    owned: &mut Owned,
) -> Result<(), Diagnostic> {
    for (name, need) in needs.iter().filter(|it| it.1.entry.platform == platform) {
        let table = edit::nested(document, platform.table())?;
        let is_new = !table.contains_key(name);
        if is_new {
            edit::insert(table, name, InlineTable::new().into());
            owned.claim(name);
        }
        edit_entry(table, name, |entry| {
            set_source(entry, need);
            // The user may have turned on more than we need, and then it stays on.
            let dictated = is_new || need.source.is_some();
            let need = &need.entry;
            if need.default_features && entry.get("default-features").is_some_and(is_false) {
                entry.remove("default-features");
            } else if !need.default_features && dictated {
                edit::set(entry, "default-features", false.into());
            }
            set_features(entry, name, &need.features, owned);
            if !need.optional && entry.get("optional").is_some_and(|it| !is_false(it)) {
                entry.remove("optional");
            } else if need.optional && dictated {
                edit::set(entry, "optional", true.into());
            }
        })?;
    }
    Ok(())
}

/// Removes what we added and no longer need, unless the user has built on it.
pub(super) fn remove_stale(
    document: &mut DocumentMut,
    needs: &BTreeMap<String, Required>,
    platform: Platform,
    owned: &mut Owned,
) -> Result<(), Diagnostic> {
    let is_stale = |name: &&String| {
        needs
            .get(*name)
            .is_none_or(|it| it.entry.platform != platform)
    };
    for name in owned.names().iter().filter(is_stale) {
        let table = edit::nested(document, platform.table())?;
        let mut has_features = false;
        edit_entry(table, name, |entry| {
            set_features(entry, name, &[], owned);
            has_features = entry.contains_key("features");
        })?;
        owned.merge(name, Vec::new(), &[]);
        let is_named = !needs.contains_key(name) && features::mention(document, name);
        if owned.contains(name) && !has_features && !is_named {
            edit::remove(document, platform.table(), name);
        }
        owned.release(name);
    }
    Ok(())
}

fn is_false(item: &Item) -> bool {
    item.as_bool() == Some(false)
}

/// Lets `change` see an entry as a table, even if it is written as a bare version.
fn edit_entry(
    table: &mut dyn TableLike,
    name: &str,
    change: impl FnOnce(&mut dyn TableLike),
) -> Result<(), Diagnostic> {
    let (value, mut entry) = match table.get_mut(name) {
        None => return Ok(()),
        Some(Item::Table(entry)) => {
            change(entry);
            return Ok(());
        }
        Some(Item::Value(value)) if value.is_str() || value.is_inline_table() => {
            let version =
                || InlineTable::from_iter([("version", value.clone().decorated(" ", ""))]);
            let entry = value.as_inline_table().cloned().unwrap_or_else(version);
            (value, entry)
        }
        Some(_) => {
            let key = format!("dependencies.{name}");
            return Err(edit::wrong_type(&key, "a version or a table"));
        }
    };
    let before = entry.to_string();
    change(&mut entry);
    if entry.to_string() != before {
        let rank = |key: &str| {
            let order = SOURCE_KEYS.iter().chain(&["default-features", "features"]);
            order.take_while(|known| **known != key).count()
        };
        entry.sort_values_by(|a, _, b, _| rank(a).cmp(&rank(b)));
        entry.fmt();
        match entry.get("version") {
            Some(version) if entry.len() == 1 => edit::replace(value, version.clone()),
            _ => edit::replace(value, entry.into()),
        }
    }
    Ok(())
}

fn set_source(entry: &mut dyn TableLike, need: &Required) {
    if let Some(source) = &need.source {
        for key in SOURCE_KEYS {
            match source.get(key) {
                Some(value) => edit::set(entry, key, value.clone()),
                None => drop(entry.remove(key)),
            }
        }
        return;
    }
    let (version, elsewhere) = (&need.entry.version, ["workspace", "path", "git"]);
    let present = entry.get("version").and_then(Item::as_str);
    if !elsewhere.iter().any(|it| entry.contains_key(it))
        && !present.is_some_and(|present| satisfies(present, version))
    {
        edit::set(entry, "version", version.into());
    }
}

fn set_features(entry: &mut dyn TableLike, name: &str, wanted: &[String], owned: &mut Owned) {
    let present = edit::strings(entry.get("features"));
    let had_any = !present.is_empty();
    let features = owned.merge(name, present, wanted);
    if had_any && features.is_empty() {
        entry.remove("features");
    } else {
        edit::set_list(entry, "features", &features);
    }
}

/// Whether the lowest version that `present` allows is one that `needed` allows.
fn satisfies(present: &str, needed: &str) -> bool {
    let (Ok(present), Ok(needed)) = (VersionReq::parse(present), VersionReq::parse(needed)) else {
        return false;
    };
    present.comparators.first().is_some_and(|bound| {
        let (minor, patch) = (bound.minor.unwrap_or(0), bound.patch.unwrap_or(0));
        needed.matches(&Version::new(bound.major, minor, patch))
    })
}
