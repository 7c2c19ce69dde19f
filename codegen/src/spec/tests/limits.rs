//! Input that is too large, too deep or too long.

use serde_json::{Map, Value, json};

use super::{API, Case, api};
use crate::load::pointer;

const TOO_DEEP: [&str; 1] = ["the nesting reaches the limit of 128 levels"];

#[test]
fn a_huge_file_is_refused_unread() {
    let case = api("");
    let file = std::fs::File::create(case.path("api.yaml")).unwrap();
    file.set_len((256 << 20) + 1).unwrap();
    assert_eq!(
        case.messages(API),
        ["the file is larger than the limit of 256 MiB"]
    );
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    for (before, after) in [
        ("openapi: 3.0.3\nx-a: ", ""),
        (r#"{"openapi": "3.0.3", "x-a": "#, "}"),
    ] {
        let case = |depth| api(format!("{before}{}{after}", nested(depth)));
        assert_eq!(case(126).root(API)["x-a"].to_string(), nested(126));
        assert_eq!(case(200).messages(API), TOO_DEEP);
        assert_eq!(case(500_000).messages(API), TOO_DEEP);
    }
    assert_eq!(api("openapi: 3.0.3\nx-a: &a [*a]").messages(API), TOO_DEEP);
}

#[test]
fn brackets_in_text_neither_count_nor_hide_nesting() {
    let prose = "In [0, 1). ".repeat(5_000);
    assert_eq!(
        api(format!("openapi: 3.0.3\nx-a: {prose}x")).root(API)["x-a"],
        prose + "x"
    );
    let hidden = r#"["\"]", "#.repeat(200_000);
    assert_eq!(
        api(format!("openapi: 3.0.3\nx-a: {hidden}")).messages(API),
        TOO_DEEP
    );
}

#[test]
fn aliases_cannot_multiply_without_end() {
    let mut doubling = "openapi: 3.0.3\nx-0: &a0 [x]\n".to_owned();
    doubling.extend((1..60).map(|n| format!("x-{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)));
    let long_text = format!(
        "openapi: 3.0.3\nx-a: &a {}\nx-b: [{}]",
        "x".repeat(100_000),
        "*a,".repeat(5_000)
    );
    for text in [doubling, long_text] {
        assert_eq!(
            api(text).messages(API),
            ["the YAML aliases expand past the limit"]
        );
    }
}

#[test]
fn an_object_that_includes_itself_is_refused() {
    let case = super::schemas(
        "A: {properties: {a: {properties: {$ref: '#/components/schemas/A/properties'}}}}",
    );
    assert_eq!(case.messages(API), TOO_DEEP);
}

#[test]
fn overlays_cannot_multiply_without_end() {
    let text = "x".repeat(640_000);
    let case = api(format!("openapi: 3.0.3\nx-a: [{}]", "{},".repeat(1_000))).overlay(
        "fix.yaml",
        &format!("- {{target: '$.x-a[*]', update: {{a: {text}}}}}"),
    );
    assert_eq!(
        case.messages(API),
        ["references or overlays copy more than the limit allows"]
    );
}

fn chain(length: usize, name: &str, section: &str, end: Value) -> Map<String, Value> {
    let target = |n| format!("#{}", pointer::join(section, &format!("{name}{n}")));
    let link = |n| (format!("{name}{n}"), json!({"$ref": target(n + 1)}));
    let last = (format!("{name}{length}"), end);
    (0..length).map(link).chain([last]).collect()
}

fn schema_chain(length: usize, end: Value) -> Case {
    let schemas = chain(length, "S", "/components/schemas", end);
    api(json!({"components": {"schemas": schemas}}).to_string())
}

#[test]
fn a_chain_of_100_000_references_is_cut_short() {
    let root = schema_chain(100_000, json!({"type": "string"})).root(API);
    let target = |name: &str| &root["components"]["schemas"][name]["$ref"];
    assert_eq!(target("S0"), "#/components/schemas/S100000");
    assert_eq!(target("S99990"), "#/components/schemas/S99991");
}

#[test]
fn a_long_cycle_is_one_error() {
    let case = schema_chain(10_000, json!({"$ref": "#/components/schemas/S0"}));
    assert_eq!(
        case.messages(API),
        ["this reference leads back to itself without reaching a definition"]
    );
}

#[test]
fn a_long_chain_of_path_items_is_followed_once() {
    let paths = chain(10_000, "/p", "/paths", json!({"get": {}}));
    let root = api(json!({"paths": paths}).to_string()).root(API);
    assert_eq!(root["paths"]["/p0"], json!({"get": {}}));
}

#[test]
fn too_many_values_are_refused_unparsed() {
    let past = ["the input is past the limit of 4 million values"];
    // The text is not even valid, which parsing would have said.
    let commas = ",".repeat(2_100_000);
    assert_eq!(
        api(format!("{{\"openapi\": [{commas}{commas}")).messages(API),
        past
    );
    let case = api(format!(
        "{{\"openapi\": \"3.1.0\", \"x-a\": \"{commas}\", \"paths\": {{\"$ref\": \"b\"}}}}"
    ));
    assert_eq!(case.file("b", format!("[{commas}")).messages(API), past);
}

#[test]
fn long_prose_is_cut() {
    let case =
        api(json!({"openapi": "3.1.0", "info": {"description": "€".repeat(90_000)}}).to_string());
    let (root, warnings) = case.root_and_warnings(API);
    assert_eq!(root["info"]["description"], "€".repeat(87_381) + "…");
    assert!(warnings[0].ends_with("`description` is cut at the limit of 256 KiB"));
}

#[test]
fn a_count_may_be_written_as_any_whole_number() {
    let case = super::schemas(
        "A: {minItems: 2.0, maxLength: 1e2, maxItems: 2.5, example: {minItems: 2.0}}",
    );
    let (root, warnings) = case.root_and_warnings(API);
    assert_eq!(
        root["components"]["schemas"]["A"],
        json!({"minItems": 2, "maxLength": 100, "maxItems": 2.5, "example": {"minItems": 2.0}})
    );
    assert_eq!(
        warnings,
        ["api.yaml:4:40: warning: `maxItems` is ignored, since it is no whole number from 0 up"]
    );
}
