//! The few ways in which Swagger's schemas differ from those of OpenAPI 3.0.

use serde_json::{Value, json};

use super::converter::Object;
use crate::json::entries;
use crate::load::pointer;
use crate::spec::draft::Draft;
use crate::spec::shape::{self, Dialect, Kind};

const OLD: &str = "#/definitions/";
const NEW: &str = "#/components/schemas/";

/// What the references to schemas are when conversion starts.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::spec) enum SchemaReferences {
    /// Local pointers under `definitions`, which are to move with it.
    Resolved,
    /// Relative to their files, and left to be resolved after merging.
    AsWritten,
}

/// Converts every schema where it stands.
pub(super) fn convert_all(draft: &mut Draft, references: SchemaReferences) {
    let tags = explicit_tags(&draft.root);
    for at in shape::pointers_of(Kind::Schema, &draft.root, Dialect::Swagger) {
        if let Some(Value::Object(schema)) = pointer::get_mut(&mut draft.root, &at) {
            convert(schema);
            if references == SchemaReferences::Resolved {
                move_references(schema);
            }
        }
    }
    for (parent, tag, child) in tags {
        let entry = pointer::join(&format!("{parent}/discriminator/mapping"), &tag);
        *pointer::make(&mut draft.root, &entry) =
            format!("#{}", pointer::join("/components/schemas", &child)).into();
    }
}

/// Converts one schema, but not those within it.
pub(super) fn convert(schema: &mut Object) {
    if schema.get("type").is_some_and(|name| name == "file") {
        schema.insert("type".into(), "string".into());
        schema.insert("format".into(), "binary".into());
    }
    if let Some(nullable) = schema.shift_remove("x-nullable") {
        schema.entry("nullable").or_insert(nullable);
    }
    schema.shift_remove("collectionFormat");
    if let Some(name @ Value::String(_)) = schema.get_mut("discriminator") {
        *name = json!({ "propertyName": name.take() });
    }
}

fn move_references(schema: &mut Object) {
    if let Some(reference) = schema.get_mut("$ref") {
        move_reference(reference);
    }
    if let Some(discriminator) = schema.get_mut("discriminator") {
        shape::mapping_targets(discriminator).for_each(move_reference);
    }
}

fn move_reference(reference: &mut Value) {
    if let Some(name) = reference.as_str().and_then(|text| text.strip_prefix(OLD)) {
        *reference = format!("{NEW}{name}").into();
    }
}

/// Swagger's tag is a definition's name, and vendors have extensions to give another.
///
/// Each entry is the pointer of a schema with a discriminator, a tag, and a definition's name.
fn explicit_tags(root: &Value) -> Vec<(String, String, String)> {
    let parent = |schema: &Value| {
        let mut bases = schema["allOf"].as_array()?.iter();
        let at = bases.find_map(|base| base["$ref"].as_str()?.strip_prefix('#'))?;
        Some((at.to_owned(), root.pointer(at)?))
    };
    let mut tags = Vec::new();
    for (name, schema) in entries(&root["definitions"]) {
        let keys = ["x-discriminator-value", "x-ms-discriminator-value"];
        let Some(tag) = keys.into_iter().find_map(|key| schema[key].as_str()) else {
            continue;
        };
        // Inheritance can be circular.
        let ancestors = std::iter::successors(parent(schema), |(_, it)| parent(it)).take(32);
        for (at, _) in ancestors.filter(|(_, base)| base["discriminator"].is_string()) {
            tags.push((at, tag.to_owned(), name.clone()));
        }
    }
    tags
}
