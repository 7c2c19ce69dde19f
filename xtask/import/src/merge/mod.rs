//! Merges editions into one description that reads what any of them sends.

mod absorb;
mod operation;
mod schema;

use serde_json::{Value, json};
use xtask_material::github::Edition;
use xtask_material::openapi::{Object, members, operations};

use absorb::absorb;
pub use schema::{DISAGREEMENT, SchemaMerger};

/// The union of the editions. Where they differ in no way that matters, the first one's form stays.
pub fn merge(editions: &[Edition]) -> Value {
    let documents: Vec<_> = editions.iter().map(|it| &it.document).collect();
    let schemas = SchemaMerger::new(documents.iter().map(|it| &it["components"]["schemas"]));
    let mut merged = json!({ "paths": {}, "x-webhooks": {}, "components": { "schemas": {} } });

    for document in &documents {
        for (name, _) in members(&document["components"]["schemas"]) {
            if merged["components"]["schemas"].get(name).is_none() {
                merged["components"]["schemas"][name] = schemas.component(name);
            }
        }
        for section in ["parameters", "responses", "headers", "examples"] {
            for (name, next) in members(&document["components"][section]) {
                absorb(&mut merged["components"][section][name], next, |first| {
                    operation::part(&schemas, first, next)
                });
            }
        }
        for (name, webhook) in members(&document["x-webhooks"]) {
            absorb(&mut merged["x-webhooks"][name], webhook, Value::clone);
        }
    }

    let mut paths = Value::Object(Object::new());
    for (path, method, next) in documents.iter().flat_map(|it| operations(it)) {
        absorb(&mut paths[path][method], next, |first| {
            operation::merge(&schemas, &merged, first, next)
        });
    }
    merged["paths"] = paths;
    merged
}
