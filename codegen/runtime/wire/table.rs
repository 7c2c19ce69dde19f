//! The table that follows each struct, and finding a key in it.

use std::sync::atomic::{AtomicU16, Ordering};

/// What a model does about a value that does not fit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// It puts a stand-in there, if one is safe.
    Tolerant,
    /// It refuses it, and says whether tolerance would have helped.
    Strict,
    /// It refuses it. No server sends this model, so the fault is the caller's own.
    Sent,
}

pub struct Table {
    pub mode: Mode,
    pub fields: &'static [Field],
    /// By key. Few tables have any.
    pub rules: &'static [(&'static str, Rule)],
    /// By key, the JSON text of what a field holds in place of null or nothing.
    pub stand_ins: &'static [(&'static str, &'static str)],
}

/// A field's key, and whether it must be there.
pub enum Field {
    Required(&'static str),
    Optional(&'static str),
}

/// Something unusual in how a field is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// The sibling with this key names its variant.
    By(&'static str),
    /// `{}` is read as null.
    OrEmpty,
    /// It is, or leads to, the items of a page, so nothing stands in for it or for one of them.
    Items,
    /// It has the type of a required field, but may be left out. It is then empty.
    Omissible,
}

impl Field {
    #[inline]
    pub(super) fn key(&self) -> &'static str {
        let (Field::Required(key) | Field::Optional(key)) = self;
        key
    }

    #[inline]
    pub(super) fn is_required(&self) -> bool {
        matches!(self, Field::Required(_))
    }
}

/// For the address of a field, which one came after it last time: its index plus one, or 0.
///
/// A server keeps to an order, though seldom to the document's. All tables share these guesses, so
/// that a model adds nothing to compile; a clash or a race only makes a guess wrong.
static SUCCESSORS: [AtomicU16; 4096] = [const { AtomicU16::new(0) }; 4096];

/// Where the search for an object's next key starts.
pub(super) struct Cursor {
    /// The index after that of the last field found.
    next: usize,
}

impl Cursor {
    pub const START: Self = Self { next: 0 };

    #[inline]
    pub fn find(&mut self, fields: &[Field], key: &str) -> Option<usize> {
        let is_at = |index: usize| fields.get(index).is_some_and(|it| it.key() == key);
        let index = match is_at(self.next) {
            true => self.next,
            false => self.search(fields, key)?,
        };
        self.next = index + 1;
        Some(index)
    }

    fn search(&self, fields: &[Field], key: &str) -> Option<usize> {
        let position = fields.as_ptr().addr() / size_of::<Field>() + self.next;
        let successor = &SUCCESSORS[position % SUCCESSORS.len()];
        let guess = usize::from(successor.load(Ordering::Relaxed)).wrapping_sub(1);
        if fields.get(guess).is_some_and(|it| it.key() == key) {
            return Some(guess);
        }
        let index = fields.iter().position(|it| it.key() == key)?;
        successor.store(u16::try_from(index + 1).unwrap_or(0), Ordering::Relaxed);
        Some(index)
    }
}

impl Table {
    pub(super) fn has(&self, key: &str, rule: Rule) -> bool {
        self.rules.contains(&(key, rule))
    }

    pub(super) fn sibling(&self, key: &str) -> Option<&'static str> {
        self.rules.iter().find_map(|rule| match *rule {
            (field, Rule::By(sibling)) if field == key => Some(sibling),
            _ => None,
        })
    }

    pub(super) fn stand_in(&self, key: &str) -> Option<&'static str> {
        let found = self.stand_ins.iter().find(|(field, _)| *field == key);
        found.map(|(_, json)| *json)
    }

    /// Whether an object that lacks the field is at fault.
    #[inline]
    pub(super) fn demands(&self, field: &Field) -> bool {
        field.is_required() && (self.rules.is_empty() || !self.has(field.key(), Rule::Omissible))
    }
}
