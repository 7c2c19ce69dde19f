//! Builds the `webhook-event` union: by event name, and within an event by `action`.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use heck::ToUpperCamelCase;
use serde_json::{Value, json};
use xtask_material::github::{Edition, event_name};
use xtask_material::openapi::{Object, elements, members, reference, referent, take};

use super::extensions::availability;

/// The component that holds every event.
const ROOT: &str = "webhook-event";

/// One kind of delivery.
struct Delivery {
    /// Absent if the event has no fixed actions.
    action: Option<String>,
    payload: String,
    note: String,
}

/// Replaces `x-webhooks` by unions over its payloads.
pub fn unite(document: &mut Value, editions: &[Edition]) -> Result<()> {
    let webhooks = take(document, "x-webhooks").unwrap_or_default();
    let schemas = &mut document["components"]["schemas"];
    let mut events: BTreeMap<String, Vec<Delivery>> = BTreeMap::new();
    for (key, webhook) in members(&webhooks) {
        let content = &webhook["post"]["requestBody"]["content"];
        // The form encoding is one field, `payload`, that holds the same JSON.
        if let Some(form) = referent(&content["application/x-www-form-urlencoded"]["schema"]) {
            take(schemas, form);
        }
        let schema = &content["application/json"]["schema"];
        let payload = referent(schema).with_context(|| format!("{key} names no payload"))?;
        let offering = editions
            .iter()
            .filter(|it| it.document["x-webhooks"].get(key).is_some());
        events
            .entry(event_name(webhook))
            .or_default()
            .push(Delivery {
                action: action(&schemas[payload]),
                payload: payload.to_owned(),
                note: availability(offering.map(|it| it.product)),
            });
    }

    let (mut branches, mut mapping) = (Vec::new(), Object::new());
    for (event, deliveries) in events {
        let (component, note) = match deliveries.as_slice() {
            [only] if only.action.is_none() => (only.payload.clone(), only.note.as_str()),
            _ => {
                let name = format!("webhook-{}-event", event.replace('_', "-"));
                anyhow::ensure!(schemas.get(&name).is_none(), "the name {name} is taken");
                schemas[&name] = by_action(&event, &deliveries)?;
                (name, "")
            }
        };
        branches.push(branch(&component, &event, note));
        mapping.insert(event, component.into());
    }
    if !branches.is_empty() {
        schemas[ROOT] = json!({
            "description": "A webhook's payload, by the event that `X-GitHub-Event` names.",
            "x-refsmith-feature": "webhooks",
            "oneOf": branches,
            "x-refsmith-variant-by": { "mapping": mapping },
        });
    }
    Ok(())
}

fn action(payload: &Value) -> Option<String> {
    let object = elements(&payload["oneOf"]).first().unwrap_or(payload);
    let action = object["properties"]["action"]["enum"][0].as_str();
    action.map(str::to_owned)
}

fn by_action(event: &str, deliveries: &[Delivery]) -> Result<Value> {
    let (mut branches, mut mapping) = (Vec::new(), Object::new());
    for delivery in deliveries {
        let Delivery {
            action,
            payload,
            note,
        } = delivery;
        let action = action
            .as_ref()
            .with_context(|| format!("{payload} has no action"))?;
        let earlier = mapping.insert(action.clone(), reference(payload)["$ref"].take());
        anyhow::ensure!(earlier.is_none(), "{event} has two payloads for {action}");
        branches.push(branch(payload, action, note));
    }
    Ok(json!({
        "description": format!("The payload of the `{event}` event, by its `action`."),
        "oneOf": branches,
        "discriminator": { "propertyName": "action", "mapping": mapping },
    }))
}

fn branch(component: &str, wire_name: &str, note: &str) -> Value {
    let mut branch = reference(component);
    branch["x-refsmith-name"] = wire_name.to_upper_camel_case().into();
    branch["description"] = format!("`{wire_name}`. {note}").trim_end().into();
    branch
}
