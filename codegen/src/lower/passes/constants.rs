//! Only a struct that is sent, and has a constant among what it sends, needs them filled in.

use crate::config::Key;
use crate::ir::Shape;
use crate::lower::draft::Drafts;
use crate::lower::report::Report;

pub(super) fn settle(drafts: &mut Drafts, has_server: bool, report: &Report) {
    for draft in &mut drafts.models {
        let Shape::Struct(object) = &mut draft.model.shape else {
            continue;
        };
        let has_constant = object.fields.iter().any(|it| it.constant.is_some());
        if !(draft.model.sendable || has_server) || !has_constant {
            object.implying_constructor = None;
        }
        if object.implying_constructor.as_deref().unwrap_or("new") != "new" {
            report.could_improve(Key::Constants);
        }
    }
}
