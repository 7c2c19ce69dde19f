//! HAR as its exporters write it, and files that are not HAR.

use serde_json::{Value, json};

use super::support::*;

#[test]
fn what_exporters_leave_out_or_encode_is_no_finding() {
    let answer = |content| with(get("/pets/1", Value::Null), "response", "content", content);
    let json = "application/json";
    let aborted = answer(json!({"mimeType": json, "text": "{\"id"}));
    let entries = [
        // {"id":1}
        answer(json!({"mimeType": json, "encoding": "base64", "text": "eyJpZCI6MX0="})),
        answer(json!({"mimeType": json, "size": 900})),
        answer(json!({"mimeType": json, "size": -1, "_file": "1.json"})),
        answer(json!({"mimeType": json, "size": 2_000_000, "text": "{\"id\":1,\"na"})),
        answer(json!({"mimeType": "x-unknown", "size": 0})),
        with(aborted, "response", "_error", "net::ERR_ABORTED".into()),
        entry("GET /pets/1", 304, json!({"stale": true})),
        with(get("/pets/1", Value::Null), "response", "status", json!(-1)),
        json!({"request": {"method": "GET", "url": "https://shop.test/v1/pets/1"}}),
        get("data:text/plain,a", Value::Null),
        entry("GET wss://shop.test/v1/pets/1", 101, Value::Null),
        with(
            entry("POST /pets", 201, Value::Null),
            "request",
            "bodySize",
            json!(20),
        ),
        get("https://cdn.test/logo.png", "HALF".into()),
    ];
    let sandbox = sandbox(SHOP, &[]);
    let text = har(&entries).replace("HALF", r"\ud83d");
    sandbox.write(
        "day.har",
        &format!("\u{feff}{}", text.replace('\n', "\r\n")),
    );
    let report = report(&sandbox, "");
    assert_eq!(
        brief(&report),
        ["error missing-property getPet Named/properties/name 1"]
    );
    let counts = ["exchanges", "matched", "unanswered", "unread_bodies"].map(|it| &report[it]);
    assert_eq!(counts, [13, 8, 4, 5]);
}

#[test]
fn a_file_that_is_not_har_gets_an_error_with_its_place() {
    let whole = har(&[get("/pets/1", json!({})), get("/pets/2", json!({}))]);
    let cut = &whole[..whole.rfind("content").unwrap()];
    let last_line = format!("day.har:{}:", cut.lines().count());
    for (text, message, place) in [
        (cut, "the file is cut short", &*last_line),
        (cut, "the file is cut short", "at: /log/entries/1"),
        ("", "it is empty", "day.har:1:1"),
        ("openapi: 3.0.3", "this is not a HAR file", "day.har:1:1"),
        ("{\n\"paths\": {}}", "missing field `log`", "day.har:2:"),
        (
            r#"{"log": {"entries": ["s3cret"]}}"#,
            "expected an entry",
            "/log/entries/0",
        ),
        ("PK\u{3}\u{4}", "it is compressed", "day.har:1:1"),
    ] {
        let sandbox = sandbox(SHOP, &[]);
        sandbox.write("day.har", text);
        let errors = sandbox.refused("verify api.yaml --traffic day.har").stderr;
        assert!(
            errors.contains(message) && errors.contains(place),
            "{errors}"
        );
        assert!(!errors.contains("s3cret"), "{errors}");
    }
}

#[test]
fn traffic_is_counted_across_files_and_beyond_one_batch() {
    let long = pet(json!({"name": "x".repeat(1 << 20), "owner": null}));
    let sandbox = sandbox(SHOP, &vec![get("http://a.test/api/pets/1", long); 9]);
    sandbox.write(
        "more.har",
        &har(&[get("/pets/1", pet(json!({"owner": null})))]),
    );
    assert_eq!(
        brief(&report(&sandbox, "--traffic more.har")),
        ["error undeclared-null getPet Pet/allOf/1/properties/owner 10"]
    );
}
