//! Loosens responses by what an old release promised.
//!
//! GitHub marks a field required when it is new, while older servers and stored payloads lack it.

use serde_json::Value;
use xtask_material::openapi::{
    elements, elements_mut, is_nullable, members, members_mut, operations, operations_mut,
    reachable, reference, resolve, retain_required, text,
};

/// Makes optional each received field that `old` did not require, and nullable each that it
/// allowed to be null. Nothing else is taken from `old`.
pub fn loosen(document: &mut Value, old: &Value) {
    let responses = operations(document).map(|(.., operation)| &operation["responses"]);
    let received = reachable(document, responses.chain([&document["x-webhooks"]]));
    let current = document["components"].clone();
    let current = serde_json::json!({ "components": current });
    let editions = Editions {
        current: &current,
        old,
    };

    for (name, schema) in members_mut(&mut document["components"], "schemas") {
        if received.contains(text(&reference(name)["$ref"]))
            && let Some(before) = old["components"]["schemas"].get(name)
        {
            editions.loosen(schema, before);
        }
    }
    let before: std::collections::HashMap<_, _> = operations(old)
        .map(|(.., operation)| (text(&operation["operationId"]), operation))
        .collect();
    for operation in operations_mut(document, "paths") {
        let Some(before) = before.get(text(&operation["operationId"])) else {
            continue;
        };
        for (status, response) in members_mut(operation, "responses") {
            let before = resolve(old, &before["responses"][status]);
            for (media_type, content) in members_mut(response, "content") {
                let before = before["content"][media_type].get("schema");
                if let (Some(schema), Some(before)) = (content.get_mut("schema"), before) {
                    editions.loosen(schema, before);
                }
            }
        }
    }
}

struct Editions<'a> {
    current: &'a Value,
    old: &'a Value,
}

impl Editions<'_> {
    fn loosen(&self, schema: &mut Value, before: &Value) {
        // A component is compared with its own old self, not with what stood at a place of use.
        if schema.get("$ref").is_some() {
            return;
        }
        let before = resolve(self.old, before);
        if members(&before["properties"]).next().is_some() {
            retain_required(schema, |name| elements(&before["required"]).contains(name));
        }
        for (name, property) in members_mut(schema, "properties") {
            let Some(before) = before["properties"].get(name) else {
                continue;
            };
            if is_nullable(resolve(self.old, before))
                && !is_nullable(resolve(self.current, property))
            {
                property["nullable"] = true.into();
            }
            self.loosen(property, before);
        }
        for key in ["items", "additionalProperties"] {
            if let (Some(inner), Some(before)) = (schema.get_mut(key), before.get(key)) {
                self.loosen(inner, before);
            }
        }
        // Branches have no names, so only lists of one length can be paired.
        for keyword in xtask_material::openapi::COMBINATORS {
            let (branches, before) = (elements_mut(schema, keyword), elements(&before[keyword]));
            if branches.len() == before.len() {
                let pairs = branches.iter_mut().zip(before);
                pairs.for_each(|(branch, before)| self.loosen(branch, before));
            }
        }
    }
}
