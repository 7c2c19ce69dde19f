//! Collects findings by node, and works out their pointers in one walk at the end.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use serde_json::Value;

use super::tree::{Node, NodeId};
use crate::diagnostic::{self, Finding, Severity};
use crate::load::pointer;

#[derive(Default)]
pub(super) struct Report {
    found: Vec<(Option<NodeId>, Finding)>,
    seen: HashSet<(Option<NodeId>, String)>,
    stopped: bool,
    pub typed_places: usize,
    pub fallbacks: usize,
}

impl Report {
    fn add(&mut self, severity: Severity, at: Option<NodeId>, message: String, hint: &str) -> bool {
        let is_new = self.seen.insert((at, message.clone()));
        if is_new {
            let finding = Finding {
                severity,
                pointer: None,
                message,
                hint: (!hint.is_empty()).then(|| hint.to_owned()),
            };
            self.found.push((at, finding));
        }
        is_new
    }

    pub fn warn(&mut self, at: NodeId, message: impl Into<String>, hint: &str) {
        self.add(Severity::Warning, Some(at), message.into(), hint);
    }

    pub fn error(&mut self, at: NodeId, message: impl Into<String>, hint: &str) {
        self.add(Severity::Error, Some(at), message.into(), hint);
    }

    pub fn config_error(&mut self, message: String, hint: &str) {
        self.add(Severity::Error, None, message, hint);
    }

    /// A place that gets JSON, text or bytes although the document gives it a shape.
    pub fn fall_back(&mut self, at: NodeId, message: impl Into<String>) {
        let hint = "an overlay can restate it in a form that has a Rust type";
        if self.add(Severity::Warning, Some(at), message.into(), hint) {
            self.fallbacks += 1;
        }
    }

    /// A limit is passed: nothing more is lowered.
    pub fn stop(&mut self, at: NodeId, message: String) {
        if !std::mem::replace(&mut self.stopped, true) {
            let hint = "combine fewer schemas here, or simplify them with an overlay";
            self.error(at, message, hint);
        }
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped
    }

    pub fn into_findings(self, root: &Value) -> Vec<Finding> {
        let wanted = self.found.iter().filter_map(|(at, _)| Some(((*at)?, None)));
        let mut pointers: HashMap<_, _> = wanted.collect();
        if !pointers.is_empty() {
            find_pointers(root, &mut String::new(), &mut pointers);
        }
        let located = |(at, finding): (Option<NodeId>, Finding)| Finding {
            pointer: at.and_then(|at| pointers.get(&at)?.clone()),
            ..finding
        };
        self.found.into_iter().map(located).collect()
    }
}

fn find_pointers(node: &Value, here: &mut String, wanted: &mut HashMap<NodeId, Option<String>>) {
    if let Some(pointer) = wanted.get_mut(&node.id()) {
        *pointer = Some(here.clone());
    }
    let length = here.len();
    for (key, child) in node.as_object().into_iter().flatten() {
        pointer::push(here, key);
        find_pointers(child, here, wanted);
        here.truncate(length);
    }
    for (index, child) in node.as_array().into_iter().flatten().enumerate() {
        // Writing to a `String` cannot fail.
        let _ = write!(here, "/{index}");
        find_pointers(child, here, wanted);
        here.truncate(length);
    }
}

/// A hint that names the candidate nearest to `name`, if any is near.
pub(super) fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> String {
    let nearest = diagnostic::nearest(name, candidates);
    nearest.map_or_else(String::new, |it| format!("did you mean `{it}`?"))
}
