//! One operation, while its parts are being made.

use serde_json::Value;

use crate::ir::Type;
use crate::lower::context::Context;
use crate::lower::docs;
use crate::lower::draft::TypePlace;
use crate::lower::naming::OperationNames;
use crate::lower::routes::Route;
use crate::lower::types::TypeBuilder;

pub(super) struct OperationContext<'o, 'a> {
    pub cx: &'a Context<'a>,
    pub types: &'o mut TypeBuilder<'a>,
    pub route: &'o Route<'a>,
    pub names: &'o OperationNames,
}

impl<'o, 'a> OperationContext<'o, 'a> {
    pub fn new(
        types: &'o mut TypeBuilder<'a>,
        route: &'o Route<'a>,
        names: &'o OperationNames,
    ) -> Self {
        Self {
            cx: types.cx,
            types,
            route,
            names,
        }
    }

    /// The place of one of its parts. `suffix` ends the type's name, and `what` goes into its docs.
    pub fn place(&self, suffix: &str, what: &str) -> TypePlace {
        let about = format!("The {what} of {}.", docs::code(&self.names.id));
        let name = format!("{}{suffix}", self.names.type_prefix);
        TypePlace::inline(name, self.names.scope, about)
    }

    /// The place of one of several responses, which `label` tells from the others.
    pub fn response_place(&self, name: &str, label: &str) -> TypePlace {
        let what = format!("{} response", docs::code(label));
        self.place(&format!("{name}Response"), &what)
    }

    /// The type of the schema at such a place.
    pub fn type_at(&mut self, schema: Option<&'a Value>, suffix: &str, what: &str) -> Type {
        self.types.type_at(schema, &self.place(suffix, what))
    }
}
