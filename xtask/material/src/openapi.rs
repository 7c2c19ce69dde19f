//! Ways around an OpenAPI 3.0 document that is held as JSON.

use serde_json::{Map, Value, json};

/// A JSON object.
pub type Object = Map<String, Value>;

const SCHEMAS: &str = "#/components/schemas/";

/// The keywords that hold a list of schemas.
pub const COMBINATORS: [&str; 3] = ["oneOf", "anyOf", "allOf"];

/// The members of an object, or none for another value.
pub fn members(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten()
}

/// The members of the object under `key`, to change.
pub fn members_mut<'a>(
    parent: &'a mut Value,
    key: &str,
) -> impl Iterator<Item = (&'a String, &'a mut Value)> + use<'a> {
    let object = parent.get_mut(key).and_then(Value::as_object_mut);
    object.into_iter().flatten()
}

/// The elements of an array, or none for another value.
pub fn elements(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// The elements of the array under `key`, to change.
pub fn elements_mut<'a>(parent: &'a mut Value, key: &str) -> &'a mut [Value] {
    let array = parent.get_mut(key).and_then(Value::as_array_mut);
    array.map_or(&mut [], Vec::as_mut_slice)
}

/// A string's text, or nothing for another value.
pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// Takes a member out of an object, keeping the order of the rest.
pub fn take(object: &mut Value, key: &str) -> Option<Value> {
    object.as_object_mut()?.shift_remove(key)
}

/// Appends to the array under `key`, which is made if it is missing.
pub fn push(object: &mut Value, key: &str, item: impl Into<Value>) {
    match &mut object[key] {
        Value::Array(items) => items.push(item.into()),
        missing => *missing = json!([item.into()]),
    }
}

/// A reference to a component schema.
pub fn reference(name: &str) -> Value {
    json!({ "$ref": format!("{SCHEMAS}{name}") })
}

/// The component schema that this schema refers to.
pub fn referent(schema: &Value) -> Option<&str> {
    schema["$ref"].as_str()?.strip_prefix(SCHEMAS)
}

/// What a value stands for: itself, or the target of its `$ref`.
pub fn resolve<'a>(document: &'a Value, value: &'a Value) -> &'a Value {
    let pointer = value["$ref"].as_str().and_then(|it| it.strip_prefix('#'));
    pointer.and_then(|it| document.pointer(it)).unwrap_or(value)
}

/// Whether a schema allows null.
pub fn is_nullable(schema: &Value) -> bool {
    schema["nullable"] == true
}

/// The schema, made nullable if `nullable` is set.
pub fn or_null(mut schema: Value, nullable: bool) -> Value {
    if nullable {
        schema["nullable"] = true.into();
    }
    schema
}

/// Leaves in a schema's `required` only the names that pass.
pub fn retain_required(schema: &mut Value, keep: impl FnMut(&Value) -> bool) {
    if let Some(Value::Array(required)) = schema.get_mut("required") {
        required.retain(keep);
        if required.is_empty() {
            take(schema, "required");
        }
    }
}

/// Every operation, with its path and method.
pub fn operations(document: &Value) -> impl Iterator<Item = (&String, &String, &Value)> {
    members(&document["paths"]).flat_map(|(path, item)| {
        let operations = members(item).filter(|(_, it)| it.get("operationId").is_some());
        operations.map(move |(method, operation)| (path, method, operation))
    })
}

/// Every operation under `section`, which is `paths` or `x-webhooks`, to change.
pub fn operations_mut<'a>(document: &'a mut Value, section: &str) -> Vec<&'a mut Value> {
    let items = members_mut(document, section).filter_map(|(_, item)| item.as_object_mut());
    let all = items.flat_map(Object::values_mut);
    all.filter(|it| it.get("operationId").is_some()).collect()
}

/// The schemas directly inside a schema.
pub fn children_mut(schema: &mut Value) -> Vec<&mut Value> {
    let mut children = Vec::new();
    for (key, value) in schema.as_object_mut().into_iter().flatten() {
        match (key.as_str(), value) {
            ("properties", Value::Object(properties)) => children.extend(properties.values_mut()),
            ("oneOf" | "anyOf" | "allOf", Value::Array(branches)) => children.extend(branches),
            ("items" | "additionalProperties" | "not", child @ Value::Object(_)) => {
                children.push(child);
            }
            _ => {}
        }
    }
    children
}

/// Visits a schema and all that are inside it, the inner ones first.
pub fn visit_schema(schema: &mut Value, visit: &mut dyn FnMut(&mut Value)) {
    for child in children_mut(schema) {
        visit_schema(child, visit);
    }
    visit(schema);
}

/// Visits every schema of a document, the inner ones first.
pub fn visit_schemas(node: &mut Value, visit: &mut dyn FnMut(&mut Value)) {
    match node {
        Value::Array(items) => items.iter_mut().for_each(|it| visit_schemas(it, visit)),
        Value::Object(object) => {
            for (key, value) in object {
                match (key.as_str(), value) {
                    ("schema", schema) => visit_schema(schema, visit),
                    ("schemas", Value::Object(all)) => {
                        all.values_mut().for_each(|it| visit_schema(it, visit));
                    }
                    ("example" | "examples", _) => {}
                    (_, other) => visit_schemas(other, visit),
                }
            }
        }
        _ => {}
    }
}

/// A key as it is written in a JSON pointer.
pub fn escape(key: &str) -> String {
    key.replace('~', "~0").replace('/', "~1")
}

/// Visits every object in a value, each with its JSON pointer, the outer ones first.
pub fn visit_objects<'a>(value: &'a Value, visit: &mut dyn FnMut(&str, &'a Value)) {
    fn descend<'a>(value: &'a Value, at: &mut String, visit: &mut dyn FnMut(&str, &'a Value)) {
        if value.is_object() {
            visit(at, value);
        }
        let keyed = members(value).map(|(key, it)| (escape(key), it));
        let indexed = elements(value).iter().enumerate();
        for (key, child) in keyed.chain(indexed.map(|(index, it)| (index.to_string(), it))) {
            let length = at.len();
            at.extend(["/", &key]);
            descend(child, at, visit);
            at.truncate(length);
        }
    }
    descend(value, &mut String::new(), visit);
}

/// The `$ref`s of the components that `roots` lead to, directly or not.
pub fn reachable<'a>(
    document: &'a Value,
    roots: impl IntoIterator<Item = &'a Value>,
) -> std::collections::BTreeSet<String> {
    let mut found = std::collections::BTreeSet::new();
    let mut pending: Vec<_> = roots.into_iter().collect();
    while let Some(value) = pending.pop() {
        if value["$ref"]
            .as_str()
            .is_some_and(|it| found.insert(it.to_owned()))
        {
            pending.push(resolve(document, value));
        }
        pending.extend(members(value).map(|(_, it)| it).chain(elements(value)));
    }
    found
}
