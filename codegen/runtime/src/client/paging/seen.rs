//! Remembers items and links by their digests, to tell when a server gives the same ones again.

use std::collections::{HashMap, HashSet, VecDeque};

use bytes::Bytes;

use super::super::base::fingerprint;
use super::super::policy::members;

/// How many items are remembered beside those of the latest page.
const MOST_ITEMS: usize = 1 << 14;
const MOST_LINKS: usize = 1024;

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

/// How a page's items stand to those that came before.
pub(super) struct Comparison {
    /// The digest of each item's id if all have one, or else of its JSON.
    pub keys: Vec<u64>,
    /// For each item, whether one with its key has come before.
    pub known: Vec<bool>,
    /// For each item, whether it has an id and has come before just as it is.
    pub duplicates: Vec<bool>,
    /// Whether it has the same items as the page before, in any order.
    pub is_same: bool,
    /// Whether it cannot have those by chance, as a page of numbers or words may.
    pub is_surely_same: bool,
    /// Whether it begins with the last item of the page before.
    pub overlaps: bool,
    contents: Vec<u64>,
    body: u64,
}

#[derive(Default)]
pub(super) struct Seen {
    pub latest_keys: Vec<u64>,
    latest_body: u64,
    /// The digest of each recent item's JSON, by its key.
    recent: HashMap<u64, u64>,
    /// Whether a page has shown that ids do not tell this list's items apart.
    lacks_ids: bool,
}

impl Seen {
    pub fn compare(&mut self, body: &[u8], items: &[Bytes], list: &str) -> Comparison {
        let are_distinct = |all: &[u64]| HashSet::<&u64>::from_iter(all).len() == items.len();
        let id = |item| id_of(item, list).filter(|_| !self.lacks_ids);
        let mut keys = Vec::from_iter(items.iter().map_while(|it| id(it)).map(fingerprint));
        let contents = Vec::from_iter(items.iter().map(fingerprint));
        if !are_distinct(&keys) {
            (self.lacks_ids, keys) = (true, contents.clone());
        }
        // Two equal numbers or words need not be one item twice.
        let are_identities = items.iter().all(|it| it.starts_with(b"{")) && are_distinct(&keys);
        let (mut known, mut duplicates) = (Vec::new(), Vec::new());
        for (key, content) in keys.iter().zip(&contents) {
            let earlier = self.recent.get(key);
            known.push(are_identities && earlier.is_some());
            duplicates.push(!self.lacks_ids && earlier == Some(content));
        }
        // The sum of well-mixed digests tells one multiset from another.
        let sum = |keys: &[u64]| keys.iter().map(|it| u128::from(*it)).sum::<u128>();
        let is_same = !keys.is_empty() && sum(&keys) == sum(&self.latest_keys);
        let body = fingerprint(body);
        Comparison {
            is_surely_same: is_same && (are_identities || body == self.latest_body),
            overlaps: !keys.is_empty() && keys.first() == self.latest_keys.last(),
            keys,
            known,
            duplicates,
            is_same,
            contents,
            body,
        }
    }

    pub fn add(&mut self, page: Comparison, may_forget: bool) {
        if may_forget && self.recent.len() > MOST_ITEMS {
            self.recent.clear();
        }
        (self.recent).extend(page.keys.iter().copied().zip(page.contents));
        (self.latest_keys, self.latest_body) = (page.keys, page.body);
    }
}

/// Finds a loop of links in bounded memory.
///
/// A loop within the recent links is found before any page comes twice. A longer one is found by
/// Brent's method: it must come back to a landmark that is moved ever more rarely.
#[derive(Default)]
pub(super) struct LoopDetector {
    recent: VecDeque<u64>,
    landmark: Option<u64>,
    steps: u64,
}

impl LoopDetector {
    pub fn revisits(&mut self, link: &str) -> bool {
        let link = fingerprint(link);
        let is_known = self.landmark == Some(link) || self.recent.contains(&link);
        self.recent.push_front(link);
        self.recent.truncate(MOST_LINKS);
        self.steps += 1;
        if self.steps.is_power_of_two() {
            self.landmark = Some(link);
        }
        is_known
    }
}
