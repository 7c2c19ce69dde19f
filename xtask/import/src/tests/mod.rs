//! The rules of import, on small descriptions.

mod merging;
mod translating;
mod upgrading;

use serde_json::{Value, json};
use xtask_material::github::{Edition, Product};

use super::{Prose, describe};

const PRODUCTS: [Product; 3] = [Product::Cloud, Product::Public, Product::Server(3, 19)];

fn yaml(text: &str) -> Value {
    serde_yaml::from_str(text).unwrap()
}

/// A description whose one operation, `things/get`, answers with the schema `thing`.
fn description(schemas: &str) -> Value {
    let content =
        json!({ "application/json": { "schema": xtask_material::openapi::reference("thing") } });
    json!({
        "paths": { "/thing": { "get": {
            "operationId": "things/get",
            "tags": ["things"],
            "responses": { "200": { "description": "Prose", "content": content } },
        } } },
        "components": { "schemas": yaml(&schemas.replace('@', "#/components/schemas/")) },
    })
}

/// Adds keys to the operation of a [`description`].
fn with_operation(mut document: Value, keys: &str) -> Value {
    json_patch::merge(&mut document["paths"]["/thing"]["get"], &yaml(keys));
    document
}

fn editions(documents: &[Value]) -> Vec<Edition> {
    let pairs = PRODUCTS.into_iter().zip(documents.iter().cloned());
    pairs
        .map(|(product, document)| Edition { product, document })
        .collect()
}

fn import(documents: &[Value]) -> Value {
    describe(editions(documents), &[], Prose::Drop).unwrap()
}

#[track_caller]
fn assert_schema(document: &Value, name: &str, expected: &str) {
    let expected = yaml(&expected.replace('@', "#/components/schemas/"));
    assert_eq!(document["components"]["schemas"][name], expected);
}
