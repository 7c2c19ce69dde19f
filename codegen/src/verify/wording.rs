//! A fault in words. They hold names from the document, and nothing that could be data.

use serde_json::Value;

use super::fault::{Fault, Problem};
use super::schema::Schemas;
use super::tally::Evidence;
use super::types::Types;
use crate::load::pointer;
use crate::text::{code, list, scalar_text};

/// `at` is the pointer of the fault's node.
pub(super) fn message<'a>(
    schemas: &Schemas<'a>,
    fault: &Fault<'a>,
    at: &str,
    evidence: &Evidence,
) -> String {
    let name = subject(schemas.root, at);
    match &fault.problem {
        Problem::MissingProperty { name: property, .. } => {
            format!("{name} lacked the required property {}", code(property))
        }
        Problem::Null => format!("{name} was null, which it is not declared to be"),
        Problem::Type => {
            let seen = types(evidence.shape.types);
            let declared = types(schemas.types(fault.node.0));
            format!("{name} was {seen}, but is declared as {declared}")
        }
        Problem::EnumValue if evidence.has_free_values => {
            format!("{name} had values that its enum lacks, too many or too long to list")
        }
        Problem::EnumValue => {
            let values = evidence.values.iter().map(|it| code(&scalar_text(it)));
            format!("{name} had {}, which its enum lacks", list(values, "and"))
        }
        Problem::Variant { property, tag, .. } => {
            let (property, tag) = (code(property), code(tag));
            format!("{name} had the {property} {tag}, which names none of its variants")
        }
        Problem::Property(Some(property)) => {
            format!("{name} had the undeclared property {}", code(property))
        }
        Problem::Property(None) => format!("{name} had undeclared keys that look like data"),
        Problem::Status(status) => format!("the status {status} is not declared"),
        Problem::MediaType { name, .. } => format!("the media type `{name}` is not declared"),
        Problem::Body => "there was a body, and none is declared".to_owned(),
        Problem::MissingBody => "the required body was missing".to_owned(),
        Problem::InvalidJson => "the body was labelled as JSON, and was not JSON".to_owned(),
        Problem::MissingParameter => format!("{name} is required, and was missing"),
        Problem::Parameter(name) => format!("the query had the undeclared parameter `{name}`"),
        Problem::Route { method, path } => {
            format!("the document lacks {}", code(&format!("{method} {path}")))
        }
    }
}

fn types(types: Types) -> String {
    let with_article = |name| match name {
        "null" => "null".to_owned(),
        "object" | "array" | "integer" => format!("an {name}"),
        _ => format!("a {name}"),
    };
    match types {
        Types::NONE => "types that exclude each other".to_owned(),
        _ => list(types.names().into_iter().map(with_article), "or"),
    }
}

/// What a reader calls the schema or parameter at a pointer, such as `Pet.tags[]`.
fn subject(root: &Value, at: &str) -> String {
    let keys: Vec<_> = pointer::keys(at).collect();
    let keys: Vec<&str> = keys.iter().map(AsRef::as_ref).collect();
    let (owner, mut rest) = match &keys[..] {
        ["components", "schemas", name, rest @ ..] => (Some(*name), rest),
        _ => {
            let schema = keys.iter().rposition(|it| *it == "schema");
            let first = keys.iter().skip(3).position(|it| *it == "schema");
            let start = first.map(|it| it + 3).or(schema).unwrap_or(keys.len());
            let holder = root.pointer(&pointer::from_keys(&keys[..start]));
            if let Some(name) = holder.and_then(|it| it["name"].as_str()) {
                return format!("the parameter {}", code(name));
            }
            (None, keys.get(start + 1..).unwrap_or_default())
        }
    };
    let mut path = String::new();
    while let [key, others @ ..] = rest {
        rest = others;
        match *key {
            "properties" => path.extend([".", rest.first().unwrap_or(&"")]),
            "items" | "prefixItems" => path += "[]",
            "additionalProperties" | "patternProperties" => path += ".*",
            _ => {}
        }
        if matches!(*key, "properties" | "patternProperties" | "$defs") {
            rest = rest.get(1..).unwrap_or_default();
        }
    }
    match owner {
        Some(owner) => code(&format!("{owner}{path}")),
        None if path.is_empty() => "the body".to_owned(),
        None => format!("the body's {}", code(path.trim_start_matches('.'))),
    }
}
