//! A place between two items: a page's link, and digests of the items that were given from it.
//!
//! Digests, unlike a count, still mark the place when old items expire or late ones are put in.

use bytes::Bytes;

use super::super::sending::Call;
use super::seen::id_of;

const MARKER: &str = "#seen=";

#[derive(Default)]
pub(super) struct Checkpoint {
    /// The link of the latest page that had items, or else of the first.
    pub page: Option<String>,
    /// Its items that are new to the caller.
    items: Vec<Bytes>,
    /// Its items that an earlier walk gave.
    skipped: Vec<u64>,
    /// What an earlier walk gave that has not come again yet.
    awaited: Vec<u64>,
    list: &'static str,
}

impl Checkpoint {
    pub fn of(call: &Call) -> Self {
        let saved = call.link().and_then(|it| it.trim().split_once(MARKER));
        let digests = saved.map_or("", |(_, digests)| digests).split('.');
        let digests = digests.filter_map(|it| u64::from_str_radix(it, 16).ok());
        Checkpoint {
            awaited: digests.collect(),
            list: call.operation.list_name(),
            ..Checkpoint::default()
        }
    }

    /// Moves on to a page, and gives those of its items that no earlier walk gave.
    pub fn advance(&mut self, link: &Option<String>, mut items: Vec<Bytes>) -> Vec<Bytes> {
        if items.is_empty() {
            return items;
        }
        self.page.clone_from(link);
        self.skipped.clear();
        if !self.awaited.is_empty() {
            items.retain(|item| {
                let digest = digest(item, self.list);
                let found = self.awaited.iter().position(|it| *it == digest);
                self.skipped.extend(found.map(|it| self.awaited.remove(it)));
                found.is_none()
            });
        }
        // What a whole page does not bring back has left the list.
        if self.skipped.is_empty() {
            self.awaited.clear();
        }
        self.items.clone_from(&items);
        items
    }

    /// The link to save while `left` items of the page are still to be given.
    pub fn link(&self, left: usize) -> Option<String> {
        let given = self.items[..self.items.len() - left].iter();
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
