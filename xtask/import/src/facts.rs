//! Keeps a description's facts, and drops its prose and examples.
//!
//! Each kind of object has a list of the keys that stay, so prose under a new key cannot slip in.

use serde_json::Value;
use xtask_material::openapi::{
    COMBINATORS, elements, elements_mut, members_mut, operations_mut, take, visit_schemas,
};

/// What becomes of GitHub's descriptions and examples.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Prose {
    Drop,
    Keep,
}

const PROSE: &str = "description example examples";
const OPERATION: &str = "operationId summary tags externalDocs deprecated servers parameters \
    requestBody responses x-github x-octokit";
const WEBHOOK: &str = "operationId externalDocs requestBody x-github";
const PARAMETER: &str = "$ref name in required deprecated style explode schema x-multi-segment";
const MESSAGE: &str = "$ref required headers content";
// Not `readOnly`: GitHub puts it on values such as `alert-number` that requests carry too, and
// its request bodies have schemas of their own.
const SCHEMA: &str = "$ref title type format nullable deprecated enum default required properties \
    additionalProperties items oneOf anyOf allOf not discriminator minimum maximum minLength \
    maxLength pattern minItems maxItems uniqueItems minProperties maxProperties x-multi-segment";

impl Prose {
    /// Reduces a description to its facts.
    pub fn distil(self, document: &mut Value) {
        if self == Self::Drop {
            take(&mut document["components"], "examples");
        }
        for operation in operations_mut(document, "paths") {
            self.operation(operation, OPERATION);
        }
        for webhook in operations_mut(document, "x-webhooks") {
            self.operation(webhook, WEBHOOK);
        }
        let components = &mut document["components"];
        for section in ["parameters", "headers"] {
            members_mut(components, section).for_each(|(_, it)| self.keep(it, PARAMETER));
        }
        members_mut(components, "responses").for_each(|(_, it)| self.message(it));
        visit_schemas(document, &mut |schema| {
            self.keep(schema, SCHEMA);
            simplify(schema);
        });
    }

    fn operation(self, operation: &mut Value, facts: &str) {
        self.keep(operation, facts);
        if let Some(link) = operation.get_mut("externalDocs") {
            Self::Drop.keep(link, "url");
        }
        for server in elements_mut(operation, "servers") {
            self.keep(server, "url variables");
            members_mut(server, "variables").for_each(|(_, it)| self.keep(it, "default enum"));
        }
        for parameter in elements_mut(operation, "parameters") {
            self.keep(parameter, PARAMETER);
        }
        if let Some(body) = operation.get_mut("requestBody") {
            self.message(body);
        }
        members_mut(operation, "responses").for_each(|(_, it)| self.message(it));
    }

    /// A request body or a response.
    fn message(self, message: &mut Value) {
        self.keep(message, MESSAGE);
        members_mut(message, "headers").for_each(|(_, it)| self.keep(it, PARAMETER));
        members_mut(message, "content").for_each(|(_, it)| self.keep(it, "schema encoding"));
    }

    /// Leaves the listed keys, in the list's order.
    fn keep(self, object: &mut Value, facts: &str) {
        let Value::Object(object) = object else {
            return;
        };
        let prose = if self == Self::Keep { PROSE } else { "" };
        let keys = facts.split_whitespace().chain(prose.split_whitespace());
        let kept = keys.filter_map(|key| object.swap_remove_entry(key));
        let is_flag = |key: &str| matches!(key, "required" | "nullable" | "deprecated");
        *object = kept
            .filter(|(key, value)| !(is_flag(key) && *value == false))
            .collect();
    }
}

/// Gives one spelling to schemas that mean the same, so that editions can be compared.
fn simplify(schema: &mut Value) {
    if let Some(Value::Array(parts)) = schema.get_mut("allOf") {
        parts.retain(|part| has_shape(part) || part.get("required").is_some());
    }
    for combinator in COMBINATORS {
        if let [only] = elements(&Value::from(schema.get(combinator).cloned()))
            && only.get("$ref").is_some()
            && schema.get("properties").is_none()
        {
            take(schema, combinator);
            take(schema, "type");
            schema["$ref"] = only["$ref"].clone();
        }
    }
    // The client's `DateTime` reads epoch seconds, so this union needs no enum.
    if let [number, time] = elements(&Value::from(schema.get("oneOf").cloned()))
        && number["type"] == "integer"
        && time["format"] == "date-time"
    {
        take(schema, "oneOf");
        schema["type"] = "string".into();
        schema["format"] = "date-time".into();
    }
}

fn has_shape(schema: &Value) -> bool {
    let shapes = ["$ref", "type", "properties", "enum", "items"];
    shapes
        .iter()
        .chain(&COMBINATORS)
        .any(|it| schema.get(it).is_some())
}
