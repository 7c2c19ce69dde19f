//! What Overlay 1.1 adds and changes.

use serde_json::json;

use super::{API, Case, assert_first_says, schemas};

fn overlaid(version: &str, actions: &str) -> Case {
    let mut case = schemas(
        "Ash: {type: object, required: [age], properties: {age: {type: integer}}}
Elm: {required: [age, girth], prefixItems: [{type: string}]}",
    );
    case.overlays.push(case.path("fix.yaml"));
    let overlay = format!("overlay: {version}\nactions:\n{actions}");
    case.file("fix.yaml", overlay)
}

#[test]
fn a_copy_merges_appends_or_replaces() {
    let case = overlaid(
        "1.1.0",
        "- {target: $.components.schemas.Elm, copy: $.components.schemas.Ash}
- {target: $.components.schemas.Elm.prefixItems, copy: '$.components.schemas.Elm.prefixItems[0]'}
- {target: $.components.schemas.Elm.properties.age.type, copy: '$..prefixItems[0].type'}
- {target: $.components.schemas.Ash, remove: true}",
    );
    assert_eq!(
        case.root(API)["components"]["schemas"],
        json!({"Elm": {
            "required": ["age", "girth"],
            "prefixItems": [{"type": "string"}, {"type": "string"}],
            "type": "object",
            "properties": {"age": {"type": "string"}},
        }})
    );
    let copied = "/components/schemas/Elm/properties";
    case.assert_places(API, &[(copied, "api.yaml:4:42")]);
}

#[test]
fn a_copy_that_cannot_be_made_is_an_error() {
    for (version, rest, expected) in [
        ("1.0.0", "copy: $.openapi", "Overlay 1.0 has no `copy`"),
        ("1.1.0", "copy: $.nothing", "`copy` selects nothing"),
        ("1.1.0", "copy: '$..required'", "`copy` selects 2 values"),
        ("1.1.0", "copy: 7", "`copy` is not a JSONPath"),
        ("1.1.0", "copy: $, update: {}", "both `copy` and `update`"),
        (
            "1.1.0",
            "copy: $.openapi",
            "does not let a plain value replace",
        ),
    ] {
        let errors = overlaid(version, &format!("- {{target: $.components, {rest}}}")).errors(API);
        assert!(errors[0].starts_with("fix.yaml:3:26"), "{errors:?}");
        assert_first_says(&errors, expected);
    }
}

#[test]
fn a_target_that_matches_nothing_passes_with_a_warning() {
    let (_, warnings) =
        overlaid("1.1.0", "- {target: $.tags, remove: true}").root_and_warnings(API);
    assert_first_says(&warnings, "warning: the target `$.tags` matches nothing");
}

#[test]
fn an_update_of_another_sort_replaces_with_a_warning() {
    let action = "- {target: $.components.schemas.Ash, update: {type: [object, 'null']}}";
    let (root, warnings) = overlaid("1.1.0", action).root_and_warnings(API);
    assert_first_says(&warnings, "Ash/type` is a plain value");
    assert_eq!(
        root["components"]["schemas"]["Ash"]["type"],
        json!(["object", "null"])
    );
    assert_eq!(overlaid("1.0.0", action).root(API), root);
}

#[test]
fn a_file_that_copies_is_held_to_every_rule() {
    let copy = "- {target: $.components.schemas.Elm, copy: $.components.schemas.Ash}";
    for (action, expected) in [
        (
            "- {target: $.components.schemas.Ash, update: {type: [object]}}",
            "Ash/type` is a plain value",
        ),
        (
            r#"- {target: "$.components.schemas.Ash['type','required']", update: object}"#,
            "the target selects a",
        ),
    ] {
        let (_, warnings) = overlaid("1.1.0", action).root_and_warnings(API);
        assert_first_says(&warnings, expected);
        let errors = overlaid("1.1.0", &format!("{action}\n{copy}")).errors(API);
        assert_first_says(&errors, expected);
    }
}
