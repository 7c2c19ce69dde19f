//! The record, in `[package.metadata.refsmith]`, of what the generator added to a manifest.
//!
//! Only what it lists is ever removed. `name` is a dependency or a feature, and `name/entry` is an
//! entry in that one's list of features. Manifests in use hold this format, so it cannot change.

use std::collections::BTreeSet;

use toml_edit::{Array, DocumentMut};

use super::edit;
use crate::Diagnostic;

const DEPENDENCIES: [&str; 3] = ["dependencies", "native-dependencies", "wasm-dependencies"];

const LINE_WIDTH: usize = 96;

#[derive(Debug)]
pub(super) struct Ledger {
    /// By platform, in the order of `Platform::ALL`.
    pub dependencies: [Owned; 3],
    pub features: Owned,
}

/// What we added to one table.
#[derive(Debug)]
pub(super) struct Owned(BTreeSet<String>);

impl Ledger {
    pub fn read(document: &DocumentMut) -> Self {
        let owned = |key| Owned(recorded(document, key));
        Self {
            dependencies: DEPENDENCIES.map(owned),
            features: owned("features"),
        }
    }

    pub fn write(&self, document: &mut DocumentMut) -> Result<(), Diagnostic> {
        let sections = DEPENDENCIES.into_iter().zip(&self.dependencies);
        let sections = sections.chain([("features", &self.features)]);
        for (key, Owned(entries)) in sections {
            if *entries == recorded(document, key) {
                continue;
            }
            let metadata = edit::nested(document, &["package", "metadata"])?;
            let table = edit::table(metadata, "refsmith")?;
            if entries.is_empty() {
                table.remove(key);
            } else {
                edit::set(table, key, filled(entries).into());
            }
            if table.is_empty() {
                metadata.remove("refsmith");
            }
        }
        Ok(())
    }
}

impl Owned {
    pub fn contains(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    pub fn claim(&mut self, name: &str) {
        self.0.insert(name.to_owned());
    }

    pub fn release(&mut self, name: &str) {
        self.0.remove(name);
    }

    /// Every name that is ours or has an entry of ours.
    pub fn names(&self) -> BTreeSet<String> {
        let name = |line: &String| line.split('/').next().unwrap_or(line).to_owned();
        self.0.iter().map(name).collect()
    }

    /// The new list of `name`: what is `wanted`, then the user's own entries among those `present`.
    pub fn merge(&mut self, name: &str, present: Vec<String>, wanted: &[String]) -> Vec<String> {
        let prefix = format!("{name}/");
        let line = |entry: &String| format!("{prefix}{entry}");
        let theirs = present.into_iter().filter(|it| !self.0.contains(&line(it)));
        let mut theirs: Vec<_> = theirs.collect();
        let lines = self.0.range(prefix.clone()..);
        let old = Vec::from_iter(lines.take_while(|it| it.starts_with(&prefix)).cloned());
        for line in old {
            self.0.remove(&line);
        }
        let ours = wanted.iter().filter(|it| !theirs.contains(it));
        self.0.extend(ours.map(line));
        theirs.retain(|entry| !wanted.contains(entry));
        [wanted, &theirs].concat()
    }
}

fn recorded(document: &DocumentMut, key: &str) -> BTreeSet<String> {
    let path = ["package", "metadata", "refsmith", key];
    BTreeSet::from_iter(edit::strings(edit::at(document, &path)))
}

/// A list with as many entries to a line as fit, since no one needs to read it.
fn filled(entries: &BTreeSet<String>) -> Array {
    let mut array = Array::from_iter(entries);
    let mut column = LINE_WIDTH;
    for (value, entry) in array.iter_mut().zip(entries) {
        let width = entry.len() + r#" "","#.len();
        if column + width > LINE_WIDTH {
            value.decor_mut().set_prefix("\n    ");
            column = 0;
        }
        column += width;
    }
    array.set_trailing_comma(true);
    array.set_trailing("\n");
    array
}
