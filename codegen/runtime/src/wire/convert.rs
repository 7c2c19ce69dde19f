//! What conversions from a model that was read into one that can be sent are made of.

use serde::{Serialize, Serializer};
use serde_json::Value;

use super::entry::from_slice;
use super::error::{DecodeError, Failure};
use super::extra::Extra;
use super::input::Decode;
use super::memory::A_VALUE;
use super::notes::Note;
use super::nullable::Nullable;
use super::path::{self, Detail, Step};
use super::scalar::word_of_number;
use super::view::{self, Encode, Entries, Entry, View};

pub type Converted<T> = Result<T, DecodeError>;

fn under<T>(step: Step<'_>, part: Converted<T>) -> Converted<T> {
    part.map_err(|error| error.within(&path::spell(&[step], Detail::Everything)))
}

/// The conversion of the field with this key.
pub fn field<T>(key: &str, part: Converted<T>) -> Converted<T> {
    under(Step::Field(key.into()), part)
}

/// The conversion of the item at this position.
pub fn item<T>(index: usize, part: Converted<T>) -> Converted<T> {
    under(Step::Index(index), part)
}

/// A field that must be sent, although it need not have been read.
pub fn given<T>(key: &str, value: Option<T>) -> Converted<T> {
    field(key, value.ok_or_else(|| Failure::missing(A_VALUE).into()))
}

/// What was read as null or as absent is not sent, so that it clears nothing.
pub fn unless_none<T>(value: Option<T>) -> Nullable<T> {
    value.map_or(Nullable::Absent, Nullable::Value)
}

pub fn with<A, B>(value: A, convert: impl FnOnce(A) -> B) -> B {
    convert(value)
}

pub fn items<A, B>(items: Vec<A>, convert: impl Fn(A) -> B) -> Vec<B> {
    items.into_iter().map(convert).collect()
}

pub fn try_items<A, B>(items: Vec<A>, convert: impl Fn(A) -> Converted<B>) -> Converted<Vec<B>> {
    let items = items.into_iter().enumerate();
    items.map(|(index, it)| item(index, convert(it))).collect()
}

pub fn values<A, B, Map: FromIterator<(String, B)>>(
    map: impl IntoIterator<Item = (String, A)>,
    convert: impl Fn(A) -> B,
) -> Map {
    let entry = |(key, it)| (key, convert(it));
    map.into_iter().map(entry).collect()
}

pub fn try_values<A, B, Map: FromIterator<(String, B)>>(
    map: impl IntoIterator<Item = (String, A)>,
    convert: impl Fn(A) -> Converted<B>,
) -> Converted<Map> {
    let entry = |(key, it): (String, A)| field(&key, convert(it)).map(|it| (key, it));
    map.into_iter().map(entry).collect()
}

pub fn extra<A, B>(extra: Extra<A>, convert: impl Fn(A) -> B) -> Extra<B> {
    let (map, notes) = (values(extra.map, convert), extra.notes);
    Extra { map, notes }
}

pub fn try_extra<A, B>(
    extra: Extra<A>,
    convert: impl Fn(A) -> Converted<B>,
) -> Converted<Extra<B>> {
    let (map, notes) = (try_values(extra.map, convert)?, extra.notes);
    Ok(Extra { map, notes })
}

/// Without what it remembers of these keys, which are not to be sent even as they came.
pub fn without<T>(mut extra: Extra<T>, keys: &[&str]) -> Extra<T> {
    keys.iter().for_each(|key| extra.forget(key));
    extra
}

/// Read-only keys that are to be sent although the model has no fields for them.
pub struct Ids(Vec<Note>);

/// What `read` has under `ids`, if it has none of the keys in `writable`. Without them, a request
/// could not say which thing it means.
#[inline]
pub fn lone_ids(read: &dyn Encode, ids: &[&'static str], writable: &[&str]) -> Ids {
    let View::Object(entries) = read.view() else {
        return Ids(Vec::new());
    };
    let value_of = |key: &str| {
        let (_, value) = entries.iter().find(|(it, _)| *it == key)?;
        Some(*value).filter(|it| !matches!(it.view(), View::Null | View::Absent))
    };
    if writable.iter().any(|key| value_of(key).is_some()) {
        return Ids(Vec::new());
    }
    let note = |key: &&'static str| {
        Some(Note {
            key: Step::Field((*key).into()),
            came: Some(view::to_value(value_of(key)?).ok()?),
            made: None,
            places: Vec::new(),
        })
    };
    Ids(ids.iter().filter_map(note).collect())
}

impl Ids {
    pub fn add_to<T>(self, extra: &mut Extra<T>) {
        for note in self.0 {
            note.add_to(&mut extra.notes);
        }
    }
}

/// The keys to leave out of an object; and keys, each with the index of its value's pruning.
pub type Pruning = (&'static [&'static str], &'static [(&'static str, usize)]);

/// Writes one model and reads another. The first pruning applies to the whole.
pub fn by_json<T: Decode>(read: &dyn Encode, prunings: &[Pruning]) -> Converted<T> {
    from_slice(&pruned(read, prunings)?)
}

/// The same into a union, from a model that always has a JSON form.
pub fn into_union<T: Decode>(
    read: &dyn Encode,
    prunings: &[Pruning],
    unrecognized: fn(Value) -> T,
) -> T {
    let json = pruned(read, prunings).unwrap_or_default();
    from_slice(&json).unwrap_or_else(|_| unrecognized(from_slice(&json).unwrap_or_default()))
}

/// As text, since a tree would drop digits.
#[inline]
fn pruned(value: &dyn Encode, prunings: &[Pruning]) -> Converted<Vec<u8>> {
    let whole = Pruned {
        value,
        pruning: prunings.first(),
        all: prunings,
        is_root: true,
    };
    serde_json::to_vec(&whole).map_err(|error| Failure::new(error.to_string()).into())
}

struct Pruned<'a> {
    value: &'a dyn Encode,
    pruning: Option<&'a Pruning>,
    all: &'a [Pruning],
    is_root: bool,
}

impl Serialize for Pruned<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let part = |value, pruning| Pruned {
            value,
            pruning,
            all: self.all,
            is_root: false,
        };
        match self.value.view() {
            View::List(items) => {
                serializer.collect_seq(items.into_iter().map(|it| part(it, self.pruning)))
            }
            View::Object(entries) => {
                let (without, within) = self.pruning.copied().unwrap_or_default();
                let mut kept = in_declared_types(&entries);
                // The path of a request names its whole body, but only an id names a thing inside.
                let is_nameless = !self.is_root && kept.iter().all(|it| without.contains(&it.0));
                kept.retain(|(key, _)| !without.contains(key) || is_nameless && *key == "id");
                let inner = |key| self.all.get(within.iter().find(|it| it.0 == key)?.1);
                serializer.collect_map(kept.iter().map(|&(key, it)| (key, part(it, inner(key)))))
            }
            View::Float(number) if !number.is_finite() => {
                word_of_number(number).serialize(serializer)
            }
            other => view::serialize_view(other, serializer),
        }
    }
}

/// A model that is only sent takes no `"7"` for 7. Other stand-ins still go as they came.
#[inline]
fn in_declared_types<'a>(entries: &'a Entries<'_>) -> Vec<Entry<'a>> {
    let mut list = Vec::from_iter(entries.written());
    let is_plain = |it: &Option<Value>| {
        matches!(
            it,
            Some(Value::Bool(_) | Value::Number(_) | Value::String(_))
        )
    };
    for &(note, held) in &entries.notes {
        let mut all = list.iter_mut();
        let entry = all.find(|(key, _)| note.key.key() == Some(key));
        let is_same_value = is_plain(&note.came) && is_plain(&note.made);
        if let (Some(entry), Some(held), true) = (entry, held, is_same_value) {
            entry.1 = held;
        }
    }
    list
}
