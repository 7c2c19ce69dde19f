//! Recordings as scripts.

use super::support::*;
use crate::client::{Call, Reply};
use crate::fixture::{self, GET, LIST, send};
use crate::testing::{MockReply, MockTransport};
use crate::transport::TransportError;

/// It stands for the recordings that users have checked in, so it must never be edited.
const STORED: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/src/client/recording/tests/stored.har"
);

#[tokio::test(start_paused = true)]
async fn a_stored_recording_replays_on_another_host_with_other_secrets() {
    let mock = MockTransport::replay(STORED).unwrap();
    let client = builder(mock.clone()).base_url("http://127.0.0.1:1");
    let client = client.api_key("other").build().unwrap();

    let all = fixture::items(&client, &LIST).collect_all().await;
    assert_eq!(all.unwrap(), [1, 2, 3]);
    let body = r#"{"size": 9, "inner": [{"key": "mine"}]}"#;
    let opened = open(&client, "5", "application/json", body).await;
    assert_eq!(opened.unwrap(), "\u{0}open");
    assert_eq!(mock.unused(), [""; 0]);
}

#[tokio::test(start_paused = true)]
async fn retries_redirects_and_equal_requests_replay_in_their_order() {
    let tape = Tape::new();
    (tape.server)
        .on(
            "GET",
            "/things",
            MockReply::error(TransportError::connect("down")),
        )
        .on("GET", "/things", MockReply::new(503))
        .on(
            "GET",
            "/things",
            MockReply::new(302).header("location", "/moved?token=t"),
        )
        .on("GET", "/moved", MockReply::new(200).body("first"))
        .on("GET", "/things", MockReply::new(200).body("second"));
    for builder in [Tape::recording, Tape::replaying] {
        let client = builder(&tape).build().unwrap();
        assert_eq!(*send(&client, &GET).await.unwrap(), "first");
        assert_eq!(*send(&client, &GET).await.unwrap(), "second");
        assert!(send(&client, &GET).await.is_err());
    }
}

#[tokio::test]
async fn an_unmatched_request_fails_with_the_nearest_recorded_one() {
    let client = builder(MockTransport::replay(STORED).unwrap());
    let client = client.build().unwrap();
    let mut call = Call::new(&client, &GET);
    call.raw_query("sort", &"age");
    let error = call.send(Reply::text).await.unwrap_err().to_string();
    let expected = "the nearest is GET /things?pass=REDACTED0001, but the request has `sort=age`";
    assert!(error.ends_with(expected), "{error}");

    let body = r#"{"size": 8, "inner": [{"key": "mine"}]}"#;
    let error = open(&client, "5", "application/json", body).await;
    assert!(
        error
            .unwrap_err()
            .to_string()
            .ends_with("the body differs at `size`")
    );
}

#[test]
fn a_file_that_is_no_recording_is_refused_with_the_place() {
    let tape = Tape::new();
    let path = tape.folder.path().join("day.har");
    let missing = MockTransport::replay(&path).unwrap_err();
    assert_eq!(missing.kind(), std::io::ErrorKind::NotFound);
    for (text, expected) in [
        ("{\n\"log\": {", "at line 2"),
        ("[]", "no list at `log.entries`"),
        (
            r#"{"log": {"entries": [{}]}}"#,
            "/log/entries/0: it has no method",
        ),
    ] {
        std::fs::write(&path, text).unwrap();
        let error = MockTransport::replay(&path).unwrap_err().to_string();
        assert!(
            error.contains("day.har") && error.contains(expected),
            "{error}"
        );
    }
}
