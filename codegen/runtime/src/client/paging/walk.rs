//! Sends the requests that a walk's state machine asks for.

use std::task::{Context, Poll, ready};

use bytes::Bytes;
use http::{Method, StatusCode};

use super::super::super::log::Entry;
use super::super::base::{Error, ErrorKind, Next, NextMethod};
use super::super::replies::{EndReason, Fragment, NextPage, Reply};
use super::super::sending::{Call, Reading};
use super::super::transport::BoxFuture;
use super::checkpoint::Checkpoint;
use super::page::{self, Judge};
use super::state::State;

/// A page, and the JSON of those of its items that have not come before.
type Page = (Reply, Vec<Bytes>);

type Polled<T> = Poll<Option<Result<T, Error>>>;

pub(super) struct Walk {
    call: Call,
    /// The next answer, which is asked for once it is polled. There is none after the end.
    answer: Option<BoxFuture<'static, Result<Reply, Error>>>,
    pub state: State,
    /// The link of the page that comes next, or that failed.
    pub upcoming: Option<String>,
    /// The link of the page that came last.
    pub current: Option<String>,
    /// That page, while it is given item by item, and the place in it.
    page: Option<Reply>,
    pub place: Checkpoint,
    pub end_reason: Option<EndReason>,
    /// What the walk ends with. A refusal waits here while a probe may yet show it to be the end.
    error: Option<Error>,
    /// The method for next URLs, once the server has refused the other.
    method: Option<Fragment>,
}

impl Walk {
    pub fn new(mut call: Call) -> Self {
        call.is_walked = true;
        // A call that makes no request fails when it is sent.
        let first = call.prepare().ok();
        let upcoming = first.as_ref().map(|it| call.link_to(it));
        let mut walk = Walk {
            state: State::new(&call, first, upcoming.as_deref()),
            place: Checkpoint::new(&call, upcoming.clone()),
            answer: Some(call.clone().start(Reading::AsDeclared)),
            call,
            upcoming,
            current: None,
            page: None,
            end_reason: None,
            error: None,
            method: None,
        };
        if let Next::Unusable(why) = walk.state.paging.next {
            walk.fail(ErrorKind::Paging, why);
        }
        walk
    }

    /// The next item's JSON, and the page that it is on.
    pub fn poll_item(&mut self, cx: &mut Context<'_>, judge: Judge<'_>) -> Polled<(Bytes, &Reply)> {
        while !self.place.is_within_page() {
            self.page = None;
            let Some((page, items)) = ready!(self.poll_page(cx, judge, true)?) else {
                return Poll::Ready(None);
            };
            if !items.is_empty() {
                self.place.turn(self.current.clone(), items);
            }
            self.page = Some(page);
        }
        Poll::Ready(self.place.take().zip(self.page.as_ref()).map(Ok))
    }

    pub fn poll_page(
        &mut self,
        cx: &mut Context<'_>,
        judge: Judge<'_>,
        by_item: bool,
    ) -> Polled<Page> {
        while let Some(answer) = &mut self.answer {
            match ready!(answer.as_mut().poll(cx)) {
                Ok(reply) => {
                    if let Some(page) = self.receive(reply, judge, by_item) {
                        return Poll::Ready(Some(Ok(page)));
                    }
                }
                Err(failure) => self.recover(failure),
            }
        }
        Poll::Ready(self.error.take().map(Err))
    }

    /// Ends the walk at a page that does not decode, so that it resumes there.
    pub fn abandon_page(&mut self) {
        (self.upcoming, self.end_reason) = (self.current.clone(), None);
        (self.answer, self.error) = (None, None);
    }

    fn receive(&mut self, mut reply: Reply, judge: Judge<'_>, by_item: bool) -> Option<Page> {
        let paging = self.state.paging;
        let items = page::items(&mut reply, paging, judge, by_item, &self.state.counts);
        let items = items.map_err(|error| self.stop(error)).ok()?;
        let is_object = reply.json_text().trim_ascii_start().starts_with(b"{");
        let length = match paging.items.is_empty() && is_object {
            true => reply.fields().count(&[]),
            false => items.len() as u64,
        };
        if let (Some(method), NextPage::Link(link)) = (&self.method, &mut reply.page_info.next) {
            *link = method.on(link);
        }
        let state = &mut self.state;
        let (items, next) = state.page(&reply.page_info, &reply.body, items, length);
        (self.call.paging, self.call.longest_page) = (Some(state.paging), state.counts.longest);
        if items.is_some() {
            self.current.clone_from(&self.upcoming);
        }
        reply.page_info.next = next.clone();
        self.take(next);
        Some((reply, items?))
    }

    /// Ends the walk with a failure, unless that only tells the walk something about the list.
    fn recover(&mut self, failure: Error) {
        if self.current.is_none() && self.call.client.shared.policy.means_empty(&failure) {
            self.finish(EndReason::EmptyPage);
        } else if let Some(next) = failure.status().and_then(|it| self.state.refusal(it)) {
            self.error = Some(failure);
            self.take(next);
        } else if let Some((other, link)) = self.other_method(&failure).zip(self.upcoming.clone()) {
            self.take(NextPage::Link(other.on(&link)));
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

    fn take(&mut self, next: NextPage) {
        match next {
            NextPage::Link(link) | NextPage::Unlikely(link) => {
                self.call.resume(&link);
                self.call.forget_key();
                self.answer = Some(self.call.clone().start(Reading::AsDeclared));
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
