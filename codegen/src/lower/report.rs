//! Collects findings by node, and works out their pointers in one walk at the end.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::tree::{Node, NodeId};
use crate::config::{Config, Edition, Key};
use crate::diagnostic::{self, About, Finding, Level};
use crate::json;
use crate::load::pointer;

/// How many bytes of the document the IR may hold. What many places share is copied for each.
const MOST_COPIED: usize = 256 << 20;

#[derive(Default)]
pub(super) struct Report {
    found: RefCell<Vec<Entry>>,
    seen: RefCell<HashSet<(FindingSite, String)>>,
    stopped: Cell<bool>,
    pub copied: Cell<usize>,
    improvable: RefCell<BTreeSet<Key>>,
    pub fallbacks: Cell<usize>,
}

struct Entry {
    level: Level,
    at: FindingSite,
    message: String,
    hint: Option<String>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum FindingSite {
    Node(NodeId),
    Setting(Vec<String>),
    Run,
}

impl Report {
    fn add(&self, level: Level, at: FindingSite, message: String, hint: &str) -> bool {
        let is_new = self.seen.borrow_mut().insert((at.clone(), message.clone()));
        if is_new {
            self.found.borrow_mut().push(Entry {
                level,
                at,
                message,
                hint: (!hint.is_empty()).then(|| hint.to_owned()),
            });
        }
        is_new
    }

    pub fn warn(&self, at: NodeId, message: impl Into<String>, hint: &str) {
        self.add(Level::Warning, FindingSite::Node(at), message.into(), hint);
    }

    /// A warning that `--strict` lets pass, for input that a release took in silence.
    pub fn caution(&self, at: NodeId, message: impl Into<String>, hint: &str) {
        self.add(Level::Caution, FindingSite::Node(at), message.into(), hint);
    }

    pub fn note(&self, at: NodeId, message: impl Into<String>, hint: &str) {
        self.add(Level::Note, FindingSite::Node(at), message.into(), hint);
    }

    /// A note about no one place.
    pub fn remark(&self, message: impl Into<String>, hint: &str) {
        self.add(Level::Note, FindingSite::Run, message.into(), hint);
    }

    /// The newest edition's value of `key` would change this document's crate for the better.
    pub fn could_improve(&self, key: Key) {
        self.improvable.borrow_mut().insert(key);
    }

    /// Notes that `key` could improve the crate, unless that is `needless`, which it returns.
    pub fn suggest_unless(&self, key: Key, needless: bool) -> bool {
        if !needless {
            self.could_improve(key);
        }
        needless
    }

    /// Says in one line what the newest edition would improve, of what the user has left open.
    pub fn recommend_edition(&self, config: &Config) {
        let open = self.improvable.take().into_iter();
        let open = open.filter(|&key| !config.has_chosen(key));
        let gains: Vec<_> = open.map(|key| key.gain()).collect();
        if !gains.is_empty() {
            let (newest, gains) = (Edition::NEWEST, gains.join(", "));
            let message = format!(
                "edition {newest} (`--edition {newest}`, or `edition = {newest}`) would give this crate {gains}"
            );
            self.remark(message, "");
        }
    }

    pub fn error(&self, at: NodeId, message: impl Into<String>, hint: &str) {
        self.add(Level::Error, FindingSite::Node(at), message.into(), hint);
    }

    /// An error in the entry of the configuration that `keys` lead to.
    pub fn config_error(&self, keys: &[&str], message: String, hint: &str) {
        let keys = keys.iter().map(|&key| key.to_owned()).collect();
        self.add(Level::Error, FindingSite::Setting(keys), message, hint);
    }

    /// A place that gets JSON, text or bytes although the document gives it a shape.
    pub fn fall_back(&self, at: NodeId, message: impl Into<String>) {
        self.count_fallback(Level::Warning, at, message.into());
    }

    /// The same as a caution, for a place that a release took in silence.
    pub fn fall_back_with_caution(&self, at: NodeId, message: impl Into<String>) {
        self.count_fallback(Level::Caution, at, message.into());
    }

    fn count_fallback(&self, level: Level, at: NodeId, message: String) {
        let hint = "an overlay can restate it in a form that has a Rust type";
        if self.add(level, FindingSite::Node(at), message, hint) {
            self.fallbacks.update(|count| count + 1);
        }
    }

    /// A limit is passed: nothing more is lowered.
    pub fn stop(&self, at: NodeId, message: String) {
        if !self.stopped.replace(true) {
            let hint = "combine fewer schemas here, or simplify them with an overlay";
            self.error(at, message, hint);
        }
    }

    /// Counts `bytes` that are about to be copied, and says whether lowering goes on.
    pub fn affords(&self, bytes: usize) -> bool {
        self.copied.update(|it| it.saturating_add(bytes));
        if self.copied.get() > MOST_COPIED && !self.stopped.replace(true) {
            let message = format!(
                "descriptions, examples and members, counted at each place that uses them, are past the limit of {} MiB",
                MOST_COPIED >> 20
            );
            let hint = "shorten what many operations or properties share, with an overlay";
            self.add(Level::Error, FindingSite::Run, message, hint);
        }
        !self.is_stopped()
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.get()
    }

    pub fn into_findings(self, root: &Value) -> Vec<Finding> {
        let found = self.found.into_inner();
        let wanted = found.iter().filter_map(|entry| match entry.at {
            FindingSite::Node(node) => Some((node, None)),
            FindingSite::Setting(_) | FindingSite::Run => None,
        });
        let mut pointers: HashMap<_, _> = wanted.collect();
        if !pointers.is_empty() {
            find_pointers(root, &mut Vec::new(), &mut pointers);
        }
        let located = |entry: Entry| Finding {
            level: entry.level,
            about: match entry.at {
                FindingSite::Node(node) => match pointers.get(&node) {
                    Some(Some(pointer)) => About::Document(pointer.clone()),
                    // The only nodes outside the document are made from `[models]`.
                    _ => About::Setting(vec!["models".to_owned()]),
                },
                FindingSite::Setting(keys) => About::Setting(keys),
                FindingSite::Run => About::Run,
            },
            message: entry.message,
            hint: entry.hint,
        };
        found.into_iter().map(located).collect()
    }
}

/// A step from a node to its child.
enum Step<'a> {
    Key(&'a str),
    Index(usize),
}

/// Pointers are spelt out only for the few nodes that are wanted.
fn find_pointers<'a>(
    node: &'a Value,
    path: &mut Vec<Step<'a>>,
    wanted: &mut HashMap<NodeId, Option<String>>,
) {
    if let Some(pointer) = wanted.get_mut(&node.id()) {
        *pointer = Some(pointer::from_keys(path.iter().map(|step| match step {
            Step::Key(key) => (*key).to_owned(),
            Step::Index(index) => index.to_string(),
        })));
    }
    let entries = json::entries(node).map(|(key, child)| (Step::Key(key), child));
    let items = json::list(node).iter().enumerate();
    let items = items.map(|(index, child)| (Step::Index(index), child));
    for (step, child) in entries.chain(items) {
        path.push(step);
        find_pointers(child, path, wanted);
        path.pop();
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
