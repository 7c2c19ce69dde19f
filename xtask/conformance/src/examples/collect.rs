//! The examples in GitHub's descriptions.

use std::collections::HashSet;
use std::fmt;

use serde_json::Value;
use xtask_material::github::event_name;
use xtask_material::openapi::{members, operations, resolve, text};

/// Where a value travels.
#[derive(Debug, Clone, PartialEq)]
pub enum Place {
    Request,
    /// With this status.
    Response(String),
    Webhook,
}

/// A JSON value that GitHub says can travel.
pub struct Example<'a> {
    /// The operation's id, or the webhook's event.
    pub owner: String,
    pub place: Place,
    pub media_type: String,
    pub name: String,
    pub value: Value,
    /// The description that has it, and what that declares for it.
    pub document: &'a Value,
    pub schema: &'a Value,
}

/// The key by which it is listed.
impl fmt::Display for Example<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = match &self.place {
            Place::Request => "request",
            Place::Response(status) => status,
            Place::Webhook => "webhook",
        };
        write!(f, "{} {place} {}", self.owner, self.name)
    }
}

/// Every JSON example. One that several editions repeat is taken once.
pub fn described<'a>(documents: &[&'a Value]) -> Vec<Example<'a>> {
    let mut examples = Vec::new();
    for &document in documents {
        for (.., operation) in operations(document) {
            examples.extend(of_operation(document, operation));
        }
        for (_, webhook) in members(&document["x-webhooks"]) {
            let body = &webhook["post"]["requestBody"];
            examples.extend(of_message(
                document,
                &event_name(webhook),
                &Place::Webhook,
                body,
            ));
        }
    }
    let mut seen = HashSet::new();
    examples.retain(|it| seen.insert((it.to_string(), it.value.to_string())));
    examples
}

/// The examples of an operation's request and responses.
pub fn of_operation<'a>(document: &'a Value, operation: &'a Value) -> Vec<Example<'a>> {
    let id = text(&operation["operationId"]);
    let responses = members(&operation["responses"]);
    let responses = responses.map(|(status, it)| (Place::Response(status.clone()), it));
    let messages = responses.chain([(Place::Request, &operation["requestBody"])]);
    let examples = messages.flat_map(|(place, it)| of_message(document, id, &place, it));
    examples.collect()
}

fn of_message<'a>(
    document: &'a Value,
    owner: &str,
    place: &Place,
    message: &'a Value,
) -> Vec<Example<'a>> {
    let mut examples = Vec::new();
    for (media_type, content) in members(&resolve(document, message)["content"]) {
        if !(media_type.ends_with("json") || media_type.ends_with(".object")) {
            continue;
        }
        let named = members(&content["examples"])
            .filter_map(|(name, it)| Some((name.as_str(), resolve(document, it).get("value")?)));
        let unnamed = content.get("example").map(|it| ("example", it));
        examples.extend(named.chain(unnamed).map(|(name, value)| Example {
            owner: owner.to_owned(),
            place: place.clone(),
            media_type: media_type.clone(),
            name: name.to_owned(),
            value: expand(document, value),
            document,
            schema: &content["schema"],
        }));
    }
    examples
}

/// Some examples are put together from others by `$ref`.
fn expand(document: &Value, value: &Value) -> Value {
    match value {
        _ if text(&value["$ref"]).starts_with("#/components/examples/") => {
            expand(document, &resolve(document, value)["value"])
        }
        Value::Array(items) => items.iter().map(|it| expand(document, it)).collect(),
        Value::Object(all) => all
            .iter()
            .map(|(key, it)| (key, expand(document, it)))
            .collect(),
        scalar => scalar.clone(),
    }
}
