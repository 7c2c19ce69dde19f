//! Which exchanges belong to which operations.

use serde_json::{Value, json};

use super::support::*;

fn page(url: &str, media_type: &str) -> Value {
    let content = json!({"mimeType": media_type, "text": "<p>"});
    with(get(url, Value::Null), "response", "content", content)
}

#[test]
fn the_api_is_found_under_any_host_and_prefix_and_other_sites_are_left_out() {
    let pet = || pet(json!({}));
    let entries = [
        get("http://localhost:8080/gateway/shop/pets/1", pet()),
        get(
            "http://localhost:8080/gateway/shop/pets/?limit=1",
            json!([]),
        ),
        get("https://eu.test/tenants/41/pets/1", pet()),
        get("https://eu.test/tenants/42/pets/%31", pet()),
        page(
            "http://localhost:8080/gateway/shop/app.js",
            "text/javascript",
        ),
        page("https://zoo.test/pets", "text/html"),
        get("https://farm.test/pets", json!([])),
        get(
            "https://blog.test/api/pets/1",
            json!({"id": 1, "title": "", "words": 9}),
        ),
        get("https://blog.test/api/posts", json!([])),
        entry(
            "OPTIONS https://eu.test/tenants/41/pets/1",
            204,
            Value::Null,
        ),
        entry("GET https://eu.test/tenants/41/nothing", 404, Value::Null),
    ];
    let sandbox = sandbox(SHOP, &entries);
    let found = report(&sandbox, "");
    assert_eq!((&found["matched"], brief(&found)), (&json!(4), vec![]));
    let stated = report(&sandbox, "--base-url https://blog.test/api");
    assert_eq!((&stated["matched"], brief(&stated).len()), (&json!(1), 4));
}

#[test]
fn a_path_that_only_ends_like_a_route_is_another_route() {
    let pets = || json!([pet(json!({}))]);
    let entries = [
        get("/pets?limit=1", pets()),
        get("/shelters/9/pets", pets()),
        get("/admin/pets", pets()),
        get("/pets/search", pets()),
        entry("DELETE /pets/7", 204, Value::Null),
    ];
    let sandbox = sandbox(SHOP, &entries);
    let report = report(&sandbox, "");
    let findings = report["findings"].as_array().unwrap().iter();
    assert_eq!(
        Vec::from_iter(findings.map(|it| it["message"].as_str().unwrap())),
        [
            "the document lacks `DELETE /pets/{id}`",
            "the document lacks `GET /admin/pets`",
            "the document lacks `GET /pets/search`",
            "the document lacks `GET /shelters/{id}/pets`",
        ]
    );
    assert_eq!(mend(&sandbox).len(), 4);
}

#[test]
fn the_most_literal_template_wins() {
    let routes = [
        "/f/{a}",
        "/f/new",
        "/f/{a}.json",
        "/f/{a}/log",
        "/g/{+a}",
        "/g/{+a}/log",
    ];
    let operation = json!({"get": {"responses": {"204": {"description": ""}}}});
    let paths: Value = routes.iter().map(|it| (*it, operation.clone())).collect();
    let document = json!({"openapi": "3.1.0", "info": {}, "paths": paths}).to_string();
    let paths = [
        "/f/a%2Fb",
        "/f/new",
        "/f/x.json",
        "/f/new/log",
        "/g/a/b",
        "/g/a/b/log",
    ];
    for (path, route) in paths.iter().zip(routes) {
        let sandbox = sandbox(
            &document,
            &[get(&format!("http://a.test{path}"), Value::Null)],
        );
        let operation = &report(&sandbox, "")["findings"][0]["operation"];
        assert_eq!(*operation, format!("GET {route}"));
    }
}

#[test]
fn a_value_that_spans_segments_may_be_empty_if_the_document_says_so() {
    let style =
        "in: path, x-refsmith-style: segments-or-empty, required: true, schema: {type: string}";
    let document = SHOP.replace("in: path, required: true, schema: {type: string}", style);
    let entries = ["/owners/", "/owners/a/b"].map(|it| get(it, json!({"login": "a"})));
    assert_eq!(report(&sandbox(&document, &entries), "")["matched"], 2);
}

#[test]
fn of_two_methods_on_a_path_only_one_may_take_an_empty_value() {
    let operation = |style| {
        let parameter =
            json!({"name": "path", "in": "path", "required": true, "x-refsmith-style": style});
        json!({"parameters": [parameter], "responses": {"204": {"description": "Done"}}})
    };
    for [first, second] in [
        ["segments", "segments-or-empty"],
        ["segments-or-empty", "segments"],
    ] {
        let item = json!({"get": operation(first), "put": operation(second)});
        let document = json!({"openapi": "3.1.0", "paths": {"/files/{path}": item}});
        let entries = ["GET /files/", "PUT /files/"].map(|it| entry(it, 204, Value::Null));
        let sandbox = sandbox(&document.to_string(), &entries);
        assert_eq!(report(&sandbox, "")["matched"], 1, "{first}");
    }
}

#[test]
fn traffic_that_matches_nothing_is_an_error_that_says_why() {
    let failed = entry("GET /pets/1", 0, Value::Null);
    for (entries, reason) in [
        (vec![], "the traffic has no entries"),
        (vec![failed], "none of the requests got an HTTP answer"),
        (
            vec![get("https://zoo.test/lions", json!([]))],
            "the traffic went to zoo.test",
        ),
        (
            vec![page("https://zoo.test/pets", "text/html")],
            "the traffic went to zoo.test",
        ),
    ] {
        let sandbox = sandbox(SHOP, &entries);
        let run = sandbox.refused("verify api.yaml --traffic day.har --fix fix.yaml");
        run.assert_says(reason);
        assert!(!sandbox.path("fix.yaml").exists());
    }
}
