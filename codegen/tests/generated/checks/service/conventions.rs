use ::service::models::{Book, BrowseView};
use serde_json::json;

use super::{assert_refused, start};
use crate::support::Reply;

#[tokio::test]
async fn a_resource_name_keeps_its_slashes() {
    let (server, client) = start();
    let api = client.parameters();
    assert_refused(&server, api.get_volume("wings/../volumes/1").await);
    api.get_volume("wings/a b/volumes/1?").await.unwrap();
    api.count_volumes("wings/east").await.unwrap();
    api.get_scan("maps/old.png").await.unwrap();
    api.get_grant("arn:lib:grant/7").await.unwrap();
    let expected = [
        "GET /v2/wings/a%20b/volumes/1%3F",
        "GET /v2/wings/east/volumes",
        "GET /scans/maps/old.png",
        "GET /grants/arn%3Alib%3Agrant%2F7",
    ];
    assert_eq!(server.lines(), expected);
}

#[tokio::test]
async fn a_value_that_skips_encoding_still_stays_in_its_place() {
    let (server, client) = start();
    let api = client.parameters();
    for scope in ["", "/", "a/..", "a/%2E%2e/b", "..%2Fb"] {
        assert_refused(&server, api.get_locks(scope).await);
    }
    api.get_locks("/wings/a%20b:1").await.unwrap();
    api.get_locks("wings/a?b#c\\d").await.unwrap();
    let expected = ["GET /wings/a%20b:1/locks", "GET /wings/a%3Fb%23c%5Cd/locks"];
    assert_eq!(server.lines(), expected);
}

#[tokio::test]
async fn a_list_in_an_exploded_object_repeats_its_key() {
    let (server, client) = start();
    for by in [&["title", "year,desc"][..], &[]] {
        let view = BrowseView::new().size(5).by(by.iter().copied());
        client.parameters().browse().view(view).await.unwrap();
    }
    let expected = [
        "GET /browse?size=5&by=title&by=year%2Cdesc",
        "GET /browse?size=5",
    ];
    assert_eq!(server.lines(), expected);
}

#[tokio::test]
async fn the_cookie_style_escapes_nothing() {
    let (server, client) = start();
    let api = client.parameters();
    assert_refused(&server, api.browse().mark(["a; admin=1"]).await);
    api.browse().mark(["5%", "a,b"]).await.unwrap();
    assert_eq!(server.request().header("cookie"), Some("mark=5%; mark=a,b"));
}

#[tokio::test]
async fn required_media_types_are_sent() {
    let (server, client) = start();
    let api = client.parameters();
    for _ in 0..3 {
        server.reply(Reply::json(200, json!({"title": "Emma"})));
    }
    api.put_catalogue(Book::new("Emma")).await.unwrap();
    api.get_catalogue().await.unwrap();
    api.clear_catalogue().await.unwrap();
    let requests = server.requests();
    let accepted: Vec<_> = requests
        .iter()
        .filter_map(|it| it.header("accept"))
        .collect();
    let expected = [
        "application/vnd.library+json;v=3",
        "application/ld+json",
        "application/json",
    ];
    assert_eq!(accepted, expected);
    assert_eq!(
        requests[0].header("content-type"),
        Some("application/vnd.entry+json")
    );
}

#[tokio::test]
async fn an_answer_is_read_by_what_it_is() {
    let (server, client) = start();
    let api = client.results();
    server.reply(Reply::new(200, "text/tab-separated-values", "a\tb"));
    assert_eq!(*api.anything().await.unwrap(), "a\tb");
    server.reply(Reply::new(200, "text/plain", "Read on"));
    assert_eq!(api.motto().await.unwrap().as_deref(), Some("Read on"));
    server.reply(Reply::empty(200));
    assert_eq!(*api.motto().await.unwrap(), None);
    server.reply(Reply::empty(200));
    assert_eq!(*api.maybe().await.unwrap(), None);
    server.reply(Reply::new(200, "application/zip", b"PK\x03\x04"));
    assert_eq!(api.back_up().await.unwrap().undeclared_body(), "PK\x03\x04");
}
