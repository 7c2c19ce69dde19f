use ::service::Upload;
use ::service::models::{Binding, Book, Span};
use futures_util::TryStreamExt;
use serde_json::json;

use super::start;
use crate::support::Reply;

#[tokio::test]
async fn an_additional_operation_has_its_own_method() {
    let (server, client) = start();
    server.reply(Reply::json(200, json!({"thread": "silk"})));
    assert_eq!(*client.bodies().bind().await.unwrap(), Binding::new("silk"));
    assert_eq!(server.lines(), ["LINK /stacks"]);
}

#[tokio::test]
async fn a_parameter_may_be_the_whole_query() {
    let (server, client) = start();
    let api = client.bodies();
    server.reply(Reply::new(
        200,
        "application/jsonl",
        "{\"title\": \"Emma\"}\n",
    ));
    let mut found = api.sift().query_param(Span::new(1, "a&b")).await.unwrap();
    assert_eq!(found.try_next().await.unwrap(), Some(Book::new("Emma")));
    api.sift_by_json().filter(["a"]).await.unwrap();
    let expected = ["QUERY /stacks?from=1&to=a%26b", "GET /stacks?%5B%22a%22%5D"];
    assert_eq!(server.lines(), expected);
}

#[tokio::test]
async fn a_sequence_is_sent_from_its_items() {
    let (server, client) = start();
    let books = [Book::new("A\n"), Book::new("B")];
    client.bodies().shelve_items(books).await.unwrap();
    let request = server.request();
    assert_eq!(request.header("content-type"), Some("application/jsonl"));
    assert_eq!(request.text(), "{\"title\":\"A\\n\"}\n{\"title\":\"B\"}\n");
}

#[tokio::test]
async fn parts_without_names_are_typed_by_position() {
    let (server, client) = start();
    let parts = (Book::new("A"), Upload::from_bytes("scan"));
    client.bodies().deposit_items(parts).await.unwrap();
    let request = server.request();
    let label = request.header("content-type").unwrap();
    let boundary = label.strip_prefix("multipart/mixed; boundary=").unwrap();
    let expected = "--|\r\nContent-Type: application/vnd.entry+json\r\n\r\n{\"title\":\"A\"}\r\n\
        --|\r\nContent-Type: image/png\r\n\r\nscan\r\n--|--\r\n";
    assert_eq!(request.text().replace(boundary, "|"), expected);
}
