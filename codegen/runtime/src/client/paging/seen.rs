//! Remembers items by their digests, to tell when a server gives the same ones again.

use std::collections::{HashMap, HashSet};

use bytes::Bytes;

use super::super::base::fingerprint;
use super::super::policy::members;

/// How many items are remembered beside those of the latest page.
const MOST_ITEMS: usize = 1 << 14;

/// The JSON of an item's own id: `id`, or `ContactID` in a list that is called `contacts`.
pub(super) fn id_of<'a>(item: &'a [u8], list: &str) -> Option<&'a [u8]> {
    let word = |text: &str| text.replace(['_', '-'], "").to_ascii_lowercase();
    let is_id = |key: &str| match word(key).strip_suffix("id") {
        Some("" | "uu" | "gu" | "g" | "s" | "document") => true,
        Some(stem) => {
            let list = word(list);
            matches!(list.strip_prefix(stem), Some("s" | "es")) || list == stem.replace('y', "ies")
        }
        None => false,
    };
    let members = members(item)?;
    let plain = members.iter().find(|(key, _)| key == "id");
    let (_, id) = plain.or_else(|| members.iter().find(|(key, _)| is_id(key)))?;
    Some(id.get().as_bytes()).filter(|it| *it != b"null")
}

/// The items of a page.
#[derive(Default)]
pub(super) struct Digests {
    /// Of each item's id if all have one, or else of its JSON.
    pub keys: Vec<u64>,
    /// Of each item's JSON, if `keys` are of ids.
    contents: Vec<u64>,
    pub body: u64,
    /// Whether two equal keys are one item twice, as two equal numbers or words need not be.
    pub are_identities: bool,
}

impl Digests {
    /// Whether both have the same items, in any order.
    pub fn matches(&self, other: &Digests) -> bool {
        // The sum of well-mixed digests tells one multiset from another.
        let sum = |page: &Digests| page.keys.iter().map(|it| u128::from(*it)).sum::<u128>();
        !self.keys.is_empty() && sum(self) == sum(other)
    }
}

#[derive(Default)]
pub(super) struct Seen {
    pub latest: Digests,
    /// The content of each recent item that has an id, by its key.
    recent: HashMap<u64, Option<u64>>,
    /// Whether a page has shown that ids do not tell this list's items apart.
    lacks_ids: bool,
}

impl Seen {
    pub fn digests(&mut self, body: &[u8], items: &[Bytes], list: &str) -> Digests {
        let are_distinct = |all: &[u64]| HashSet::<&u64>::from_iter(all).len() == items.len();
        let ids = items
            .iter()
            .map_while(|it| id_of(it, list).filter(|_| !self.lacks_ids));
        let mut keys: Vec<_> = ids.map(fingerprint).collect();
        let mut contents: Vec<_> = items.iter().map(fingerprint).collect();
        if !are_distinct(&keys) {
            (self.lacks_ids, keys) = (true, std::mem::take(&mut contents));
        }
        let are_identities = items.iter().all(|it| it.starts_with(b"{")) && are_distinct(&keys);
        Digests {
            keys,
            contents,
            body: fingerprint(body),
            are_identities,
        }
    }

    /// For each item, whether one with its key has come before.
    pub fn known(&self, page: &Digests) -> Vec<bool> {
        let is_known = |key| page.are_identities && self.recent.contains_key(key);
        page.keys.iter().map(is_known).collect()
    }

    /// For each item, whether it has an id and has come before just as it is.
    pub fn duplicates(&self, page: &Digests) -> Vec<bool> {
        let pairs = page.keys.iter().zip(&page.contents);
        pairs
            .map(|(key, it)| self.recent.get(key) == Some(&Some(*it)))
            .collect()
    }

    pub fn add(&mut self, page: Digests, may_forget: bool) {
        if may_forget && self.recent.len() > MOST_ITEMS {
            self.recent.clear();
        }
        for (index, key) in page.keys.iter().enumerate() {
            self.recent.insert(*key, page.contents.get(index).copied());
        }
        self.latest = page;
    }
}
