//! Writes what was seen as parts of a document: schemas, parameters, bodies and responses.

use serde_json::{Value, json};

use crate::verify::exchange::is_json;
use crate::verify::shape::Shape;
use crate::verify::tally::{Declaration, Declarations};
use crate::verify::types::Types;
use crate::verify::words::Words;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Swagger,
    OpenApi30,
    OpenApi31,
}

#[derive(Clone, Copy)]
pub(super) struct Writer<'a> {
    pub dialect: Dialect,
    pub words: &'a Words,
}

impl Writer<'_> {
    /// The keyword that allows null, if the dialect has no type for it.
    pub fn null_flag(self) -> Option<&'static str> {
        match self.dialect {
            Dialect::Swagger => Some("x-nullable"),
            Dialect::OpenApi30 => Some("nullable"),
            Dialect::OpenApi31 => None,
        }
    }

    /// A schema that all the values fit. It requires no property, since a sample cannot show that.
    pub fn schema(self, shape: &Shape) -> Value {
        let mut schema = match &self.branches(shape)[..] {
            _ if shape.types == Types::ANY => return json!({}),
            [] => return json!({}),
            [only] => only.clone(),
            several => json!({ "anyOf": several }),
        };
        if shape.types.meets(Types::NULL) {
            match (self.null_flag(), schema.get_mut("anyOf")) {
                (Some(flag), _) => schema[flag] = true.into(),
                (None, Some(Value::Array(branches))) => branches.push(json!({"type": "null"})),
                (None, _) => schema["type"] = json!([schema["type"], "null"]),
            }
        }
        schema
    }

    /// A schema for each of the types but null.
    pub fn branches(self, shape: &Shape) -> Vec<Value> {
        let branch = |name| match name {
            "object" => self.object(shape),
            "array" => {
                let items = shape.items.as_ref().map_or(json!({}), |it| self.schema(it));
                json!({"type": name, "items": items})
            }
            _ => json!({ "type": name }),
        };
        let names = (shape.types - Types::NULL).names();
        names.into_iter().map(branch).collect()
    }

    fn object(self, shape: &Shape) -> Value {
        let (mut schema, mut rest) = (json!({"type": "object"}), shape.rest.clone());
        let is_map = shape.is_map(self.words);
        for (key, inner) in &shape.named {
            match is_map {
                true => rest.get_or_insert_default().merge(inner),
                false => schema["properties"][key] = self.schema(inner),
            }
        }
        if let Some(rest) = rest {
            schema["additionalProperties"] = self.schema(&rest);
        }
        schema
    }

    /// The schema of a body.
    pub fn body(self, media_type: &str, shape: &Shape) -> Value {
        match media_type {
            _ if shape.types != Types::NONE || is_json(media_type) => self.schema(shape),
            _ if media_type.contains("form") => json!({"type": "object"}),
            _ if media_type.starts_with("text/") => json!({"type": "string"}),
            _ => json!({"type": "string", "format": "binary"}),
        }
    }

    /// Gives a response or a request body a media type.
    pub fn add_content(self, holder: &mut Value, media_type: &str, schema: Value) {
        match self.dialect {
            Dialect::Swagger => holder["schema"] = schema,
            _ => holder["content"][media_type] = json!({ "schema": schema }),
        }
    }

    pub fn parameter(self, name: &str, location: &str) -> Value {
        let mut parameter = json!({"name": name, "in": location});
        if location == "path" {
            parameter["required"] = true.into();
        }
        match self.dialect {
            Dialect::Swagger => parameter["type"] = "string".into(),
            _ => parameter["schema"] = json!({"type": "string"}),
        }
        parameter
    }

    /// An update of an operation that adds `declarations`, after these parameters.
    pub fn operation(self, mut parameters: Vec<Value>, declarations: &Declarations) -> Value {
        let mut operation = json!({});
        for (declaration, shape) in declarations {
            let add_body = |holder: &mut Value, media_type: &str| {
                self.add_content(holder, media_type, self.body(media_type, shape));
            };
            match declaration {
                Declaration::Query(name) => parameters.push(self.parameter(name, "query")),
                Declaration::Request(media_type) if self.dialect == Dialect::Swagger => {
                    let mut body = json!({"name": "body", "in": "body"});
                    add_body(&mut body, media_type);
                    parameters.push(body);
                }
                Declaration::Request(media_type) => {
                    add_body(&mut operation["requestBody"], media_type)
                }
                Declaration::Response(status, media_type) => {
                    let response = &mut operation["responses"][status.to_string()];
                    response["description"] = "Seen in traffic".into();
                    media_type.iter().for_each(|it| add_body(response, it));
                }
            }
        }
        if !parameters.is_empty() {
            operation["parameters"] = parameters.into();
        }
        operation
    }
}
