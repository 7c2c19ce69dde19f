//! What the generator says and writes for validation and the server, without a build.

use serde_json::{Value, json};

use crate::lowering::{generate, run, says};

fn posting(content: Value) -> Value {
    let post = json!({"requestBody": {"content": content}, "responses": {"204": {"description": "Done."}}});
    json!({"openapi": "3.1.0", "paths": {"/a": {"post": post}}})
}

#[test]
fn what_cannot_be_enforced_gets_a_warning_but_only_with_the_key() {
    let json = |schema: Value| json!({"application/json": {"schema": schema}});
    let object = json!({"schema": {"properties": {"a": {"type": "string"}}}});
    let file = json!({"type": "string", "format": "binary", "maxLength": 9});
    for (content, expected) in [
        (
            json(json!({"type": "string", "pattern": "[a-"})),
            "this `pattern` is not enforced",
        ),
        (
            json(json!({"type": "string", "maxLength": "9"})),
            "this `maxLength` is not enforced",
        ),
        (
            json(json!({"type": "string", "format": "idn-email"})),
            "this `format` is not enforced",
        ),
        (
            json(json!({"type": "integer", "enum": ["0 (Low)"]})),
            "this `type` is not enforced",
        ),
        (
            json(json!({"type": "object", "enum": ["van"]})),
            "this `enum` is not enforced",
        ),
        (
            json!({"image/png": {"schema": file}}),
            "the content of a file is not checked",
        ),
        (
            json!({"application/xml": object}),
            "the handler gets the body unchecked",
        ),
        (
            json!({"application/yaml": {"schema": {"type": "object"}}}),
            "the handler gets the body unchecked",
        ),
        (
            json!({"application/xml": object, "application/json": object}),
            "it answers 415",
        ),
    ] {
        let document = posting(content);
        let has_it = |server: bool| {
            let (run, _) = run(&document, &format!("server = {server}")).unwrap();
            says(run.warnings(), expected)
        };
        assert_eq!((has_it(false), has_it(true)), (false, true), "{expected}");
    }
}

#[test]
fn without_the_keys_a_crate_has_no_trace_of_them() {
    let document = posting(json!({"application/json": {"schema": {"type": "string"}}}));
    let traces = |config| {
        let text = generate(&document, config).unwrap();
        [
            "jsonschema",
            "feature = \"validation\"",
            "axum",
            "feature = \"server\"",
            "feature = \"client\"",
        ]
        .map(|it| text.contains(it))
    };
    assert_eq!(traces(""), [false; 5]);
    assert_eq!(
        traces("validation = true"),
        [true, true, false, false, false]
    );
    assert_eq!(traces("server = true"), [true; 5]);
    let error = generate(&document, "server = true\nmodels-only = true").unwrap_err();
    assert!(error.contains("a server needs the operations"), "{error}");
}

#[test]
fn the_older_dialects_are_rewritten() {
    let schemas = json!({
        "Pair": {"items": [{"type": "integer"}], "additionalItems": false, "dependencies": {"a": ["b"]}},
        "Heat": {"type": "number", "nullable": true, "maximum": 9, "exclusiveMaximum": true},
        "Fuel": {"enum": ["gas"], "nullable": true},
        "Kiln": {"properties": {
            "pair": {"$ref": "#/components/schemas/Pair"},
            "heat": {"$ref": "#/components/schemas/Heat"},
        }},
    });
    let document = json!({"openapi": "3.0.3", "components": {"schemas": schemas}});
    let text = generate(&document, "validation = true\nmodels-only = true").unwrap();
    for expected in [
        r#"{"prefixItems":[{"type":"integer"}],"items":false,"dependentRequired":{"a":["b"]}}"#,
        r#"{"type":["number","null"],"exclusiveMaximum":9}"#,
        r#"{"if":{"type":"null"},"else":{"enum":["gas"]}}"#,
    ] {
        assert!(text.contains(expected), "no `{expected}`");
    }
}

#[test]
fn an_area_gives_way_to_the_servers_own_names() {
    let get = |tag| json!({"get": {"tags": [tag], "responses": {"204": {"description": "Done."}}}});
    let paths = json!({"/a": get("server"), "/b": get("build"), "/c": get("mock")});
    let text = generate(
        &json!({"openapi": "3.1.0", "paths": paths}),
        "server = true",
    )
    .unwrap();
    for expected in [
        "\nserver-api = []\n",
        "pub fn build_api(mut self",
        "pub mod mock_api;",
    ] {
        assert!(text.contains(expected), "no `{expected}`");
    }
}
