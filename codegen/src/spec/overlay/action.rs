//! One action of an overlay, and what it does to the values that it selects.

use serde_json::Value;

use super::index::FilterIndex;
use super::target::Target;
use crate::diagnostic::{Diagnostic, Level};
use crate::json::entries;
use crate::load::{Origin, Problem, Sources, pointer};
use crate::spec::draft::{CopyBudget, Draft, Origins};

#[derive(Debug)]
pub(in crate::spec) struct Action {
    pub origin: Origin,
    /// The target as it is written.
    pub text: String,
    /// Whether it waits until references are resolved and Swagger 2.0 is converted.
    pub is_resolved: bool,
    pub(super) target: Target,
    pub(super) change: Change,
    pub(super) version: Version,
    /// How grave it is to break Overlay 1.1's rules on the types of values.
    pub(super) type_error_level: Level,
}

#[derive(Debug)]
pub(super) enum Change {
    Update(Value),
    /// An update with the one value that this selects.
    Copy(Target),
    Remove,
}

/// The versions of the Overlay specification, as far as their rules differ.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Version {
    V1_0,
    /// And any later one.
    V1_1,
}

/// What an action did.
#[derive(Default)]
pub(in crate::spec) struct Effect {
    pub matched: usize,
    pub has_changed: bool,
    pub caution: Option<Problem>,
}

/// The lists in which an entry means something although it is there already.
const ORDERED_LISTS: [&str; 6] = [
    "prefixItems",
    "items",
    "example",
    "default",
    "const",
    "value",
];

/// The index that serves `actions`.
pub(in crate::spec) fn index_for(actions: &[Action]) -> FilterIndex {
    let sources = actions.iter().filter_map(|it| match &it.change {
        Change::Copy(source) => Some(source),
        _ => None,
    });
    let targets = actions.iter().map(|it| &it.target).chain(sources);
    FilterIndex::of(targets.flat_map(Target::texts))
}

impl Action {
    pub fn apply(
        &self,
        draft: &mut Draft,
        budget: &mut CopyBudget,
        index: &mut FilterIndex,
        sources: &Sources,
    ) -> Result<Effect, Problem> {
        let matches = self.target.find(&draft.root, index);
        let mut effect = Effect {
            matched: matches.len(),
            ..Effect::default()
        };
        let copied;
        let (update, key, origin) = match &self.change {
            Change::Update(update) => (update, "update", self.origin.child("update")),
            Change::Copy(source) => {
                copied = self.to_copy(source, draft, index)?;
                (&copied.0, "copy", copied.1.clone())
            }
            Change::Remove => {
                // Last first, so that a removal moves nothing that is still to come.
                for at in matches.iter().rev() {
                    if at.is_empty() {
                        let error = Diagnostic::error("the whole document cannot be removed");
                        return Err(Problem::new(error, self.origin.child("target")));
                    }
                    effect.has_changed |= draft.remove(at).is_some();
                }
                return Ok(effect);
            }
        };
        let refuse = |error| Problem::new(error, self.origin.child(key));
        if self.version == Version::V1_1
            && let Some(error) = check_types(&draft.root, &matches, update)
        {
            let problem = refuse(error.with_level(self.type_error_level));
            if self.type_error_level == Level::Error {
                return Err(problem);
            }
            effect.caution = Some(problem);
        }
        for at in matches.iter().rev() {
            budget.spend(update, at, sources).map_err(refuse)?;
            effect.has_changed |= self.update(draft, at, update, &origin).map_err(refuse)?;
            index.update(&draft.root, at, update);
        }
        Ok(effect)
    }

    /// Updates the match at `at`, and says whether that changed it.
    fn update(
        &self,
        draft: &mut Draft,
        at: &str,
        update: &Value,
        origin: &Origin,
    ) -> Result<bool, Diagnostic> {
        let (origins, version) = (&mut draft.origins, self.version);
        let mut merge = Merge { origins, version };
        match draft.root.pointer_mut(at) {
            Some(Value::Object(_)) if !update.is_object() => {
                let message = format!("`#{at}` is an object, so the update must be one");
                let hint = "to replace it, remove it first, and then update its parent";
                Err(Diagnostic::error(message).with_hint(hint))
            }
            Some(Value::Array(items)) if !update.is_array() => {
                Ok(merge.append(items, at, update, origin.clone()))
            }
            Some(value) => Ok(merge.value(value, at, update, origin)),
            None => Ok(false),
        }
    }

    /// The one value that `source` selects, and where it was written.
    fn to_copy(
        &self,
        source: &Target,
        draft: &Draft,
        index: &mut FilterIndex,
    ) -> Result<(Value, Origin), Problem> {
        let own = self.origin.child("copy");
        let error = match &source.find(&draft.root, index)[..] {
            [at] => {
                let value = draft.root.pointer(at).cloned().unwrap_or_default();
                return Ok((value, draft.origins.get(at).unwrap_or(own)));
            }
            [] => Diagnostic::error("`copy` selects nothing")
                .with_hint(source.explain_miss(&draft.root)),
            all => Diagnostic::error(format!("`copy` selects {} values", all.len()))
                .with_hint("it must select exactly one"),
        };
        Err(Problem::new(error, own))
    }
}

fn type_name(value: &Value) -> &'static str {
    match value {
        Value::Object(_) => "an object",
        Value::Array(_) => "a list",
        _ => "a plain value",
    }
}

/// The first breach of Overlay 1.1's rules: the matches are of one type, and keep their types.
fn check_types(root: &Value, matches: &[String], update: &Value) -> Option<Diagnostic> {
    let values = || {
        matches
            .iter()
            .filter_map(|at| Some((at, root.pointer(at)?)))
    };
    // A list that is matched takes any value, as an entry.
    let mut merged = values().filter(|(_, value)| !value.is_array());
    let changed = merged.find_map(|(at, value)| type_change(value, at, update));
    changed.or_else(|| {
        let mut types = values().map(|(_, value)| type_name(value));
        let first = types.next()?;
        let other = types.find(|it| *it != first)?;
        let message = format!("the target selects {first} and {other}, which Overlay 1.1 forbids");
        Some(Diagnostic::error(message).with_hint("make an action for each sort"))
    })
}

/// The first place where `update` would replace a value by one of another type.
fn type_change(value: &Value, at: &str, update: &Value) -> Option<Diagnostic> {
    let (old, new) = (type_name(value), type_name(update));
    if old != new {
        let message = format!("`#{at}` is {old}, which Overlay 1.1 does not let {new} replace");
        return Some(Diagnostic::error(message).with_hint("remove it in an earlier action"));
    }
    entries(update).find_map(|(key, it)| type_change(value.get(key)?, &pointer::join(at, key), it))
}

/// Puts an update into the document, and records where its parts came from.
struct Merge<'a> {
    origins: &'a mut Origins,
    version: Version,
}

impl Merge<'_> {
    /// Merges objects, extends lists and replaces anything else. Says whether `value` changed.
    fn value(&mut self, value: &mut Value, at: &str, update: &Value, origin: &Origin) -> bool {
        let mut has_changed = false;
        match (value, update) {
            (Value::Object(object), Value::Object(entries)) => {
                for (key, update) in entries {
                    has_changed |= !object.contains_key(key);
                    let value = object.entry(key).or_insert(Value::Null);
                    let (at, origin) = (pointer::join(at, key), origin.child(key));
                    has_changed |= self.value(value, &at, update, &origin);
                }
            }
            (Value::Array(items), Value::Array(more)) => {
                for (index, item) in more.iter().enumerate() {
                    has_changed |= self.append(items, at, item, origin.child(&index.to_string()));
                }
            }
            (value, _) if value == update => {}
            (value, _) => {
                value.clone_from(update);
                self.origins.set(at, origin.clone());
                has_changed = true;
            }
        }
        has_changed
    }

    /// Most lists in OpenAPI are sets, which gain nothing from holding an entry twice.
    fn append(&mut self, items: &mut Vec<Value>, at: &str, item: &Value, origin: Origin) -> bool {
        let key = pointer::keys(at).last().unwrap_or_default();
        let is_ordered = ORDERED_LISTS.contains(&&*key);
        let is_new = (is_ordered && self.version == Version::V1_1) || !items.contains(item);
        if is_new {
            self.origins.set(&format!("{at}/{}", items.len()), origin);
            items.push(item.clone());
        }
        is_new
    }
}
