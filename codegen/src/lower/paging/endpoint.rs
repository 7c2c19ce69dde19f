//! An operation as paging sees it, and whether it only reads.

use heck::ToSnakeCase;
use serde_json::Value;

use super::docs::Docs;
use super::shapes::Shapes;
use super::words::*;
use crate::ir::{Operation, Type};
use crate::lower::tree::Node;

pub(super) struct Endpoint<'t> {
    pub operation: &'t Operation,
    /// The type of its answer.
    pub page: &'t Type,
    pub shapes: Shapes<'t>,
    pub docs: &'t dyn Docs,
    pub node: &'t Value,
    /// The whole document.
    pub root: &'t Value,
}

/// Whether an operation may be sent again and again.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effect {
    Reads,
    Writes,
    Unknown,
}

impl Endpoint<'_> {
    /// The operation's own summary and description, in lower case.
    pub fn prose(&self) -> String {
        let texts = ["summary", "description"].map(|it| self.node.text(it).unwrap_or_default());
        texts.join(". ").replace('\n', " ").to_lowercase()
    }

    /// The method says so, or else the first verb in what the operation is called.
    pub fn effect(&self) -> Effect {
        let Operation { id, path, .. } = self.operation;
        match &*self.operation.method {
            "GET" | "QUERY" => return Effect::Reads,
            "POST" => {}
            _ => return Effect::Writes,
        }
        let summary = self.node.text("summary").unwrap_or_default();
        if self.operation.statuses.iter().any(|it| it.code == "201") {
            // Some frameworks answer every POST with 201.
            let summary = summary.to_snake_case();
            let is_query = (summary.split('_').take(1)).any(|it| it.is("query search list"))
                && !summary.split('_').any(|it| it.is(WRITING));
            let last = word(path.rsplit('/').next().unwrap_or_default());
            return match is_query || last.is(READING) {
                true => Effect::Reads,
                false => Effect::Writes,
            };
        }
        // Where an id has parts, the last says what is done, and the others to what.
        let action = id.rsplit(['.', '/', ':']).next().unwrap_or_default();
        let names = [action, summary, id, path].map(|it| it.to_snake_case());
        let mut verbs = names.iter().flat_map(|it| it.split('_'));
        let starts_reading = |it: &str| it.split_whitespace().take(1).any(|it| it.is(READING));
        match verbs.find(|it| it.is(READING) || it.is(WRITING)) {
            Some(verb) if verb.is(READING) => Effect::Reads,
            Some(_) => Effect::Writes,
            None if self.prose().split(". ").take(2).any(starts_reading) => Effect::Reads,
            None => Effect::Unknown,
        }
    }
}
