//! The folder specs/github/ on disk.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::layout::{Files, HEADER};

/// The folder in specs/ that import owns.
pub const IMPORTED: &str = "github";

/// Every file under a folder, which need not exist.
pub fn read(folder: &Path) -> Result<Files> {
    let mut files = Files::new();
    if !folder.exists() {
        return Ok(files);
    }
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, name) = (entry.path(), entry.file_name());
        let name = name.to_string_lossy();
        if path.is_dir() {
            let inner = read(&path)?.into_iter();
            files.extend(inner.map(|(rest, text)| (format!("{name}/{rest}"), text)));
        } else if !name.starts_with('.') {
            let text = fs::read_to_string(&path).with_context(|| format!("{}", path.display()))?;
            files.insert(name.into_owned(), text);
        }
    }
    Ok(files)
}

/// The one document that the files were split from.
pub fn join(files: &Files) -> Result<Value> {
    let mut document = Value::Null;
    for (name, text) in files {
        let part = serde_yaml::from_str(text).with_context(|| format!("specs/github/{name}"))?;
        graft(&mut document, part);
    }
    Ok(document)
}

fn graft(whole: &mut Value, part: Value) {
    match (whole, part) {
        (Value::Object(whole), Value::Object(part)) => {
            for (key, value) in part {
                graft(whole.entry(key).or_insert(Value::Null), value);
            }
        }
        (whole, part) => *whole = part,
    }
}

/// The names of the files that are changed, missing or left over, each with that word.
pub fn differences<'a>(found: &'a Files, wanted: &'a Files) -> Vec<(&'static str, &'a str)> {
    let stale = wanted
        .iter()
        .filter_map(|(name, text)| match found.get(name) {
            Some(old) if old == text => None,
            Some(_) => Some(("changed", name.as_str())),
            None => Some(("missing", name.as_str())),
        });
    let leftover = found.keys().filter(|name| !wanted.contains_key(*name));
    stale
        .chain(leftover.map(|name| ("leftover", name.as_str())))
        .collect()
}

/// Makes a folder that holds `found` hold `wanted`. It touches only files that import wrote.
pub fn update(folder: &Path, found: &Files, wanted: &Files) -> Result<()> {
    for (name, text) in found {
        ensure!(
            text.starts_with(HEADER.trim_end()),
            "import did not write {}; put your own changes in specs/overlays/",
            folder.join(name).display()
        );
    }
    for (_, name) in differences(found, wanted) {
        match wanted.get(name) {
            Some(text) => write(&folder.join(name), text)?,
            None => fs::remove_file(folder.join(name))?,
        }
    }
    Ok(())
}

/// Writes a file, and the folders that lead to it.
pub fn write(path: &Path, text: &str) -> Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}
