//! Collects findings by node, and works out their pointers in one walk at the end.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use serde_json::Value;

use super::tree::{Node, NodeId};
use crate::diagnostic::{self, About, Finding, Severity};
use crate::load::pointer;

#[derive(Default)]
pub(super) struct Report {
    found: Vec<Entry>,
    seen: HashSet<(Spot, String)>,
    stopped: bool,
    pub typed_places: usize,
    pub fallbacks: usize,
}

struct Entry {
    severity: Severity,
    at: Spot,
    message: String,
    hint: Option<String>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Spot {
    Node(NodeId),
    Setting(Vec<String>),
}

impl Report {
    fn add(&mut self, severity: Severity, at: Spot, message: String, hint: &str) -> bool {
        let is_new = self.seen.insert((at.clone(), message.clone()));
        if is_new {
            self.found.push(Entry {
                severity,
                at,
                message,
                hint: (!hint.is_empty()).then(|| hint.to_owned()),
            });
        }
        is_new
    }

    pub fn warn(&mut self, at: NodeId, message: impl Into<String>, hint: &str) {
        self.add(Severity::Warning, Spot::Node(at), message.into(), hint);
    }

    pub fn error(&mut self, at: NodeId, message: impl Into<String>, hint: &str) {
        self.add(Severity::Error, Spot::Node(at), message.into(), hint);
    }

    /// An error in the entry of the configuration that `keys` lead to.
    pub fn config_error(&mut self, keys: &[&str], message: String, hint: &str) {
        let keys = keys.iter().map(|&key| key.to_owned()).collect();
        self.add(Severity::Error, Spot::Setting(keys), message, hint);
    }

    /// A place that gets JSON, text or bytes although the document gives it a shape.
    pub fn fall_back(&mut self, at: NodeId, message: impl Into<String>) {
        let hint = "an overlay can restate it in a form that has a Rust type";
        if self.add(Severity::Warning, Spot::Node(at), message.into(), hint) {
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
        let wanted = self.found.iter().filter_map(|entry| match entry.at {
            Spot::Node(node) => Some((node, None)),
            Spot::Setting(_) => None,
        });
        let mut pointers: HashMap<_, _> = wanted.collect();
        if !pointers.is_empty() {
            find_pointers(root, &mut String::new(), &mut pointers);
        }
        let located = |entry: Entry| Finding {
            severity: entry.severity,
            about: match entry.at {
                Spot::Node(node) => match pointers.get(&node) {
                    Some(Some(pointer)) => About::Document(pointer.clone()),
                    // The only nodes outside the document are made from `[models]`.
                    _ => About::Setting(vec!["models".to_owned()]),
                },
                Spot::Setting(keys) => About::Setting(keys),
            },
            message: entry.message,
            hint: entry.hint,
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
