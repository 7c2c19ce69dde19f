//! Structs on the wire. Each supplies a table of its fields; the work is done here, once.

use serde_json::Value;

use super::collections::Bag;
use super::input::Absent;
use super::tree::Tree;
use super::{Decode, Decoded, Encode, Input, Sink, View};

/// A field's key, and whether it must be there.
pub enum Field {
    Required(&'static str),
    Optional(&'static str),
    /// Also the key of the sibling that names its variant.
    RequiredBy(&'static str, &'static str),
    OptionalBy(&'static str, &'static str),
    /// `{}` is read as null.
    RequiredOrEmpty(&'static str),
    OptionalOrEmpty(&'static str),
}

impl Field {
    #[inline]
    fn key(&self) -> &'static str {
        let (Field::Required(key)
        | Field::Optional(key)
        | Field::RequiredBy(key, _)
        | Field::OptionalBy(key, _)
        | Field::RequiredOrEmpty(key)
        | Field::OptionalOrEmpty(key)) = self;
        key
    }

    #[inline]
    fn is_required(&self) -> bool {
        matches!(
            self,
            Field::Required(_) | Field::RequiredBy(..) | Field::RequiredOrEmpty(_)
        )
    }

    #[inline]
    fn sibling(&self) -> Option<&'static str> {
        match self {
            Field::RequiredBy(_, sibling) | Field::OptionalBy(_, sibling) => Some(sibling),
            _ => None,
        }
    }
}

/// Where a field's value waits until all the others are read.
pub trait Slot {
    fn fill(&mut self, input: &mut dyn Input) -> Decoded<()>;
    fn is_filled(&self) -> bool;
}

impl<T: Decode> Slot for Option<T> {
    fn fill(&mut self, input: &mut dyn Input) -> Decoded<()> {
        T::decode_into(self, input)
    }

    fn is_filled(&self) -> bool {
        self.is_some()
    }
}

/// The value of a slot after a successful read, which fills them all.
#[inline]
pub fn filled<T>(slot: Option<T>) -> T {
    match slot {
        Some(value) => value,
        None => unreachable!(),
    }
}

/// Fills every slot, or fails.
pub fn read(
    input: &mut dyn Input,
    fields: &'static [Field],
    slots: &mut [&mut dyn Slot],
    extra: &mut dyn Bag,
) -> Decoded<()> {
    if input.tree().is_none() && fields.iter().any(|field| field.sibling().is_some()) {
        // The sibling may come after the field that it explains.
        return read(&mut Tree::new(&input.json()?), fields, slots, extra);
    }
    if let Some(key) = input.tree().and_then(|tree| missing_in_probe(fields, tree)) {
        return Err(Absent::failure().in_key(key));
    }
    let whole = input.tree().map(|tree| sibling_values(fields, tree.value));
    let mut reader = FieldReader {
        fields,
        slots,
        extra,
        tags: whole.unwrap_or_default(),
        current: None,
        likely: 0,
        unknown_key: String::new(),
        known: 0,
        gaps: 0,
    };
    input.read(&mut reader)?;
    let (known, mut gaps) = (reader.known, reader.gaps);
    for (field, slot) in fields.iter().zip(slots) {
        if slot.is_filled() {
            continue;
        }
        if field.is_required() {
            return Err(Absent::failure().in_key(field.key()));
        }
        slot.fill(&mut Absent)?;
        gaps += 1;
    }
    if let Some(probe) = input.tree().and_then(|tree| tree.probe) {
        probe.add(known.saturating_mul(2), gaps);
    }
    Ok(())
}

/// Most variants that a union tries lack a required key, which is cheaper to see than to decode.
fn missing_in_probe(fields: &[Field], tree: Tree<'_>) -> Option<&'static str> {
    let object = tree.probe.and(tree.value.as_object())?;
    let mut required = fields.iter().filter(|field| field.is_required());
    let missing = required.find(|field| !object.contains_key(field.key()));
    missing.map(Field::key)
}

/// For each field whose variant a sibling names: its key and that name.
fn sibling_values(fields: &[Field], object: &Value) -> Vec<(&'static str, String)> {
    let tag = |field: &Field| super::unions::tag_text(object.get(field.sibling()?)?);
    let tagged = |field: &Field| Some((field.key(), tag(field)?.into_owned()));
    fields.iter().filter_map(tagged).collect()
}

struct FieldReader<'a, 'slot> {
    fields: &'static [Field],
    slots: &'a mut [&'slot mut dyn Slot],
    extra: &'a mut dyn Bag,
    tags: Vec<(&'static str, String)>,
    /// The field that the last key named.
    current: Option<usize>,
    /// Where the search for the next key starts: servers mostly keep the declared order.
    likely: usize,
    unknown_key: String,
    known: i32,
    gaps: i32,
}

impl Sink for FieldReader<'_, '_> {
    fn expected(&self) -> &'static str {
        "an object"
    }

    fn takes_object(&self) -> bool {
        true
    }

    fn key(&mut self, key: &str) {
        let (passed, ahead) = self.fields.split_at(self.likely);
        let named = |field: &Field| field.key() == key;
        self.current = match ahead.iter().position(named) {
            Some(index) => Some(passed.len() + index),
            None => passed.iter().position(named),
        };
        match self.current {
            Some(index) => self.likely = index + 1,
            None => key.clone_into(&mut self.unknown_key),
        }
    }

    fn value(&mut self, input: &mut dyn Input) -> Decoded<()> {
        let Some(index) = self.current else {
            self.gaps = self.gaps.saturating_add(1);
            let result = self.extra.put(&self.unknown_key, input);
            return result.map_err(|failure| failure.in_key(&self.unknown_key));
        };
        self.known = self.known.saturating_add(1);
        let (field, slot) = (&self.fields[index], &mut *self.slots[index]);
        let key = field.key();
        let tag = self.tags.iter().find(|(field, _)| *field == key);
        let result = match tag.and_then(|(_, tag)| Some((tag, input.tree()?))) {
            Some((tag, tree)) => slot.fill(&mut Tree {
                tag: Some(tag),
                ..tree
            }),
            None if matches!(field, Field::RequiredOrEmpty(_) | Field::OptionalOrEmpty(_)) => {
                fill_unless_empty(slot, input)
            }
            None => slot.fill(input),
        };
        result.map_err(|failure| failure.in_key(key))
    }
}

fn fill_unless_empty(slot: &mut dyn Slot, input: &mut dyn Input) -> Decoded<()> {
    let mut value = input.json()?;
    if value.as_object().is_some_and(serde_json::Map::is_empty) {
        value = Value::Null;
    }
    slot.fill(&mut Tree::new(&value))
}

/// The fields that are set, then the keys of `extra` that none of them has taken.
pub fn view<'a>(fields: &[Field], values: &[&'a dyn Encode], extra: &'a dyn Encode) -> View<'a> {
    let mut entries: Vec<(&str, &dyn Encode)> = Vec::with_capacity(fields.len());
    for (field, &value) in fields.iter().zip(values) {
        if field.is_required() || !value.is_unset() {
            entries.push((field.key(), value));
        }
    }
    if let View::Object(mut rest) = extra.view() {
        rest.retain(|(key, _)| entries.iter().all(|(taken, _)| taken != key));
        entries.append(&mut rest);
    }
    View::Object(entries)
}
