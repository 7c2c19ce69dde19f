//! Parameters, bodies and forms.

use serde_json::{Value, json};

use super::converter::{Converter, Object, into_section, keep, select, texts};
use super::schema;
use crate::extensions;
use crate::load::pointer;
use crate::text::scalar_text;

const FORM: &str = "application/x-www-form-urlencoded";
const MULTIPART: &str = "multipart/form-data";

/// A `body` or `formData` parameter.
pub(super) struct BodyPart<'v> {
    /// As it is written, which may be a reference.
    pub written: &'v Value,
    pub definition: &'v Value,
    /// The pointer of the definition.
    pub at: String,
}

impl Converter<'_> {
    /// A parameter of the path, the query or a header.
    pub(super) fn parameter(&mut self, old: &Value, from: &str, to: &str) -> Value {
        if let Some(reference) = into_section(old, "parameters") {
            return reference;
        }
        let keys = [
            "name",
            "in",
            "description",
            "required",
            "deprecated",
            "allowEmptyValue",
            "example",
        ];
        let mut new = keep(old, &keys);
        if let Some(example) = new.shift_remove("x-example") {
            new.insert("example".into(), example);
        }
        new.extend(self.style(old, from));
        new.insert("schema".into(), plain_schema(old));
        self.moved(from, &format!("{to}/schema"));
        new.into()
    }

    /// The keys that say how a list is written, in a parameter or in a form's encoding.
    fn style(&mut self, old: &Value, at: &str) -> Object {
        if old["type"] != "array" {
            return Object::new();
        }
        let format = old["collectionFormat"].as_str().unwrap_or("csv");
        let has_pairs = old["in"] == "query" || old["in"] == "formData";
        let style = match (format, has_pairs) {
            ("csv", true) => json!({ "style": "form", "explode": false }),
            ("multi", true) => json!({ "style": "form", "explode": true }),
            ("ssv", true) => json!({ "style": "spaceDelimited", "explode": false }),
            ("pipes", true) => json!({ "style": "pipeDelimited", "explode": false }),
            ("tsv", true) => json!({ "explode": false, extensions::STYLE: "tab-delimited" }),
            ("csv", false) => json!({}),
            _ => {
                let message = format!(
                    "`collectionFormat: {format}` cannot be used here, so the values are joined by commas"
                );
                let hint = "to join them another way, give the parameter `type: string`";
                self.warn(&format!("{at}/collectionFormat"), &message, hint);
                json!({ "explode": false })
            }
        };
        style.as_object().cloned().unwrap_or_default()
    }

    pub(super) fn body(&mut self, old: &Value, consumes: &Value, from: &str, to: &str) -> Value {
        let mut new = Value::Object(keep(old, &["description", "required"]));
        let schema = old.get("schema").cloned();
        let schema = schema.unwrap_or_else(|| plain_schema(old));
        new["content"] = self.content(&schema, consumes, from, to);
        new
    }

    /// The same schema under each media type. `from` and `to` are the pointers of its owner.
    pub(super) fn content(&mut self, schema: &Value, types: &Value, from: &str, to: &str) -> Value {
        let mut media_types = texts(types);
        if media_types.is_empty() {
            media_types.push(match schema["format"] == "binary" {
                true => "application/octet-stream",
                false => "application/json",
            });
        }
        let entry = |media_type: &str| {
            self.moved(from, &pointer::join(&format!("{to}/content"), media_type));
            (media_type.to_owned(), json!({ "schema": schema }))
        };
        media_types.into_iter().map(entry).collect()
    }

    pub(super) fn form(&mut self, fields: &[&BodyPart<'_>], consumes: &Value, to: &str) -> Value {
        let (mut properties, mut encoding, mut required) =
            (Object::new(), Object::new(), Vec::new());
        let mut has_file = false;
        for field in fields {
            let name = name(field);
            let mut schema = plain_schema(field.definition);
            has_file |= schema["format"] == "binary" || schema["items"]["format"] == "binary";
            for (key, value) in keep(field.definition, &["description", "deprecated"]) {
                schema[key] = value;
            }
            let style = self.style(field.definition, &field.at);
            if !style.is_empty() && schema["items"]["format"] != "binary" {
                encoding.insert(name.clone(), style.into());
            }
            if field.definition["required"] == true {
                required.push(name.clone());
            }
            properties.insert(name, schema);
        }
        let mut media = json!({ "schema": { "type": "object", "properties": properties } });
        if !required.is_empty() {
            media["schema"]["required"] = json!(required);
        }
        if !encoding.is_empty() {
            media["encoding"] = encoding.into();
        }

        // A file can only go in a multipart body, whatever `consumes` says.
        let fits =
            |listed: &&str| listed.starts_with(MULTIPART) || listed.starts_with(FORM) && !has_file;
        let mut media_types: Vec<&str> = texts(consumes).into_iter().filter(fits).collect();
        if media_types.is_empty() {
            media_types.push(if has_file { MULTIPART } else { FORM });
        }
        let mut content = Object::new();
        for media_type in media_types {
            let at = pointer::join(&format!("{to}/content"), media_type);
            for field in fields {
                let to = pointer::join(&format!("{at}/schema/properties"), &name(field));
                self.moved(&field.at, &to);
            }
            content.insert(media_type.to_owned(), media.clone());
        }
        json!({ "required": !required.is_empty(), "content": content })
    }
}

fn name(field: &BodyPart<'_>) -> String {
    scalar_text(&field.definition["name"])
}

/// The schema that a parameter or a header spells out among its own keys.
pub(super) fn plain_schema(old: &Value) -> Value {
    const KEYWORDS: [&str; 19] = [
        "type",
        "format",
        "items",
        "default",
        "enum",
        "maximum",
        "exclusiveMaximum",
        "minimum",
        "exclusiveMinimum",
        "maxLength",
        "minLength",
        "pattern",
        "maxItems",
        "minItems",
        "uniqueItems",
        "multipleOf",
        "x-nullable",
        "x-sensitive",
        "x-enum-varnames",
    ];
    // Not allowed outside a body, but often written.
    if old["schema"].is_object() && old.get("type").is_none() {
        return old["schema"].clone();
    }
    let mut new = select(old, |key| KEYWORDS.contains(&key));
    schema::convert(&mut new);
    new.into()
}
