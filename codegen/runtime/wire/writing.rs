//! Writing structs, with what came in the place of each stand-in.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::extra::Extra;
use super::notes::Note;
use super::path::Step;
use super::table::{Field, Table};
use super::view::{self, Encode, Entries, Entry, View};

/// The fields that are set, then the keys of `extra` that none of them has taken.
#[inline]
pub fn view_object<'a, T: Encode>(
    table: &Table,
    values: &[&'a dyn Encode],
    extra: &'a Extra<T>,
) -> View<'a> {
    view_fields(table.fields, values, &extra.map, &extra.notes)
}

fn view_fields<'a>(
    fields: &[Field],
    values: &[&'a dyn Encode],
    extra: &'a dyn Encode,
    notes: &'a [Note],
) -> View<'a> {
    let mut list: Vec<Entry<'a>> = Vec::with_capacity(fields.len());
    for (field, &value) in fields.iter().zip(values) {
        if field.is_required() || !value.is_unset() {
            list.push((field.key(), value));
        }
    }
    let mut entries = Entries {
        list,
        undeclared: 0,
        notes: Vec::new(),
    };
    if let View::Object(mut rest) = extra.view() {
        rest.retain(|(key, _)| entries.iter().all(|(taken, _)| taken != key));
        entries.undeclared = rest.len();
        entries.append(&mut rest);
    }
    if !notes.is_empty() {
        write_back(&mut entries, notes);
    }
    View::Object(entries)
}

/// Puts what came in the place of each stand-in that the caller has not changed.
#[cold]
fn write_back<'a>(entries: &mut Entries<'a>, notes: &'a [Note]) {
    let positions = entries.iter().enumerate();
    let positions: BTreeMap<&str, usize> =
        positions.map(|(index, (key, _))| (*key, index)).collect();
    let declared = entries.len() - entries.undeclared;
    // For each entry, whether it is written. Those that are added go last among their kind.
    let mut is_written = vec![true; entries.len()];
    let (mut fields, mut undeclared) = (Vec::new(), Vec::new());
    // A key that came twice has its last value.
    let mut done = BTreeSet::new();
    for note in notes.iter().rev() {
        let Some(key) = note.key.key().filter(|key| done.insert(*key)) else {
            continue;
        };
        let position = positions.get(key).copied();
        let held = position.map(|index| entries[index].1);
        let now = held.map(view::to_value).transpose();
        if !now.is_ok_and(|now| now == note.made) {
            continue;
        }
        entries.notes.push((note, held));
        match (position, &note.came, &note.key) {
            (Some(index), Some(came), _) => entries[index].1 = came,
            (Some(index), None, _) => is_written[index] = false,
            (None, Some(came), Step::Field(_)) => fields.push((key, came as &dyn Encode)),
            (None, Some(came), _) => undeclared.push((key, came as &dyn Encode)),
            (None, None, _) => {}
        }
    }
    entries.notes.reverse();
    let mut list = Vec::with_capacity(entries.len() + fields.len() + undeclared.len());
    let written = |range: Range<usize>| range.filter(|index| is_written[*index]);
    list.extend(written(0..declared).map(|index| entries[index]));
    list.extend(fields.into_iter().rev());
    let start_of_undeclared = list.len();
    list.extend(written(declared..entries.len()).map(|index| entries[index]));
    list.extend(undeclared.into_iter().rev());
    entries.undeclared = list.len() - start_of_undeclared;
    entries.list = list;
}
