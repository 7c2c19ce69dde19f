//! An error says what a person needs in order to mend it.

use generated_client::{Error, ErrorKind, models};
use serde_json::json;

use crate::fixtures::*;

pub async fn error_for(reply: Reply) -> Error {
    let server = Server::script([reply]).await;
    failure(post(&server.client()).await, ErrorKind::Status)
}

#[tokio::test(start_paused = true)]
async fn field_errors_and_the_request_id_are_shown() {
    let field = json!({"resource": "Grant", "field": "action", "code": "invalid", "value": LEAKED});
    let body = json!({"message": "Validation Failed", "errors": [field, "Too late"]});
    let error = error_for(Reply::json(422, body).header("x-github-request-id", "AB:12")).await;
    assert_eq!(
        error.to_string(),
        "orgs/review-pat-grant-request: 422 Unprocessable Entity: Validation Failed; \
         Grant.action: invalid; Too late; request id AB:12"
    );
    assert_eq!(error.operation(), Some("orgs/review-pat-grant-request"));
    assert_eq!(error.message(), Some("Validation Failed"));
    assert_eq!(error.request_id(), Some("AB:12"));
    assert_eq!(error.field_errors()[0].field.as_deref(), Some("action"));
    let model: models::BasicError = error.decode().unwrap();
    assert_eq!(model.message.as_deref(), Some("Validation Failed"));
}

#[tokio::test(start_paused = true)]
async fn needed_permissions_and_the_sso_url_are_shown() {
    let reply = refusal(403, "Not allowed")
        .header(
            "x-accepted-github-permissions",
            "issues=read,contents=read; admin=write",
        )
        .header(
            "x-github-sso",
            "required; url=https://example.test/sso?request=1",
        );
    let error = error_for(reply).await;
    assert_eq!(
        error.to_string(),
        "orgs/review-pat-grant-request: 403 Forbidden: Not allowed; needs issues=read and \
         contents=read, or admin=write; authorize SSO at https://example.test/sso?request=1"
    );
    let needed = [vec!["issues=read", "contents=read"], vec!["admin=write"]];
    assert_eq!(error.needed_permissions(), needed);
    assert_eq!(error.sso_url(), Some("https://example.test/sso?request=1"));
}

#[tokio::test(start_paused = true)]
async fn a_servers_words_stay_on_one_short_line() {
    let message = format!("first\nsecond\u{1b}[2J{}", "é".repeat(5000));
    let text = error_for(refusal(400, &message)).await.to_string();
    assert!(
        text.contains("first second [2Jé") && text.ends_with("é…"),
        "{text}"
    );
    assert!(text.chars().count() < 1100);
}

#[tokio::test(start_paused = true)]
async fn a_decode_error_has_the_path_and_the_bytes() {
    let mut odd = alert(1);
    odd["number"] = json!(true);
    let body = json!([alert(0), odd]);
    let peer = Peer::script([Reply::json(200, body.clone())]);
    let error = failure(list(&peer.client()).await, ErrorKind::Decode);
    assert_eq!(error.json_path(), Some("$[1].number"));
    assert!(error.to_string().contains("$[1].number"), "{error}");
    assert_eq!(error.body(), body.to_string().as_bytes());
    assert_eq!(error.status().unwrap(), 200);
}

#[tokio::test(start_paused = true)]
async fn a_value_that_cannot_be_sent_sends_nothing() {
    let peer = Peer::script([]);
    let client = peer.client();
    for name in ["", ".", ".."] {
        failure(client.orgs().delete(name).await, ErrorKind::InvalidRequest);
    }
    let split = list(&client).header("x-note", "a\r\nx-other: b");
    failure(split.all().await, ErrorKind::InvalidRequest);
    assert!(peer.requests().is_empty());
}

#[test]
fn awaiting_outside_tokio_is_an_error() {
    use futures_util::FutureExt;
    let result = read(&Peer::script([]).client()).now_or_never().unwrap();
    let error = failure(result, ErrorKind::Configuration);
    assert!(
        error
            .to_string()
            .contains("must be awaited in a Tokio runtime"),
        "{error}"
    );
}

#[tokio::test(start_paused = true)]
async fn requests_streams_and_errors_can_move_to_other_tasks() {
    let client = Peer::script([alerts(0..1), alerts(1..2), Reply::status(404)]).client();
    let page = tokio::spawn(list(&client).into_future()).await.unwrap();
    assert_eq!(numbers(&page.unwrap()), [0]);
    let all = tokio::spawn(list(&client).all()).await.unwrap();
    assert_eq!(numbers(&all.unwrap()), [1]);
    let boxed: Box<dyn std::error::Error + Send + Sync> = read(&client).await.unwrap_err().into();
    assert!(boxed.to_string().ends_with("404 Not Found"));
}
