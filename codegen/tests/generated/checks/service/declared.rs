use ::service::ErrorKind;
use ::service::models::{Condition, Span};
use ::service::operations::results::{HireFailure, HireHeaders, RenewFailure, RenewHeaders};
use ::service::testing::{Example, MockTransport};
use serde_json::json;

use super::{start, start_with};
use crate::support::Reply;

#[tokio::test]
async fn a_failure_is_matched_by_the_closest_status() {
    let (server, client) = start_with(|builder| builder.max_retries(0));
    let failure = async |status, body| {
        server.reply(Reply::json(status, body));
        HireFailure::of(&client.results().hire().await.unwrap_err())
    };
    let out = failure(409, json!({"from": 1, "to": "May"})).await;
    assert!(matches!(out, Some(HireFailure::Conflict(it)) if it == Span::new(1, "May")));
    let book = || json!({"title": "Emma"});
    assert!(matches!(
        failure(404, book()).await,
        Some(HireFailure::NotFound)
    ));
    let refused = failure(403, book()).await;
    assert!(matches!(refused, Some(HireFailure::ClientError(it)) if it.title == "Emma"));
    let broken = failure(500, json!(["disk"])).await;
    assert!(matches!(broken, Some(RenewFailure::Other(it)) if it == ["disk"]));

    assert!(
        failure(409, book()).await.is_none(),
        "another status's body"
    );
    server.reply(Reply::empty(304));
    assert!(HireFailure::of(&client.results().hire().await.unwrap_err()).is_none());
}

#[tokio::test]
async fn headers_are_read_by_name_and_type() {
    let (server, client) = start();
    let reply = Reply::empty(201)
        .header("x-loans-left", "003")
        .header("of", "mine");
    let reply = reply
        .header("x-desks", "1, 4")
        .header("x-condition", "worn");
    server.reply(reply.header("x-due", "1970-01-01T00:01:00Z"));
    let response = client.results().hire().await.unwrap();
    let headers = HireHeaders::of(response.headers());
    assert_eq!(headers.x_loans_left().unwrap(), 3_i32);
    assert_eq!(headers.x_desks().unwrap(), Some(vec![1, 4]));
    assert_eq!(headers.x_condition().unwrap(), Some(Condition::Worn));
    assert_eq!(
        headers.x_due().unwrap().unwrap().timestamp().as_second(),
        60
    );
    assert_eq!(headers.of_header().unwrap().as_deref(), Some("mine"));
    assert_eq!(headers.retry_after().unwrap(), None);
}

#[tokio::test]
async fn a_wrong_header_costs_no_other() {
    let (server, client) = start();
    server.reply(
        Reply::empty(409)
            .header("retry-after", "7")
            .header("x-due", "soon"),
    );
    let error = client.results().renew().await.unwrap_err();
    let headers = RenewHeaders::of(error.headers());
    assert_eq!(headers.retry_after().unwrap(), Some(7));
    assert_eq!(headers.x_due().unwrap_err().kind(), ErrorKind::Decode);
    assert_eq!(
        headers.x_loans_left().unwrap_err().kind(),
        ErrorKind::Decode
    );
}

#[tokio::test]
async fn a_scripted_failure_has_the_body_that_its_status_declares() {
    let mock = MockTransport::new();
    let (_server, client) = start_with(|it| it.max_retries(0).transport(mock.clone()));
    let failure = async |status| {
        mock.fail(client.results().hire(), status);
        HireFailure::of(&client.results().hire().await.unwrap_err()).unwrap()
    };
    assert!(matches!(failure(409).await, HireFailure::Conflict(it) if it == Span::example()));
    assert!(matches!(failure(404).await, HireFailure::NotFound));
    assert!(matches!(failure(403).await, HireFailure::ClientError(_)));
    assert!(matches!(failure(500).await, HireFailure::Other(_)));
}
