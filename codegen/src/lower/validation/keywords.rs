//! The keywords that hold no schema, as JSON Schema 2020-12 writes them.

use serde_json::{Map, Value};

use crate::lower::report::Report;
use crate::lower::schema::{Kind, coerced, type_names};
use crate::lower::tree::Node;

/// The formats that the runtime checks. Any other is an annotation.
const FORMATS: [&str; 26] = [
    "byte",
    "date",
    "date-time",
    "duration",
    "email",
    "hostname",
    "int16",
    "int32",
    "int64",
    "int8",
    "ipv4",
    "ipv6",
    "iri",
    "iri-reference",
    "json-pointer",
    "regex",
    "relative-json-pointer",
    "time",
    "uint16",
    "uint32",
    "uint64",
    "uint8",
    "uri",
    "uri-reference",
    "uri-template",
    "uuid",
];

/// What says how long a file is, or what it holds.
pub(super) const FILE_KEYWORDS: [&str; 3] = ["minLength", "maxLength", "pattern"];

pub(super) fn not_enforced(report: &Report, at: &Value, keyword: &str, why: &str) {
    let message = format!("this `{keyword}` is not enforced, since {why}");
    report.warn(at.id(), message, "");
}

pub(in crate::lower) fn not_enforced_for_files(report: &Report, schema: &Value) {
    let why = "the content of a file is not checked";
    for keyword in FILE_KEYWORDS {
        if let Some(value) = schema.at(keyword) {
            not_enforced(report, value, keyword, why);
        }
    }
}

/// Adds those of `node` to `schema`, but for `pattern` and `required`.
pub(super) fn copy(report: &Report, node: &Value, schema: &mut Map<String, Value>) {
    let kinds: Vec<_> = type_names(node).filter_map(Kind::named).collect();
    // As in the model, or the schema would refuse every variant of it.
    let constant = |value: &Value| coerced(value.clone(), &kinds);
    for (keyword, value) in crate::json::entries(node) {
        let written = match &**keyword {
            "type" => types(node).ok_or("it names no JSON type"),
            "const" => Ok(constant(value)),
            "enum" => match value.as_array() {
                Some(values) => Ok(values.iter().map(constant).collect()),
                None => Err("it is not a list"),
            },
            "minLength" | "maxLength" | "minItems" | "maxItems" | "minProperties"
            | "maxProperties" | "minContains" | "maxContains" => {
                count(value).ok_or("it is not a count")
            }
            // Before 3.1, these were flags on `minimum` and `maximum`.
            "exclusiveMinimum" | "exclusiveMaximum" if value.is_boolean() => continue,
            "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum" => match value {
                Value::Number(_) => Ok(value.clone()),
                _ => Err("it is not a number"),
            },
            "multipleOf" => match value.as_f64() {
                Some(number) if number > 0.0 => Ok(value.clone()),
                _ => Err("it is not a positive number"),
            },
            "uniqueItems" if node.flag(keyword) => Ok(true.into()),
            "format" => match value.as_str() {
                Some(format) if FORMATS.contains(&format) => Ok(value.clone()),
                Some("idn-email" | "idn-hostname") => Err("international names are not checked"),
                _ => continue,
            },
            "$recursiveRef" => Err("JSON Schema 2020-12 has `$dynamicRef` in its place"),
            _ => continue,
        };
        let keyword = match &**keyword {
            "minimum" if node.flag("exclusiveMinimum") => "exclusiveMinimum",
            "maximum" if node.flag("exclusiveMaximum") => "exclusiveMaximum",
            other => other,
        };
        match written {
            Ok(written) => drop(schema.insert(keyword.to_owned(), written)),
            Err(why) => not_enforced(report, value, keyword, why),
        }
    }
}

/// Where no value of an `enum` has the schema's type, nothing would be valid. This keeps what the
/// model keeps, and gives the schema that takes the place of an `enum` that was meant for `items`.
pub(super) fn reconcile_enum(
    report: &Report,
    node: &Value,
    schema: &mut Map<String, Value>,
) -> Option<Value> {
    let kind = Kind::named(schema.get("type")?.as_str()?)?;
    let values = schema.get("enum")?.as_array()?;
    let kinds: Vec<_> = values.iter().filter_map(Kind::of).collect();
    if kinds.is_empty() || kinds.iter().any(|it| it.meet(kind).is_some()) {
        return None;
    }
    let dropped = match kind {
        Kind::Array => return Some(serde_json::json!({"items": {"enum": schema.remove("enum")}})),
        Kind::Bool | Kind::Object => "enum",
        Kind::Integer | Kind::Number | Kind::String => "type",
    };
    schema.remove(dropped);
    let why = "no value of the enum has that type";
    not_enforced(report, node.at(dropped)?, dropped, why);
    None
}

fn count(value: &Value) -> Option<Value> {
    let whole = value.as_f64().filter(|it| *it >= 0.0 && it.fract() == 0.0);
    Some(value.as_u64().or(whole.map(|it| it as u64))?.into())
}

fn types(node: &Value) -> Option<Value> {
    // YAML reads a bare `null` in the list as a value.
    let mut names = Vec::from_iter(node.list("type").contains(&Value::Null).then_some("null"));
    for name in type_names(node) {
        let name = match Kind::named(name) {
            Some(kind) => kind.name(),
            None => (name == "null").then_some("null")?,
        };
        if !names.contains(&name) {
            names.push(name);
        }
    }
    match names[..] {
        [] => None,
        [only] => Some(only.into()),
        _ => Some(names.into()),
    }
}

/// The schema with null allowed too, as OpenAPI 3.0's `nullable` asks.
pub(super) fn or_null(mut schema: Map<String, Value>) -> Value {
    let may_refuse_null = [
        "$ref", "allOf", "anyOf", "oneOf", "not", "if", "enum", "const",
    ];
    if may_refuse_null.iter().any(|it| schema.contains_key(*it)) {
        // Unlike `anyOf`, this leaves the violations of other values as they are.
        return serde_json::json!({"if": {"type": "null"}, "else": schema});
    }
    if let Some(types) = schema.get_mut("type") {
        let mut names = match types.take() {
            Value::Array(names) => names,
            only => vec![only],
        };
        names.retain(|it| it != "null");
        names.push("null".into());
        *types = names.into();
    }
    schema.into()
}
