//! Routes and parameters.

use serde_json::json;
use served::Bytes;
use served::models::{Filter, Point};
use served::server::axum::Router;
use served::server::axum::routing::get as route_get;

use super::{app, client, get, send};

const STYLES: &str = "/styles/a/.1/;x=1;y=2";

#[tokio::test]
async fn every_style_arrives_as_it_was_sent() {
    let request = client()
        .echo()
        .styles(["a,b", "c/ d%"], [1, -2], Point::new(3, 4));
    let request = request
        .limit(5)
        .tag(["+ &=", "7"])
        .ids([6, 7])
        .words(["é", "true"]);
    let filter = Filter::new()
        .open(true)
        .points((0..11).map(|it| Point::new(it, 0)));
    let request = request
        .near(Point::new(8, 9))
        .r#where(filter.clone())
        .json(Point::new(1, 1));
    let request = request
        .serial(i64::MAX)
        .x_corner(Point::new(2, 2))
        .theme("a; b");
    let expected = json!({
        "plain": ["a,b", "c/ d%"], "label": [1, -2], "matrix": {"x": 3, "y": 4}, "limit": 5,
        "tag": ["+ &=", "7"], "ids": [6, 7], "words": ["é", "true"], "near": {"x": 8, "y": 9},
        "where": filter, "json": {"x": 1, "y": 1}, "serial": i64::MAX,
        "corner": {"x": 2, "y": 2}, "theme": "a; b",
    });
    assert_eq!(*request.await.unwrap(), expected);
}

#[tokio::test]
async fn a_default_is_filled_in_and_other_clients_spellings_are_read() {
    let answer = get(&format!("{STYLES}?ids=1%2C2&tag=a+b&unknown=1"))
        .await
        .ok();
    assert_eq!(answer["limit"], 20);
    assert_eq!(
        (&answer["ids"], &answer["tag"]),
        (&json!([1, 2]), &json!(["a b"]))
    );
}

#[tokio::test]
async fn unevaluated_keys_and_items_have_their_schemas_types() {
    let answer = get(&format!("{STYLES}?where[shelves]=3&where[sizes][0]=4"))
        .await
        .ok();
    assert_eq!(answer["where"], json!({"shelves": 3, "sizes": [4]}));
}

#[tokio::test]
async fn a_parameter_that_is_forbidden_is_named() {
    for (query, violation) in [
        ("limit=0", "query limit minimum"),
        ("limit=1.5", "query limit type"),
        ("limit=", "query limit type"),
        ("limit=1&limit=2", "query limit type"),
        ("ids=1,b", "query ids /1 type"),
        ("ids=1&ids=2", "query ids syntax"),
        ("ids=99999999999999999999", "query ids type"),
        ("x=1", "query near required"),
        ("where[open]=yes", "query where /open type"),
        ("where[open]=true&where[open][a]=1", "query where syntax"),
        ("json=%7B%7D,%7B%7D", "query json syntax"),
        ("tag=%FF", "query tag syntax"),
        ("serial=twelve", "query serial type"),
    ] {
        assert_eq!(
            get(&format!("{STYLES}?{query}")).await.violations(),
            [violation],
            "{query}"
        );
    }
    let deep = format!("{STYLES}?where{}=1", "[a]".repeat(5000));
    assert_eq!(get(&deep).await.violations(), ["query where syntax"]);
    let all = get("/styles/a/1/;x=-1;y=2?limit=101").await.violations();
    assert_eq!(
        all,
        [
            "path label syntax",
            "path matrix /x minimum",
            "query limit maximum"
        ]
    );
}

#[tokio::test]
async fn routes_that_axum_cannot_take_are_told_apart() {
    let echo = client().echo();
    assert_eq!(
        *echo.read_json("a/b.c").await.unwrap(),
        json!({"name": "a/b.c"})
    );
    assert_eq!(
        *echo.read_file("a b/c.json").await.unwrap(),
        json!({"path": "a b/c.json"})
    );
    assert_eq!(
        *echo.cancel("7:cancel").await.unwrap(),
        json!({"id": "7:cancel"})
    );
    assert_eq!(
        get("/files/a/%2E%2E/b").await.violations(),
        ["path path syntax"]
    );
}

#[tokio::test]
async fn what_has_no_handler_gets_404_405_or_501() {
    let answer = |line| async move { send(&app(), line, &[], Bytes::new()).await };
    assert_eq!(answer("GET /nowhere").await.json()["status"], 404);
    assert_eq!(answer("GET /health").await.status, 501);
    let refused = answer("DELETE /files/a:cancel").await;
    assert_eq!(refused.status, 405);
    assert_eq!(refused.headers["allow"], "GET, HEAD, POST");
    let head = answer("HEAD /files/a").await;
    assert_eq!((head.status, &*head.text), (200, ""));
}

#[tokio::test]
async fn the_router_can_be_nested_and_merged() {
    let own = || Router::new().route("/{page}", route_get(|| async { "own" }));
    for (app, prefix) in [(own().nest("/v1", app()), "/v1"), (own().merge(app()), "")] {
        let file = send(
            &app,
            &format!("GET {prefix}/files/a%2Fb.json"),
            &[],
            Bytes::new(),
        )
        .await;
        assert_eq!(file.ok(), json!({"name": "a/b"}));
        assert_eq!(
            send(&app, "GET /about", &[], Bytes::new()).await.text,
            "own"
        );
    }
}
