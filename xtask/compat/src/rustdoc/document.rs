//! A file of rustdoc's JSON, to which the items of a second crate can be added.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::Value;

/// The format that Rust 1.95 writes. It is not stable.
const FORMAT: u32 = 57;

#[derive(Deserialize)]
pub struct Document {
    format_version: u32,
    pub root: u64,
    pub index: HashMap<u64, Kept>,
    pub paths: HashMap<u64, Definition>,
}

/// An item, unless it is a blanket impl: those say nothing of the crate, and fill most of the file.
#[derive(Deserialize)]
#[serde(from = "Value")]
pub struct Kept(pub Option<Value>);

impl From<Value> for Kept {
    fn from(item: Value) -> Self {
        let is_blanket = !item["inner"]["impl"]["blanket_impl"].is_null();
        Kept((!is_blanket && item["crate_id"] == 0).then_some(item))
    }
}

#[derive(Deserialize)]
pub struct Definition {
    pub crate_id: u32,
    pub path: Vec<String>,
    kind: String,
}

impl Document {
    pub fn read(file: &Path) -> Result<Self> {
        let json = fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
        let document: Document = serde_json::from_slice(&json)?;
        ensure!(
            document.format_version == FORMAT,
            "this toolchain's rustdoc writes format {}, and the recorder reads {FORMAT}: use Rust 1.95",
            document.format_version
        );
        Ok(document)
    }

    /// Takes a dependency's items for this crate's own, since rustdoc says only that they are
    /// re-exported. `dependency` must show hidden items, or it would lack all that a hidden module holds.
    pub fn inline(&mut self, dependency: Document) {
        const UNUSED_IDS: u64 = 1 << 32;
        let key = |it: &Definition| (it.path.clone(), it.kind.clone());
        let known: HashMap<_, _> = self.paths.iter().map(|(id, it)| (key(it), *id)).collect();
        let own_id = |id: u64| {
            let definition = dependency.paths.get(&id);
            let same = definition.and_then(|it| known.get(&key(it)));
            same.copied().unwrap_or(UNUSED_IDS + id)
        };
        for (id, item) in dependency.index {
            if let Some(mut item) = item.0.filter(|it| !is_hidden(it)) {
                renumber(&mut item["id"], &own_id);
                renumber(&mut item["inner"], &own_id);
                self.index.insert(own_id(id), Kept(Some(item)));
            }
        }
        let ids: Vec<_> = dependency.paths.keys().map(|id| own_id(*id)).collect();
        (self.paths).extend(ids.into_iter().zip(dependency.paths.into_values()));
    }
}

fn is_hidden(item: &Value) -> bool {
    item["attrs"].to_string().contains("doc(hidden)")
}

/// Every number in an item's content is an id.
fn renumber(json: &mut Value, new_id: &impl Fn(u64) -> u64) {
    match json {
        Value::Array(items) => items.iter_mut().for_each(|it| renumber(it, new_id)),
        Value::Object(entries) => entries.values_mut().for_each(|it| renumber(it, new_id)),
        other => {
            if let Some(id) = other.as_u64() {
                *other = new_id(id).into();
            }
        }
    }
}
