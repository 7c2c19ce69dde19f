use super::*;

fn merged(schemas: &[&str]) -> Value {
    import(&schemas.iter().map(|it| description(it)).collect::<Vec<_>>())
}

#[test]
fn a_field_is_required_only_where_all_editions_require_it() {
    let document = merged(&[
        "thing: {required: [a, b, c], properties: {a: {type: string, enum: [x]}, b: {}, c: {}}}",
        "thing: {required: [a, d], properties: {a: {type: string, enum: [y], nullable: true}, b: {}, d: {}}}",
    ]);
    let a = "{type: string, enum: [x, y], nullable: true}";
    let expected = format!("{{required: [a], properties: {{a: {a}, b: {{}}, c: {{}}, d: {{}}}}}}");
    assert_schema(&document, "thing", &expected);
}

#[test]
fn a_field_that_a_version_removes_stays_and_is_optional() {
    let document = merged(&["
        thing:
          required: [a, b, c]
          properties: {a: {}, b: {}, c: {}}
          x-github-breaking-changes:
            - {version: '2026-03-10', patch: {properties: {c: null}, required: [a, b]}}
            - {version: '2026-03-10', patch: [{op: remove, path: /required/1}]}"]);
    assert_schema(
        &document,
        "thing",
        "{required: [a], properties: {a: {}, b: {}, c: {}}}",
    );
}

#[test]
fn history_loosens_what_is_received_and_adds_nothing() {
    let now = description(
        "{thing: {required: [a, b], properties: {a: {}, b: {}}}, sent: {required: [a], properties: {a: {}}}}",
    );
    let old = description(
        "{thing: {required: [a], properties: {a: {nullable: true}, gone: {}}}, sent: {properties: {a: {}}}}",
    );
    let document = describe(editions(&[now]), &editions(&[old]), Prose::Drop).unwrap();
    assert_schema(
        &document,
        "thing",
        "{required: [a], properties: {a: {nullable: true}, b: {}}}",
    );
    assert_schema(&document, "sent", "{required: [a], properties: {a: {}}}");
}

#[test]
fn a_reference_stays_if_its_target_reads_the_other_one() {
    let parts = "short: {required: [a], properties: {a: {}}}, long: {required: [a, b], properties: {a: {}, b: {}}},
        loose: {properties: {a: {}, b: {}}}";
    let document = merged(&[
        &format!(
            "{{thing: {{properties: {{x: {{$ref: '@short'}}, y: {{$ref: '@short'}}}}}}, {parts}}}"
        ),
        &format!(
            "{{thing: {{properties: {{x: {{$ref: '@loose'}}, y: {{$ref: '@long'}}}}}}, {parts}}}"
        ),
    ]);
    let expected =
        "properties: {x: {$ref: '@loose'}, y: {required: [a], properties: {a: {}, b: {}}}}";
    assert_schema(&document, "thing", expected);
}

#[test]
fn recursive_schemas_with_different_names_come_to_an_end() {
    let parts = "a: {properties: {next: {$ref: '@a'}}}, b: {properties: {next: {$ref: '@b'}}}";
    let document = merged(&[
        &format!("{{thing: {{$ref: '@a'}}, {parts}}}"),
        &format!("{{thing: {{$ref: '@b'}}, {parts}}}"),
    ]);
    assert_schema(&document, "thing", "$ref: '@a'");
}

#[test]
fn unions_get_every_branch_once() {
    let document = merged(&[
        "thing: {oneOf: [{type: string, enum: [x]}, {properties: {kind: {enum: [a]}}}]}",
        "thing: {oneOf: [{properties: {kind: {enum: [b]}}}, {type: string, enum: [y]}]}",
    ]);
    let expected = "oneOf: [{type: string, enum: [x, y]}, {properties: {kind: {enum: [a]}}}, \
        {properties: {kind: {enum: [b]}}}]";
    assert_schema(&document, "thing", expected);
}

#[test]
fn parameters_and_statuses_are_those_of_all_editions() {
    let edition = |keys| with_operation(description("thing: {}"), keys);
    let document = import(&[
        edition(
            "parameters: [{name: a, in: query, required: true}, {name: b, in: query, required: true}]",
        ),
        edition(
            "{parameters: [{name: c, in: query, required: true}, {name: a, in: query, required: true}], responses: {'404': {}}}",
        ),
    ]);
    let operation = &document["paths"]["/thing"]["get"];
    let expected =
        "[{name: a, in: query, required: true}, {name: b, in: query}, {name: c, in: query}]";
    assert_eq!(operation["parameters"], yaml(expected));
    assert_eq!(
        operation["responses"]["404"],
        yaml("description: Not Found")
    );
}
