//! A document, indexed for the questions that traffic asks of it.

use serde_json::Value;

use super::exchange::Exchange;
use super::operation::{Operation, operations};
use super::router::{Match, Router};
use super::schema::Schemas;
use super::words::Words;

pub(super) struct Spec<'a> {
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
            schemas,
            operations,
        }
    }

    /// The operation for the exchange, if its first `skip` segments are a prefix.
    pub fn find(&self, exchange: &Exchange, skip: usize) -> Option<Match<'a>> {
        self.router.find(exchange, skip, &self.words)
    }
}
