//! A place between two items: a page's link, and digests of the items that were given from it.
//!
//! Digests, unlike a count, still mark the place when old items expire or late ones are put in.

use std::cell::LazyCell;

use bytes::Bytes;

use super::super::sending::Call;
use super::seen::id_of;

const MARKER: &str = "#seen=";

#[derive(Default)]
pub(super) struct Checkpoint {
    /// The link of the latest page that had items, or else of the first.
    page: Option<String>,
    /// Its items that are new to the caller, and how many of them have been given.
    items: Vec<Bytes>,
    given: usize,
    /// Its items that an earlier walk gave.
    skipped: Vec<u64>,
    /// What an earlier walk gave that has not come again yet.
    awaited: Vec<u64>,
    list: &'static str,
}

impl Checkpoint {
    pub fn new(call: &Call, page: Option<String>) -> Self {
        let saved = call.link().and_then(|it| it.trim().split_once(MARKER));
        let digests = saved.map_or("", |(_, digests)| digests).split('.');
        let digests = digests.filter_map(|it| u64::from_str_radix(it, 16).ok());
        Checkpoint {
            page,
            awaited: digests.collect(),
            list: call.operation.list_name(),
            ..Checkpoint::default()
        }
    }

    /// Moves on to a page that has items, and keeps those that no earlier walk gave.
    pub fn turn(&mut self, page: Option<String>, items: Vec<Bytes>) {
        (self.page, self.items, self.given) = (page, items, 0);
        self.skipped.clear();
        self.items.retain(|item| {
            let digest = LazyCell::new(|| digest(item, self.list));
            let found = self.awaited.iter().position(|it| *it == *digest);
            self.skipped.extend(found.map(|it| self.awaited.remove(it)));
            found.is_none()
        });
        // What a whole page does not bring back has left the list.
        if self.skipped.is_empty() {
            self.awaited.clear();
        }
    }

    pub fn is_within_page(&self) -> bool {
        self.given < self.items.len()
    }

    /// Moves past the page's next item.
    pub fn take(&mut self) -> Option<Bytes> {
        let item = self.items.get(self.given).cloned();
        item.inspect(|_| self.given += 1)
    }

    pub fn link(&self) -> Option<String> {
        let given = self.items.iter().take(self.given);
        let earlier = self.awaited.iter().chain(&self.skipped).copied();
        let digests = earlier.chain(given.map(|it| digest(it, self.list)));
        let digests: Vec<_> = digests.map(|it| format!("{it:x}")).collect();
        Some([self.page.as_ref()?, MARKER, &digests.join(".")].concat())
    }
}

/// FNV-1a. Checkpoints are stored, so this must never change, as the standard library's hash may.
fn digest(item: &[u8], list: &str) -> u64 {
    let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
    let identity = id_of(item, list).unwrap_or(item);
    identity.iter().fold(0xcbf2_9ce4_8422_2325, step)
}
