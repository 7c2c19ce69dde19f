//! Webhook deliveries that users recorded. The descriptions have examples of only a few payloads.

use anyhow::Result;
use serde_json::Value;
use xtask_material::github::event_name;
use xtask_material::npm::Package;
use xtask_material::openapi::{elements, members, resolve, text};

use super::collect::{Example, Place};

const RECORDINGS: Package = Package {
    name: "@octokit/webhooks-examples",
    version: "7.6.1",
    integrity: "sha512-De6U3XB6O3DtCa7bKgCMzTHdeopqqZ6SNivMYJnK65ierKL1AnNIA0tkRYCRS7lwGT792d+Ps1WbfHlso6MynQ==",
};

/// Each is named for its action and its position among those of its event.
pub fn read(document: &Value) -> Result<Vec<Example<'_>>> {
    let file = RECORDINGS.fetch()?.join("api.github.com/index.json");
    let events: Value = serde_json::from_slice(&std::fs::read(file)?)?;
    let mut examples = Vec::new();
    for event in elements(&events) {
        let name = text(&event["name"]);
        for (index, payload) in elements(&event["examples"]).iter().enumerate() {
            let action = payload["action"].as_str().unwrap_or("delivery");
            examples.push(Example {
                owner: name.to_owned(),
                place: Place::Webhook,
                media_type: "application/json".to_owned(),
                name: format!("{action}-{index}"),
                value: payload.clone(),
                document,
                schema: schema(document, name, action).unwrap_or(&Value::Null),
            });
        }
    }
    Ok(examples)
}

fn schema<'a>(document: &'a Value, event: &str, action: &str) -> Option<&'a Value> {
    let webhooks = members(&document["x-webhooks"]).filter(|(_, it)| event_name(it) == event);
    let bodies = webhooks.map(|(_, it)| &it["post"]["requestBody"]["content"]);
    let schemas = bodies.map(|it| &it["application/json"]["schema"]);
    schemas.min_by_key(|schema| {
        let payload = resolve(document, schema);
        let payload = elements(&payload["oneOf"]).first().unwrap_or(payload);
        payload["properties"]["action"]["enum"][0] != action
    })
}
