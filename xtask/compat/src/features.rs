//! A package's Cargo features, as items of its API.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use toml_edit::DocumentMut;

use crate::api::{Api, Item, Kind, Members};

/// It is documented as having no promise of stability.
const UNSTABLE: &str = "unstable-";

/// Each feature of the package in `folder`, with all that it turns on, directly or not.
pub fn read(folder: &Path) -> Result<Api> {
    let file = folder.join("Cargo.toml");
    let text = fs::read_to_string(&file).with_context(|| file.display().to_string())?;
    let manifest: DocumentMut = text.parse()?;
    let Some(table) = manifest.get("features").and_then(|it| it.as_table_like()) else {
        return Ok(Api::default());
    };
    let mut api = Api::default();
    for (name, _) in table.iter().filter(|it| !it.0.starts_with(UNSTABLE)) {
        let (mut members, mut pending) = (Members::new(), vec![name]);
        while let Some(next) = pending.pop() {
            let listed = table.get(next).and_then(|it| it.as_array());
            let listed = listed.into_iter().flatten().filter_map(|it| it.as_str());
            let own = listed.filter(|it| table.contains_key(it));
            pending.extend(own.filter(|it| members.insert((*it).to_owned())));
        }
        let (path, kind) = (name.to_owned(), Kind::Feature);
        api.0.insert(Item { path, kind }, members);
    }
    Ok(api)
}

/// The features in `released` that the package in `folder` lacks, or that turn on less.
pub fn broken(released: &Api, folder: &Path) -> Result<Vec<String>> {
    let lost = released.without(&read(folder)?).0.into_iter();
    let lost = lost.filter(|(item, _)| item.kind == Kind::Feature);
    let describe = |(item, members): (Item, Members)| match Vec::from_iter(members).join(", ") {
        members if members.is_empty() => format!("{item} is gone"),
        members => format!("{item} does not turn on {members}"),
    };
    Ok(lost.map(describe).collect())
}
