use ::service::models::{Book, ReciteBody, ReciteResponse, Span, Syllable};
use futures_util::TryStreamExt;
use serde_json::json;

use super::start;
use crate::support::{Reply, Server};

const SPAN: &str = r#"{"from": 1, "to": "b"}"#;

fn book() -> Reply {
    Reply::json(200, json!({"title": "Emma"}))
}

fn events(data: &str) -> Reply {
    Reply::new(200, "text/event-stream", format!("data: {data}\n\n"))
}

#[track_caller]
fn assert_sent(server: &Server, accept: &str, body: &str) {
    let request = server.request();
    assert_eq!(
        (request.header("accept"), request.text()),
        (Some(accept), body)
    );
}

#[tokio::test]
async fn each_method_sets_the_flag_in_the_body_itself() {
    let (server, client) = start();
    let api = client.streams();
    server.reply(book());
    let whole = api
        .recite_json(ReciteBody::new(2).stream(true))
        .await
        .unwrap();
    assert_eq!(whole.title, "Emma");
    assert_sent(&server, "application/json", r#"{"verse":2,"stream":false}"#);

    server.reply(events(SPAN));
    let mut pieces = api.recite_stream(ReciteBody::new(2)).await.unwrap();
    assert_eq!(
        *pieces.try_next().await.unwrap().unwrap(),
        Span::new(1, "b")
    );
    assert_sent(&server, "text/event-stream", r#"{"verse":2,"stream":true}"#);

    server.reply(book());
    let either = api.recite(ReciteBody::new(2)).await.unwrap().into_inner();
    assert!(matches!(either, ReciteResponse::Ok(_)));
    assert_sent(
        &server,
        "application/json, text/event-stream",
        r#"{"verse":2}"#,
    );
}

#[tokio::test]
async fn a_flag_in_the_query_is_no_argument_and_a_declared_name_is_kept() {
    let (server, client) = start();
    let api = client.streams();
    server.reply(book());
    assert_eq!(api.follow_json().await.unwrap().title, "Emma");
    server.reply(Reply::new(200, "application/x-ndjson", SPAN));
    let mut lines = api.follow_stream_operation().await.unwrap();
    assert_eq!(lines.try_next().await.unwrap(), Some(Span::new(1, "b")));
    api.follow_stream().await.unwrap();
    let expected = [
        "GET /streams/recite?stream=false",
        "GET /streams/recite?stream=true",
        "PUT /streams/recite",
    ];
    assert_eq!(server.lines(), expected);
}

#[tokio::test]
async fn ferns_condition_is_sent_with_a_body_or_without() {
    let (server, client) = start();
    let api = client.streams();
    server.reply(events(r#"{"sound": "em"}"#));
    let mut pieces = api.translate_stream().await.unwrap();
    // It has `new`, as a model that no declared operation mentions does.
    assert_eq!(
        *pieces.try_next().await.unwrap().unwrap(),
        Syllable::new("em")
    );
    assert_sent(&server, "text/event-stream", r#"{"live":true}"#);

    drop(
        api.translate_stream()
            .body(Book::new("Emma"))
            .await
            .unwrap(),
    );
    assert_sent(
        &server,
        "text/event-stream",
        r#"{"title":"Emma","live":true}"#,
    );
}
