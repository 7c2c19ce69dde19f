//! What is written a line at a time is what prettyplease would have printed.

use serde_json::{Value, json};

use super::{Layout, Options, emit};
use crate::config::Config;

/// Most kinds of item, with names of `length` letters.
fn document(length: usize) -> Value {
    let name = "n".repeat(length);
    let model = json!({"$ref": format!("#/components/schemas/{name}")});
    let text = json!({"type": "string"});
    let list = json!({"type": "array", "items": text});
    let body = |schema: &Value| json!({"content": {"application/json": {"schema": schema}}});
    let union = json!({"oneOf": [text, model, list], "deprecated": true});
    let mut answer = body(&model);
    answer["headers"] = json!({&name: {"schema": list, "required": true}});
    json!({
        "openapi": "3.0.3",
        "info": {"title": "Widths", "version": "1"},
        "paths": {format!("/{{{name}}}"): {"post": {
            "operationId": name,
            "tags": [name],
            "security": [{&name: []}],
            "parameters": [
                {"name": name, "in": "path", "required": true, "schema": text},
                {"name": format!("q{name}"), "in": "query", "schema": list},
                {"name": "h", "in": "header", "schema": {"enum": [name, "b"]}},
            ],
            "requestBody": body(&json!({"required": [name], "properties": {
                &name: list,
                format!("u{name}"): union,
                "type": {"type": "object", "additionalProperties": model, "nullable": true},
                "one": {"required": [name], "properties": {&name: {"type": "integer"}}},
            }})),
            "responses": {"200": answer, "201": body(&list), "404": body(&model), "5XX": {}},
        }}},
        "components": {
            "securitySchemes": {&name: {"type": "http", "scheme": "bearer"}},
            "schemas": {
                &name: {"properties": {&name: model, "a": {"type": "array", "items": model}}},
                format!("list{name}"): {"type": "array", "items": model},
            },
        },
    })
}

#[test]
fn items_are_laid_out_as_by_prettyplease_whatever_the_length_of_names() {
    let options = Options {
        command: "refsmith generate".to_owned(),
        layout: Layout::Module,
    };
    for length in 1..=90 {
        let (api, _) = crate::lower::lower(&document(length), &Config::default(), drop);
        let files = emit(&api, &options).unwrap().files;
        let mut compared = 0;
        for (path, text) in &files {
            let has_items = path.starts_with("models/") || path.starts_with("operations/");
            if !has_items || path.ends_with("mod.rs") {
                continue;
            }
            // The blank lines between methods are ours.
            for item in text.replace("\n\n    ", "\n    ").split("\n\n").skip(1) {
                // Tables, and the aliases and markers of operations, are never broken.
                let is_plain = path.starts_with("operations/") && item.contains("\npub type ");
                if is_plain || item.starts_with("wire::") || item.contains("mod kind") {
                    continue;
                }
                let printed = prettyplease::unparse(&syn::parse_str(item).unwrap());
                assert_eq!(item.trim_end(), printed.trim_end(), "in {path}");
                compared += 1;
            }
        }
        assert!(compared >= 20, "only {compared} items");
    }
}
