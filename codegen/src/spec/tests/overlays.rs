//! OpenAPI Overlay.

use serde_json::json;

use super::{API, Case, api};

fn document() -> Case {
    api("openapi: 3.0.3
paths:
  /pets:
    get:
      parameters:
        - {name: a, in: query}
        - {name: b, in: header}
        - {name: c, in: query}
        - {name: d, in: header}
components:
  schemas:
    pet-list: {type: object, required: [a], properties: {a: {type: string}}}
")
}

#[test]
fn an_update_merges_objects_extends_lists_and_replaces_the_rest() {
    let case = document().overlay(
        "fix.yaml",
        "- target: $.components.schemas.pet-list
  update: {required: [a, b], properties: {a: {type: integer}, b: {}}}
- {target: $.components.schemas.pet-list.required, update: c}
- {target: '$[\"components\"].schemas.*.type', update: array}",
    );
    assert_eq!(
        case.root(API)["components"]["schemas"]["pet-list"],
        json!({"type": "array", "required": ["a", "b", "c"], "properties": {"a": {"type": "integer"}, "b": {}}})
    );
    for (below, place) in [
        ("required/0", "api.yaml:12:41"),
        ("required/1", "fix.yaml:4:26"),
        ("properties/a", "api.yaml:12:58"),
        ("properties/a/type", "fix.yaml:4:47"),
    ] {
        let at = format!("/components/schemas/pet-list/{below}");
        case.assert_places(API, &[(&at, place)]);
    }
}

#[test]
fn what_follows_a_removed_entry_keeps_its_place() {
    let case = document().overlay(
        "fix.yaml",
        "- {target: \"$..parameters[?@.in == 'query']\", remove: true}",
    );
    assert_eq!(
        case.root(API)["paths"]["/pets"]["get"]["parameters"],
        json!([{"name": "b", "in": "header"}, {"name": "d", "in": "header"}])
    );
    let places = [
        ("/paths/~1pets/get/parameters/0", "api.yaml:7:12"),
        ("/paths/~1pets/get/parameters/1/in", "api.yaml:9:21"),
    ];
    case.assert_places(API, &places);
}

#[test]
fn a_filter_may_refer_to_the_root() {
    let action = "- {target: \"$.paths.*.get.parameters[?@.name == $.components.schemas['pet-list'].required[0]]\", remove: true}";
    assert_eq!(
        document().overlay("fix.yaml", action).root(API)["paths"]["/pets"]["get"]["parameters"],
        json!([{"name": "b", "in": "header"}, {"name": "c", "in": "query"}, {"name": "d", "in": "header"}])
    );
}

#[test]
fn the_configuration_goes_first_and_a_folder_in_the_order_of_its_names() {
    let add =
        |name| format!("overlay: 1.0.0\nactions: [{{target: $, update: {{x-order: [{name}]}}}}]");
    let mut case = document()
        .file("more/2.yaml", add("two"))
        .file("more/1.yaml", add("one"))
        .file("more/README.md", "# Hello")
        .file("last.yaml", add("last"));
    case.config.overlays = vec![case.path("more")];
    case.overlays = vec![case.path("last.yaml")];
    assert_eq!(case.root(API)["x-order"], json!(["one", "two", "last"]));
}

#[test]
fn every_faulty_action_is_reported() {
    let case = document().overlay(
        "fix.yaml",
        "- {target: $.components.schemas.pet-lists.type, remove: true}
- {target: \"$.paths[?@.put]\", update: {}}
- {target: paths, remove: true}
- {target: $.paths, updat: {}}
- {target: $.paths}
- {target: $.paths, update: 1}
- {target: $, remove: true}
- {target: $.components.schemas, update: {B: {$ref: '#/components/schemas/petlist'}}}",
    );
    assert_eq!(
        case.errors(API),
        [
            "fix.yaml:3:4: error: the target `$.components.schemas.pet-lists.type` matches nothing [`#/components/schemas` has no `pet-lists`; did you mean `pet-list`?]",
            "fix.yaml:4:4: error: the target `$.paths[?@.put]` matches nothing [`#/paths` exists, but the rest of the target selects nothing in it]",
            "fix.yaml:5:4: error: the target is not a JSONPath: it must start with `$` [write it as in `$.paths['/pets'].get.parameters[?@.name == 'id']`]",
            "fix.yaml:6:21: error: unknown key `updat` in an action [did you mean `update`?]",
            "fix.yaml:7:4: error: the action does nothing [give it an `update`, or `remove: true`]",
            "fix.yaml:8:21: error: `#/paths` is an object, so the update must be one [to replace it, remove it first, and then update its parent]",
            "fix.yaml:9:4: error: the whole document cannot be removed",
            "fix.yaml:10:47: error: `#/components/schemas/petlist` refers to nothing [did you mean `#/components/schemas/pet-list`?]",
        ]
    );
}

#[test]
fn an_overlay_must_say_that_it_is_one() {
    let mut case = document().file("fix.yaml", "actions: []");
    case.overlays.push(case.path("fix.yaml"));
    assert_eq!(
        case.errors(API),
        [
            "fix.yaml:1:1: error: this is not an OpenAPI Overlay 1 document [an overlay has `overlay: 1.0.0`, `info`, and a list of `actions`]"
        ]
    );
}

#[test]
fn a_reference_in_an_overlay_is_relative_to_the_document() {
    let case = document().file("b.yaml", "type: boolean").overlay(
        "deep/fix.yaml",
        "- {target: $.components.schemas, update: {B: {$ref: b.yaml}}}",
    );
    assert_eq!(
        case.root(API)["components"]["schemas"]["B"],
        json!({"type": "boolean"})
    );
}

#[cfg(feature = "unstable-ir")]
#[test]
fn tools_learn_what_each_action_did() {
    let case = Case::new().overlay("fix.yaml", "- {target: $.*, update: {n: 1}}\n- {target: $.a, update: {n: 1}}\n- {target: $.c, remove: true}");
    let mut tree = json!({"a": {"n": 1}, "b": {}});
    let outcomes = crate::tree::apply_overlays(&mut tree, &case.overlays).unwrap();
    let outcomes: Vec<_> = outcomes
        .iter()
        .map(|one| (one.index, one.matched, one.changed))
        .collect();
    assert_eq!(outcomes, [(0, 2, true), (1, 1, false), (2, 0, false)]);
    assert_eq!(tree, json!({"a": {"n": 1}, "b": {"n": 1}}));
}

#[test]
fn the_example_of_traits_updates_the_operations_that_have_the_trait() {
    let paths = "{/a: {get: {x-oai-traits: [paged]}}, /b: {get: {x-oai-traits: [other]}}}";
    for test in ["@.x-oai-traits.paged", "(@.x-oai-traits.paged)"] {
        let action = format!("- {{target: '$.paths.*.get[?{test}]', update: {{summary: Paged}}}}");
        let case = api(format!("openapi: 3.1.0\npaths: {paths}")).overlay("fix.yaml", &action);
        let root = case.root(API);
        let summaries = ["/a", "/b"].map(|it| root["paths"][it]["get"]["summary"].as_str());
        assert_eq!(summaries, [Some("Paged"), None]);
    }
}

#[test]
fn many_filters_each_see_what_the_earlier_ones_did() {
    for start in ["$.x-all", "$"] {
        let mut actions = String::new();
        for round in 0..30 {
            let old = format!("{start}..[?@.id == 'n{round}']");
            let new = format!("n{}", round + 1);
            actions += &match round % 3 {
                0 => format!("- {{target: \"{old}\", update: {{id: {new}}}}}\n"),
                1 => format!(
                    "- {{target: \"{old}.id\", update: {new}}}\n- {{target: '$.x-all[0]', remove: true}}\n"
                ),
                _ => format!(
                    "- {{target: \"{old}\", remove: true}}\n- {{target: $.x-all, update: [0, {{id: {new}}}]}}\n"
                ),
            };
        }
        let case = api("openapi: 3.1.0\nx-all: [0, {id: n0}]").overlay("fix.yaml", &actions);
        assert_eq!(case.root(API)["x-all"], json!([0, {"id": "n30"}]));
    }
}

#[test]
fn many_filters_find_the_keys_and_values_that_earlier_ones_added() {
    let action = |n: usize| {
        let test = match n % 3 {
            0 => format!("@.id == {n}"),
            1 => format!("@.k{n}"),
            _ => format!("@.tags[?@ == 't{n}']"),
        };
        let next = n + 1;
        format!(
            "- {{target: \"$..[?{test}]\", update: {{id: {next}, k{next}: true, tags: [t{next}]}}}}\n"
        )
    };
    let actions: String = (0..30).map(action).collect();
    let case = api("openapi: 3.1.0\nx-a: {id: 0}").overlay("fix.yaml", &actions);
    assert_eq!(case.root(API)["x-a"]["id"], 30);
}
