//! Sends the requests that a walk's state machine asks for.

use std::task::{Context, Poll, ready};

use bytes::Bytes;
use http::{Method, StatusCode};

use super::super::super::log::Entry;
use super::super::base::{Error, ErrorKind, Next, NextMethod};
use super::super::replies::{EndReason, Fragment, NextPage, Reply};
use super::super::sending::Call;
use super::super::transport::BoxFuture;
use super::page::{self, TryDecode};
use super::state::State;

/// The next of something, or none at the end.
pub(super) type Polled<T> = Poll<Result<Option<T>, Error>>;

pub(super) struct Page {
    pub link: Option<String>,
    pub reply: Reply,
    /// The JSON of those of its items that have not come before.
    pub items: Vec<Bytes>,
}

pub(super) struct Walk {
    call: Call,
    /// The next answer, which is asked for once it is polled. There is none after the end.
    answer: Option<BoxFuture<'static, Result<Reply, Error>>>,
    /// Whether the caller decodes only the items, and not each page that it is given.
    by_item: bool,
    pub state: State,
    /// The link of the page that comes next, or that failed.
    pub upcoming: Option<String>,
    pub end_reason: Option<EndReason>,
    /// What the walk ends with. A refusal waits here while a probe may yet show it to be the end.
    error: Option<Error>,
    /// The method for next URLs, once the server has refused the other.
    method: Option<Fragment>,
}

impl Walk {
    pub fn new(mut call: Call, by_item: bool) -> Self {
        call.is_walked = true;
        // A call that makes no request fails when it is sent.
        let first = call.prepare().ok();
        let upcoming = first.as_ref().map(|it| call.link_to(it));
        let mut walk = Walk {
            state: State::new(&call, first, upcoming.as_deref()),
            answer: Some(call.clone().start()),
            call,
            by_item,
            upcoming,
            end_reason: None,
            error: None,
            method: None,
        };
        if let Next::Unusable(why) = walk.state.paging.next {
            walk.fail(ErrorKind::Paging, why);
        }
        walk
    }

    pub fn poll(&mut self, cx: &mut Context<'_>, try_decode: &TryDecode<'_>) -> Polled<Page> {
        while let Some(answer) = &mut self.answer {
            match ready!(answer.as_mut().poll(cx)) {
                Ok(reply) => {
                    if let Some(page) = self.receive(reply, try_decode) {
                        return Poll::Ready(Ok(Some(page)));
                    }
                }
                Err(failure) => self.recover(failure),
            }
        }
        Poll::Ready(self.error.take().map_or(Ok(None), Err))
    }

    /// Ends the walk at a page that does not decode, so that it resumes there.
    pub fn abandon_at(&mut self, link: Option<String>) {
        (self.upcoming, self.end_reason) = (link, None);
        (self.answer, self.error) = (None, None);
    }

    /// Goes on from an answer, and gives it if the caller is to have it.
    fn receive(&mut self, mut reply: Reply, try_decode: &TryDecode<'_>) -> Option<Page> {
        let found = page::items(&mut reply, &self.state, try_decode, self.by_item);
        let (items, length) = found.map_err(|error| self.stop(error)).ok()?;
        if let (Some(method), NextPage::Link(link)) = (&self.method, &mut reply.page_info.next) {
            *link = method.on(link);
        }
        let state = &mut self.state;
        let (items, next) = state.page(&reply, items, length);
        (self.call.paging, self.call.longest_page) = (Some(state.paging), state.counts.longest);
        reply.page_info.next = next.clone();
        let link = self.upcoming.clone();
        self.go_to(next);
        items.map(|items| Page { link, reply, items })
    }

    /// Ends the walk with a failure, unless that only tells the walk something about the list.
    fn recover(&mut self, failure: Error) {
        if self.call.is_first_page() && self.call.client.policy().means_empty(&failure) {
            self.finish(EndReason::EmptyPage);
        } else if let Some(next) = failure.status().and_then(|it| self.state.refusal(it)) {
            self.error = Some(failure);
            self.go_to(next);
        } else if let Some((other, link)) = self.other_method(&failure).zip(self.upcoming.clone()) {
            self.go_to(NextPage::Link(other.on(&link)));
            self.method = Some(other);
        } else {
            self.stop(failure);
        }
    }

    /// A URL does not say whether it takes the first request again or a `GET`, but a 405 does.
    fn other_method(&self, failure: &Error) -> Option<Fragment> {
        let is_open = matches!(self.state.paging.next, Next::Url(_, NextMethod::ByPath))
            && self.call.operation.method != "GET";
        let is_refused = failure.status() == Some(StatusCode::METHOD_NOT_ALLOWED);
        if !is_open || !is_refused || self.method.is_some() || self.call.link().is_none() {
            return None;
        }
        match self.call.prepare().ok()?.method {
            Method::GET => Some(Fragment::Own),
            _ => Some(Fragment::Get),
        }
    }

    fn go_to(&mut self, next: NextPage) {
        match next {
            NextPage::Link(link) | NextPage::Unlikely(link) => {
                self.call.resume(&link);
                self.call.forget_key();
                self.answer = Some(self.call.clone().start());
                if self.state.probe.is_none() {
                    self.upcoming = Some(link);
                }
            }
            NextPage::End(reason) => self.finish(reason),
            NextPage::Fail(why) => self.fail(ErrorKind::Paging, why),
        }
    }

    fn finish(&mut self, reason: EndReason) {
        let (operation, log) = (self.call.operation.id, self.call.client.shared.api.log);
        (self.answer, self.error) = (None, None);
        if reason == EndReason::NoNext && self.state.counts.lacks_pages(reason) {
            let why = "the server counts more pages, but does not say where the next one is";
            return self.fail(ErrorKind::Paging, why);
        }
        match &self.state.counts.close(reason) {
            Some(why) if self.call.allow_partial => {
                log.write(Entry::PartialList { operation, why })
            }
            Some(why) => {
                let why = why.trim_end_matches('.');
                let why = format!("the list is partial: {why}; `allow_partial` accepts that");
                self.fail(ErrorKind::Incomplete, &why);
            }
            None => {}
        }
        (self.upcoming, self.end_reason) = (None, Some(reason));
        let reason = &reason;
        log.write(Entry::WalkEnded { operation, reason });
    }

    fn fail(&mut self, kind: ErrorKind, why: &str) {
        self.stop(Error::new(kind, why).during(self.call.operation.id));
    }

    fn stop(&mut self, error: Error) {
        self.answer = None;
        self.error.get_or_insert(error);
    }
}
