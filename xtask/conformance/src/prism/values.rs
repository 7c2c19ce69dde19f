//! Makes a small value that fits a schema.

use serde_json::{Value, json};
use xtask_material::openapi::{Object, elements, members, resolve, text};

/// One of these fits each pattern that a request must match.
const TEXTS: [&str; 9] = [
    "sample",
    "c2FtcGxl",
    "1.2.3",
    "https://example.com/sample",
    "refs/heads/sample",
    "pkg:cargo/sample",
    "ssh-ed25519 c2FtcGxl",
    "0123456789abcdef0123456789abcdef01234567",
    "sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef",
];

/// A value with what `schema` requires, and one item in each list.
pub fn least(document: &Value, schema: &Value) -> Value {
    let schema = &flattened(document, schema);
    if let Some(value) = elements(&schema["enum"]).iter().find(|it| !it.is_null()) {
        return value.clone();
    }
    let count = |key: &str| schema[key].as_u64().unwrap_or(0) as usize;
    match text(&schema["type"]) {
        "boolean" => true.into(),
        "integer" | "number" => {
            let least = schema["minimum"].as_i64().unwrap_or(1).max(1);
            least
                .min(schema["maximum"].as_i64().unwrap_or(least))
                .into()
        }
        "string" => string(schema, count("minLength")).into(),
        "array" => vec![least(document, &schema["items"]); count("minItems").max(1)].into(),
        _ => {
            let required = elements(&schema["required"]).iter().map(text);
            let declared = members(&schema["properties"]).map(|(key, _)| key.as_str());
            let keys = required.chain(declared.chain(["sample"]).take(count("minProperties")));
            let member = |key: &str| {
                let schema = schema["properties"]
                    .get(key)
                    .unwrap_or(&schema["additionalProperties"]);
                (key.to_owned(), least(document, schema))
            };
            keys.map(member).collect::<Object>().into()
        }
    }
}

/// The schema as one object, with all of an `allOf` and the first of any other branches.
pub fn flattened(document: &Value, schema: &Value) -> Value {
    let schema = resolve(document, schema);
    let mut merged = schema.as_object().cloned().unwrap_or_default();
    let firsts = ["oneOf", "anyOf"].map(|key| schema[key].get(0));
    for part in elements(&schema["allOf"])
        .iter()
        .chain(firsts.into_iter().flatten())
    {
        for (key, value) in members(&flattened(document, part)) {
            match (merged.entry(key).or_insert(Value::Null), value) {
                (Value::Array(all), Value::Array(more)) => all.extend(more.clone()),
                (Value::Object(all), Value::Object(more)) => all.extend(more.clone()),
                (slot, value) => *slot = value.clone(),
            }
        }
    }
    json!(merged)
}

fn string(schema: &Value, least_length: usize) -> &'static str {
    let pattern = regex::Regex::new(text(&schema["pattern"])).ok();
    let fits = |it: &&str| it.len() >= least_length && pattern.iter().all(|rule| rule.is_match(it));
    match text(&schema["format"]) {
        "date" => "2024-05-06",
        "date-time" => "2024-05-06T07:08:09Z",
        "uri" => TEXTS[3],
        "uuid" => "01234567-89ab-4def-8123-456789abcdef",
        _ => TEXTS.into_iter().find(fits).unwrap_or(TEXTS[0]),
    }
}
