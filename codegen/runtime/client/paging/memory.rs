//! Remembers items by their digests, to tell when a server gives the same ones again.

use std::collections::HashSet;

use super::super::base::{Paging, fingerprint};
use super::super::policy::{Fields, elements};

/// How many items are remembered beside those of the latest page.
const MOST_ITEMS: usize = 1 << 14;

/// The items of a page.
#[derive(Default)]
pub(super) struct Prints {
    pub each: Vec<u64>,
    /// Whether two that are equal are one item twice, as two equal numbers or words need not be.
    pub are_identities: bool,
}

#[derive(Default)]
pub(super) struct Memory {
    pub latest: Prints,
    recent: HashSet<u64>,
    /// Whether items are known by their `id`, so that a field that changes cannot hide a repeat.
    by_id: Option<bool>,
}

impl Memory {
    pub fn prints(&mut self, paging: &Paging, fields: &Fields<'_>) -> Prints {
        let json = fields.json(paging.items).unwrap_or_default();
        let Some(items) = elements(json) else {
            // With no one array, each collection in the page stands for an item.
            let each = Fields::new(json).collections().map(fingerprint).collect();
            return Prints {
                each,
                are_identities: false,
            };
        };
        let texts: Vec<_> = items.iter().map(|it| it.get().as_bytes()).collect();
        let id = |text| Fields::new(text).json(&["id"]);
        if self.by_id.is_none() && !texts.is_empty() {
            let ids: HashSet<_> = texts.iter().copied().filter_map(id).collect();
            self.by_id = Some(ids.len() == texts.len());
        }
        let print = |text| {
            fingerprint(
                self.by_id
                    .filter(|it| *it)
                    .and_then(|_| id(text))
                    .unwrap_or(text),
            )
        };
        let each: Vec<_> = texts.iter().copied().map(print).collect();
        let are_distinct = each.iter().collect::<HashSet<_>>().len() == each.len();
        let are_identities = are_distinct && texts.iter().all(|it| it.starts_with(b"{"));
        Prints {
            each,
            are_identities,
        }
    }

    pub fn keep(&mut self, prints: Prints) {
        if self.recent.len() > MOST_ITEMS {
            self.recent.clear();
        }
        self.recent.extend(&prints.each);
        self.latest = prints;
    }

    /// How many of these have come before.
    pub fn known(&self, prints: &Prints) -> usize {
        prints
            .each
            .iter()
            .filter(|it| self.recent.contains(it))
            .count()
    }

    /// Whether these are the latest page's items again, in any order.
    pub fn is_latest(&self, prints: &Prints) -> bool {
        let sorted = |prints: &Prints| {
            let mut each = prints.each.clone();
            each.sort_unstable();
            each
        };
        !prints.each.is_empty() && sorted(prints) == sorted(&self.latest)
    }
}
