//! Fetches the pages of a list one after another, and judges how the walk ends.

use std::collections::VecDeque;
use std::task::{Context, Poll, ready};

use super::super::base::{Error, ErrorKind, Next, Url, fingerprint, urls};
use super::super::replies::{Reply, Sequel};
use super::super::sending::{Call, Reading};
use super::super::transport::BoxFuture;

pub(crate) struct Walk {
    call: Call,
    state: State,
    /// The link of the page that comes next, or that failed.
    pub upcoming: Option<String>,
    /// The link of the page that came last.
    pub current: Option<String>,
    /// The least length that any page gave for the list, which may grow during the walk.
    least_total: Option<u64>,
    pub total: Option<u64>,
    /// How many items have come, if the walk began at the list's start.
    received: Option<u64>,
    /// Why items are missing.
    pub partial: Option<String>,
    trail: Trail,
    last_body: Option<u64>,
}

enum State {
    Ready,
    Fetching(BoxFuture<'static, Result<Reply, Error>>),
    /// No page is left, but perhaps an error.
    Ended(Option<Error>),
}

impl Walk {
    pub fn new(call: Call) -> Self {
        // A call that has no URL fails when it is sent.
        let start = call.route().ok().map(|route| route.url);
        let mut trail = Trail::default();
        if let Some(url) = &start {
            trail.revisits(url.as_str());
        }
        let is_whole = start.as_ref().is_some_and(|url| starts_list(&call, url));
        Walk {
            call,
            state: State::Ready,
            upcoming: start.map(String::from),
            current: None,
            least_total: None,
            total: None,
            received: is_whole.then_some(0),
            partial: None,
            trail,
            last_body: None,
        }
    }

    pub fn poll_next(&mut self, cx: &mut Context<'_>) -> Poll<Option<Result<Reply, Error>>> {
        loop {
            let fetched = match &mut self.state {
                State::Ended(error) => return Poll::Ready(error.take().map(Err)),
                State::Fetching(reply) => ready!(reply.as_mut().poll(cx)),
                State::Ready => {
                    let reply = self.call.clone().start(Reading::AsDeclared);
                    self.state = State::Fetching(reply);
                    continue;
                }
            };
            let policy = &self.call.client.shared.policy;
            match fetched {
                Ok(reply) if self.is_repeat(&reply) => {
                    let why = "the server ignores the page's position: the same page came twice";
                    self.fail(ErrorKind::Paging, why);
                }
                Ok(mut reply) => {
                    self.advance(&mut reply);
                    return Poll::Ready(Some(Ok(reply)));
                }
                Err(failure) if self.current.is_none() && policy.means_empty(&failure) => {
                    self.upcoming = None;
                    self.state = State::Ended(None);
                }
                Err(failure) => self.state = State::Ended(Some(failure)),
            }
        }
    }

    /// Ends the walk at a page whose items cannot be found, so that it resumes there.
    pub fn abandon_page(&mut self) {
        self.upcoming = self.current.clone();
        self.state = State::Ended(None);
    }

    /// Counted links never repeat, so only the bodies show a server that ignores them.
    fn is_repeat(&self, reply: &Reply) -> bool {
        self.last_body
            .is_some_and(|last| last == fingerprint(&reply.body))
    }

    fn advance(&mut self, reply: &mut Reply) {
        self.current = self.upcoming.take();
        self.tally(reply);
        match &reply.survey.next {
            Sequel::End => self.finish(),
            Sequel::Lost(why) => {
                self.upcoming = self.current.clone();
                self.fail(ErrorKind::Paging, why);
            }
            Sequel::Link(link) => {
                self.upcoming = Some(link.clone());
                self.call.resume(link);
                self.state = State::Ready;
                if self.trail.revisits(link) {
                    self.fail(ErrorKind::Paging, "the page links form a loop");
                }
            }
        }
    }

    fn tally(&mut self, reply: &mut Reply) {
        let Some(paging) = &self.call.operation.paging else {
            return;
        };
        self.partial = self.partial.take().or(reply.survey.partial.clone());
        self.total = reply.survey.total.or(self.total);
        self.least_total = self.least_total.into_iter().chain(self.total).min();
        let is_counted = paging.total.is_some() || self.ceiling().is_some();
        if let (Some(received), true) = (&mut self.received, is_counted) {
            *received += reply.fields().count(paging.items);
        }
        if let Next::Offset(..) | Next::Page(..) = paging.next {
            self.last_body = Some(fingerprint(&reply.body));
        }
        // This saves asking for an empty page, which some servers refuse.
        let has_all = matches!((self.received, self.total), (Some(it), Some(total)) if it >= total);
        if has_all && matches!(paging.next, Next::Page(..)) {
            reply.survey.next = Sequel::End;
        }
    }

    fn ceiling(&self) -> Option<u64> {
        self.call.client.shared.policy.ceiling(self.call.operation)
    }

    fn finish(&mut self) {
        self.state = State::Ended(None);
        let counts = self.received.zip(self.least_total);
        if let Some((received, total)) = counts.filter(|(received, total)| received < total) {
            let why = format!("the server counts {total} items but gave {received}");
            self.partial.get_or_insert(why);
        }
        let counts = self.received.zip(self.ceiling());
        if let Some((_, ceiling)) = counts.filter(|(received, ceiling)| received == ceiling) {
            let why = format!("the server gives no more than {ceiling} items of it");
            self.partial.get_or_insert(why);
        }
        let Some(why) = &self.partial else { return };
        if self.call.allow_partial {
            tracing::warn!(
                operation = self.call.operation.id,
                why,
                "the list is partial"
            );
        } else {
            let why = format!("the list is partial: {why}; `allow_partial` accepts that");
            self.fail(ErrorKind::Incomplete, &why);
        }
    }

    fn fail(&mut self, kind: ErrorKind, why: &str) {
        let error = Error::new(kind, why).during(self.call.operation.id);
        self.state = State::Ended(Some(error));
    }
}

fn starts_list(call: &Call, url: &Url) -> bool {
    match call.operation.paging.as_ref().map(|it| it.next) {
        Some(Next::Cursor(name, _)) => urls::parameter(url, name).is_none_or(|it| it.is_empty()),
        Some(Next::Offset(name, first) | Next::Page(name, first)) => {
            urls::parameter(url, name).is_none_or(|it| it == first.to_string())
        }
        _ => call.client.shared.policy.starts_list(url),
    }
}

/// Finds a loop of links in bounded memory.
///
/// A loop within the recent links is found before any page comes twice. A longer one is found by
/// Brent's method: it must come back to a landmark that is moved ever more rarely.
#[derive(Default)]
struct Trail {
    recent: VecDeque<u64>,
    landmark: Option<u64>,
    steps: u64,
}

impl Trail {
    const RECENT: usize = 1024;

    fn revisits(&mut self, link: &str) -> bool {
        let link = fingerprint(link);
        if self.landmark == Some(link) || self.recent.contains(&link) {
            return true;
        }
        if self.recent.len() == Self::RECENT {
            self.recent.pop_front();
        }
        self.recent.push_back(link);
        self.steps += 1;
        if self.steps.is_power_of_two() {
            self.landmark = Some(link);
        }
        false
    }
}
