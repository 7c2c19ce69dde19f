use serde_json::{Value, json};

use crate::config::Config;
use crate::lower::lower;

/// The sample of `Thing`, with its references as they are emitted.
fn sample(schemas: Value) -> Option<Value> {
    let document = json!({"openapi": "3.1.0", "components": {"schemas": schemas}});
    let (api, _) = lower(&document, &Config::default(), drop);
    let index = api.models.iter().position(|it| it.name == "Thing").unwrap();
    api.samples[index].clone()
}

fn of_field(schema: Value) -> Value {
    let thing = json!({"type": "object", "required": ["it"], "properties": {"it": schema}});
    sample(json!({"Thing": thing})).unwrap()["it"].take()
}

#[test]
fn numbers_keep_their_bounds_and_steps() {
    for (mut schema, expected) in [
        (json!({}), 1),
        (json!({"exclusiveMinimum": 100, "multipleOf": 7}), 105),
        (json!({"maximum": -3}), -3),
        (json!({"format": "int8", "example": 300}), 1),
        (json!({"minimum": 5, "example": 2, "default": 6}), 6),
    ] {
        schema["type"] = "integer".into();
        assert_eq!(of_field(schema.clone()), json!(expected), "{schema}");
    }
    let fraction = json!({"type": "number", "exclusiveMinimum": 0, "exclusiveMaximum": 1});
    assert_eq!(of_field(fraction), json!(0.5));
}

#[test]
fn a_lists_own_enum_of_scalars_is_for_its_items() {
    let list = json!({"type": "array", "items": {"type": "string"}, "enum": ["tea", "milk"]});
    assert_eq!(of_field(list), json!(["tea"]));
}

#[test]
fn strings_keep_their_lengths_formats_and_patterns() {
    for (mut schema, expected) in [
        (json!({"minLength": 4}), "itaa"),
        (json!({"maxLength": 1}), "i"),
        (
            json!({"format": "email", "example": "nobody"}),
            "user1@example.com",
        ),
        (
            json!({"format": "date", "example": "2023-02-29"}),
            "2025-01-01",
        ),
        (
            json!({"format": "date", "example": "2024-02-29"}),
            "2024-02-29",
        ),
        (json!({"pattern": r"^[A-Z]{2}-\d{3}$"}), "AA-111"),
        (
            json!({"pattern": r"^sk_[\w-]+$", "minLength": 8}),
            "sk_aaaaa",
        ),
        (
            json!({"format": "uri", "pattern": "/v[2-3]$"}),
            "https://example.com/1/v2",
        ),
        (json!({"pattern": "^(?!x)(yes|no)$"}), "yes"),
        (json!({"pattern": r"^\p{Lu}{2}$"}), "AA"),
        (json!({"pattern": "^(long-one|b)$", "maxLength": 2}), "b"),
    ] {
        schema["type"] = "string".into();
        assert_eq!(of_field(schema.clone()), expected, "{schema}");
    }
}

#[test]
fn the_items_of_a_set_differ() {
    let set = |items| json!({"type": "array", "minItems": 2, "uniqueItems": true, "items": items});
    assert_eq!(
        of_field(set(json!({"type": "integer", "example": 2}))),
        json!([1, 2])
    );
    assert_eq!(
        of_field(set(json!({"enum": ["a", "b"]}))),
        json!(["a", "b"])
    );
}

#[test]
fn an_example_of_the_document_is_taken_only_if_it_is_valid() {
    let thing = |example| {
        let properties = json!({"size": {"type": "integer", "maximum": 9}});
        sample(
            json!({"Thing": {"required": ["size"], "properties": properties, "example": example}}),
        )
    };
    assert_eq!(thing(json!({"size": 7})), Some(json!({"size": 7})));
    for wrong in [
        json!({"size": 70}),
        json!({"size": "7"}),
        json!({}),
        json!([7]),
    ] {
        assert_eq!(thing(wrong), Some(json!({"size": 1})));
    }
}

#[test]
fn only_one_of_two_exclusive_keys_is_set() {
    let text = json!({"type": "string", "example": "x"});
    let either = json!([{"required": ["id"]}, {"required": ["name"]}]);
    let thing = json!({"properties": {"id": text, "name": text}, "oneOf": either});
    assert_eq!(sample(json!({"Thing": thing})), Some(json!({"id": "x"})));
}

#[test]
fn a_variant_gets_its_tag() {
    let cat = json!({"$ref": "#/components/schemas/Cat"});
    let dog = json!({"$ref": "#/components/schemas/Dog"});
    let pet = json!({"required": ["kind"], "properties": {"kind": {"type": "string"}}});
    let thing = json!({"oneOf": [cat, dog], "discriminator": {"propertyName": "kind"}});
    assert_eq!(
        sample(json!({"Thing": thing, "Cat": pet, "Dog": pet})),
        Some(json!({"$example": "Cat", "kind": "Cat"}))
    );
}

#[test]
fn recursion_ends_where_it_can() {
    let this = json!({"$ref": "#/components/schemas/Thing"});
    let thing = |inner| sample(json!({"Thing": {"required": ["it"], "properties": {"it": inner}}}));
    assert_eq!(
        thing(json!({"type": "array", "items": this})),
        Some(json!({"it": []}))
    );
    assert_eq!(
        thing(json!({"oneOf": [this, {"type": "boolean"}]})),
        Some(json!({"it": false}))
    );
    assert_eq!(thing(this), None);
}

#[test]
fn an_object_that_requires_only_undeclared_keys_has_a_declared_one_too() {
    let properties = json!({"id": {"type": "integer"}, "rank": {"type": "integer"}});
    let thing = json!({"type": "object", "required": ["other"], "properties": properties});
    let sample = sample(json!({"Thing": thing}));
    assert_eq!(sample, Some(json!({"id": 1, "other": {}})));
}

#[test]
fn the_sample_of_a_page_is_a_whole_list() {
    let page = json!({
        "type": "object",
        "required": ["kites", "total", "last"],
        "properties": {
            "kites": {"type": "array", "minItems": 2, "items": {"type": "string"}},
            "total": {"type": "integer", "example": 40},
            "last": {"type": "boolean", "example": false},
        },
    });
    let content = json!({"application/json": {"schema": {"$ref": "#/components/schemas/Page"}}});
    let list = json!({
        "parameters": [{"name": "offset", "in": "query", "schema": {"type": "integer"}}],
        "responses": {"200": {"description": "", "content": content}},
    });
    let document = json!({
        "openapi": "3.1.0",
        "paths": {"/kites": {"get": list}},
        "components": {"schemas": {"Page": page}},
    });
    let (api, _) = lower(&document, &Config::default(), drop);
    let index = api.models.iter().position(|it| it.name == "Page").unwrap();
    let sample = api.samples[index].as_ref().unwrap();
    assert_eq!(sample["kites"].as_array().unwrap().len(), 2);
    assert_eq!(sample["total"], 2);
    assert_eq!(sample["last"], true);
}

#[test]
fn an_extension_replaces_some_keys_of_a_made_example() {
    let text = json!({"type": "string"});
    let thing = json!({
        "required": ["state", "closed_at", "count"],
        "properties": {
            "state": text,
            "closed_at": {"type": ["string", "null"]},
            "count": {"type": "integer"},
            "reason": {"type": "string", "example": "late"},
            "owner": {"$ref": "#/components/schemas/Owner"},
        },
        "x-refsmith-example":
            {"state": "open", "closed_at": null, "count": "many", "reason": null, "owner": {}},
    });
    let owner = json!({"required": ["name"], "properties": {"name": text}});
    assert_eq!(
        sample(json!({"Thing": thing, "Owner": owner})).unwrap(),
        json!({"state": "open", "closed_at": null, "count": 1, "owner": {"$example": "Owner"}})
    );
}

#[test]
fn an_expiry_lies_far_ahead() {
    let time = json!({"type": "string", "format": "date-time"});
    let thing = json!({
        "required": ["createdAt", "tokenExpiry"],
        "properties": {"createdAt": time, "tokenExpiry": time},
    });
    assert_eq!(
        sample(json!({"Thing": thing})).unwrap(),
        json!({"createdAt": "2025-01-01T12:00:00Z", "tokenExpiry": "2099-01-01T12:00:00Z"})
    );
}
