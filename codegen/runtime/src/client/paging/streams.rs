//! A walk as a stream of pages or items, or as one future.

use std::pin::Pin;
use std::task::{Context, Poll, ready};

use futures_util::stream::{Stream, TryCollect, TryStreamExt};

use super::super::super::wire::{DecodeError, Via};
use super::super::base::{Error, debug_fields};
use super::super::replies::{EndReason, Reply, Response};
use super::super::sending::Call;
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
        let Pages { walk, decode } = &mut *self;
        let judge = |page: &mut _| decode(page).err();
        let Some((reply, _)) = ready!(walk.poll_page(cx, &judge, false)?) else {
            return Poll::Ready(None);
        };
        let has_next = reply.page_info.next.link().is_some();
        let page = Response::decode(reply, *decode);
        // What is not a page does not show that the list has ended.
        if page.is_err() && !has_next {
            walk.abandon_page();
        }
        Poll::Ready(Some(page))
    }
}

type Judge = Box<dyn Fn(&mut Reply) -> Option<Error> + Send + Sync>;

#[must_use = "a stream does nothing until it is polled"]
pub struct Items<T> {
    walk: Walk,
    judge: Judge,
    decode: fn(&Reply, &[u8]) -> Result<T, DecodeError>,
}

/// Every item of a list, as a future.
pub type All<T> = TryCollect<Items<T>, Vec<T>>;

impl<T> Items<T> {
    pub fn total_count(&self) -> Option<u64> {
        self.walk.state.counts.total
    }

    pub fn is_partial(&self) -> bool {
        self.walk.state.counts.partial.is_some()
    }

    pub fn resume_link(&self) -> Option<&str> {
        match self.walk.place.is_within_page() {
            true => self.walk.current.as_deref(),
            false => self.walk.upcoming.as_deref(),
        }
    }

    pub fn checkpoint(&self) -> Option<String> {
        self.walk.place.link()
    }

    pub fn end_reason(&self) -> Option<EndReason> {
        (self.walk.end_reason).filter(|_| !self.walk.place.is_within_page())
    }

    /// `judge` decodes a whole page, and gives the error if it is not one.
    pub fn via<How: Via<T>>(
        call: Call,
        judge: impl Fn(&mut Reply) -> Option<Error> + Send + Sync + 'static,
    ) -> Self {
        Items {
            walk: Walk::new(call),
            judge: Box::new(judge),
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
        let item = ready!(this.walk.poll_item(cx, &this.judge)?);
        Poll::Ready(item.map(|(json, page)| {
            (this.decode)(page, &json).map_err(|why| page.undecodable(why, json))
        }))
    }
}

debug_fields!(Pages<T> {});
debug_fields!(Items<T> {});
