//! Works out where in the traffic the API is: under which hosts and path prefixes.
//!
//! A path alone does not say, since another site may have `/users` too, and `/owners/7/pets` ends
//! in `/pets`. So the exchanges vote, with their paths and with their answers.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::check::{Similarity, similarity};
use super::exchange::{Exchange, Url};
use super::node::{entries, list};
use super::router::Match;
use super::spec::Spec;
use super::words::is_version;
use crate::order::Order;

const LONGEST_PREFIX: usize = 10;
/// How many answers under one base are looked at.
const MOST_JUDGED: usize = 20;
const ID: &str = "{}";

/// A host and the segments of a prefix, with `ID` for those that may differ from call to call.
type Base = Vec<String>;

#[derive(Clone)]
pub(super) struct Bases {
    chosen: HashSet<Base>,
    /// Those of the document's servers.
    declared: HashSet<Base>,
    /// What the user has said. Nothing is then worked out.
    stated: Vec<Url>,
}

pub(super) enum Location<'a> {
    Operation(Match<'a>),
    /// Under a base with this many segments, but at no operation.
    Unknown(usize),
    Elsewhere,
}

#[derive(Default)]
struct Votes {
    /// Indices of the exchanges that match under this base.
    exchanges: Vec<usize>,
    /// Each operation with its count of literal segments.
    operations: HashMap<usize, usize>,
    answers: HashSet<Similarity>,
}

impl Votes {
    fn literals(&self) -> usize {
        self.operations.values().sum()
    }

    fn has(&self, similarity: Similarity) -> bool {
        self.answers.contains(&similarity)
    }

    fn are_convincing(&self) -> bool {
        let is_doubted = self.has(Similarity::OtherJson) || self.has(Similarity::OtherFormat);
        let is_possible = self.has(Similarity::Possible) && self.literals() > 0;
        self.has(Similarity::Alike) || is_possible && !is_doubted
    }
}

fn base(url: &Url, length: usize) -> Base {
    let segment = |it: &String| {
        let is_id = it.contains(|it: char| it.is_ascii_digit()) && !is_version(it);
        if is_id { ID.to_owned() } else { it.clone() }
    };
    let prefix = url.segments.iter().take(length).map(segment);
    [url.host.clone()].into_iter().chain(prefix).collect()
}

fn server_url(server: &Value) -> Option<Url> {
    let mut url = server["url"].as_str()?.to_owned();
    for (name, variable) in entries(&server["variables"]) {
        url = url.replace(&format!("{{{name}}}"), variable["default"].as_str()?);
    }
    Url::parse(&url)
}

impl Bases {
    pub fn new(spec: &Spec<'_>, configured: Option<&str>, stated: Vec<Url>) -> Self {
        let operations = spec.operations.iter().flat_map(|it| [it.item, it.node]);
        let holders = operations.chain([spec.root]);
        let servers = holders.flat_map(|it| list(&it["servers"]));
        let urls = (servers.filter_map(server_url)).chain(configured.and_then(Url::parse));
        Self {
            chosen: HashSet::default(),
            declared: urls.map(|it| base(&it, it.segments.len())).collect(),
            stated,
        }
    }

    pub fn locate<'a>(&self, spec: &Spec<'a>, exchange: &Exchange) -> Location<'a> {
        let url = &exchange.url;
        let stated = self.stated.iter().filter(|it| {
            (it.host.is_empty() || it.host == url.host) && url.segments.starts_with(&it.segments)
        });
        let whole = base(url, LONGEST_PREFIX);
        let chosen = (0..whole.len()).filter(|&length| self.chosen.contains(&whole[..=length]));
        let lengths: Vec<_> = stated.map(|it| it.segments.len()).chain(chosen).collect();
        let matches = lengths.iter().filter_map(|it| spec.find(exchange, *it));
        match (
            matches.min_by_key(|it| Reverse(it.literals)),
            lengths.iter().max(),
        ) {
            (Some(found), _) => Location::Operation(found),
            (None, Some(length)) => Location::Unknown(*length),
            (None, None) => Location::Elsewhere,
        }
    }

    /// Adds the bases that these exchanges show.
    pub fn learn(&mut self, spec: &Spec<'_>, exchanges: &[Exchange]) {
        if !self.stated.is_empty() {
            return;
        }
        let candidates = self.candidates(spec, exchanges);
        let mut explained = HashSet::<usize>::default();
        for (base, votes) in &candidates {
            let is_needed = votes.exchanges.iter().any(|it| !explained.contains(it));
            let is_likely = || votes.are_convincing() && !self.is_a_route(base, votes, spec);
            if is_needed && (self.declared.contains(base) || is_likely()) {
                explained.extend(&votes.exchanges);
                self.chosen.insert(base.clone());
            }
        }
        // With no better place, a document that is wrong throughout still meets its traffic.
        let is_possible = |(base, votes): &&(Base, Votes)| {
            let is_page = votes.answers.len() == 1 && votes.has(Similarity::OtherFormat);
            (votes.literals() > 0 || base.len() == 1) && !is_page
        };
        if self.chosen.is_empty() {
            let best = candidates.iter().find(is_possible);
            self.chosen.extend(best.map(|it| it.0.clone()));
        }
    }

    /// Each base under which an exchange that has no operation yet would have one, best first.
    fn candidates(&self, spec: &Spec<'_>, exchanges: &[Exchange]) -> Vec<(Base, Votes)> {
        let mut all = HashMap::<Base, Votes>::default();
        for (index, exchange) in exchanges.iter().enumerate() {
            if matches!(self.locate(spec, exchange), Location::Operation(_)) {
                continue;
            }
            for length in 0..=exchange.url.segments.len().min(LONGEST_PREFIX) {
                let Some(found) = spec.find(exchange, length) else {
                    continue;
                };
                let votes = all.entry(base(&exchange.url, length)).or_default();
                let is_new = (votes.operations.insert(found.operation, found.literals)).is_none();
                votes.exchanges.push(index);
                if is_new || votes.exchanges.len() <= MOST_JUDGED {
                    let operation = &spec.operations[found.operation];
                    votes.answers.insert(similarity(spec, operation, exchange));
                }
            }
        }
        let mut all = Vec::from_iter(all);
        all.order_by_key(|(base, votes)| {
            let is_declared = self.declared.contains(base);
            let rank = (is_declared, votes.literals(), votes.has(Similarity::Alike));
            (Reverse(rank), base.len(), votes.exchanges[0])
        });
        all
    }

    /// Whether the base only continues a chosen one, as `/v1/owners/7` does `/v1`.
    fn is_a_route(&self, base: &[String], votes: &Votes, spec: &Spec<'_>) -> bool {
        let Some(length) = (1..base.len()).rfind(|&it| self.chosen.contains(&base[..it])) else {
            return false;
        };
        let more = &base[length..];
        let is_resource = spec.router.starts_with(&more[0]) || more.iter().any(|it| it == ID);
        let is_mount = more.last().is_some_and(|it| is_version(it)) || votes.operations.len() > 1;
        is_resource || !is_mount || votes.literals() == 0
    }
}
