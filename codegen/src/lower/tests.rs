//! Documents that could make lowering copy without end.

use serde_json::{Value, json};

use super::lower;
use crate::config::Config;

fn to(name: &str) -> Value {
    json!({"$ref": format!("#/x-shared/{name}")})
}

/// The messages for `count` operations like `operation`, which may refer to one long text.
fn messages(operation: &Value, count: usize) -> Vec<String> {
    let long = "a".repeat(1 << 20);
    let shared = json!({
        "described": {"name": "a", "in": "query", "type": "string", "description": long,
            "content": {"text/plain": {}}},
        "example": {"type": "string", "example": long},
        "pattern": {"type": "string", "pattern": long},
    });
    let paths = (0..count).map(|n| (format!("/p{n}"), json!({"post": operation})));
    let paths = Value::from_iter(paths);
    let document = json!({"openapi": "3.1.0", "paths": paths, "x-shared": shared});
    let (_, findings) = lower(&document, &Config::default(), |it| it);
    findings.into_iter().map(|it| it.message).collect()
}

#[test]
fn what_many_places_share_counts_for_each() {
    let is_refused = |it: Vec<String>| it.iter().any(|it| it.ends_with("limit of 256 MiB"));
    let body =
        |schema| json!({"requestBody": {"content": {"application/json": {"schema": schema}}}});
    let field = |name| body(json!({"properties": {"a": to(name)}}));
    let header = |it| json!({"responses": {"204": {"headers": {"A": it}}}});
    for operation in [
        json!({"parameters": [to("described")]}),
        json!({"requestBody": to("described")}),
        json!({"responses": {"204": to("described")}}),
        header(to("described")),
        field("described"),
        field("example"),
        field("pattern"),
    ] {
        assert!(is_refused(messages(&operation, 260)), "{operation}");
    }
    assert!(!is_refused(messages(&field("described"), 20)));

    let aliases = Vec::from_iter((0..260).map(|n| format!("old{n}")));
    let renamed = json!({"parameters": [to("described")], "x-refsmith-aliases": aliases});
    assert!(is_refused(messages(&renamed, 1)));
}

#[test]
fn a_property_that_makes_part_of_its_own_holder_read_only_is_validated_by_reference() {
    let node = json!({"$ref": "#/components/schemas/Node"});
    let parent = json!({"allOf": [node, {"properties": {"id": {"readOnly": true}}}]});
    let properties = json!({"id": {"type": "integer"}, "parent": parent});
    let schemas = json!({"Node": {"required": ["id"], "properties": properties}});
    let document = json!({"openapi": "3.1.0", "components": {"schemas": schemas}});
    let mut config = Config::default();
    config.validation = true;
    let (api, _) = lower(&document, &config, drop);

    let schemas = api.validation.unwrap().schemas;
    let copy = &schemas["Node"]["properties"]["parent"]["allOf"][0]["allOf"][0];
    assert_eq!(copy["allOf"][0]["else"], json!({"required": ["id"]}));
    let reference = copy["properties"]["parent"]["$ref"].as_str().unwrap();
    let referred = &schemas[reference.trim_start_matches("#/$defs/")];
    assert_eq!(referred["allOf"][0]["allOf"][0]["allOf"], copy["allOf"]);
}
