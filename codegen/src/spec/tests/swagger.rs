//! Swagger 2.0.

use serde_json::{Value, json};

use super::{API, api};

pub(super) const SWAGGER: &str = "swagger: 2.0
host: example.com
basePath: /v1/
schemes: [http, https]
consumes: [application/json]
produces: [application/json]
securityDefinitions:
  plain: {type: basic}
  key: {type: apiKey, in: header, name: X-Key}
  app: {type: oauth2, flow: application, tokenUrl: /token}
parameters:
  size: {name: size, in: query, type: integer, maximum: 9, x-example: 3}
  pet: {name: pet, in: body, required: true, schema: {$ref: '#/definitions/Pet'}}
  note: {name: note, in: formData, type: string, required: true, description: A note}
responses:
  Found: {description: Found, schema: {$ref: '#/definitions/Pet'}}
paths:
  /pets:
    parameters: [{$ref: '#/parameters/pet'}, {$ref: '#/parameters/size'}]
    post:
      responses: {200: {$ref: '#/responses/Found'}}
    put:
      schemes: [http]
      consumes: [text/xml]
      produces: [text/xml]
      responses: {200: {$ref: '#/responses/Found'}}
  /photos:
    post:
      parameters:
        - {name: photo, in: formData, type: file}
        - {$ref: '#/parameters/note'}
        - {name: X-Id, in: header, type: string}
      responses:
        200:
          description: Done
          headers: {X-Left: {type: integer, description: Left}}
          schema: {type: array, items: {$ref: '#/definitions/Pet/properties/name'}}
          examples: {application/json: '[\"Rex\"]'}
definitions:
  Pet: {discriminator: kind, properties: {name: {type: string, x-nullable: true}}}
  Cat: {x-discriminator-value: cat, allOf: [{$ref: '#/definitions/Pet'}]}
";

fn pet() -> Value {
    json!({"schema": {"$ref": "#/components/schemas/Pet"}})
}

#[test]
fn the_top_level_becomes_servers_and_components() {
    let mut root = api(SWAGGER).root(API);
    root.as_object_mut().unwrap().remove("paths");
    assert_eq!(
        root,
        json!({
            "openapi": "3.0.3",
            "servers": [{"url": "https://example.com/v1"}, {"url": "http://example.com/v1"}],
            "components": {
                "schemas": {
                    "Pet": {
                        "discriminator": {"propertyName": "kind", "mapping": {"cat": "#/components/schemas/Cat"}},
                        "properties": {"name": {"type": "string", "nullable": true}},
                    },
                    "Cat": {"x-discriminator-value": "cat", "allOf": [{"$ref": "#/components/schemas/Pet"}]},
                },
                "parameters": {"size": {"name": "size", "in": "query", "example": 3, "schema": {"type": "integer", "maximum": 9}}},
                "requestBodies": {"pet": {"required": true, "content": {"application/json": pet()}}},
                "responses": {"Found": {"description": "Found", "content": {"application/json": pet()}}},
                "securitySchemes": {
                    "plain": {"type": "http", "scheme": "basic"},
                    "key": {"type": "apiKey", "in": "header", "name": "X-Key"},
                    "app": {"type": "oauth2", "flows": {"clientCredentials": {"tokenUrl": "/token", "scopes": {}}}},
                },
            },
        })
    );
}

#[test]
fn shared_bodies_and_responses_take_the_media_types_of_each_operation() {
    assert_eq!(
        api(SWAGGER).root(API)["paths"]["/pets"],
        json!({
            "parameters": [{"$ref": "#/components/parameters/size"}],
            "post": {
                "requestBody": {"$ref": "#/components/requestBodies/pet"},
                "responses": {"200": {"$ref": "#/components/responses/Found"}},
            },
            "put": {
                "servers": [{"url": "http://example.com/v1"}],
                "requestBody": {"required": true, "content": {"text/xml": pet()}},
                "responses": {"200": {"description": "Found", "content": {"text/xml": pet()}}},
            },
        })
    );
}

#[test]
fn form_fields_become_one_body() {
    assert_eq!(
        api(SWAGGER).root(API)["paths"]["/photos"]["post"],
        json!({
            "parameters": [{"name": "X-Id", "in": "header", "schema": {"type": "string"}}],
            "requestBody": {"required": true, "content": {"multipart/form-data": {"schema": {
                "type": "object",
                "properties": {"photo": {"type": "string", "format": "binary"}, "note": {"type": "string", "description": "A note"}},
                "required": ["note"],
            }}}},
            "responses": {"200": {
                "description": "Done",
                "headers": {"X-Left": {"description": "Left", "schema": {"type": "integer"}}},
                "content": {"application/json": {
                    "schema": {"type": "array", "items": {"$ref": "#/components/schemas/Pet/properties/name"}},
                    "example": ["Rex"],
                }},
            }},
        })
    );
}

#[test]
fn collection_formats_become_styles() {
    let style = |name: &str, explode: bool| json!({"style": name, "explode": explode});
    let tabs = json!({"x-refsmith-style": "tab-delimited", "explode": false});
    for (format, style) in [
        ("", style("form", false)),
        ("collectionFormat: multi", style("form", true)),
        ("collectionFormat: ssv", style("spaceDelimited", false)),
        ("collectionFormat: pipes", style("pipeDelimited", false)),
        ("collectionFormat: tsv", tabs),
    ] {
        let parameter = |place| format!("{{name: a, in: {place}, type: array, {format}}}");
        let text = format!(
            "swagger: '2.0'\npaths: {{/p: {{post: {{parameters: [{}, {}]}}}}}}",
            parameter("query"),
            parameter("formData")
        );
        let operation = &api(text).root(API)["paths"]["/p"]["post"];
        assert_eq!(
            operation["requestBody"]["content"]["application/x-www-form-urlencoded"]["encoding"]["a"],
            style
        );
        let mut expected = style;
        (expected["name"], expected["in"], expected["schema"]) =
            (json!("a"), json!("query"), json!({"type": "array"}));
        assert_eq!(operation["parameters"], json!([expected]));
    }
}

#[test]
fn what_cannot_be_converted_is_a_warning() {
    let (_, warnings) = api("swagger: '2.0'
paths:
  /p:
    post:
      parameters:
        - {name: a, in: header, type: array, collectionFormat: pipes}
        - {name: b, in: formData, type: string}
        - {name: c, in: body, schema: {}}")
    .root_and_warnings(API);
    assert_eq!(
        warnings,
        [
            "api.yaml:6:46: warning: `collectionFormat: pipes` cannot be used here, so the values are joined by commas [to join them another way, give the parameter `type: string`]",
            "api.yaml:7:12: warning: this parameter is left out: the operation has a body already [an operation has one `body` parameter, or else `formData` parameters]",
        ]
    );
}

#[test]
fn places_are_those_of_the_document_as_written() {
    let header = "/paths/~1photos/post/parameters/0/schema/type";
    let part =
        "/paths/~1photos/post/requestBody/content/multipart~1form-data/schema/properties/note/type";
    let shared = "/paths/~1pets/put/responses/200/content/text~1xml/schema";
    let places = [
        ("/components/schemas/Pet/properties/name", "api.yaml:40:43"),
        (
            "/components/parameters/size/schema/maximum",
            "api.yaml:12:48",
        ),
        (header, "api.yaml:32:36"),
        (part, "api.yaml:14:36"),
        (shared, "api.yaml:16:31"),
    ];
    api(SWAGGER).assert_places(API, &places);
}

#[test]
fn overlays_address_the_document_as_written() {
    let case = api(SWAGGER).overlay(
        "fix.yaml",
        "- {target: $.definitions.Pet.properties, update: {toy: {$ref: '#/definitions/Cat'}}}",
    );
    assert_eq!(
        case.root(API)["components"]["schemas"]["Pet"]["properties"]["toy"],
        json!({"$ref": "#/components/schemas/Cat"})
    );
    let toy = "/components/schemas/Pet/properties/toy";
    case.assert_places(API, &[(toy, "fix.yaml:3:51")]);
}

#[test]
fn other_files_and_deep_references_are_converted_too() {
    let root = api("swagger: '2.0'
paths:
  /p:
    get:
      parameters: [{$ref: 'more.yaml#/size'}]
      responses:
        200: {schema: {type: file}}
        201: {schema: {$ref: '#/paths/~1p/get/responses/200/schema'}}
        202: {schema: {$ref: '#/definitions/Part'}}")
    .file("more.yaml", "size: {name: size, in: query, type: integer}")
    .file("part.yaml", "definitions: {Part: {x-nullable: true}}")
    .root(&[""]);
    assert_eq!(
        root["components"],
        json!({
            "parameters": {"size": {"name": "size", "in": "query", "schema": {"type": "integer"}}},
            "schemas": {"Part": {"nullable": true}, "p-get-responses-200": {"type": "string", "format": "binary"}},
        })
    );
}
