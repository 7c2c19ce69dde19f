//! A walk as a stream of pages or items, or as one future.

use std::marker::PhantomData;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use futures_util::stream::{Stream, TryCollect, TryStreamExt};

use super::super::super::wire::{DecodeError, Direct, Via};
use super::super::base::{Error, debug_fields};
use super::super::replies::{EndReason, Reply, Response};
use super::super::sending::Call;
use super::items::ItemWalk;
use super::walk::Walk;

/// Marks the request of a list, with the type of its items if they have one, and how they are read.
#[derive(Debug)]
pub struct Paged<Item = Untyped, How = Direct>(PhantomData<(Item, How)>);

/// Stands for the items of a list whose pages hold no one array, so that only they can be walked.
#[derive(Debug)]
pub enum Untyped {}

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
        let walk = Walk::new(call, false);
        Pages { walk, decode }
    }
}

impl<T> Stream for Pages<T> {
    type Item = Result<Response<T>, Error>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let Pages { walk, decode } = &mut *self;
        let Some(page) = ready!(walk.poll(cx, &|it| decode(it).err()))? else {
            return Poll::Ready(None);
        };
        let has_next = page.reply.page_info.next.link().is_some();
        let response = Response::decode(page.reply, *decode);
        // What is not a page does not show that the list has ended.
        if response.is_err() && !has_next {
            walk.abandon_at(page.link);
        }
        Poll::Ready(Some(response))
    }
}

#[must_use = "a stream does nothing until it is polled"]
pub struct Items<T> {
    walk: ItemWalk,
    decode: fn(&Reply, &[u8]) -> Result<T, DecodeError>,
}

/// Every item of a list, as a future.
pub type All<T> = TryCollect<Items<T>, Vec<T>>;

impl<T> Items<T> {
    pub fn total_count(&self) -> Option<u64> {
        self.walk.pages.state.counts.total
    }

    pub fn is_partial(&self) -> bool {
        self.walk.pages.state.counts.partial.is_some()
    }

    pub fn resume_link(&self) -> Option<&str> {
        match self.walk.is_within_page() {
            true => self.walk.link.as_deref(),
            false => self.walk.pages.upcoming.as_deref(),
        }
    }

    pub fn checkpoint(&self) -> Option<String> {
        self.walk.checkpoint()
    }

    pub fn end_reason(&self) -> Option<EndReason> {
        (self.walk.pages.end_reason).filter(|_| !self.walk.is_within_page())
    }

    /// `try_decode` decodes a whole page, and gives the error if it is not one.
    pub fn via<How: Via<T>>(
        call: Call,
        try_decode: impl Fn(&mut Reply) -> Option<Error> + Send + Sync + 'static,
    ) -> Self {
        Items {
            walk: ItemWalk::new(call, Box::new(try_decode)),
            decode: |page, json| page.item(json).map(How::take),
        }
    }

    pub fn collect_all(self) -> All<T> {
        self.try_collect()
    }
}

impl<T> Stream for Items<T> {
    type Item = Result<T, Error>;

    fn poll_next(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let this = self.get_mut();
        let item = ready!(this.walk.poll(cx))?;
        Poll::Ready(item.map(|(json, page)| {
            (this.decode)(page, &json).map_err(|why| page.undecodable(why, json))
        }))
    }
}

debug_fields!(Pages<T> {});
debug_fields!(Items<T> {});
