//! What a run says and decides about operations, where no build is needed to show it.

use refsmith::Generated;
use serde_json::{Value, json};

use crate::lowering::{run, says};

/// The run for a document with this one operation, and the text of its crate.
fn generate(operation: Value, schemas: Value, config: &str) -> (Generated, String) {
    let document =
        json!({"paths": {"/kites": {"post": operation}}, "components": {"schemas": schemas}});
    run(&document, config).unwrap()
}

fn shaped() -> Value {
    json!({"schema": {"properties": {"tail": {"type": "string"}}}})
}

#[test]
fn each_shape_that_is_lost_is_reported() {
    let event = json!({"properties": {"data": {"contentSchema": shaped()["schema"]}}});
    let answer = |content| json!({"responses": {"200": {"content": content}}});
    let body = |content| json!({"requestBody": {"content": content}});
    let as_json = |media| answer(json!({"application/json": media}));
    let events = json!({"text/event-stream": {"itemSchema": {"oneOf": [event]}}});
    let parts = json!({"multipart/mixed": {"itemSchema": {"type": "string"}}});
    let sent_events = json!({"text/event-stream": {"itemSchema": event}});
    let events_or_xml = json!({"text/event-stream": {}, "application/xml": shaped()});
    let json_or_xml = json!({"application/json": {}, "application/xml": shaped()});
    let form = json!({"multipart/form-data": {"schema": {"type": "string"}}});
    let failure = json!({"responses": {"400": {"content": {"text/xml": shaped()}}}});
    let header = json!({"responses": {"200": {"headers": {"Kite": shaped()}}}});
    let query = json!({"name": "kite", "in": "query", "content": {"text/xml": shaped()}});
    let bare_body = json!({"requestBody": shaped()["schema"]});
    let hidden = json!({"application/json": {}, "application/json; charset=utf-8": shaped()});
    let with_items = json!({"schema": {"type": "object", "items": event}});
    let with_properties = json!({"schema": {"type": "array", "properties": {"a": event}}});
    for (operation, words) in [
        (answer(events), "this data is text"),
        (answer(parts), "as it comes"),
        (body(sent_events), "ready-made"),
        (answer(events_or_xml), "as it comes"),
        (body(json_or_xml), "ready-made"),
        (body(form), "files by name"),
        (failure, "only bytes"),
        (header, "this one is text"),
        (json!({"parameters": [query]}), "its location's style"),
        (json!({"responses": {"200": shaped()}}), "under `content`"),
        (bare_body, "under `content`"),
        (as_json(shaped()["schema"].take()), "under `schema`"),
        (as_json(json!({"itemSchema": event})), "for sequences"),
        (answer(hidden), "never used"),
        (as_json(json!({"schema": {"ref": "#/a"}})), "lacks its `$`"),
        (as_json(with_items), "follows from `items`"),
        (as_json(with_properties), "no `properties`"),
    ] {
        let (run, _) = generate(operation, json!({}), "");
        assert!(says(run.warnings(), words), "{words}");
        assert_eq!(run.fallbacks(), 1, "{words}");
    }
    let twins = body(json!({"application/json": shaped(), "application/xml": shaped()}));
    assert_eq!(generate(twins, json!({}), "").0.fallbacks(), 0);
}

#[test]
fn what_a_document_leaves_unsaid_gets_a_note() {
    let accept = json!({"name": "Accept", "in": "header", "required": true});
    let stream = json!({"name": "stream", "in": "query", "schema": {"type": "boolean"}, "description": "Asks for server-sent events."});
    let json = json!({"200": {"content": {"application/json": shaped()}}});
    for (operation, words) in [
        (json!({"parameters": [accept]}), "`Accept` is required"),
        (
            json!({"parameters": [stream], "responses": json}),
            "no response declares",
        ),
        (
            json!({"operationId": "KitesController_fly"}),
            "shorter names",
        ),
    ] {
        let (run, _) = generate(operation, json!({}), "");
        assert!(says(run.notes(), words), "{words}");
        assert!(run.warnings().is_empty(), "{words}");
    }
}

#[test]
fn a_header_brings_no_dependency() {
    let header = json!({"schema": {"type": "string", "format": "date-time"}});
    let operation = json!({"responses": {"200": {"headers": {"Expires": header}}}});
    let (_, text) = generate(operation, json!({}), "");
    assert!(text.contains("pub fn expires(&self) -> Result<Option<String>, rt::Error>"));
    let needs = |name| text.contains(&format!("\n{name} = "));
    assert_eq!(["serde", "jiff"].map(needs), [true, false]);
}

#[test]
fn a_reader_does_not_take_the_name_of_a_model() {
    let failure = json!({"content": {"application/json": shaped()}});
    let operation = json!({"operationId": "fly", "responses": {"400": failure}});
    let (_, text) = generate(operation, json!({"FlyFailure": {"type": "string"}}), "");
    assert!(text.contains("pub enum FlyRequestFailure {"));
}

#[test]
fn ferns_stream_with_no_condition_is_a_twin_or_the_method_itself() {
    let answer = json!({"content": {"application/json": {"schema": {"type": "integer"}}}});
    let operation =
        json!({"operationId": "fly", "x-fern-streaming": true, "responses": {"200": answer}});
    for (config, has_twin) in [("", true), ("streams = 'split'", false)] {
        let (_, text) = generate(operation.clone(), json!({}), config);
        assert!(text.contains("JsonLines<i64>"), "{config}");
        assert_eq!(text.contains("pub fn fly_stream("), has_twin, "{config}");
    }
}

#[test]
fn a_model_that_is_pinned_as_sent_has_its_form_to_send_though_only_received() {
    let kite = json!({"required": ["id", "tail"], "properties": {"id": {"type": "string", "readOnly": true}, "tail": {"type": "string"}}});
    let content = json!({"application/json": {"schema": {"$ref": "#/components/schemas/Kite"}}});
    let operation = json!({"responses": {"200": {"content": content}}});
    for (config, has_input) in [("", false), ("models.Kite.direction = 'send'", true)] {
        let (_, text) = generate(operation.clone(), json!({"Kite": kite}), config);
        assert_eq!(text.contains("pub struct KiteInput"), has_input);
    }
}

#[test]
fn events_stay_text_if_one_kind_has_text() {
    let kind = |data| json!({"properties": {"data": data}});
    let kinds = [
        kind(shaped()["schema"].clone()),
        kind(json!({"type": "string"})),
    ];
    let content = json!({"text/event-stream": {"itemSchema": {"anyOf": kinds}}});
    let operation = json!({"responses": {"200": {"content": content}}});
    let (run, _) = generate(operation, json!({}), "event-unions = 'typed'");
    assert!(says(run.warnings(), "some of these events have text"));
}

#[test]
fn a_file_in_a_nested_part_is_an_upload_by_its_key() {
    let file = json!({"properties": {"plan": {"type": "string", "format": "binary"}}});
    let form =
        json!({"schema": {"properties": {"spar": file}}, "encoding": {"spar": {"encoding": {}}}});
    let operation = json!({"requestBody": {"content": {"multipart/form-data": form}}});
    let (run, text) = generate(operation.clone(), json!({}), "");
    assert!(text.contains("pub plan: Option<String>,"));
    assert!(says(run.notes(), "files in nested parts"));
    let (_, text) = generate(operation, json!({}), "nested-files = 'upload'");
    assert!(text.contains("pub plan: Option<Upload>,"));
}

#[test]
fn a_response_with_no_description_has_its_summary() {
    let operation = json!({"responses": {"204": {}, "409": {"summary": "The line is tangled."}}});
    let (_, text) = generate(operation, json!({}), "");
    assert!(text.contains("The line is tangled."));
}

#[test]
fn the_guides_call_takes_what_it_cannot_write_as_a_parameter() {
    let day = json!({"type": "string", "format": "date"});
    let grid = json!({"type": "array", "items": {"type": "array", "items": {"type": "integer"}}});
    let operation = json!({
        "operationId": "fly",
        "parameters": [{"name": "client", "in": "query", "required": true, "schema": day}],
        "requestBody": {"required": true, "content": {"application/json": {"schema": grid}}},
    });
    let (_, text) = generate(operation, json!({}), "");
    for expected in [
        "given_client: out::Date",
        "body: Vec<Vec<i64>>",
        "(given_client, body)",
    ] {
        assert!(text.contains(expected), "no `{expected}`");
    }
}

#[test]
fn a_failures_docs_keep_the_whole_path_of_a_replaced_type() {
    let failure = |name: &str| {
        let schema = json!({"$ref": format!("#/components/schemas/{name}")});
        json!({"content": {"application/json": {"schema": schema}}})
    };
    let operation =
        json!({"responses": {"204": {}, "400": failure("Snag"), "409": failure("Knot")}});
    let schemas = json!({"Snag": shaped()["schema"], "Knot": shaped()["schema"]});
    let config = "models.Snag.replace = 'park::models::Snag'";
    let (_, text) = generate(operation, schemas, config);
    assert!(
        text.contains("400 (`park::models::Snag`), 409 (`Knot`)"),
        "{text}"
    );
}
