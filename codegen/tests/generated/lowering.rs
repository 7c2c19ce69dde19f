//! Decisions that the text of the output shows, without a build.

use std::fs;

use refsmith::{Diagnostic, Generated, Generator};
use serde_json::{Value, json};

use crate::workspace::files;

/// All the generated text, or the errors.
pub fn generate(document: &Value, config: &str) -> Result<String, String> {
    run(document, config).map(|(_, text)| text)
}

/// The same, with the run itself.
pub fn run(document: &Value, config: &str) -> Result<(Generated, String), String> {
    let folder = tempfile::tempdir().unwrap();
    let (specs, out) = (folder.path().join("specs"), folder.path().join("out"));
    fs::create_dir(&specs).unwrap();
    fs::write(specs.join("api.json"), document.to_string()).unwrap();
    fs::write(specs.join("refsmith.toml"), config).unwrap();
    let generated = Generator::new(specs)
        .generate()
        .map_err(|error| error.to_string())?;
    generated.write(&out).unwrap();
    let text = files(&out).into_values().collect();
    Ok((generated, text))
}

pub fn says(diagnostics: &[Diagnostic], words: &str) -> bool {
    diagnostics.iter().any(|it| it.message().contains(words))
}

fn schemas(schemas: Value) -> Value {
    json!({"components": {"schemas": schemas}})
}

fn to(name: &str) -> Value {
    json!({"$ref": format!("#/components/schemas/{name}")})
}

#[test]
fn an_area_keeps_a_name_that_a_feature_of_the_runtime_has() {
    let get = json!({"tags": ["http2"], "responses": {"204": {"description": "Done."}}});
    let document = json!({"openapi": "3.1.0", "paths": {"/a": {"get": get}}});
    let text = generate(&document, "").unwrap();
    for expected in [
        "\nhttp2 = []\n",
        "\nclient_http2 = [\"reqwest/http2\"]\n",
        "#[cfg(feature = \"client_http2\")]\n    pub fn http2_prior_knowledge",
        "\n    http2: feature = \"client_http2\",\n",
        "\nunix-socket = []\n",
    ] {
        assert!(text.contains(expected), "no `{expected}`");
    }
}

#[test]
fn a_replacement_applies_through_an_alias_but_not_to_an_extension() {
    let document = schemas(json!({
        "Coin": {"properties": {"cents": {"type": "integer"}}},
        "Text": {"type": "string"},
        "Serial": to("Text"),
        "Till": {"properties": {
            "float": to("Coin"),
            "taxed": {"allOf": [to("Coin"), {"properties": {"tax": {"type": "integer"}}}]},
            "serials": to("Serial"),
        }},
    }));
    let config = "models.Coin.replace = 'own::Coin'\nmodels.Serial.replace = 'Vec<own::Serial>'";
    let text = generate(&document, config).unwrap();
    for expected in [
        "pub float: Option<own::Coin>,",
        "pub taxed: Option<TillTaxed>,",
        "pub serials: Option<Vec<own::Serial>>,",
        "wire::foreign!(own::Serial);",
    ] {
        assert!(text.contains(expected), "no `{expected}`");
    }
}

#[test]
fn a_rename_cannot_take_the_name_of_another_component() {
    let document = schemas(json!({"Ash": {"type": "string"}, "Elm": {"type": "integer"}}));
    let error = generate(&document, "models.Ash.rename = 'Elm'").unwrap_err();
    assert!(error.contains("`Ash` cannot be named `Elm`"), "{error}");
}

#[test]
fn a_setting_that_does_not_fit_the_document_is_shown_in_its_file() {
    let mut document = schemas(json!({
        "Ash": {"properties": {"age": {"type": "integer"}}},
        "Elm": {"type": "integer"},
    }));
    let get = json!({"operationId": "list", "tags": ["trees"], "responses": {"204": {}}});
    document["paths"] = json!({"/trees": {"get": get}});
    for (config, place, pointer) in [
        ("\n[models.Oak]", "2:9", "/models/Oak"),
        ("[models.Ash]\nrename = 'Elm'", "2:1", "/models/Ash/rename"),
        (
            "models.Ash.members = { aeg = 'a' }",
            "1:24",
            "/models/Ash/members/aeg",
        ),
        ("models.Ash.replace = 'a b'", "1:12", "/models/Ash/replace"),
        ("derives = ['Eq', 'a b']", "1:18", "/derives/1"),
        ("keep.tags = ['trees', 'tees']", "1:23", "/keep/tags/1"),
        (
            "operations.list.parameters.q = 'a'",
            "1:28",
            "/operations/list/parameters/q",
        ),
        ("[share.Bark]", "1:8", "/share/Bark"),
        (
            "[[paging]]\nwhen = ['page']\n[[paging]]\nstyle = 'cursor'",
            "3:1",
            "/paging/1",
        ),
        ("\ncommand = \"a\\nb\"", "2:1", "/command"),
    ] {
        let error = generate(&document, config).unwrap_err();
        assert!(
            error.contains(&format!("refsmith.toml:{place}\n")),
            "{error}"
        );
        assert!(
            error.contains(&format!("{pointer}\n")) || error.ends_with(pointer),
            "{error}"
        );
    }
}

#[test]
fn unions_that_multiply_are_refused() {
    let branch = |key: String| json!({"properties": {key: {"type": "string"}}});
    let choice =
        |index| json!({"oneOf": [branch(format!("a{index}")), branch(format!("b{index}"))]});
    let choices: Vec<_> = (0..15).map(choice).collect();
    let error = generate(&schemas(json!({"Maze": {"allOf": choices}})), "").unwrap_err();
    assert!(error.contains("more than 10000 types"), "{error}");
}

#[test]
fn names_stay_short_enough_to_be_files() {
    let key = "long".repeat(40);
    let leaf = json!({"properties": {"leaf": {"type": "string"}}});
    let nested = (0..3).fold(leaf, |inner, _| json!({"properties": {&key: inner}}));
    let text = generate(&schemas(json!({"Root": nested})), "").unwrap();
    let names = text
        .lines()
        .filter_map(|line| line.strip_prefix("pub struct Root"));
    let lengths: Vec<_> = names.map(str::len).collect();
    assert_eq!(lengths.len(), 4);
    assert!(lengths.iter().all(|length| *length < 230), "{lengths:?}");
}

#[test]
fn quotes_and_hashes_in_a_description_stay_in_its_comment() {
    for span in [r#"`a"b\n`"#, r##"`a"#b`"##, r###"`a"##;b`"###] {
        let document = schemas(json!({"Ash": {"type": "string", "description": span}}));
        let text = generate(&document, "").unwrap();
        assert!(
            text.contains(&format!("/// {span}\npub type Ash")),
            "{span}"
        );
    }
}

#[test]
fn a_json_suffix_outweighs_the_rest_of_a_media_type() {
    let content = json!({"application/vnd.jsonlogic+json": {"schema": {"type": "boolean"}}});
    let get = json!({"operationId": "rule", "responses": {"200": {"content": content}}});
    let text = generate(&json!({"paths": {"/rule": {"get": get}}}), "").unwrap();
    assert!(text.contains("pub type RuleRequest = rt::Request<kind::RuleRequest, bool>;"));
}

#[test]
fn a_chain_of_described_references_has_any_length() {
    let link = |index: usize| json!({"$ref": format!("#/components/parameters/p{index}"), "description": "On."});
    let mut chain: serde_json::Map<_, _> = (0..1_500)
        .map(|it| (format!("p{it}"), link(it + 1)))
        .collect();
    chain.insert(
        "p1500".to_owned(),
        json!({"name": "wind", "in": "query", "schema": {"type": "integer"}}),
    );
    let get = json!({"parameters": [link(0)], "responses": {"204": {}}});
    let document = json!({"paths": {"/kites": {"get": get}}, "components": {"parameters": chain}});
    assert!(
        generate(&document, "")
            .unwrap()
            .contains("pub fn wind(mut self")
    );
}

#[test]
fn a_numbered_schema_takes_its_title_unless_that_is_contested() {
    let titled = |title: &str| json!({"title": title, "properties": {title: {"type": "string"}}});
    let document = schemas(json!({
        "def-0": titled("new seed"),
        "def-1": titled("Tray"),
        "def-2": titled("Pot"),
        "Model3": titled("Pot"),
        "Tray": titled("A tray of pots"),
    }));
    for (config, expected) in [
        ("edition = 2", ["Def0", "Def1", "Def2", "Model3", "Tray"]),
        ("edition = 3", ["NewSeed", "Def1", "Def2", "Model3", "Tray"]),
    ] {
        let text = generate(&document, config).unwrap();
        for name in expected {
            assert!(
                text.contains(&format!("pub struct {name} {{")),
                "{config}: {name}"
            );
        }
    }
}
