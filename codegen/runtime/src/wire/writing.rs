//! Writing structs, with what came in the place of each stand-in.

use super::extra::Extra;
use super::notes::Note;
use super::path::Step;
use super::restoring::restore;
use super::table::Table;
use super::view::{self, Encode, Entries, Entry, View};

/// The fields that are set, then the keys of `extra` that none of them has taken.
#[inline]
pub fn view_object<'a, T: Encode>(
    table: &Table,
    values: &[&'a dyn Encode],
    extra: &'a Extra<T>,
) -> View<'a> {
    view_fields(table, values, extra.map.view(), &extra.notes)
}

pub(super) fn view_fields<'a>(
    table: &Table,
    values: &[&'a dyn Encode],
    extra: View<'a>,
    notes: &'a [Note],
) -> View<'a> {
    let fields = table.fields;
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
        restored: Vec::new(),
        is_unrecognized: false,
    };
    if let View::Object(mut rest) = extra {
        rest.retain(|(key, _)| entries.iter().all(|(taken, _)| taken != key));
        entries.undeclared = rest.len();
        entries.append(&mut rest);
    }
    if !notes.is_empty() {
        write_back(&mut entries, notes);
        // A list that came alone goes alone, until there is more to say or a stand-in to report.
        if let (&[(key, list)], [note]) = (&entries[..], notes) {
            let view = list.view();
            let was_bare = note.key == Note::BARE.key && table.bare_key() == Some(key);
            if was_bare && matches!(view, View::List(_)) {
                return view;
            }
        }
    }
    View::Object(entries)
}

/// Puts what came in the place of each stand-in that the caller has not changed.
#[cold]
fn write_back<'a>(entries: &mut Entries<'a>, notes: &'a [Note]) {
    let declared = entries.len() - entries.undeclared;
    let mut undeclared = entries.split_off(declared);
    // They are in the order of `extra`, and may be very many.
    let sorted = undeclared.len();
    for (index, note) in notes.iter().enumerate() {
        let key = note.key.key().unwrap_or_default();
        let in_extra = undeclared[..sorted].binary_search_by(|(it, _)| it.cmp(&key));
        let (list, position) = match note.key {
            // The caller has put the key of an unset field in `extra`.
            Step::Field(_) if in_extra.is_ok() => continue,
            // A key that came twice has its last value.
            Step::Field(_) if notes[index + 1..].iter().any(|it| it.key == note.key) => continue,
            Step::Field(_) => {
                let position = entries.list.iter().position(|(it, _)| *it == key);
                (&mut entries.list, position)
            }
            _ => (&mut undeclared, in_extra.ok()),
        };
        let held = position.map(|position| list[position].1);
        let is_unchanged = match (held, &note.made) {
            (Some(held), Some(made)) => view::to_value(held).is_ok_and(|now| now == *made),
            (held, made) => held.is_none() && made.is_none(),
        };
        if !is_unchanged {
            let has_parts = note.places.iter().any(|it| !it.steps.is_empty());
            if let (true, Some(held), Some(made), Some(came)) =
                (has_parts, held, &note.made, &note.came)
            {
                entries.restored.push((key, restore(held, made, came)));
            }
            continue;
        }
        match (position, &note.came) {
            (Some(position), Some(came)) => list[position].1 = came,
            (Some(position), None) => _ = list.remove(position),
            (None, Some(came)) => list.push((key, came)),
            (None, None) => {}
        }
        entries.notes.push((note, held));
    }
    entries.undeclared = undeclared.len();
    entries.list.append(&mut undeclared);
}
