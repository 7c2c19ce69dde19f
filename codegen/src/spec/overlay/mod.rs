//! OpenAPI Overlay 1.0: actions that update or remove what their targets select.

mod action;
mod read;
mod target;

use super::draft::{Allowance, Draft};
use super::session::Session;
use crate::diagnostic::Diagnostic;
use crate::load::Problem;
use action::{Action, Effect};
pub(super) use read::read;

pub(super) fn apply_all(actions: &[Action], draft: &mut Draft, session: &mut Session) {
    // With a file missing, an action that matches nothing says nothing new.
    let is_whole = session.unusable.is_empty() && !session.inputs.is_empty();
    let mut allowance = Allowance::default();
    for action in actions {
        match action.apply(draft, &mut allowance, &session.sources) {
            Ok(Effect { matched: 0, .. }) if is_whole => {
                let error =
                    Diagnostic::error(format!("the target `{}` matches nothing", action.text))
                        .with_hint(action.target.explain_miss(&draft.root));
                session.report(Problem::new(error, action.origin.child("target")));
            }
            Ok(_) => {}
            Err(problem) => session.report(problem),
        }
        if allowance.is_spent() {
            return;
        }
    }
}
