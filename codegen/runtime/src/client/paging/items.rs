//! A walk that gives items, and its checkpoint: a page's link, with digests of the items that were
//! given from it.
//!
//! Digests, unlike a count, still mark the place when old items expire or late ones are put in.

use std::cell::LazyCell;
use std::task::{Context, Poll, ready};

use bytes::Bytes;

use super::super::replies::Reply;
use super::super::sending::Call;
use super::page::TryDecode;
use super::seen::id_of;
use super::walk::{Polled, Walk};

const MARKER: &str = "#seen=";

pub(super) struct ItemWalk {
    pub pages: Walk,
    try_decode: Box<TryDecode<'static>>,
    /// The page whose items are being given.
    reply: Option<Reply>,
    /// The link of the latest page that had items, or else of the first.
    pub link: Option<String>,
    /// Its items that are new to the caller, and how many of them have been given.
    items: Vec<Bytes>,
    given: usize,
    /// Its items that an earlier walk gave.
    skipped: Vec<u64>,
    /// What an earlier walk gave that has not come again yet.
    awaited: Vec<u64>,
}

impl ItemWalk {
    pub fn new(call: Call, try_decode: Box<TryDecode<'static>>) -> Self {
        let saved = call.link().and_then(|it| it.trim().split_once(MARKER));
        let digests = saved.map_or("", |(_, digests)| digests).split('.');
        let digests = digests.filter_map(|it| u64::from_str_radix(it, 16).ok());
        let (awaited, pages) = (digests.collect(), Walk::new(call, true));
        ItemWalk {
            link: pages.upcoming.clone(),
            pages,
            try_decode,
            reply: None,
            items: Vec::new(),
            given: 0,
            skipped: Vec::new(),
            awaited,
        }
    }

    /// The next item's JSON, and the page that it is on.
    pub fn poll(&mut self, cx: &mut Context<'_>) -> Polled<(Bytes, &Reply)> {
        while !self.is_within_page() {
            self.reply = None;
            let Some(page) = ready!(self.pages.poll(cx, &self.try_decode))? else {
                return Poll::Ready(Ok(None));
            };
            self.reply = Some(page.reply);
            if !page.items.is_empty() {
                (self.link, self.items, self.given) = (page.link, page.items, 0);
                self.skip_awaited();
            }
        }
        let item = self.items.get(self.given).cloned();
        self.given += 1;
        Poll::Ready(Ok(item.zip(self.reply.as_ref())))
    }

    pub fn is_within_page(&self) -> bool {
        self.given < self.items.len()
    }

    /// Leaves out the items of a new page that an earlier walk gave.
    fn skip_awaited(&mut self) {
        self.skipped.clear();
        self.items.retain(|item| {
            let digest = LazyCell::new(|| digest(item, self.pages.state.list));
            let found = self.awaited.iter().position(|it| *it == *digest);
            self.skipped.extend(found.map(|it| self.awaited.remove(it)));
            found.is_none()
        });
        // What a whole page does not bring back has left the list.
        if self.skipped.is_empty() {
            self.awaited.clear();
        }
    }

    pub fn checkpoint(&self) -> Option<String> {
        let given = self.items.iter().take(self.given);
        let earlier = self.awaited.iter().chain(&self.skipped).copied();
        let digests = earlier.chain(given.map(|it| digest(it, self.pages.state.list)));
        let digests: Vec<_> = digests.map(|it| format!("{it:x}")).collect();
        Some([self.link.as_ref()?, MARKER, &digests.join(".")].concat())
    }
}

/// FNV-1a. Checkpoints are stored, so this must never change, as the standard library's hash may.
fn digest(item: &[u8], list: &str) -> u64 {
    let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
    let identity = id_of(item, list).unwrap_or(item);
    identity.iter().fold(0xcbf2_9ce4_8422_2325, step)
}
