//! Sends the requests that a walk's state machine asks for.

use std::task::{Context, Poll, ready};

use bytes::Bytes;
use http::{Method, StatusCode};

use super::super::super::log::Entry;
use super::super::base::{Error, ErrorKind, Next, NextMethod, Paging};
use super::super::replies::{EndReason, Fragment, NextPage, Reply};
use super::super::sending::{Call, Reading, Request};
use super::super::transport::BoxFuture;
use super::counts::Counts;
use super::page::{self, Decoder};
use super::state::{Start, State, Step};

/// A page, and the JSON of those of its items that have not come before.
type Page = (Reply, Vec<Bytes>);

pub(crate) struct Walk {
    call: Call,
    phase: Phase,
    pub(super) state: State,
    /// The link of the page that comes next, or that failed.
    pub upcoming: Option<String>,
    /// The link of the page that came last.
    pub current: Option<String>,
    pub end_reason: Option<EndReason>,
    /// A refusal that is the walk's error, unless a probe shows it to be the end.
    refusal: Option<Error>,
    /// The method for next URLs, once the server has refused the other.
    method: Option<Fragment>,
}

enum Phase {
    Ready,
    Fetching(BoxFuture<'static, Result<Reply, Error>>),
    /// No page is left, but perhaps an error.
    Ended(Option<Error>),
}

impl Walk {
    pub fn new(mut call: Call) -> Self {
        let paging = call.operation.paging.unwrap_or(&Paging::LINKED);
        call.is_walked = true;
        // A call that makes no request fails when it is sent.
        let first = call.prepare().ok();
        let upcoming = first.as_ref().map(|it| call.link_to(it));
        let (start, counts) = first.map(|it| start(&call, paging, it)).unwrap_or_default();
        let mut walk = Walk {
            state: State::new(paging, start, counts, upcoming.as_deref()),
            call,
            phase: Phase::Ready,
            upcoming,
            current: None,
            end_reason: None,
            refusal: None,
            method: None,
        };
        if let Next::Unusable(why) = paging.next {
            walk.fail(ErrorKind::Paging, why);
        }
        walk
    }

    pub(super) fn poll_next(
        &mut self,
        cx: &mut Context<'_>,
        decoder: Decoder<'_>,
    ) -> Poll<Option<Result<Page, Error>>> {
        loop {
            match &mut self.phase {
                Phase::Ended(error) => return Poll::Ready(error.take().map(Err)),
                Phase::Ready => {
                    self.phase = Phase::Fetching(self.call.clone().start(Reading::AsDeclared))
                }
                Phase::Fetching(reply) => {
                    match ready!(reply.as_mut().poll(cx)).map(|it| self.receive(it, decoder)) {
                        Ok(Ok(None)) => {}
                        Ok(Ok(Some(page))) => return Poll::Ready(Some(Ok(page))),
                        Ok(Err(error)) => self.stop(error),
                        Err(failure) => self.recover(failure),
                    }
                }
            }
        }
    }

    /// Ends the walk at a page that does not decode, so that it resumes there.
    pub fn abandon_page(&mut self) {
        (self.upcoming, self.end_reason) = (self.current.clone(), None);
        self.phase = Phase::Ended(None);
    }

    fn receive(&mut self, mut reply: Reply, decoder: Decoder<'_>) -> Result<Option<Page>, Error> {
        let paging = self.state.paging;
        let items = page::items(&mut reply, paging, decoder, &self.state.counts)?;
        let is_object = reply.json_text().trim_ascii_start().starts_with(b"{");
        let length = match paging.items.is_empty() && is_object {
            true => reply.fields().count(&[]),
            false => items.len() as u64,
        };
        if let (Some(method), NextPage::Link(link)) = (&self.method, &mut reply.page_info.next) {
            *link = method.on(link);
        }
        let state = &mut self.state;
        let (items, step) = state.page(&reply.page_info, &reply.body, items, length);
        (self.call.paging, self.call.longest_page) = (Some(state.paging), state.counts.longest);
        if items.is_some() {
            self.current.clone_from(&self.upcoming);
        }
        reply.page_info.next = match &step {
            Step::Fetch(link) => NextPage::Link(link.clone()),
            _ => NextPage::default(),
        };
        self.take(step);
        Ok(items.map(|it| (reply, it)))
    }

    /// Ends the walk with a failure, unless that only tells the walk something about the list.
    fn recover(&mut self, failure: Error) {
        if self.current.is_none() && self.call.client.shared.policy.means_empty(&failure) {
            self.take(Step::End(EndReason::EmptyPage));
        } else if let Some(step) = failure.status().and_then(|it| self.state.refusal(it)) {
            self.refusal = Some(failure);
            self.take(step);
        } else if let Some((other, link)) = self.other_method(&failure).zip(self.upcoming.clone()) {
            self.take(Step::Fetch(other.on(&link)));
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

    fn take(&mut self, step: Step) {
        match step {
            Step::Fetch(link) => {
                self.upcoming = Some(link.clone());
                self.take(Step::Probe(link));
            }
            Step::Probe(link) => {
                self.call.resume(&link);
                self.call.forget_key();
                self.phase = Phase::Ready;
            }
            Step::End(reason) => self.finish(reason),
            Step::Fail(why) => self.fail(ErrorKind::Paging, why),
        }
    }

    fn finish(&mut self, reason: EndReason) {
        let (operation, log) = (self.call.operation.id, self.call.client.shared.api.log);
        (self.phase, self.refusal) = (Phase::Ended(None), None);
        match self.state.counts.check_end(reason) {
            Ok(()) => {}
            Err((ErrorKind::Incomplete, why)) if self.call.allow_partial => {
                log.write(Entry::PartialList {
                    operation,
                    why: &why,
                });
            }
            Err((ErrorKind::Incomplete, why)) => {
                let why = why.trim_end_matches('.');
                let why = format!("the list is partial: {why}; `allow_partial` accepts that");
                self.fail(ErrorKind::Incomplete, &why);
            }
            Err((kind, why)) => return self.fail(kind, &why),
        }
        log.write(Entry::WalkEnded {
            operation,
            reason: &reason,
        });
        (self.upcoming, self.end_reason) = (None, Some(reason));
    }

    fn fail(&mut self, kind: ErrorKind, why: &str) {
        self.stop(Error::new(kind, why).during(self.call.operation.id));
    }

    fn stop(&mut self, error: Error) {
        self.phase = Phase::Ended(Some(self.refusal.take().unwrap_or(error)));
    }
}

fn start(call: &Call, paging: &Paging, first: Request) -> (Start, Counts) {
    let policy = &call.client.shared.policy;
    let position = paging.next.parameter().and_then(|it| first.position(*it));
    let is_start = match (position.as_deref(), paging.next) {
        _ if first.has_any(paging.other_positions) => false,
        (None, _) if paging.next.parameter().is_none() => call.link().is_none(),
        _ if paging.is_guessed && call.link().is_some() => false,
        (None, _) => true,
        (Some(at), Next::Offset(_, first)) => at == first.unwrap_or(0).to_string(),
        (Some(at), Next::Page(_, Some(first))) => at == first.to_string(),
        (Some(at), next) => next.is_counted() && (at == "0" || at == "1"),
    };
    let counts = Counts {
        items_before: policy.items_before(&first.url).or(is_start.then_some(0)),
        ceiling: (call.operation.ceiling()).map(|(length, _, why)| (length, why)),
        ..Counts::default()
    };
    let mut limits = first.numbers();
    limits.extend(paging.default_size);
    let start = Start {
        list: call.operation.list_name(),
        is_unnumbered: position.is_none_or(|it| it == "0"),
        is_backward: first.has_any(paging.backward),
        limits,
        url: Some(first.url),
    };
    (start, counts)
}
