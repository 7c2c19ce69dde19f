use ::service::models::{Book, OneStatus409Response, SeveralResponse};
use ::service::{ErrorKind, Response, StatusCode};
use serde_json::json;

use super::{start, start_with};
use crate::support::Reply;

fn book(status: u16) -> Reply {
    Reply::json(status, json!({"title": "Emma"}))
}

#[tokio::test]
async fn one_body_is_the_result_under_any_success_status() {
    let (server, client) = start();
    server.reply(book(203).header("x-shelf", "4"));
    let response: Response<Book> = client.results().one().await.unwrap();
    assert_eq!(
        (&*response.title, response.status().as_u16()),
        ("Emma", 203)
    );
    assert_eq!(response.headers()["x-shelf"], "4");
    assert_eq!(server.request().header("accept"), Some("application/json"));

    server.reply(book(200));
    assert_eq!(
        client.results().fallback().await.unwrap().into_inner(),
        Book::new("Emma")
    );
}

#[tokio::test]
async fn a_body_or_no_content_is_an_option() {
    let (server, client) = start();
    server.reply(book(200));
    assert_eq!(
        *client.results().maybe().await.unwrap(),
        Some(Book::new("Emma"))
    );
    assert_eq!(*client.results().maybe().await.unwrap(), None);
}

#[tokio::test]
async fn status_and_then_media_type_pick_the_variant() {
    let (server, client) = start();
    let answer = async |reply| {
        server.reply(reply);
        client.results().several().await.unwrap().into_inner()
    };
    assert!(matches!(answer(book(200)).await, SeveralResponse::Ok(it) if it.title == "Emma"));
    let csv = answer(Reply::new(200, "Text/CSV; charset=utf-8", "a,b\n")).await;
    assert!(matches!(csv, SeveralResponse::OkText(it) if it == "a,b\n"));
    let ordered = answer(Reply::json(202, json!({"weeks": 2}))).await;
    assert!(matches!(ordered, SeveralResponse::Accepted(it) if it.weeks == 2));
    assert!(matches!(
        answer(Reply::empty(204)).await,
        SeveralResponse::NoContent
    ));
}

#[tokio::test]
async fn a_shapeless_acceptance_may_be_empty_or_null() {
    let (server, client) = start();
    for (body, keys) in [("", 0), ("null", 0), (r#"{"job": 1}"#, 1)] {
        server.reply(Reply::new(202, "application/json", body));
        assert_eq!(client.results().accepted().await.unwrap().len(), keys);
    }
}

#[tokio::test]
async fn only_a_check_reads_not_found_as_false() {
    let (server, client) = start();
    assert!(*client.results().exists().await.unwrap());
    server.reply(Reply::empty(404));
    assert!(!*client.results().exists().await.unwrap());
    server.reply(Reply::empty(404));
    let error = client.results().maybe().await.unwrap_err();
    assert_eq!(error.status(), Some(StatusCode::NOT_FOUND));
}

#[tokio::test]
async fn text_and_formats_with_no_model_are_strings() {
    let (server, client) = start();
    server.reply(Reply::new(200, "text/plain", "\"é\""));
    assert_eq!(*client.results().text().await.unwrap(), "\"é\"");
    server.reply(Reply::new(200, "application/xml", "<book/>"));
    assert_eq!(*client.results().xml().await.unwrap(), "<book/>");
}

#[tokio::test]
async fn an_error_keeps_the_whole_response() {
    let (server, client) = start_with(|builder| builder.max_retries(0));
    server.reply(Reply::new(
        409,
        "application/problem+json",
        r#"{"days": 3}"#,
    ));
    let error = client.results().one().await.unwrap_err();
    assert_eq!(error.decode::<OneStatus409Response>().unwrap().days, 3);
    assert!(error.to_string().starts_with("one: 409"), "{error}");

    server.reply(Reply::new(502, "text/html", b"<h1>\xff</h1>").header("via", "gateway"));
    let error = client.results().one().await.unwrap_err();
    assert_eq!(
        (error.kind(), error.body()),
        (ErrorKind::Status, &b"<h1>\xff</h1>"[..])
    );
    assert_eq!(error.headers()["via"], "gateway");

    server.reply(Reply::empty(304));
    assert_eq!(
        client.results().one().await.unwrap_err().kind(),
        ErrorKind::NotModified
    );
}

#[tokio::test]
async fn a_body_that_does_not_decode_is_kept_and_not_printed() {
    let (server, client) = start();
    server.reply(Reply::json(200, json!({"title": ["hunter2"]})));
    let error = client.results().one().await.unwrap_err();
    assert_eq!(
        (error.kind(), error.json_path()),
        (ErrorKind::Decode, Some("$.title"))
    );
    assert_eq!(error.body(), br#"{"title":["hunter2"]}"#);
    assert!(!format!("{error} {error:?}").contains("hunter2"));
}

#[tokio::test]
async fn a_raw_response_is_not_decoded() {
    let (server, client) = start();
    server.reply(Reply::new(200, "application/json", "no JSON"));
    let body = client
        .results()
        .one()
        .send_raw()
        .await
        .unwrap()
        .into_inner();
    assert_eq!(body.text().await.unwrap(), "no JSON");
}
