//! One action of an overlay, and what it does to the values that it selects.

use serde_json::Value;

use super::target::Target;
use crate::diagnostic::Diagnostic;
use crate::load::{Origin, Problem, Sources, pointer};
use crate::spec::draft::{Allowance, Draft, Origins};

#[derive(Debug)]
pub(in crate::spec) struct Action {
    pub origin: Origin,
    /// The target as it is written.
    pub text: String,
    pub(super) target: Target,
    pub(super) change: Change,
}

#[derive(Debug)]
pub(super) enum Change {
    Update(Value),
    Remove,
}

/// What an action did.
#[derive(Debug, Default)]
pub(in crate::spec) struct Effect {
    pub matched: usize,
    pub changed: usize,
}

impl Action {
    pub fn apply(
        &self,
        draft: &mut Draft,
        allowance: &mut Allowance,
        sources: &Sources,
    ) -> Result<Effect, Problem> {
        let matches = self.target.find(&draft.root);
        let mut effect = Effect {
            matched: matches.len(),
            changed: 0,
        };
        // Last first, so that a removal moves nothing that is still to come.
        for at in matches.iter().rev() {
            let has_changed = match &self.change {
                Change::Remove if at.is_empty() => {
                    let error = Diagnostic::error("the whole document cannot be removed");
                    return Err(Problem::new(error, self.origin.child("target")));
                }
                Change::Remove => draft.remove(at).is_some(),
                Change::Update(update) => {
                    let origin = self.origin.child("update");
                    let refuse = |error| Problem::new(error, origin.clone());
                    allowance.spend(update, at, sources).map_err(refuse)?;
                    update_match(draft, at, update, &origin).map_err(refuse)?
                }
            };
            effect.changed += usize::from(has_changed);
        }
        Ok(effect)
    }
}

fn update_match(
    draft: &mut Draft,
    at: &str,
    update: &Value,
    origin: &Origin,
) -> Result<bool, Diagnostic> {
    let origins = &mut draft.origins;
    match draft.root.pointer_mut(at) {
        Some(Value::Object(_)) if !update.is_object() => Err(Diagnostic::error(format!(
            "`#{at}` is an object, so the update must be one"
        ))
        .with_hint("to replace it, remove it first, and then update its parent")),
        Some(Value::Array(items)) if !update.is_array() => {
            Ok(append(items, at, update, origin.clone(), origins))
        }
        Some(value) => Ok(merge(value, at, update, origin, origins)),
        None => Ok(false),
    }
}

/// Merges objects, extends lists and replaces anything else. Says whether `value` changed.
fn merge(
    value: &mut Value,
    at: &str,
    update: &Value,
    origin: &Origin,
    origins: &mut Origins,
) -> bool {
    let mut has_changed = false;
    match (value, update) {
        (Value::Object(object), Value::Object(entries)) => {
            for (key, update) in entries {
                has_changed |= !object.contains_key(key);
                let value = object.entry(key).or_insert(Value::Null);
                has_changed |= merge(
                    value,
                    &pointer::join(at, key),
                    update,
                    &origin.child(key),
                    origins,
                );
            }
        }
        (Value::Array(items), Value::Array(more)) => {
            for (index, item) in more.iter().enumerate() {
                has_changed |= append(items, at, item, origin.child(&index.to_string()), origins);
            }
        }
        (value, _) if value == update => {}
        (value, _) => {
            value.clone_from(update);
            origins.set(at, origin.clone());
            has_changed = true;
        }
    }
    has_changed
}

/// No list in OpenAPI gains from holding an entry twice.
fn append(
    items: &mut Vec<Value>,
    at: &str,
    item: &Value,
    origin: Origin,
    origins: &mut Origins,
) -> bool {
    let is_new = !items.contains(item);
    if is_new {
        origins.set(&format!("{at}/{}", items.len()), origin);
        items.push(item.clone());
    }
    is_new
}
