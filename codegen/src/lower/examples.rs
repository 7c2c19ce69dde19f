//! The document's examples, gathered for `example-tests` and as samples of their models.

use serde_json::Value;

use super::Lowerer;
use super::draft::{ExampleDraft, Place};
use super::ident;
use super::tree::Node;
use super::way::Way;
use crate::ir::{Example, Scalar, Type};

impl<'a> Lowerer<'a> {
    pub(super) fn schema_examples(&mut self, schema: &'a Value, ty: &Type, place: &Place) {
        for value in schema
            .at("example")
            .into_iter()
            .chain(schema.list("examples"))
        {
            self.add_example("", value, ty, place, Way::Received);
        }
    }

    pub(super) fn media_examples(&mut self, media: &'a Value, ty: &Type, place: &Place, way: Way) {
        let inline = media.at("schema").and_then(|schema| schema.at("example"));
        for value in media.at("example").into_iter().chain(inline) {
            self.add_example("", value, ty, place, way);
        }
        for (name, example) in media.entries("examples") {
            let example = self.tree.resolve(example);
            if let Some(value) = example.at("value").or(example.at("dataValue")) {
                self.add_example(name, value, ty, place, way);
            }
        }
    }

    fn add_example(&mut self, name: &str, value: &Value, ty: &Type, place: &Place, way: Way) {
        if !self.config.example_tests && !self.drafts.wants_example(ty, way) {
            return;
        }
        // Authors often paste an example as a string of JSON.
        let is_text = matches!(ty.non_null(), Type::Any | Type::Scalar(Scalar::String));
        let pasted = value
            .as_str()
            .filter(|_| !is_text)
            .and_then(crate::load::embedded_json);
        let pasted = pasted.filter(|it| it.is_object() || it.is_array());
        let example = Example {
            name: ident::snake(&format!("{} {name}", place.name)),
            ty: ty.clone(),
            value: pasted.unwrap_or_else(|| value.clone()),
        };
        self.drafts.examples.push(ExampleDraft {
            example,
            scope: place.scope,
            way,
        });
    }
}
