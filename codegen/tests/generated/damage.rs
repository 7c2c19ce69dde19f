//! Makes strings and lists of a valid value null, or drops them, and knows which places that
//! leaves at odds with the schema.

use serde_json::Value;

use crate::dice::Dice;

pub struct Vandal<'a> {
    pub dice: &'a mut Dice,
    /// What `Model0`, `Model1` and so on are.
    pub components: &'a [Value],
    /// The JSON paths of the damage so far.
    pub places: Vec<String>,
}

/// What may be done to a value for it to be one mismatch.
#[derive(Clone, Copy, PartialEq)]
enum Harm {
    None,
    /// It may be null, so only its absence is a fault.
    Drop,
    DropOrNull,
}

impl<'a> Vandal<'a> {
    fn resolve(&self, mut schema: &'a Value) -> &'a Value {
        while let Some(target) = schema["$ref"].as_str() {
            let index: usize = target.rsplit("Model").next().unwrap().parse().unwrap();
            schema = &self.components[index];
        }
        schema
    }

    fn harm(&self, schema: &'a Value) -> Harm {
        let schema = self.resolve(schema);
        let is_time = schema["format"]
            .as_str()
            .is_some_and(|it| it.starts_with("date"));
        match schema["type"].as_str() {
            Some("string") if !is_time => Harm::DropOrNull,
            Some("array") => Harm::DropOrNull,
            Some("object") if schema.get("properties").is_none() => Harm::DropOrNull,
            None if schema["type"][1] == "null" => Harm::Drop,
            _ => Harm::None,
        }
    }

    /// Makes the value null, or else damages its parts.
    pub fn value(&mut self, schema: &'a Value, value: &mut Value, path: &str) {
        if self.harm(schema) == Harm::DropOrNull && self.dice.one_in(3) {
            *value = Value::Null;
            self.places.push(path.to_owned());
        } else {
            self.parts(schema, value, path);
        }
    }

    /// Unions are left alone: damage may make a value fit another branch.
    fn parts(&mut self, schema: &'a Value, value: &mut Value, path: &str) {
        let schema = self.resolve(schema);
        for part in schema["allOf"].as_array().into_iter().flatten() {
            self.parts(part, value, path);
        }
        if schema["anyOf"][1]["type"] == "null" {
            self.parts(&schema["anyOf"][0], value, path);
        }
        match value {
            Value::Array(items) if schema["items"].is_object() => {
                for (index, item) in items.iter_mut().enumerate() {
                    self.value(&schema["items"], item, &format!("{path}[{index}]"));
                }
            }
            Value::Object(entries) if schema["type"] == "object" => {
                entries.retain(|key, value| self.entry(schema, key, value, &at(path, key)));
            }
            _ => {}
        }
    }

    /// Whether the entry stays.
    fn entry(&mut self, object: &'a Value, key: &str, value: &mut Value, path: &str) -> bool {
        let mut required = object["required"].as_array().into_iter().flatten();
        match object["properties"].get(key) {
            None => self.value(&object["additionalProperties"], value, path),
            // Null or nothing is no fault here.
            Some(schema) if !required.any(|it| it == key) => self.parts(schema, value, path),
            Some(schema) if self.harm(schema) != Harm::None && self.dice.one_in(3) => {
                self.places.push(path.to_owned());
                return false;
            }
            Some(schema) => self.value(schema, value, path),
        }
        true
    }
}

fn at(path: &str, key: &str) -> String {
    match !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        true => format!("{path}.{key}"),
        false => format!("{path}[{key:?}]"),
    }
}
