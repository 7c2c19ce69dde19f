//! `x-refsmith-omissible`: a required property that a server can do without.

use crate::ir::{Scalar, Type};
use crate::lower::Lowerer;
use crate::lower::merged::Merged;
use crate::lower::tree::Node;

const OMISSIBLE: &str = "x-refsmith-omissible";

impl<'a> Lowerer<'a> {
    pub(super) fn is_omissible(&mut self, merged: &Merged<'a>, ty: &Type, required: bool) -> bool {
        let Some(node) = merged.first(OMISSIBLE).filter(|it| **it != false) else {
            return false;
        };
        let can_be_empty = matches!(
            ty,
            Type::Scalar(Scalar::String) | Type::List(_) | Type::Map(_) | Type::Nullable(_)
        );
        let why = match node.as_bool() {
            None => "must be `true` or `false`",
            Some(_) if !can_be_empty => "is for a string, a list, a map or what may be null",
            // An optional property can be left out already.
            Some(_) => return required,
        };
        self.report
            .error(node.id(), format!("`{OMISSIBLE}` {why}"), "");
        false
    }
}
