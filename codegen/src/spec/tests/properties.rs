//! Seeded mutations: whatever the input, there is a sound document or a located error.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use super::fragments::FRAGMENT;
use super::swagger::SWAGGER;
use super::{Case, api, finding};
use crate::load::pointer;
use crate::spec::shape::{self, Kind};

const OPENAPI: &str = "openapi: 3.2.0
tags: [{name: a}]
x-shared: &shared {type: object, not: {$ref: 'other.yaml#/B'}}
x-webhooks: {made: {$ref: '#/paths/~1pets'}}
paths:
  /pets:
    get:
      operationId: listPets
      parameters: [{$ref: '#/components/parameters/size'}]
      responses: {200: {content: {a/b: {schema: {$ref: '#/x-shared'}}}}}
components:
  parameters: {size: {name: size, in: query}}
  responses: {missing: {description: Gone}}
  examples: {E: {dataValue: 1}}
  schemas:
    Age: {$id: age, $anchor: age, <<: *shared}
    Pet: {oneOf: [{$ref: '#age'}], discriminator: {mapping: {a: Age}}}
    Far: {$ref: other.yaml}
";

const OVERLAY: &str = "overlay: 1.0.0
actions:
  - {target: \"$..[?@.name == 'size']\", update: {x-a: [1]}}
  - {target: '$.paths.*.*.responses', update: {404: {description: Gone}}}
";

fn with_neighbours(case: Case) -> Case {
    let mut case = case.file("other.yaml", "B: {not: {$ref: '#'}}");
    if case.path("fix.yaml").exists() {
        case.overlays.push(case.path("fix.yaml"));
    }
    case
}

fn check(case: Case) {
    let (document, mut diagnostics) = with_neighbours(case).assemble(&[""]);
    assert_eq!(
        document.is_none(),
        diagnostics.iter().any(|one| one.is_error())
    );
    if let Some(document) = document {
        let root = document.root();
        shape::walk_document(root, &mut |at, shape, object| {
            let is_read = !at.is_empty() && shape.kind() != Kind::Extension;
            if let (Some(Value::String(text)), true) = (object.get("$ref"), is_read) {
                let target = text.strip_prefix('#').and_then(|it| root.pointer(it));
                assert!(target.is_some(), "{text} at {at} in {root}");
            }
        });
        diagnostics.extend(document.locate(pointers(root).iter().map(|at| finding(at)).collect()));
    }
    for diagnostic in &diagnostics {
        assert!(diagnostic.file().is_some(), "{diagnostic}");
    }
    for diagnostic in diagnostics.iter().take(5) {
        let severity = diagnostic.severity().to_string();
        assert!(diagnostic.to_string().starts_with(&severity));
    }
}

fn pointers(root: &Value) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut next = 0;
    while let Some(at) = all.get(next).cloned() {
        match root.pointer(&at).unwrap() {
            Value::Object(object) => all.extend(object.keys().map(|key| pointer::join(&at, key))),
            Value::Array(items) => {
                all.extend((0..items.len()).map(|index| format!("{at}/{index}")))
            }
            _ => {}
        }
        next += 1;
    }
    all
}

/// Replaces values by plain ones, by copies of others, or by references to others.
fn mutate_tree(text: &str, edits: &[(Index, Index, u8)]) -> String {
    let case = api(text);
    let loaded = crate::load::load(&case.path("api.yaml"), &mut Default::default()).unwrap();
    let mut root = loaded.source.first_document().unwrap();
    for (place, other, how) in edits {
        let all = pointers(&root);
        let other = other.get(&all);
        let plain = json!([null, 1, "é", [], {}, [[]], true]);
        let replacement = match plain.get(usize::from(*how)) {
            Some(plain) => plain.clone(),
            None if how % 2 == 0 => root.pointer(other).unwrap().clone(),
            None => json!({"$ref": format!("#{other}")}),
        };
        *root.pointer_mut(place.get::<String>(&all)).unwrap() = replacement;
    }
    root.to_string()
}

type TextEdit = (Index, usize, &'static str);

fn text_edits() -> impl Strategy<Value = Vec<TextEdit>> {
    let pieces = vec![
        "",
        "\n",
        "\r\n",
        "\n```\n",
        "```",
        "~~~",
        "\n---\n",
        "\n## Operation Object\n",
        "\n### `#/components/a/b`\n",
        "\n> ",
        "\n- ",
        "    ",
        "\t",
        "{",
        "}",
        "[",
        "\"",
        "'",
        ":",
        "#",
        "é",
        "\0",
        "&a ",
        "*a",
        "<<: ",
        "!t ",
        "%",
        "~",
        "\\",
        "$",
    ];
    prop::collection::vec((any::<Index>(), 0..12_usize, select(pieces)), 1..4)
}

fn mutate_text(text: &str, edits: &[TextEdit]) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    for (place, length, piece) in edits {
        let start = place.index(characters.len());
        characters.splice(start..(start + length).min(characters.len()), piece.chars());
    }
    characters.into_iter().collect()
}

#[test]
fn the_documents_to_mutate_are_sound() {
    let case = api(OPENAPI).file("list.md", FRAGMENT);
    let case = with_neighbours(case.file("fix.yaml", OVERLAY));
    assert_eq!(case.root(&[""])["paths"]["/pets"]["get"]["summary"], "New");
}

proptest! {
    #![proptest_config(Config {
        cases: 400,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn values_can_be_anything(
        text in select(vec![OPENAPI, SWAGGER]),
        edits in prop::collection::vec((any::<Index>(), any::<Index>(), 0..16_u8), 1..4),
        neighbour in 0..4_u8,
    ) {
        let case = api(mutate_tree(text, &edits));
        check(match neighbour {
            0 => case.file("whole.yaml", text),
            1 => case.file("fix.yaml", OVERLAY).file("list.md", FRAGMENT),
            _ => case,
        });
    }

    #[test]
    fn the_text_of_a_document_can_be_anything(text in select(vec![OPENAPI, SWAGGER]), edits in text_edits()) {
        check(api(mutate_text(text, &edits)));
    }

    #[test]
    fn the_text_of_an_overlay_can_be_anything(edits in text_edits()) {
        check(api(OPENAPI).file("fix.yaml", mutate_text(OVERLAY, &edits)));
    }

    #[test]
    fn the_text_of_a_fragment_can_be_anything(edits in text_edits()) {
        let text = format!("---\nroute: GET /pets\n---\n{FRAGMENT}");
        check(api(OPENAPI).file("list.md", mutate_text(&text, &edits)));
    }
}
