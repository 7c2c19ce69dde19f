//! A walk as a state machine: it takes each answer and says what to do next, and sends nothing.
//!
//! Paging that was configured is trusted. A guess is checked, so that a wrong one ends in an
//! error, and not in a list that is short or never ends.

use bytes::Bytes;
use http::StatusCode;

use super::super::base::{Next, Paging};
use super::super::replies::{EndReason, NextPage, PageInfo, Reply, link_at, position_in};
use super::super::sending::{Call, Request};
use super::counts::Counts;
use super::seen::{Comparison, LoopDetector, Seen};

/// How many pages in a row may bring nothing, as they do where a server filters after it pages.
const MOST_EMPTY_PAGES: u32 = 200;

const IGNORED: &str = "the server ignores the page's position: the same page came twice";
const ENDLESS: &str = "the server gives one empty page after another";
const NOT_ITEMS: &str = "the server's offsets do not count items; configure how the list is paged";
const BACKWARD: &str = "a walk goes forward, and the request asks for the items before a place";

/// What a probe is to show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Probe {
    /// Whether offsets count from 1, since the second page began with the end of the first.
    Base,
    /// Whether offsets count items at all, since an empty page came after a full one.
    Unit,
    /// Whether a further position is past the end too: refused, or the last page again.
    End,
}

pub(super) struct State {
    pub paging: &'static Paging,
    pub counts: Counts,
    /// The request for the first page, unless none can be made.
    first: Option<Request>,
    /// The name of the list, which an item's id may be named for.
    pub list: &'static str,
    seen: Seen,
    links: LoopDetector,
    empty_pages: u32,

    // The rest is for lists that are paged by an offset or a page number.
    /// The one that is being asked for, past the first page.
    position: Option<u64>,
    /// What the next answer is to show, if it is asked for only to learn how the server pages.
    pub probe: Option<Probe>,
    /// Why the list seems to have ended, while one more page is asked for to be sure.
    presumed_end: Option<EndReason>,
    /// The items of the first page, while it is open what offsets count.
    first_keys: Vec<u64>,
    /// How many items of a first answer that was not paged have yet to come again in pages.
    replay: Option<u64>,
}

impl State {
    pub fn new(call: &Call, first: Option<Request>, link: Option<&str>) -> Self {
        let paging = call.paging();
        let mut links = LoopDetector::default();
        links.revisits(link.unwrap_or_default());
        State {
            paging,
            counts: Counts {
                items_before: first.as_ref().and_then(|it| items_before(call, paging, it)),
                ceiling: call.operation.ceiling(),
                ..Counts::default()
            },
            first,
            list: call.operation.list_name(),
            seen: Seen::default(),
            links,
            empty_pages: 0,
            position: None,
            probe: None,
            presumed_end: None,
            first_keys: Vec::new(),
            replay: None,
        }
    }

    /// Takes a page. If the caller is to have it, this gives its items, less any that it has had.
    pub fn page(
        &mut self,
        reply: &Reply,
        mut items: Vec<Bytes>,
        length: u64,
    ) -> (Option<Vec<Bytes>>, NextPage) {
        let info = &reply.page_info;
        self.paging = info.fallback.unwrap_or(self.paging);
        self.counts.partial = self.counts.partial.take().or(info.partial.clone());
        let all = items.len();
        // Links that the server hands out are checked only for loops.
        if !info.is_scripted && (self.paging.is_guessed || self.paging.next.is_counted()) {
            let page = self.seen.compare(&reply.body, &items, self.list);
            let mut repeats = match self.check(&page, &info.next) {
                Ok(repeats) => repeats.iter(),
                Err(next) => return (None, next),
            };
            items.retain(|_| repeats.next() != Some(&true));
            self.seen.add(page, self.replay.is_none());
            self.empty_pages = (self.empty_pages + 1) * u32::from(items.is_empty());
        }
        if self.empty_pages > MOST_EMPTY_PAGES {
            return (None, NextPage::Fail(ENDLESS));
        }
        self.counts.add(info, length, (all - items.len()) as u64);
        let is_news = all == 0 || !items.is_empty();
        (is_news.then_some(items), self.plan(info))
    }

    /// Takes a refusal. It is an error, unless it is how the server says that no page is there.
    pub fn refusal(&mut self, status: StatusCode) -> Option<NextPage> {
        let is_missing = matches!(status.as_u16(), 404 | 416);
        let was_short = self.counts.is_short() || (self.counts.pages == 1 && !self.looks_full());
        match (self.probe.take(), self.presumed_end) {
            (Some(Probe::End), _) if is_missing => Some(NextPage::End(EndReason::PastEnd)),
            (None, Some(reason)) if is_missing || matches!(status.as_u16(), 400 | 422) => {
                Some(NextPage::End(reason))
            }
            (None, None) if is_missing && was_short => self.confirm(1),
            _ => None,
        }
    }

    /// Says which of a page's items have come before, or what to do if it is not the next page.
    fn check<'a>(&mut self, page: &'a Comparison, next: &NextPage) -> Result<&'a [bool], NextPage> {
        if let Some(probe) = self.probe.take() {
            return Err(self.conclude(probe, page));
        }
        if !self.paging.is_guessed {
            return match page.is_surely_same {
                true => Err(NextPage::Fail(IGNORED)),
                false => Ok(&page.duplicates),
            };
        }
        let repeats = page.known.iter().filter(|it| **it).count() as u64;
        let (count, previous) = (page.keys.len() as u64, self.counts.latest);
        let are_all_known = count > 0 && repeats == count;
        let is_numbered = matches!(self.paging.next, Next::Page(..));
        // Numbered pages share a few items when the list grows, and most if the number is an offset.
        let is_repeat = page.is_same || are_all_known || (is_numbered && 2 * repeats > count);
        let is_second = self.is_count_open();
        let may_be_first_again = is_second && is_numbered && self.position == Some(1);

        // The first answer was not paged, and its items now come again in shorter pages.
        if is_second && is_numbered && are_all_known && count < previous {
            self.replay.get_or_insert(previous);
            self.counts.pages -= u64::from(may_be_first_again);
        }
        if let Some(left) = self.replay.filter(|_| !page.is_same) {
            self.replay = left.checked_sub(repeats);
            let known = self.replay.map(|_| &page.known[..]);
            return known.ok_or(NextPage::Fail(IGNORED));
        }

        // Pages count from 1. This is the first again, though the list or its length may have changed.
        if may_be_first_again && page.is_same {
            return Err(self.ask(None, 2));
        }
        if may_be_first_again && (is_repeat || 2 * repeats > previous) {
            self.counts.pages = 0;
            return Ok(&page.known);
        }

        let is_last = count == 0 && matches!(next, NextPage::End(_));
        if is_second && page.overlaps && !self.first_keys.is_empty() {
            Err(self.ask(Some(Probe::Base), 1))
        } else if is_last && self.may_have_leapt() {
            Err(self.ask(Some(Probe::Unit), 1))
        } else if let Some(reason) = self.presumed_end.filter(|_| is_last || is_repeat) {
            Err(NextPage::End(reason))
        } else if page.is_same && self.counts.is_short() {
            // A server that gives its last page for any later position does so far past the end.
            Err(self.confirm(1000).unwrap_or(NextPage::Fail(IGNORED)))
        } else if is_repeat {
            Err(NextPage::Fail(IGNORED))
        } else {
            Ok(&page.duplicates)
        }
    }

    /// What the answer to a probe shows.
    fn conclude(&mut self, probe: Probe, page: &Comparison) -> NextPage {
        let is_stranger = |key: &u64| !self.first_keys.iter().skip(1).any(|it| it == key);
        match probe {
            Probe::Base => {
                self.first_keys.clear();
                self.ask(None, self.counts.latest + u64::from(page.is_same))
            }
            Probe::Unit if page.keys.first().is_some_and(is_stranger) => NextPage::Fail(NOT_ITEMS),
            Probe::Unit => NextPage::End(EndReason::EmptyPage),
            Probe::End if page.is_same => NextPage::End(EndReason::PastEnd),
            Probe::End => NextPage::Fail(IGNORED),
        }
    }

    /// Decides what follows a page that has been counted.
    fn plan(&mut self, info: &PageInfo) -> NextPage {
        let counts = &self.counts;
        let is_first = counts.pages == 1 && counts.latest > 0 && info.has_more != Some(false);
        let is_backward = |first: &Request| first.has_any(self.paging.backward);
        if is_first && !info.is_scripted && self.first.as_ref().is_some_and(is_backward) {
            return NextPage::Fail(BACKWARD);
        }
        let (NextPage::Link(link) | NextPage::Unlikely(link)) = &info.next else {
            return info.next.clone();
        };
        let has_all = counts.due_items().is_some_and(|it| counts.items >= it);
        if self.paging.next.is_counted() && !info.is_scripted {
            self.plan_counted(info, link)
        } else if self.paging.is_guessed && has_all && counts.latest == 0 && !counts.is_promised {
            // Some servers hand out a next page for ever.
            NextPage::End(EndReason::Total)
        } else if self.links.revisits(link) {
            NextPage::Fail("the page links form a loop")
        } else {
            NextPage::Link(link.clone())
        }
    }

    /// The client makes these links itself, so only the server's counts can say that none is left.
    fn plan_counted(&mut self, info: &PageInfo, link: &str) -> NextPage {
        let (counts, is_guessed) = (&self.counts, self.paging.is_guessed);
        let is_unlikely = matches!(info.next, NextPage::Unlikely(_));
        let has_each_page = counts.binding(info.pages).map(|it| counts.pages >= it);
        let seems_over = !counts.is_promised
            && match counts.due_items() {
                _ if is_unlikely && !is_guessed => true,
                Some(total) => counts.items >= total && has_each_page != Some(false),
                None => is_unlikely || has_each_page == Some(true),
            };
        // A guessed total may be only the length of its page, and a count of pages may be one off.
        let is_fallback = info.fallback.is_some() && is_unlikely;
        let is_sure = match counts.due_items() {
            _ if is_fallback => !self.looks_full(),
            _ if !is_guessed => true,
            _ if has_each_page == Some(true) && (is_unlikely || counts.is_short()) => true,
            Some(total) => counts.items == total && (counts.pages > 1 || !self.looks_full()),
            None => counts.is_short(),
        };
        let reason = match is_fallback {
            true => EndReason::NoNext,
            false => EndReason::Total,
        };
        if seems_over && is_sure {
            return NextPage::End(reason);
        }
        let is_telling = counts.pages == 1 || info.total != Some(counts.latest);
        self.presumed_end = (seems_over && is_telling).then_some(reason);
        if matches!(self.paging.next, Next::Offset(_, None)) && self.is_count_open() {
            self.first_keys.clone_from(&self.seen.latest_keys);
        }
        let parameter = self.paging.next.parameter();
        self.position = parameter.and_then(|it| position_in(link, *it)?.parse().ok());
        NextPage::Link(link.to_owned())
    }

    /// Asks for an offset or a page number, as the next page or only as a probe.
    fn ask(&mut self, probe: Option<Probe>, position: u64) -> NextPage {
        (self.probe, self.position) = (probe, Some(position));
        match self.first.as_ref().zip(self.paging.next.parameter()) {
            Some((first, at)) => NextPage::Link(link_at(&first.url, *at, &position.to_string())),
            None => NextPage::Fail(IGNORED),
        }
    }

    /// Asks for a later position, since one odd answer may as well be a fault as the end.
    fn confirm(&mut self, distance: u64) -> Option<NextPage> {
        let position = self.position?.checked_add(distance)?;
        let may_end = self.paging.is_guessed && !self.counts.is_promised;
        may_end.then(|| self.ask(Some(Probe::End), position))
    }

    /// Whether the one page so far was asked for with no position but 0, so that it is open where
    /// the server starts counting.
    fn is_count_open(&self) -> bool {
        let position = self.first.as_ref().and_then(|it| it.position(self.paging));
        self.counts.pages == 1 && position.is_none_or(|it| it == "0")
    }

    /// Whether the latest page is as long as a limit: the document's, the caller's or a round one.
    fn looks_full(&self) -> bool {
        let counts = &self.counts;
        let is_round = counts.latest.is_multiple_of(5) || counts.latest.is_multiple_of(16);
        let numbers = self.first.iter().flat_map(Request::numbers);
        let mut limits = numbers.chain(self.paging.default_size);
        let is_limit = counts.pages == 1 && limits.any(|it| it == counts.latest);
        counts.latest > 0 && counts.latest == counts.longest && (is_round || is_limit)
    }

    /// An offset that the server takes for a page number leaps from a full page past the end.
    fn may_have_leapt(&self) -> bool {
        self.first_keys.len() > 1
            && self.counts.total.is_none()
            && (self.looks_full() || self.counts.is_promised)
    }
}

/// How many items stand before the page that `first` asks for, if that is known.
fn items_before(call: &Call, paging: &Paging, first: &Request) -> Option<u64> {
    let is_start = match (first.position(paging).as_deref(), paging.next) {
        _ if first.has_any(paging.other_positions) => false,
        (None, _) if paging.next.parameter().is_none() => call.link().is_none(),
        _ if paging.is_guessed && call.link().is_some() => false,
        (None, _) => true,
        (Some(at), Next::Offset(_, first)) => at == first.unwrap_or(0).to_string(),
        (Some(at), Next::Page(_, Some(first))) => at == first.to_string(),
        (Some(at), next) => next.is_counted() && (at == "0" || at == "1"),
    };
    let policy = call.client.policy();
    policy.items_before(&first.url).or(is_start.then_some(0))
}
