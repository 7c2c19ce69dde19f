//! Actions that address the finished document, in which all that other files hold is a component.

use foldhash::HashSet;
use serde_json::Value;

use super::action::Action;
use crate::diagnostic::Diagnostic;
use crate::extensions::RESOLVED;
use crate::load::pointer;
use crate::spec::draft::Draft;
use crate::spec::session::Session;
use crate::spec::shape::{self, Kind, Shape};

/// Reports each reference that the actions have left unusable, since none is resolved after them.
pub(in crate::spec) fn check_references(actions: &[Action], draft: &Draft, session: &mut Session) {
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
