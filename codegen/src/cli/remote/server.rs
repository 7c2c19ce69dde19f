//! The `base-url` that a document's relative server gives, in a configuration.

use std::fs;
use std::io::Write;
use std::path::Path;

use tempfile::NamedTempFile;
use toml_edit::{DocumentMut, Item, table, value};

use crate::cli::Failure;

const KEY: &str = "base-url";

/// A configuration that follows its document to another server.
pub struct Moved {
    pub text: String,
    /// The text, in a file beside the configuration, since its paths start there.
    pub draft: NamedTempFile,
}

impl Moved {
    /// `None` if the server is as it was, or if the user has chosen one.
    pub fn of(
        config: &Path,
        old: Option<&str>,
        new: Option<&str>,
    ) -> Result<Option<Self>, Failure> {
        if old == new {
            return Ok(None);
        }
        let action = format!("update {}", config.display());
        let text = fs::read_to_string(config).map_err(|it| Failure::cannot(&action, it))?;
        // The generator says what is wrong with a configuration.
        let Some(text) = text.parse().ok().and_then(|it| restated(it, old, new)) else {
            return Ok(None);
        };
        let draft = NamedTempFile::new_in(config.parent().unwrap_or(Path::new(".")));
        let written = draft.and_then(|mut it| it.write_all(text.as_bytes()).map(|()| it));
        let draft = written.map_err(|it| Failure::cannot(&action, it))?;
        Ok(Some(Self { text, draft }))
    }
}

fn restated(mut config: DocumentMut, old: Option<&str>, new: Option<&str>) -> Option<String> {
    let client = config.entry("client").or_insert_with(table);
    let client = client.as_table_like_mut()?;
    (client.get(KEY).and_then(Item::as_str) == old).then_some(())?;
    match new {
        Some(url) => client.insert(KEY, value(url)),
        None => client.remove(KEY),
    };
    Some(config.to_string())
}
