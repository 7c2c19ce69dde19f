//! A walk as a stream of pages or items, or as one future.

use std::fmt;
use std::future::Future;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_util::stream::Stream;

use super::super::super::wire::{Decode, DecodeError, Direct, Via};
use super::super::base::Error;
use super::super::replies::{EndReason, Reply, Response};
use super::super::sending::Call;
use super::checkpoint::Checkpoint;
use super::page::Decoder;
use super::walk::Walk;

#[must_use = "a stream does nothing until it is polled"]
pub struct Pages<T> {
    walk: Walk,
    decode: fn(&mut Reply) -> Result<T, Error>,
}

impl<T> Pages<T> {
    pub fn resume_link(&self) -> Option<&str> {
        self.walk.upcoming.as_deref()
    }

    pub fn end_reason(&self) -> Option<EndReason> {
        self.walk.end_reason
    }

    pub fn new(call: Call, decode: fn(&mut Reply) -> Result<T, Error>) -> Self {
        let walk = Walk::new(call);
        Pages { walk, decode }
    }
}

impl<T> Stream for Pages<T> {
    type Item = Result<Response<T>, Error>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let decode = self.decode;
        let check = |page: &mut _| decode(page).err();
        let decoder = Decoder::Pages(&check);
        let Some((reply, _)) = ready!(self.walk.poll_next(cx, decoder)?) else {
            return Poll::Ready(None);
        };
        let has_next = reply.page_info.next.link().is_some();
        let page = Response::decode(reply, self.decode);
        // What is not a page does not show that the list has ended.
        if page.is_err() && !has_next {
            self.walk.abandon_page();
        }
        Poll::Ready(Some(page))
    }
}

#[must_use = "a stream does nothing until it is polled"]
pub struct Items<T> {
    source: RawItems,
    decode: fn(&Reply, &[u8]) -> Result<T, DecodeError>,
}

impl<T> Items<T> {
    pub fn total_count(&self) -> Option<u64> {
        self.source.walk.state.counts.total
    }

    pub fn is_partial(&self) -> bool {
        self.source.walk.state.counts.partial.is_some()
    }

    pub fn resume_link(&self) -> Option<&str> {
        let RawItems { walk, items, .. } = &self.source;
        match items.len() {
            0 => walk.upcoming.as_deref(),
            _ => walk.current.as_deref(),
        }
    }

    pub fn checkpoint(&self) -> Option<String> {
        self.source.checkpoint.link(self.source.items.len())
    }

    pub fn end_reason(&self) -> Option<EndReason> {
        let RawItems { walk, items, .. } = &self.source;
        walk.end_reason.filter(|_| items.len() == 0)
    }

    /// `judge` decodes a whole page, and gives the error if it is not one.
    pub fn new(
        call: Call,
        judge: impl Fn(&mut Reply) -> Option<Error> + Send + Sync + 'static,
    ) -> Self
    where
        T: Decode,
    {
        Self::via::<Direct>(call, judge)
    }

    pub fn via<How: Via<T>>(
        call: Call,
        judge: impl Fn(&mut Reply) -> Option<Error> + Send + Sync + 'static,
    ) -> Self {
        Items {
            source: RawItems::new(call, Box::new(judge)),
            decode: |page, json| page.item(json).map(How::take),
        }
    }
}

impl<T> Stream for Items<T> {
    type Item = Result<T, Error>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let decode = self.decode;
        let Some((json, page)) = ready!(self.source.poll_next(cx)?) else {
            return Poll::Ready(None);
        };
        Poll::Ready(Some(
            decode(page, &json).map_err(|why| page.undecodable(why, json)),
        ))
    }
}

type Judge = Box<dyn Fn(&mut Reply) -> Option<Error> + Send + Sync>;

/// The part of [`Items`] that is the same for every type of item.
struct RawItems {
    walk: Walk,
    judge: Judge,
    page: Option<Reply>,
    items: std::vec::IntoIter<Bytes>,
    checkpoint: Checkpoint,
}

impl RawItems {
    fn new(call: Call, judge: Judge) -> Self {
        let mut checkpoint = Checkpoint::of(&call);
        let walk = Walk::new(call);
        checkpoint.page.clone_from(&walk.upcoming);
        RawItems {
            walk,
            judge,
            page: None,
            items: Default::default(),
            checkpoint,
        }
    }

    /// The next item's JSON, and the page that it is on.
    fn poll_next(&mut self, cx: &mut Context<'_>) -> Poll<Option<Result<(Bytes, &Reply), Error>>> {
        while self.items.len() == 0 {
            self.page = None;
            let decoder = Decoder::Items(&self.judge);
            let Some((page, items)) = ready!(self.walk.poll_next(cx, decoder)?) else {
                return Poll::Ready(None);
            };
            let items = self.checkpoint.advance(&self.walk.current, items);
            (self.items, self.page) = (items.into_iter(), Some(page));
        }
        Poll::Ready(self.items.next().zip(self.page.as_ref()).map(Ok))
    }
}

#[must_use = "a list is not fetched until it is awaited"]
pub struct All<T> {
    items: Items<T>,
    collected: Vec<T>,
}

impl<T> All<T> {
    pub fn new(items: Items<T>) -> Self {
        let collected = Vec::new();
        All { items, collected }
    }
}

impl<T> Unpin for All<T> {}

impl<T> Future for All<T> {
    type Output = Result<Vec<T>, Error>;

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
        while let Some(item) = ready!(Pin::new(&mut self.items).poll_next(cx)?) {
            self.collected.push(item);
        }
        Poll::Ready(Ok(std::mem::take(&mut self.collected)))
    }
}

macro_rules! debug_by_name {
    ($($name:ident),*) => {$(
        impl<T> fmt::Debug for $name<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

debug_by_name!(Pages, Items, All);
