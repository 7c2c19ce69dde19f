//! The schemas that generated code checks values against.
//!
//! It runs when the types are final, and reads the document again, since types leave out most of
//! what a schema says.

mod discriminators;
mod keywords;
mod patterns;
mod places;
mod provenance;
mod translator;

pub(super) use keywords::not_enforced_for_files;
pub(super) use places::{body_media, body_schema, parameter_node};
pub(super) use provenance::Provenance;
pub(super) use translator::Translator;

use super::operation::value_schema;
use super::routes::Route;
use crate::ir::{Api, Operation, RequestSchema, Validation};

/// The names of the schemas of each model and request. [`Translator::finish`] gives the schemas.
pub(super) fn lower_validation<'a>(
    translator: &mut Translator<'a>,
    provenance: &Provenance<'a>,
    api: &Api,
) -> Validation {
    let mut validation = Validation::default();
    for model in &api.models {
        let places = provenance.places(&model.name);
        let mut names = Vec::from_iter(places.map(|it| translator.all_of(&it, &model.name)));
        names.dedup();
        validation.models.push(names);
    }
    for operation in &api.operations {
        let route = provenance.route(operation);
        let schemas = route.map(|it| request(translator, it, operation));
        validation.requests.push(schemas.unwrap_or_default());
    }
    validation
}

fn request<'a>(
    translator: &mut Translator<'a>,
    route: &Route<'a>,
    operation: &Operation,
) -> Vec<RequestSchema> {
    let tree = translator.cx.tree;
    let mut found = Vec::new();
    // A text setter is there for what the server takes and the schema forbids.
    let parameters = operation.parameters.iter();
    for parameter in parameters.filter(|it| it.text_setter.is_none()) {
        let node = parameter_node(tree, route, parameter);
        let schema = node.and_then(|it| value_schema(tree, it));
        found.extend(schema.map(|it| RequestSchema {
            location: Some(parameter.location),
            key: parameter.key.clone(),
            schema: translator.named(it, &format!("{}.{}", operation.id, parameter.key)),
        }));
    }
    for form in operation.body_forms() {
        let media = body_media(translator.cx, route, form);
        let schema = media.and_then(|it| body_schema(translator, &it, form, &operation.id));
        found.extend(schema.map(|schema| RequestSchema {
            location: None,
            key: form.media_type.clone(),
            schema,
        }));
    }
    found
}
