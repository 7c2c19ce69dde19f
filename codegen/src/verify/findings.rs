//! The faults of a scan, each with its place and its words, less those that are accepted.

use std::path::PathBuf;

use foldhash::HashSet;

use super::fault::{Fault, Problem, Side};
use super::node::{Node, pointers};
use super::spec::Spec;
use super::tally::{Evidence, Tally};
use super::wording::message;
use crate::config::{Accept, FindingKind};
use crate::diagnostic::{self, About, Level};
use crate::load::pointer;
use crate::order::Order;
use crate::spec::Document;
use crate::text::{count, list};

/// A fault with all that is known of it.
pub(super) struct LocatedFault<'a, 't> {
    pub fault: &'t Fault<'a>,
    pub evidence: &'t Evidence,
    /// The pointer of the fault's node.
    pub at: String,
    /// That of the other node which the problem names, if it names one.
    pub other: Option<String>,
    pub message: String,
    /// Where it was seen. There is at least one.
    pub seen_in: Vec<SeenIn>,
}

#[derive(Debug, Clone)]
pub(super) struct SeenIn {
    /// Absent for an unknown route.
    pub operation: Option<String>,
    pub side: Side,
    pub exchanges: usize,
}

/// A case as the report has it.
#[derive(Debug, Clone)]
pub(super) struct Finding {
    pub is_error: bool,
    pub kind: FindingKind,
    pub message: String,
    /// Into the document as it is written, wherever an overlay can address that.
    pub pointer: String,
    pub file: Option<PathBuf>,
    pub line: Option<usize>,
    pub seen_in: Vec<SeenIn>,
}

impl LocatedFault<'_, '_> {
    /// The pointer at which a reader would look.
    fn shown_at(&self) -> String {
        match (&self.fault.problem, &self.other) {
            (Problem::MissingProperty { .. }, Some(declared)) => declared.clone(),
            (Problem::Status(_), _) if self.fault.node.0.get("responses").is_some() => {
                pointer::join(&self.at, "responses")
            }
            _ => self.at.clone(),
        }
    }

    fn pointer(&self, document: &Document) -> String {
        let at = self.shown_at();
        document.written_pointer(&at).unwrap_or(at)
    }
}

fn other_node<'a>(fault: &Fault<'a>) -> Option<Node<'a>> {
    match fault.problem {
        Problem::MissingProperty { declared, .. } => declared,
        Problem::MediaType { like, .. } => like,
        _ => None,
    }
}

/// The cases in the order of their pointers, and how many findings were accepted.
pub(super) fn cases<'a, 't>(
    document: &Document,
    spec: &Spec<'a>,
    tally: &'t Tally<'a>,
    accepted: &[Accept],
) -> (Vec<LocatedFault<'a, 't>>, usize) {
    let faults = tally.evidence.keys();
    let nodes = faults.flat_map(|it| [it.node].into_iter().chain(other_node(it)));
    let pointers = pointers(spec.root, &nodes.collect::<HashSet<_>>());
    let (mut cases, mut left_out) = (Vec::new(), 0);
    for (fault, evidence) in &tally.evidence {
        let at = pointers.get(&fault.node).cloned().unwrap_or_default();
        let mut case = LocatedFault {
            message: message(&spec.schemas, fault, &at, evidence),
            other: other_node(fault).and_then(|it| pointers.get(&it).cloned()),
            seen_in: Vec::new(),
            fault,
            evidence,
            at,
        };
        let written = (!accepted.is_empty()).then(|| case.pointer(document));
        for (&(operation, side), count) in &evidence.counts {
            let operation = operation.map(|it| spec.operations[it].name.clone());
            let is_around = |around: &String| {
                let mut all = written.iter().flat_map(|it| pointer::ancestors(it));
                all.any(|it| it == around.trim_start_matches('#'))
            };
            let is_accepted = accepted.iter().any(|it| {
                it.kind.is_none_or(|it| it == fault.kind())
                    && (it.operation.is_none() || it.operation == operation)
                    && it.pointer.as_ref().is_none_or(is_around)
            });
            left_out += usize::from(is_accepted);
            case.seen_in.extend((!is_accepted).then_some(SeenIn {
                operation,
                side,
                exchanges: count.exchanges,
            }));
        }
        cases.extend((!case.seen_in.is_empty()).then_some(case));
    }
    cases.order_by(|a, b| (&a.at, &a.message).cmp(&(&b.at, &b.message)));
    (cases, left_out)
}

/// Errors first, and then by file and line.
pub(super) fn findings(document: &Document, cases: &[LocatedFault<'_, '_>]) -> Vec<Finding> {
    let question = |case: &LocatedFault<'_, '_>| diagnostic::Finding {
        level: Level::Note,
        about: About::Document(case.shown_at()),
        message: String::new(),
        hint: None,
    };
    let places = document.locate(cases.iter().map(question).collect());
    let finding = |(case, place): (&LocatedFault<'_, '_>, diagnostic::Diagnostic)| Finding {
        is_error: case.fault.is_error(),
        kind: case.fault.kind(),
        message: case.message.clone(),
        pointer: case.pointer(document),
        file: place.file().map(Into::into),
        line: place.line(),
        seen_in: case.seen_in.clone(),
    };
    let mut all: Vec<_> = cases.iter().zip(places).map(finding).collect();
    all.order_by(|a, b| (b.is_error, &a.file, a.line).cmp(&(a.is_error, &b.file, b.line)));
    all
}

/// `3 responses of getPet and listPets`, for each side.
pub(super) fn evidence(seen_in: &[SeenIn]) -> String {
    const MOST_NAMED: usize = 4;
    let mut sides = Vec::new();
    for (side, noun) in [
        (Side::Response, "response"),
        (Side::Request, "accepted request"),
    ] {
        let own: Vec<_> = seen_in.iter().filter(|it| it.side == side).collect();
        let total = count(own.iter().map(|it| it.exchanges).sum(), noun);
        let mut names: Vec<_> = own.iter().filter_map(|it| it.operation.clone()).collect();
        if names.len() > MOST_NAMED {
            let others = names.split_off(MOST_NAMED - 1).len();
            names.push(format!("{others} other operations"));
        }
        match (own.is_empty(), names.is_empty()) {
            (true, _) => {}
            (false, true) => sides.push(total),
            (false, false) => sides.push(format!("{total} of {}", list(names, "and"))),
        }
    }
    sides.join(", and ")
}
