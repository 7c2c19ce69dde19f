//! One pass over the traffic, in bounded memory.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use super::bases::{Bases, Location};
use super::check::{compare, describe_route};
use super::exchange::{Exchange, is_for_browser};
use super::fault::{Fault, Problem};
use super::operation::Operation;
use super::spec::Spec;
use super::tally::Tally;
use crate::diagnostic::Diagnostic;
use crate::order::Order;
use crate::text::count;

/// This many bytes of exchanges are seen together before it is decided where the API is.
const BATCH: usize = 8 << 20;
/// This many are kept to try the corrections on, and as many again of those with a new fault.
const KEPT: usize = 16 << 20;
const MOST_HOSTS: usize = 100;

/// What became of the entries, under the keys of the JSON report.
#[derive(Debug, Clone, Copy, Default, Serialize)]
pub(super) struct Totals {
    pub exchanges: usize,
    pub matched: usize,
    /// Those that got no answer, or are not HTTP.
    pub unanswered: usize,
    pub unread_bodies: usize,
    pub operations: usize,
    /// The operations that had an exchange.
    pub covered: usize,
    /// The findings that the configuration accepts.
    pub accepted: usize,
}

pub(super) struct Scan<'a, 'm> {
    spec: &'m Spec<'a>,
    pub bases: Bases,
    pub tally: Tally<'a>,
    pub totals: Totals,
    /// Absent unless corrections are to be tried.
    pub kept: Option<Exchanges>,
    batch: Exchanges,
    /// Those of the exchanges that matched nothing.
    hosts: BTreeMap<String, usize>,
}

#[derive(Default)]
pub(super) struct Exchanges {
    pub all: Vec<Exchange>,
    size: usize,
}

impl Exchanges {
    fn push(&mut self, exchange: Exchange) {
        self.size += exchange.size();
        self.all.push(exchange);
    }
}

impl<'a, 'm> Scan<'a, 'm> {
    pub fn new(spec: &'m Spec<'a>, bases: Bases, keeps: bool) -> Self {
        Self {
            spec,
            bases,
            tally: Tally::default(),
            totals: Totals::default(),
            kept: keeps.then(Exchanges::default),
            batch: Exchanges::default(),
            hosts: BTreeMap::new(),
        }
    }

    /// Judges exchanges that an earlier scan kept.
    pub fn repeat(&mut self, exchanges: &[Exchange]) {
        for exchange in exchanges {
            self.judge(exchange);
        }
        self.finish();
    }

    pub fn add(&mut self, exchange: Option<Exchange>) {
        self.totals.exchanges += 1;
        match exchange {
            Some(exchange) => self.batch.push(exchange),
            None => self.totals.unanswered += 1,
        }
        if self.batch.size > BATCH {
            self.settle();
        }
    }

    pub fn finish(&mut self) {
        self.settle();
        self.tally.fold_maps(&self.spec.words);
        self.totals.unread_bodies = self.tally.unread_bodies;
        self.totals.operations = self.spec.operations.len();
        self.totals.covered = self.tally.exchanges.len();
    }

    fn settle(&mut self) {
        let batch = std::mem::take(&mut self.batch).all;
        self.bases.learn(self.spec, &batch);
        for exchange in batch {
            let known = self.tally.evidence.len();
            let is_ours = self.judge(&exchange);
            let limit = KEPT * (1 + usize::from(self.tally.evidence.len() > known));
            if !is_ours && self.totals.matched == 0 && self.hosts.len() < MOST_HOSTS {
                *self.hosts.entry(exchange.url.host.clone()).or_default() += 1;
            }
            if let Some(kept) = self.kept.as_mut().filter(|it| is_ours && it.size < limit) {
                kept.push(exchange);
            }
        }
    }

    /// Says whether the exchange belongs to the API.
    fn judge(&mut self, exchange: &Exchange) -> bool {
        let spec = self.spec;
        match self.bases.locate(spec, exchange) {
            Location::Operation(found) => {
                self.totals.matched += 1;
                self.tally.begin(Some(found.operation));
                compare(spec, &found, exchange, &mut self.tally);
            }
            Location::Unknown(skip) if shows_a_route(exchange) => {
                let path = &exchange.url.segments[skip..];
                let problem = Problem::Route {
                    method: exchange.method.clone(),
                    path: spec.router.template(path, &spec.operations, &spec.words),
                };
                let fault = Fault::new(&spec.root["paths"], problem);
                self.tally.begin(None);
                describe_route(&fault, exchange, &mut self.tally);
            }
            _ => return false,
        }
        true
    }

    /// The error for traffic that matches nothing.
    pub fn why_nothing_matched(&self) -> Diagnostic {
        let error = |reason: &str, hint: &str| {
            Diagnostic::error(format!("no exchange matches an operation: {reason}")).with_hint(hint)
        };
        let answered = self.totals.exchanges - self.totals.unanswered;
        let Some(Operation { method, path, .. }) = self.spec.operations.first() else {
            return error(
                "the document has none",
                "name the file that has its `paths`",
            );
        };
        if self.totals.exchanges == 0 {
            let hint = "start to record before the calls are made";
            return error("the traffic has no entries", hint);
        } else if answered == 0 {
            let hint = "they failed or were blocked; record again while the server runs";
            return error("none of the requests got an HTTP answer", hint);
        }
        let mut hosts = Vec::from_iter(&self.hosts);
        hosts.order_by_key(|it| Reverse(*it.1));
        let hosts = hosts.iter().map(|it| it.0.escape_debug().to_string());
        let went = match &*Vec::from_iter(hosts.take(3)).join(", ") {
            "" => String::new(),
            hosts => format!("; the traffic went to {hosts}"),
        };
        let answered = count(answered, "answered request");
        let reason = format!("of {answered}, none has the method and path of one");
        let hint = format!(
            "the document has routes such as {method} {path}{went}\n\
             check that both are of one API, and any --base-url"
        );
        error(&reason, &hint)
    }
}

/// Whether the server has the route, and it is no page, file or preflight of a browser.
fn shows_a_route(exchange: &Exchange) -> bool {
    let is_answered = !matches!(exchange.status, 300..400 | 404 | 405);
    let is_method = exchange.method.chars().all(|it| it.is_ascii_uppercase())
        && !matches!(&*exchange.method, "" | "OPTIONS" | "HEAD" | "CONNECT");
    let media_type = exchange.response.media_type.as_deref();
    is_answered && is_method && !media_type.is_some_and(is_for_browser)
}
