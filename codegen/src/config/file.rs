//! Finds a setting again in the file that it was read from.

use std::ops::Range;
use std::path::PathBuf;

use toml_edit::{Document, Item};

use crate::diagnostic::{Diagnostic, Place};
use crate::load::pointer;

/// A configuration file as it was read.
#[derive(Debug, Clone)]
pub(crate) struct File {
    pub(super) path: PathBuf,
    pub(super) text: String,
}

impl File {
    /// Points at the setting that `keys` lead to, or else at as much of the way as the file has.
    /// A list's item is named by its text, and a table in a list by its index.
    pub fn locate(&self, diagnostic: Diagnostic, keys: &[impl AsRef<str>]) -> Diagnostic {
        let (mut span, mut reached) = (None, String::new());
        if let Ok(document) = Document::parse(&*self.text) {
            let mut item = document.as_item();
            for key in keys {
                let Some((key, child, place)) = child(item, key.as_ref()) else {
                    break;
                };
                pointer::push(&mut reached, &key);
                (item, span) = (child, place.or(span));
            }
        }
        match span {
            Some(span) => diagnostic
                .at(Place::in_text(&self.path, &self.text, span))
                .with_pointer(reached),
            None => diagnostic.in_file(&self.path),
        }
    }
}

/// An entry's key or index, its value, and where it is written.
fn child<'a>(parent: &'a Item, key: &str) -> Option<(String, &'a Item, Option<Range<usize>>)> {
    if let Some(table) = parent.as_table_like() {
        let (written, item) = table.get_key_value(key)?;
        return Some((key.to_owned(), item, written.span()));
    }
    let mut items = (0..).map_while(|index| parent.get(index));
    let index = items.position(|item| item.as_str() == Some(key));
    let index = index.or_else(|| key.parse().ok())?;
    let item = parent.get(index)?;
    Some((index.to_string(), item, item.span()))
}
