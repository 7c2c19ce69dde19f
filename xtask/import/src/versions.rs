//! Later API versions, which a description carries as patches.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use serde_json::Value;
use xtask_material::github::Edition;
use xtask_material::openapi::{elements, members, take, text};

const PATCHES: &str = "x-github-breaking-changes";

/// The edition under each API version that changes it, oldest first.
pub fn later(edition: &Edition) -> Result<Vec<Edition>> {
    let mut versions = BTreeSet::new();
    collect(&edition.document, &mut versions);
    let patched = versions.into_iter().map(|version| {
        let mut edition = edition.clone();
        apply(&mut edition.document, version)
            .with_context(|| format!("version {version} of {}", edition.product))?;
        Ok(edition)
    });
    patched.collect()
}

fn collect<'a>(node: &'a Value, versions: &mut BTreeSet<&'a str>) {
    let changes = elements(&node[PATCHES]).iter();
    versions.extend(changes.map(|change| text(&change["version"])));
    for child in members(node).map(|(_, it)| it).chain(elements(node)) {
        collect(child, versions);
    }
}

/// Applies the patches up to `version` in their listed order, since later ones assume earlier ones.
fn apply(node: &mut Value, version: &str) -> Result<()> {
    match node {
        Value::Object(object) => object.values_mut().try_for_each(|it| apply(it, version))?,
        Value::Array(items) => items.iter_mut().try_for_each(|it| apply(it, version))?,
        _ => {}
    }
    let changes = take(node, PATCHES).unwrap_or_default();
    let due = |change: &&Value| text(&change["version"]) <= version;
    for change in elements(&changes).iter().filter(due) {
        let patch = &change["patch"];
        if patch.is_array() {
            let steps: json_patch::Patch = serde_json::from_value(patch.clone())?;
            json_patch::patch(node, &steps)
                .with_context(|| format!("changeset {}", change["changeset"]))?;
        } else {
            json_patch::merge(node, patch);
        }
    }
    Ok(())
}
