//! Extensions that correct a document, used wrongly.

use serde_json::{Value, json};

use crate::lowering::generate;

/// The errors for an operation with this key.
fn refusal(key: &str, value: Value) -> String {
    let operation = json!({"responses": {"204": {"description": ""}}, key: value});
    generate(&json!({"paths": {"/jars": {"get": operation}}}), "").unwrap_err()
}

#[test]
fn a_sign_of_a_cut_must_be_whole() {
    let cases = [
        (json!({"limit": 3, "reason": "r"}), "is not a list"),
        (json!([{"limit": 3}]), "no `reason`"),
        (json!([{"reason": "r"}]), "exactly one of"),
        (
            json!([{"limit": 3, "is": true, "reason": "r"}]),
            "exactly one of",
        ),
        (
            json!([{"limit": 0, "reason": "r"}]),
            "`limit` must be at least 1",
        ),
        (json!([{"is": [], "reason": "r"}]), "`is` must be a boolean"),
        (
            json!([{"at": "a..b", "is": true, "reason": "r"}]),
            "`at` must be keys",
        ),
        (json!([{"most": 3, "reason": "r"}]), "no key `most`"),
    ];
    for (value, expected) in cases {
        let error = refusal("x-refsmith-partial", value);
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_parameter_is_corrected_only_where_that_has_an_effect() {
    let cases = [
        ("x-refsmith-whole-seconds", json!(true), "not a time"),
        ("x-refsmith-matching", json!(true), "must be a text"),
        (
            "x-refsmith-matching",
            json!("A range."),
            "a required parameter has none",
        ),
    ];
    for (key, value, expected) in cases {
        let schema = json!({"type": "integer"});
        let parameter =
            json!({"name": "size", "in": "query", "required": true, "schema": schema, key: value});
        let error = refusal("parameters", json!([parameter]));
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_field_is_corrected_only_where_that_has_an_effect() {
    let of = |ty: &str| json!({"type": ty});
    let omissible = |ty: &str, value| json!({"type": ty, "x-refsmith-omissible": value});
    let (integers, times) = ("read-as.integer = ['s*']", "read-as.time = ['sizes']");
    let cases = [
        (omissible("integer", json!(true)), "", "is for a string"),
        (omissible("string", json!("yes")), "", "`true` or `false`"),
        (of("integer"), integers, "no property `s*`"),
        (of("string"), times, "no property `sizes`"),
    ];
    for (size, config, expected) in cases {
        let jar = json!({"required": ["size"], "properties": {"size": size}});
        let error =
            generate(&json!({"components": {"schemas": {"Jar": jar}}}), config).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_crate_with_no_other_time_gets_the_type_for_its_readers() {
    let jar = json!({"properties": {"sealed": {"type": "string"}}});
    let document = json!({"components": {"schemas": {"Jar": jar}}});
    for (config, has_time) in [("", false), ("read-as.time = ['sealed']", true)] {
        let text = generate(&document, &format!("models-only = true\n{config}")).unwrap();
        assert_eq!(text.contains("pub struct DateTime"), has_time);
    }
}
