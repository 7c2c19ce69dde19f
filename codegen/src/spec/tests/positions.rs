//! From a pointer into the tree to a line, and how that is shown.

use serde_json::{Value, json};

use super::{API, api, finding, schemas};

#[test]
fn a_value_is_found_through_aliases_and_merge_keys() {
    let case = api("openapi: 3.0.3
x-base: &base
  one: 1
  two: 2
x-é: {\"a/b\": [x, 5, 'y']}
x-copy:
  <<: *base
  two: 3
x-alias: *base
");
    let places = [
        ("/x-copy/one", "api.yaml:3:3"),
        ("/x-copy/two", "api.yaml:8:3"),
        ("/x-alias/two", "api.yaml:4:3"),
        ("/x-é/a~1b/2", "api.yaml:5:21"),
        ("/x-é/a~1b/1", "api.yaml:5:7"),
        ("", "api.yaml:1:1"),
    ];
    case.assert_places(API, &places);
}

#[test]
fn excerpts_of_one_long_line_are_short() {
    let entries: serde_json::Map<_, _> =
        (0..5_000).map(|n| (format!("é{n:04}"), json!(0))).collect();
    let (document, _) = api(json!({"openapi": "3.0.3", "x-a": entries}).to_string()).assemble(API);
    let findings = (0..5_000).rev().map(|n| finding(&format!("/x-a/é{n:04}")));
    let located = document.unwrap().locate(findings.collect());
    for (n, diagnostic) in located.iter().rev().enumerate() {
        assert_eq!(
            (diagnostic.line(), diagnostic.column()),
            (Some(1), Some(27 + 10 * n))
        );
    }
    let around: String = (2495..2507).map(|n| format!("\"é{n}\":0,")).collect();
    assert_eq!(located[2_500].excerpt(), Some(&*format!("...{around}...")));
}

#[test]
fn a_diagnostic_is_shown_plain_in_colour_or_as_json() {
    let case = schemas("Pet: {}\nA: {$ref: '#/components/schemas/Pets'}");
    let (_, diagnostics) = case.assemble(API);
    assert_eq!(
        case.relative(&diagnostics[0].to_string()),
        "error: `#/components/schemas/Pets` refers to nothing
 --> api.yaml:5:9
  |
5 |     A: {$ref: '#/components/schemas/Pets'}
  |         ^^^^
  = at: /components/schemas/A/$ref
  = hint: did you mean `#/components/schemas/Pet`?"
    );
    let coloured = diagnostics[0].to_ansi();
    let pieces = coloured.strip_prefix('\u{1b}').unwrap().split('\u{1b}');
    let words: String = pieces.map(|it| it.split_once('m').unwrap().1).collect();
    assert_eq!(words, diagnostics[0].to_string());
    assert_eq!(
        serde_json::from_str::<Value>(&diagnostics[0].to_json()).unwrap(),
        json!({
            "severity": "error",
            "message": "`#/components/schemas/Pets` refers to nothing",
            "file": case.path("api.yaml"),
            "line": 5,
            "column": 9,
            "excerpt": "    A: {$ref: '#/components/schemas/Pets'}",
            "pointer": "/components/schemas/A/$ref",
            "hint": "did you mean `#/components/schemas/Pet`?",
            "related": null,
        })
    );
}

#[test]
fn a_document_cannot_send_escapes_to_the_terminal() {
    let (_, diagnostics) = schemas(r##""\e[2J": {$ref: "#/\e[2J"}"##).assemble(API);
    assert!(!diagnostics[0].to_string().contains('\u{1b}'));
    let (_, diagnostics) = api("a: \u{1b}[2J").assemble(API);
    assert!(!diagnostics[0].to_string().contains('\u{1b}'));
}
