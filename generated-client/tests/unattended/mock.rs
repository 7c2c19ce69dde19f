//! The transport with which users test their own code.

use generated_client::testing::{MockReply, MockTransport};
use generated_client::transport::TransportError;
use generated_client::{Client, ErrorKind};

use crate::fixtures::*;

fn client(mock: &MockTransport) -> Client {
    let builder = Client::builder().token(TOKEN).transport(mock.clone());
    builder.build().unwrap()
}

#[tokio::test(start_paused = true)]
async fn replies_are_matched_by_route_and_used_in_order() {
    let review = "/orgs/acme/personal-access-token-requests/7";
    let first = MockReply::new(200).json(&[alert(0)]);
    let mock = MockTransport::new();
    mock.on("POST", review, MockReply::new(204))
        .on(
            "GET",
            format!("{ALERTS}?page=2"),
            MockReply::new(200).json(&[alert(1)]),
        )
        .on(
            "GET",
            ALERTS,
            MockReply::error(TransportError::connect("refused")),
        )
        .on("GET", ALERTS, first.header("link", "<?page=2>; rel=next"));

    assert_eq!(numbers(&list(&client(&mock)).all().await.unwrap()), [0, 1]);
    assert_eq!(mock.unused(), [format!("POST {review}")]);
    post(&client(&mock)).await.unwrap();
    let requests = mock.requests();
    assert_eq!(requests.len(), 4);
    assert_eq!(requests[3].body(), r#"{"action":"deny"}"#);
    assert_eq!(
        requests[3].headers()["authorization"],
        format!("Bearer {TOKEN}")
    );
}

#[tokio::test(start_paused = true)]
async fn a_request_that_has_no_reply_fails_at_once_and_is_named() {
    let mock = MockTransport::new();
    let error = failure(read(&client(&mock)).await, ErrorKind::Transport);
    assert!(
        error
            .to_string()
            .ends_with(&format!("scripted for GET {SETTINGS}")),
        "{error}"
    );
    assert_eq!(mock.requests().len(), 1);
}

#[tokio::test]
async fn a_graphql_query_is_scripted_by_its_data() {
    let mock = MockTransport::new();
    let github = client(&mock);
    let data = serde_json::json!({"viewer": {"login": "ann"}});
    let query = || github.graphql("{ viewer { login } }", ());
    mock.reply(query(), data.clone());
    assert_eq!(*query().await.unwrap(), data);
}
