//! OpenAPI Overlay 1.0 and 1.1: actions that update, copy to or remove what their targets select.

mod action;
mod index;
mod read;
mod resolved;
mod syntax;
mod target;

use super::draft::{CopyBudget, Draft};
use super::session::Session;
use crate::diagnostic::{Diagnostic, Level};
use crate::load::Problem;
pub(super) use action::index_for;
use action::{Action, Effect, Version};
pub(super) use read::read;
pub(super) use resolved::check_references;

pub(super) fn apply_all(actions: &[Action], draft: &mut Draft, session: &mut Session) {
    // With a file missing, an action that matches nothing says nothing new.
    let is_whole = session.unusable.is_empty() && !session.inputs.is_empty();
    let (mut budget, mut index) = (CopyBudget::default(), index_for(actions));
    for action in actions {
        match action.apply(draft, &mut budget, &mut index, &session.sources) {
            Ok(Effect { matched: 0, .. }) if is_whole => {
                let level = match action.version {
                    Version::First => Level::Error,
                    // This version lets such an action pass, but it is most often a mistake.
                    Version::WithCopy => Level::Warning,
                };
                let message = format!("the target `{}` matches nothing", action.text);
                let diagnostic = Diagnostic::new(level, message)
                    .with_hint(action.target.explain_miss(&draft.root));
                session.report(Problem::new(diagnostic, action.origin.child("target")));
            }
            Ok(effect) => session.report_all(effect.cautions),
            Err(problem) => session.report(problem),
        }
        if budget.is_spent() {
            return;
        }
    }
}
