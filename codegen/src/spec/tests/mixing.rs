//! Swagger 2.0 beside OpenAPI 3 and fragments.

use serde_json::json;

use super::{Case, assert_first_says};

const OLD: &str = "swagger: '2.0'
host: old.test
paths:
  /kilns:
    post:
      operationId: addKiln
      parameters:
        - $ref: '#/parameters/kiln'
        - $ref: 'new.yaml#/components/parameters/trace'
      responses:
        200: {$ref: '#/responses/One'}
parameters:
  kiln: {name: kiln, in: body, schema: {$ref: '#/definitions/Kiln'}}
  limit: {name: limit, in: query, type: integer}
responses:
  One: {description: One., schema: {$ref: '#/definitions/Kiln'}}
definitions:
  Kiln:
    properties:
      glaze: {$ref: 'new.yaml#/components/schemas/Glaze'}
      fault: {$ref: '#/definitions/Fault'}
      heat: {type: integer, x-nullable: true}
  Fault: {properties: {kiln: {$ref: '#/definitions/Kiln'}}}
";

const NEW: &str = "openapi: 3.1.0
servers: [{url: 'https://new.test'}]
paths:
  /glazes:
    get:
      parameters: [{$ref: 'old.yaml#/parameters/limit'}]
components:
  parameters:
    trace: {name: trace, in: header, schema: {type: string}}
  schemas:
    Glaze: {properties: {kiln: {$ref: 'old.yaml#/definitions/Kiln'}}}
    Fault: {properties: {kiln: {$ref: '#/components/schemas/Kiln'}}}
";

fn both() -> Case {
    Case::new().file("old.yaml", OLD).file("new.yaml", NEW)
}

#[test]
fn each_version_can_refer_to_the_other() {
    let root = both().root(&[""]);
    let schemas = root["components"]["schemas"].as_object().unwrap();
    assert_eq!(
        schemas.keys().collect::<Vec<_>>(),
        ["Glaze", "Fault", "Kiln"]
    );
    for (from, to) in [
        ("/components/schemas/Glaze/properties/kiln", "schemas/Kiln"),
        ("/components/schemas/Kiln/properties/glaze", "schemas/Glaze"),
        ("/components/schemas/Kiln/properties/fault", "schemas/Fault"),
        (
            "/components/responses/One/content/application~1json/schema",
            "schemas/Kiln",
        ),
        ("/paths/~1glazes/get/parameters/0", "parameters/limit"),
        ("/paths/~1kilns/post/parameters/0", "parameters/trace"),
        ("/paths/~1kilns/post/requestBody", "requestBodies/kiln"),
    ] {
        let expected = json!({"$ref": format!("#/components/{to}")});
        assert_eq!(root.pointer(from), Some(&expected), "{from}");
    }
    assert_eq!(root["openapi"], "3.1.0");
    assert_eq!(schemas["Kiln"]["properties"]["heat"]["nullable"], true);
}

#[test]
fn operations_keep_the_servers_of_their_own_document() {
    let root = both().root(&[""]);
    assert_eq!(root["servers"][0]["url"], "https://new.test");
    assert_eq!(
        root["paths"]["/kilns"]["post"]["servers"][0]["url"],
        "https://old.test"
    );
}

#[test]
fn a_converted_value_is_traced_to_where_it_was_written() {
    let heat = "/components/schemas/Kiln/properties/heat";
    both().assert_places(&[""], &[(heat, "old.yaml:22:7")]);
}

#[test]
fn a_definition_that_differs_between_the_versions_is_an_error() {
    let case = both().file("more.yaml", "components: {schemas: {Kiln: {type: string}}}");
    let errors = case.errors(&[""]);
    assert_first_says(&errors, "`#/components/schemas/Kiln` is defined twice");
}

#[test]
fn a_fragment_and_an_overlay_refine_the_converted_document() {
    let fragment = "## Operation Object

```yaml
operationId: listKilns
responses:
  200: {content: {application/json: {schema: {$ref: '#/components/schemas/Kiln'}}}}
```
";
    let old = "swagger: '2.0'
paths: {/kilns: {get: {operationId: listKilns, parameters: [{name: n, in: query, type: integer}]}}}
definitions: {Kiln: {$ref: 'parts/kiln.yaml#/definitions/Body'}}
";
    let part = "definitions: {Body: {items: {$ref: '#/definitions/Brick'}}, Brick: {type: string}}";
    let case = Case::new()
        .file("old.yaml", old)
        .file("list.md", fragment)
        .file("parts/kiln.yaml", part)
        .overlay(
            "fix.yaml",
            "  - {target: $.components.schemas, update: {Ash: {type: string}}}",
        );
    let root = case.root(&["old.yaml", "list.md"]);
    let get = &root["paths"]["/kilns"]["get"];
    assert_eq!(get["parameters"][0]["schema"], json!({"type": "integer"}));
    assert_eq!(
        get["responses"]["200"],
        json!({"content": {"application/json": {"schema": {"$ref": "#/components/schemas/Kiln"}}}})
    );
    assert_eq!(
        root["components"]["schemas"],
        json!({
            "Kiln": {"items": {"$ref": "#/components/schemas/Brick"}},
            "Ash": {"type": "string"},
            "Brick": {"type": "string"},
        })
    );
}
