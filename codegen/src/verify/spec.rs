//! A document, indexed for the questions that traffic asks of it.

use serde_json::Value;

use super::exchange::Exchange;
use super::node::resolve;
use super::operation::{Operation, operations};
use super::router::{Match, Router};
use super::schema::Schemas;
use super::words::Words;

/// A longer path matches nothing. It bounds the search through values that span segments.
const MOST_SEGMENTS: usize = 48;

pub(super) struct Spec<'a> {
    pub root: &'a Value,
    pub schemas: Schemas<'a>,
    pub operations: Vec<Operation<'a>>,
    pub router: Router<'a>,
    pub words: Words,
}

impl<'a> Spec<'a> {
    pub fn new(root: &'a Value) -> Self {
        let (schemas, operations) = (Schemas::new(root), operations(root));
        Self {
            router: Router::new(&operations, &schemas),
            words: Words::of(root),
            root,
            schemas,
            operations,
        }
    }

    pub fn resolve(&self, value: &'a Value) -> &'a Value {
        resolve(self.root, value)
    }

    /// The most literal operation for the exchange, if its first `skip` segments are a prefix.
    pub fn find(&self, exchange: &Exchange, skip: usize) -> Option<Match<'a>> {
        let url = &exchange.url;
        let path = (url.segments.get(skip..)).filter(|it| it.len() <= MOST_SEGMENTS)?;
        let is_sent = |(name, value): &(String, String)| {
            let is_open = value.is_empty() || value.contains('{');
            (url.query.iter()).any(|it| it.0 == *name && (is_open || it.1 == *value))
        };
        let mut best: Option<(_, Match<'a>)> = None;
        let mut visit = |found: &Match<'a>| {
            let operation = &self.operations[found.operation];
            let has_slash = operation.path.ends_with('/') == url.ends_in_slash;
            let rank = (found.literals, operation.constants.len(), has_slash);
            let fits =
                operation.method == exchange.method && operation.constants.iter().all(is_sent);
            if fits && best.as_ref().is_none_or(|it| it.0 < rank) {
                best = Some((rank, found.clone()));
            }
        };
        (self.router).walk(path, &self.words, &mut Match::default(), &mut visit);
        best.map(|it| it.1)
    }
}
