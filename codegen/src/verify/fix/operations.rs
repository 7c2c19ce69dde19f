//! What an operation has to gain: parameters, a request body and responses.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::verify::exchange::is_json;
use crate::verify::shape::{Dialect, Shape};
use crate::verify::tally::Declaration;
use crate::verify::types::Types;
use crate::verify::words::Words;

/// Swagger 2.0 has one list of media types for all of an operation, which is left as it is.
pub(super) fn fits_swagger(media_type: &str) -> bool {
    media_type == "application/json"
}

pub(super) fn all_fit_swagger(declarations: &BTreeMap<Declaration, Shape>) -> bool {
    declarations.keys().all(|declaration| match declaration {
        Declaration::Request(media_type) | Declaration::Response(_, Some(media_type)) => {
            fits_swagger(media_type)
        }
        _ => true,
    })
}

/// An update of an operation that adds `declarations`.
pub(super) fn declaring(
    declarations: &BTreeMap<Declaration, Shape>,
    dialect: Dialect,
    words: &Words,
) -> Value {
    let (mut operation, mut parameters) = (json!({}), Vec::new());
    for (declaration, shape) in declarations {
        let add_body = |holder: &mut Value, media_type: &str| {
            add_content(
                holder,
                media_type,
                schema(media_type, shape, dialect, words),
                dialect,
            );
        };
        match declaration {
            Declaration::Query(name) => parameters.push(parameter(name, "query", dialect)),
            Declaration::Request(media_type) if dialect == Dialect::Swagger => {
                let mut body = json!({"name": "body", "in": "body"});
                add_body(&mut body, media_type);
                parameters.push(body);
            }
            Declaration::Request(media_type) => add_body(&mut operation["requestBody"], media_type),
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

/// Gives a response or a request body a media type.
pub(super) fn add_content(holder: &mut Value, media_type: &str, schema: Value, dialect: Dialect) {
    match dialect {
        Dialect::Swagger => holder["schema"] = schema,
        _ => holder["content"][media_type] = json!({ "schema": schema }),
    }
}

pub(super) fn schema(media_type: &str, shape: &Shape, dialect: Dialect, words: &Words) -> Value {
    match media_type {
        _ if shape.types != Types::NONE || is_json(media_type) => shape.schema(dialect, words),
        _ if media_type.contains("form") => json!({"type": "object"}),
        _ if media_type.starts_with("text/") => json!({"type": "string"}),
        _ => json!({"type": "string", "format": "binary"}),
    }
}

pub(super) fn parameter(name: &str, location: &str, dialect: Dialect) -> Value {
    let mut parameter = json!({"name": name, "in": location});
    if location == "path" {
        parameter["required"] = true.into();
    }
    match dialect {
        Dialect::Swagger => parameter["type"] = "string".into(),
        _ => parameter["schema"] = json!({"type": "string"}),
    }
    parameter
}
