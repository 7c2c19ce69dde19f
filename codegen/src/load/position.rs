//! Finds where values are written, by parsing a file a second time.
//!
//! Neither parser reports positions, but both lend out strings that need no unescaping, and the
//! address of such a string is its position. A value is found by its key, and a list's entry by
//! the first string in it.

use std::fmt;
use std::ops::Range;

use foldhash::HashMap;
use serde::Deserializer;
use serde::de::{
    DeserializeSeed, EnumAccess, IgnoredAny, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::pointer;
use super::reader::Reader;
use super::syntax::{Block, MapKey, range_within};

/// The values that are asked for, as a tree of keys, and what has been found of them.
#[derive(Debug, Default)]
pub(super) struct PositionIndex {
    children: HashMap<String, PositionIndex>,
    /// More than one where a key is repeated.
    found: Vec<Range<usize>>,
    /// Where a `<<` brings the value from, which counts only if it is not overridden.
    inherited: Option<Range<usize>>,
}

impl PositionIndex {
    /// Asks for a value. Pointers into a whole file start with the number of the document.
    pub fn want(&mut self, pointer: &str) {
        pointer::keys(pointer).fold(self, |node, key| {
            node.children.entry(key.into_owned()).or_default()
        });
    }

    pub fn search(&mut self, file: &str, blocks: &[Block]) {
        for block in blocks {
            let mut keys = pointer::keys(block.mount.as_deref().unwrap_or_default());
            let node = keys.try_fold(&mut *self, |node, key| node.children.get_mut(&*key));
            let Some(node) = node else { continue };
            let mut documents = Documents {
                file,
                node,
                is_mounted: block.mount.is_some(),
                next: 0,
            };
            // The text has been parsed before. At worst a position stays rough.
            let _ = block.read(file, &mut documents);
        }
    }

    /// Every place where the value is written, or else those of its nearest ancestor.
    pub fn ranges(&self, pointer: &str) -> &[Range<usize>] {
        let mut best: &[Range<usize>] = &[];
        let mut node = self;
        for key in pointer::keys(pointer) {
            let Some(child) = node.children.get(&*key) else {
                break;
            };
            node = child;
            best = [&node.found, node.inherited.as_slice(), best]
                .into_iter()
                .find(|ranges| !ranges.is_empty())
                .unwrap_or_default();
        }
        best
    }

    fn record(&mut self, range: Option<Range<usize>>, via: Via) {
        match via {
            Via::OwnKey => self.found.extend(range),
            Via::Merge => self.inherited = self.inherited.take().or(range),
        }
    }
}

struct Documents<'de, 'a> {
    file: &'de str,
    node: &'a mut PositionIndex,
    /// Whether `node` stands for the first document, and not for a list of them all.
    is_mounted: bool,
    next: usize,
}

impl<'de> Reader<'de> for Documents<'de, '_> {
    fn document<D: Deserializer<'de>>(&mut self, document: D) -> Result<(), D::Error> {
        let node = match self.is_mounted {
            true => (self.next == 0).then_some(&mut *self.node),
            false => self.node.children.get_mut(&self.next.to_string()),
        };
        self.next += 1;
        let Some(node) = node else {
            return document.deserialize_ignored_any(IgnoredAny).map(drop);
        };
        let start = Search::new(self.file, node, Via::OwnKey).deserialize(document)?;
        node.record(start, Via::OwnKey);
        Ok(())
    }
}

#[derive(Clone, Copy)]
enum Via {
    OwnKey,
    Merge,
}

/// Visits one value, and gives the place of the first string in it.
struct Search<'de, 'a> {
    file: &'de str,
    node: &'a mut PositionIndex,
    via: Via,
    /// The value of a `<<`: a list's entries all stand for `node`.
    is_merge_list: bool,
}

type Start = Option<Range<usize>>;

impl<'de, 'a> Search<'de, 'a> {
    fn new(file: &'de str, node: &'a mut PositionIndex, via: Via) -> Self {
        Self {
            file,
            node,
            via,
            is_merge_list: false,
        }
    }

    /// The place of a string, with its quotes.
    fn place(&self, text: &str) -> Start {
        let range = range_within(self.file, text)?;
        let quote = usize::from(self.file[..range.start].ends_with(['"', '\'']));
        Some(range.start - quote..range.end + quote)
    }
}

impl<'de> DeserializeSeed<'de> for Search<'de, '_> {
    type Value = Start;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Start, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! without_a_place {
    ($($method:ident($($kind:ty)?)),*) => {$(
        fn $method<E>(self $(, _: $kind)?) -> Result<Start, E> {
            Ok(None)
        }
    )*};
}

impl<'de> Visitor<'de> for Search<'de, '_> {
    type Value = Start;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    without_a_place! {
        visit_unit(), visit_none(), visit_bool(bool), visit_i64(i64), visit_u64(u64),
        visit_i128(i128), visit_u128(u128), visit_f64(f64), visit_str(&str)
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Start, E> {
        Ok(self.place(text))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, tagged: A) -> Result<Start, A::Error> {
        let (IgnoredAny, content) = tagged.variant()?;
        content.newtype_variant_seed(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Start, A::Error> {
        let mut first = None;
        let mut unwanted = PositionIndex::default();
        for index in 0_usize.. {
            let node = match self.is_merge_list {
                true => Some(&mut *self.node),
                false => self.node.children.get_mut(&index.to_string()),
            };
            let node = node.unwrap_or(&mut unwanted);
            let search = Search::new(self.file, node, self.via);
            let Some(start) = access.next_element_seed(search)? else {
                break;
            };
            if !self.is_merge_list {
                node.record(start.clone(), self.via);
            }
            first = first.or(start);
        }
        Ok(first)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Start, A::Error> {
        let mut first = None;
        while let Some(key) = access.next_key::<MapKey<'de>>()? {
            let mut place = self.place(&key.0);
            if key.is_merge(self.file) {
                access.next_value_seed(Search {
                    is_merge_list: true,
                    ..Search::new(self.file, self.node, Via::Merge)
                })?;
            } else if let Some(node) = self.node.children.get_mut(&*key.0) {
                let start = access.next_value_seed(Search::new(self.file, node, self.via))?;
                place = place.or(start);
                node.record(place.clone(), self.via);
            } else {
                access.next_value::<IgnoredAny>()?;
            }
            first = first.or(place);
        }
        Ok(first)
    }
}
