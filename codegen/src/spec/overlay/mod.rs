//! OpenAPI Overlay 1.0 and 1.1: actions that update, copy to or remove what their targets select.

mod action;
mod index;
mod read;
mod syntax;
mod target;

use foldhash::HashSet;
use serde_json::Value;

use super::draft::{CopyBudget, Draft};
use super::session::Session;
use super::shape::{self, Kind, Shape};
use crate::diagnostic::{Diagnostic, Level};
use crate::extensions::RESOLVED;
use crate::load::{Problem, pointer};
pub(super) use action::index_for;
use action::{Action, Effect, Version};
pub(super) use read::read;

pub(super) fn apply_all(actions: &[Action], draft: &mut Draft, session: &mut Session) {
    // With a file missing, an action that matches nothing says nothing new.
    let is_whole = session.unusable.is_empty() && !session.inputs.is_empty();
    let (mut budget, mut index) = (CopyBudget::default(), index_for(actions));
    for action in actions {
        match action.apply(draft, &mut budget, &mut index, &session.sources) {
            Ok(Effect { matched: 0, .. }) if is_whole => {
                let level = match action.version {
                    Version::V1_0 => Level::Error,
                    // This version lets such an action pass, but it is most often a mistake.
                    Version::V1_1 => Level::Warning,
                };
                let message = format!("the target `{}` matches nothing", action.text);
                let diagnostic = Diagnostic::new(level, message)
                    .with_hint(action.target.explain_miss(&draft.root));
                session.report(Problem::new(diagnostic, action.origin.child("target")));
            }
            Ok(effect) => session.report_all(effect.caution),
            Err(problem) => session.report(problem),
        }
        if budget.is_spent() {
            return;
        }
    }
}

/// Reports each reference that actions on the finished document have left unusable, since none is
/// resolved after them.
pub(super) fn check_references(actions: &[Action], draft: &Draft, session: &mut Session) {
    if actions.is_empty() {
        return;
    }
    let root = &draft.root;
    shape::walk_document(root, &mut |at, shape, object| {
        let is_followed = matches!(shape, Shape::One(kind) if kind != Kind::Extension);
        if is_followed && object.get("$ref").is_some_and(|it| !has_an_end(root, it)) {
            let message =
                format!("after the actions with `{RESOLVED}`, this leads to no definition");
            let error = Diagnostic::error(message).with_hint(
                "in such an action, a `$ref` is a pointer like `#/components/schemas/Pet`",
            );
            session.report(draft.problem(error, &pointer::join(at, "$ref")));
        }
    });
}

fn has_an_end<'a>(root: &'a Value, mut reference: &'a Value) -> bool {
    let mut seen = HashSet::default();
    while let Some(at) = reference.as_str().filter(|it| seen.insert(*it)) {
        match at.strip_prefix('#').and_then(|it| root.pointer(it)) {
            Some(target) if target.get("$ref").is_some() => reference = &target["$ref"],
            target => return target.is_some_and(|it| it.is_object() || it.is_boolean()),
        }
    }
    false
}
