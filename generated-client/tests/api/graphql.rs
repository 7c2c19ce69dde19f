//! GraphQL through the REST client.

use std::time::Duration;

use generated_client::{ErrorKind, StatusCode};
use serde_json::{Value, json};

use crate::exchange::*;
use crate::support::Peer;

const QUERY: &str = "query($login: String!) { user(login: $login) { id } }";
const MUTATION: &str = "mutation { addStar(input: {starrableId: \"R_1\"}) { clientMutationId } }";

fn found() -> Reply {
    ok(json!({"data": {"user": {"id": "U_1"}}}))
}

fn errors(error: Value) -> Reply {
    ok(json!({"errors": [error]}))
}

/// Marks the quota as used up for four minutes.
fn used_up(reply: Reply) -> Reply {
    reply
        .header("date", "Thu, 01 Jan 1970 00:00:00 GMT")
        .header("x-ratelimit-remaining", 0)
        .header("x-ratelimit-reset", 240)
}

#[tokio::test]
async fn a_query_is_posted_with_its_variables_and_gives_its_data() {
    let data = expect("POST /graphql")
        .with_body(json!({"query": QUERY, "variables": {"login": "ann"}}))
        .answer(found(), |github| {
            github.graphql(QUERY, json!({"login": "ann"}))
        })
        .await;
    assert_eq!(*data, json!({"user": {"id": "U_1"}}));

    let data = expect("POST /graphql")
        .with_body(json!({"query": "{ a }"}))
        .answer(ok(json!({"data": {"a": 1}, "errors": []})), |github| {
            github.graphql("{ a }", ())
        })
        .await;
    assert_eq!(data["a"], 1);
}

#[tokio::test]
async fn enterprise_server_has_it_beside_the_rest_api() {
    let server = Server::script([found()]).await;
    let builder = server
        .builder()
        .enterprise_server(server.url())
        .token(TOKEN);
    builder.build().unwrap().graphql(QUERY, ()).await.unwrap();
    assert_eq!(server.lines(), ["POST /api/graphql"]);
    assert_eq!(
        server.requests()[0].header("authorization"),
        Some(format!("Bearer {TOKEN}"))
    );
}

#[tokio::test]
async fn variables_that_are_no_object_are_not_sent() {
    let peer = Peer::script([]);
    let error = peer.client().graphql(QUERY, ["ann"]).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidRequest);
    assert!(error.to_string().contains("`variables`"), "{error}");
    assert_eq!(peer.lines(), [""; 0]);
}

#[tokio::test]
async fn a_message_that_is_cut_in_an_emoji_is_still_an_error() {
    let body = r#"{"data": {"a": "\ud83d"}, "errors": [{"message": "No \ud83d"}]}"#;
    let server = Server::script([Reply::new(200, "application/json", body)]).await;
    let error = server.client().graphql(QUERY, ()).await.unwrap_err();
    assert_eq!(error.graphql_errors()[0].message, "No \u{fffd}");
    assert_eq!(error.graphql_data(), Some(json!({"a": "\u{fffd}"})));
}

#[tokio::test]
async fn errors_are_an_error_that_keeps_the_partial_data() {
    let data = json!({"users": [{"email": "private-value"}, null]});
    let listed = json!([
        {"type": "NOT_FOUND", "path": ["users", 1], "message": "No such user"},
        {"message": format!("Cannot use {TOKEN}")},
    ]);
    let server = Server::script([ok(json!({"data": data, "errors": listed}))]).await;
    let error = server.client().graphql(QUERY, ()).await.unwrap_err();

    assert_eq!(
        (error.kind(), error.status()),
        (ErrorKind::Status, Some(StatusCode::OK))
    );
    assert_eq!(
        error.to_string(),
        "graphql: 200 OK: No such user; Cannot use [redacted]"
    );
    assert!(!format!("{error:?}").contains("private-value"));
    assert_eq!(error.graphql_data(), Some(data));
    let errors = error.graphql_errors();
    assert_eq!(
        (errors[0].kind.as_deref(), &*errors[0].message),
        (Some("NOT_FOUND"), "No such user")
    );
    assert_eq!(errors[0].path, [json!("users"), json!(1)]);
    assert_eq!((&errors[1].kind, errors[1].path.len()), (&None, 0));
}

#[tokio::test]
async fn an_answer_with_no_data_is_never_a_success() {
    for (body, kind) in [
        (
            r#"{"data": null, "errors": [{"message": "m"}]}"#,
            ErrorKind::Status,
        ),
        (r#"{"errors": "m"}"#, ErrorKind::Status),
        (r#"{"data": null}"#, ErrorKind::Decode),
        ("[]", ErrorKind::Decode),
        ("<html>", ErrorKind::Decode),
    ] {
        let peer = Peer::script([Reply::status(200).body(body)]);
        let error = peer.client().graphql(QUERY, ()).await.unwrap_err();
        assert_eq!((error.kind(), error.graphql_data()), (kind, None), "{body}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_rate_limit_that_comes_as_a_200_is_waited_out() {
    let secondary = || errors(json!({"message": "You hit a secondary rate limit"}));
    for (refusal, wait) in [
        (
            used_up(errors(json!({"type": "RATE_LIMITED", "message": "m"}))),
            240,
        ),
        (
            used_up(errors(json!({"type": "RATE_LIMIT", "message": "m"}))),
            240,
        ),
        (secondary().header("retry-after", 30), 30),
        (secondary(), 60),
    ] {
        let peer = Peer::script([refusal, found()]);
        peer.client().graphql(MUTATION, ()).await.unwrap();
        assert_eq!(peer.seconds(), [0, wait]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_rate_limit_past_the_longest_wait_says_when_to_come_back() {
    let peer = Peer::script([used_up(errors(
        json!({"type": "RATE_LIMITED", "message": "m"}),
    ))]);
    let github = peer
        .builder()
        .max_wait(Duration::from_secs(5))
        .build()
        .unwrap();
    let error = github.graphql(QUERY, ()).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::RateLimited);
    assert_eq!(error.retry_after(), Some(Duration::from_secs(240)));
}

#[tokio::test(start_paused = true)]
async fn a_mutation_that_may_have_run_is_not_sent_again() {
    let partly =
        json!({"data": {"first": {}, "second": null}, "errors": [{"type": "RATE_LIMITED"}]});
    let last_of_quota = used_up(errors(json!({"type": "FORBIDDEN", "message": "m"})));
    for reply in [ok(partly), last_of_quota, Reply::status(502)] {
        let peer = Peer::script([reply, found()]);
        let error = peer.client().graphql(MUTATION, ()).await.unwrap_err();
        assert_eq!(
            (error.kind(), peer.requests().len()),
            (ErrorKind::Status, 1)
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_query_is_retried_and_only_mutations_are_spaced() {
    let peer = Peer::script([Reply::status(502), found()]);
    peer.client().graphql(QUERY, ()).await.unwrap();
    assert_eq!(peer.requests().len(), 2);

    let peer = Peer::new(|_| found());
    let github = peer
        .builder()
        .write_interval(Duration::from_secs(2))
        .build()
        .unwrap();
    for document in [QUERY, QUERY, MUTATION, MUTATION] {
        github.graphql(document, ()).await.unwrap();
    }
    assert_eq!(peer.seconds(), [0, 0, 0, 2]);
}
