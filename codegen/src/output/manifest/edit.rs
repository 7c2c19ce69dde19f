//! Edits to TOML that disturb no comment, and no layout unless the content changes.

use foldhash::HashSet;
use toml_edit::{Array, DocumentMut, Item, RawString, Table, TableLike, Value};

use crate::Diagnostic;

/// The longest list that stays on one line.
const LONGEST_INLINE: usize = 72;

pub(super) fn wrong_type(key: &str, expected: &str) -> Diagnostic {
    Diagnostic::error(format!("`{key}` in Cargo.toml is not {expected}"))
}

/// The table at `key`, added if it is absent.
pub(super) fn table<'a>(
    parent: &'a mut dyn TableLike,
    key: &str,
) -> Result<&'a mut dyn TableLike, Diagnostic> {
    if !parent.contains_key(key) {
        let mut table = Table::new();
        table.set_implicit(true);
        parent.insert(key, Item::Table(table));
    }
    let table = parent.get_mut(key).and_then(Item::as_table_like_mut);
    table.ok_or_else(|| wrong_type(key, "a table"))
}

/// The table that `keys` lead to, added if it is absent.
pub(super) fn nested<'a>(
    document: &'a mut DocumentMut,
    keys: &[&str],
) -> Result<&'a mut dyn TableLike, Diagnostic> {
    let root: &mut dyn TableLike = document.as_table_mut();
    keys.iter().try_fold(root, |parent, key| table(parent, key))
}

/// The item that `keys` lead to.
pub(super) fn at<'a>(document: &'a DocumentMut, keys: &[&str]) -> Option<&'a Item> {
    keys.iter()
        .try_fold(document.as_item(), |it, key| it.get(key))
}

/// The entry `name` of the table that `keys` lead to.
pub(super) fn entry<'a>(document: &'a DocumentMut, keys: &[&str], name: &str) -> Option<&'a Item> {
    at(document, keys)?.get(name)
}

pub(super) fn entries(table: Option<&Item>) -> impl Iterator<Item = (&str, &Item)> {
    let table = table.and_then(Item::as_table_like);
    table.into_iter().flat_map(|table| table.iter())
}

fn existing<'a>(document: &'a mut DocumentMut, keys: &[&str]) -> Option<&'a mut Item> {
    let mut keys = keys.iter();
    keys.try_fold(document.as_item_mut(), |it, key| {
        it.as_table_like_mut()?.get_mut(key)
    })
}

/// Adds an entry, in its place if the table is sorted and else at the end.
pub(super) fn insert(table: &mut dyn TableLike, key: &str, value: Value) {
    let sorted = table.iter().map(|(key, _)| key).is_sorted();
    table.insert(key, Item::Value(value));
    if sorted {
        table.sort_values();
    }
}

/// Gives `key` this value, and keeps the comments around it.
pub(super) fn set(table: &mut dyn TableLike, key: &str, new: Value) {
    match table.get_mut(key).and_then(Item::as_value_mut) {
        Some(old) => replace(old, new),
        None => drop(table.insert(key, Item::Value(new))),
    }
}

pub(super) fn replace(old: &mut Value, mut new: Value) {
    let bare = |value: &Value| match value.as_str() {
        Some(text) => format!("{text:?}"),
        None => value.clone().decorated("", "").to_string(),
    };
    if bare(old) != bare(&new) {
        *new.decor_mut() = old.decor().clone();
        *old = new;
    }
}

/// Removes an entry. Comment lines above it go to the next entry, or to the end of the file.
pub(super) fn remove(document: &mut DocumentMut, section: &[&str], key: &str) {
    let Some(table) = existing(document, section).and_then(Item::as_table_like_mut) else {
        return;
    };
    let above = table.key(key).and_then(|key| key.leaf_decor().prefix());
    let above = text(above).to_owned();
    let mut rest = table.iter().skip_while(|(name, _)| *name != key).skip(1);
    let next = rest
        .find(|(_, item)| item.is_value())
        .map(|(name, _)| name.to_owned());
    drop(rest);
    table.remove(key);
    if above.contains('#') {
        if let Some(mut next) = next.and_then(|next| table.key_mut(&next)) {
            let joined = above + text(next.leaf_decor().prefix());
            next.leaf_decor_mut().set_prefix(joined);
        } else {
            document.set_trailing(above + text(Some(document.trailing())));
        }
    }
    // An implicit table has no heading while it is empty.
    if let Some(table) = existing(document, section).and_then(Item::as_table_mut) {
        let around = [table.decor().prefix(), table.decor().suffix()];
        table.set_implicit(!around.map(text).concat().contains('#'));
    }
}

pub(super) fn strings(item: Option<&Item>) -> Vec<String> {
    let values = item.and_then(Item::as_array).into_iter().flatten();
    values
        .filter_map(Value::as_str)
        .map(str::to_owned)
        .collect()
}

pub(super) fn list(entries: &[String]) -> Array {
    let mut array = Array::from_iter(entries);
    if array.to_string().len() > LONGEST_INLINE {
        for value in array.iter_mut() {
            value.decor_mut().set_prefix("\n    ");
        }
        array.set_trailing_comma(true);
        array.set_trailing("\n");
    }
    array
}

/// Makes the list at `key` hold `entries`. If it already does, in any order, it is not touched.
pub(super) fn set_list(table: &mut dyn TableLike, key: &str, entries: &[String]) {
    let old = HashSet::from_iter(strings(table.get(key)));
    let wanted = HashSet::from_iter(entries.iter().map(String::as_str));
    let is_wanted = |entry: &str| wanted.contains(entry);
    let added: Vec<_> = entries.iter().filter(|it| !old.contains(*it)).collect();
    if added.is_empty() && old.iter().all(|entry| is_wanted(entry)) {
        return;
    }
    match table.get_mut(key).and_then(Item::as_array_mut) {
        Some(array) if has_comments(array) => {
            for index in (0..array.len()).rev() {
                let entry = array.get(index).and_then(Value::as_str);
                if entry.is_some_and(|entry| !is_wanted(entry)) {
                    remove_at(array, index);
                }
            }
            // What follows the last comma stays on that comma's line.
            for entry in added {
                let before = format!("{}\n    ", text(Some(array.trailing())).trim_end());
                array.push_formatted(Value::from(entry).decorated(before, ""));
                array.set_trailing("\n");
                array.set_trailing_comma(true);
            }
        }
        _ => set(table, key, list(entries).into()),
    }
}

/// A comment after a comma belongs to the next value, so it must outlive that value.
fn remove_at(array: &mut Array, index: usize) {
    let removed = array.remove(index);
    let decor = removed.decor();
    let around = [text(decor.prefix()), text(decor.suffix())]
        .map(str::trim_end)
        .concat();
    if !around.contains('#') {
        return;
    }
    let joined = |rest: &str| format!("{around}\n{}", rest.strip_prefix('\n').unwrap_or(rest));
    if let Some(next) = array.get_mut(index) {
        let prefix = joined(text(next.decor().prefix()));
        next.decor_mut().set_prefix(prefix);
    } else {
        array.set_trailing(joined(text(Some(array.trailing()))));
    }
}

fn has_comments(array: &Array) -> bool {
    let around = array
        .iter()
        .flat_map(|it| [it.decor().prefix(), it.decor().suffix()]);
    let mut gaps = around.chain([Some(array.trailing())]);
    gaps.any(|gap| text(gap).contains('#'))
}

fn text(raw: Option<&RawString>) -> &str {
    raw.and_then(RawString::as_str).unwrap_or_default()
}

pub(super) fn is_optional(entry: &Item) -> bool {
    entry.get("optional").and_then(Item::as_bool) == Some(true)
}
