//! One operation, in the document and in the IR.

use serde_json::Value;

use crate::ir::{Api, Operation, Type, Validation};
use crate::lower::context::Context;
use crate::lower::routes::Route;
use crate::lower::samples::Sampler;
use crate::lower::types;
use crate::lower::validation::Translator;

pub(super) struct EndpointContext<'s, 'a> {
    pub cx: &'a Context<'a>,
    pub translator: &'s mut Translator<'a>,
    pub sampler: &'s Sampler<'s>,
    pub api: &'s Api,
    pub validation: &'s Validation,
    pub route: &'s Route<'a>,
    /// The client's own method for it.
    pub operation: &'s Operation,
    /// That one, then its twins.
    pub methods: &'s [&'s Operation],
}

impl<'a> EndpointContext<'_, 'a> {
    /// The name of a schema that stands at `place` in this operation.
    pub fn schema(&mut self, node: Option<&'a Value>, place: &str) -> Option<String> {
        let wanted = format!("{}.{place}", self.operation.id);
        Some(self.translator.named(node?, &wanted))
    }

    /// A value of the type that keeps the schema's constraints, as far as samples do.
    pub fn sample(&self, ty: &Type, schema: Option<&'a Value>, key: &str) -> Option<Value> {
        let merger = &self.cx.merger;
        let constraints = types::constraints(merger, &merger.schema(schema), ty);
        self.sampler.value_at(ty.non_null(), &constraints, key)
    }
}
