use std::collections::BTreeMap;

use futures_util::{Stream, StreamExt};
use serde_json::{Value, json};

use super::support::answered;
use crate::client::testing::MockReply;
use crate::client::{Call, Operation, Reply};
use crate::fixture::{GET, mocked};
use crate::stream::ByteStream;
use crate::{Error, ErrorKind, Extra, wire};

#[derive(Debug)]
struct Piece {
    text: Option<String>,
    extra: Extra,
}

wire::object!(Piece as Tolerant {
    text: Optional("text"),
});

fn answer(label: &str, body: &str) -> Call {
    answered(&GET, 200, label, body.as_bytes())
}

async fn raw(call: Call) -> ByteStream {
    call.send_raw(Reply::bytes).await.unwrap().into_inner()
}

/// What `show` gives for each item, and the text of each error.
async fn shown<T>(
    items: impl Stream<Item = Result<T, Error>>,
    show: fn(T) -> String,
) -> Vec<String> {
    let items = items.map(|it| it.map_or_else(|error| error.to_string(), show));
    items.collect().await
}

#[tokio::test]
async fn an_error_event_is_an_error_with_the_servers_reason() {
    let overloaded = "things/get: the stream reports an error: overloaded";
    for (last, expected) in [
        (
            "event: error\ndata: {\"error\":{\"message\":\"overloaded\"}}\n\n",
            overloaded,
        ),
        ("data: overloaded\nevent: error\n\n", overloaded),
        ("event: error\ndata: overloaded", overloaded),
        ("data: {\"error\": \"overloaded\"}\n\n", overloaded),
        (
            "event: error\n\n",
            "things/get: the stream reports an error",
        ),
        ("data: {\"text\": \"b\", \"error\": \"none\"}\n\n", "b"),
    ] {
        let body = format!("data: {{\"text\":\"a\"}}\n\n{last}");
        let events = answer("text/event-stream", &body).send(Reply::events::<Piece>);
        let events = events.await.unwrap().into_inner();
        assert_eq!(
            shown(events, |it| it.into_data().text.unwrap()).await,
            ["a", expected]
        );
    }
    let lines = answer("", "{\"error\": \"overloaded\"}\n").send(Reply::lines::<Piece>);
    let error = lines.await.unwrap().next().await.unwrap().unwrap_err();
    assert_eq!(
        (error.kind(), error.message()),
        (ErrorKind::Status, Some("overloaded"))
    );
}

#[tokio::test]
async fn an_error_event_that_is_described_is_an_item() {
    static DESCRIBED: Operation = Operation {
        has_error_events: true,
        ..Operation::DEFAULT
    };
    let call = answered(&DESCRIBED, 200, "", b"event: error\ndata: overloaded\n\n");
    let events = call.send(Reply::text_events);
    let events = events.await.unwrap().into_inner();
    assert_eq!(shown(events, |it| it.into_data()).await, ["overloaded"]);
}

#[tokio::test]
async fn an_error_event_shows_no_secret_of_its_request() {
    let mut call = answer("", "event: error\ndata: hunter22 has expired\n\n");
    call.raw_header("authorization", b"Bearer hunter22");
    let mut events = raw(call).await.events::<String>();
    let error = events.next().await.unwrap().unwrap_err();
    assert_eq!(error.message(), Some("[redacted] has expired"));
}

#[tokio::test]
async fn any_body_can_be_read_as_events() {
    let body = "\nid: 1\ndata: {\"text\":\"a\"}\n\n";
    let typed = raw(answer("", body)).await.events::<Piece>();
    assert_eq!(shown(typed, |it| it.into_data().text.unwrap()).await, ["a"]);
    let text = raw(answer("", body)).await.events::<String>();
    assert_eq!(shown(text, |it| it.into_data()).await, [r#"{"text":"a"}"#]);
    let none = raw(answer("text/plain", "Sign in first")).await;
    let none = none.events::<String>();
    let expected = "things/get: the body is not server-sent events";
    assert_eq!(shown(none, |it| it.into_data()).await, [expected]);
}

#[tokio::test]
async fn values_in_a_row_are_named_by_the_error_of_the_plain_call() {
    let body = "{\"text\":\"a\"}{\n\"text\":\"b\"\n}\n{\"text\":";
    let plain = answer("application/json", body).send(Reply::json::<Piece>);
    let error = plain.await.unwrap_err().to_string();
    assert!(error.ends_with("`send_raw` and `json_values`"), "{error}");
    let values = raw(answer("application/json", body)).await;
    let values = shown(values.json_values::<Piece>(), |it| it.text.unwrap()).await;
    assert_eq!(values[..2], ["a", "b"]);
    assert!(values[2].contains("cannot decode"), "{values:?}");
}

#[tokio::test]
async fn a_raw_body_is_read_as_a_type_that_has_only_serdes_trait() {
    #[derive(serde::Deserialize)]
    struct Own {
        text: String,
    }
    let body = "data: {\"text\":\"a\"}\n\ndata: {\"text\":\"\\ud83d\"}\n\n";
    let events = raw(answer("", body)).await.events::<Own>();
    assert_eq!(
        shown(events, |it| it.into_data().text).await,
        ["a", "\u{fffd}"]
    );

    let body = raw(answer("", r#"{"text":771}{"text":"b"}"#)).await;
    let values = shown(body.json_values::<Own>(), |it| it.text).await;
    assert!(values[0].ends_with("Own, found a value that it refuses"));
    assert_eq!(values[1], "b");
}

#[tokio::test]
async fn a_model_in_a_raw_body_does_not_pass_an_error_for_an_empty_item() {
    let body = raw(answer("", r#"{"error": "overloaded"}"#)).await;
    let error = body.json_values::<Piece>().next().await.unwrap();
    assert_eq!(error.unwrap_err().message(), Some("overloaded"));
}

#[tokio::test]
async fn a_failures_body_with_half_a_surrogate_pair_decodes_as_a_model() {
    let call = answered(&GET, 400, "application/json", br#"{"text": "\ud83d"}"#);
    let error = call.send(Reply::empty).await.unwrap_err();
    assert_eq!(error.decode::<Piece>().unwrap().text.unwrap(), "\u{fffd}");
}

#[tokio::test]
async fn a_strict_client_is_strict_with_a_raw_body_and_an_empty_list() {
    let (client, mock) = mocked(|it| it.strict(true));
    let reply = MockReply::new(200).json(&json!({"text": 1}));
    mock.on("GET", "/things", reply);
    let body = raw(Call::new(&client, &GET)).await;
    let error = body.json_values::<Piece>().next().await;
    assert_eq!(error.unwrap().unwrap_err().json_path(), Some("$.text"));

    mock.on("GET", "/things", MockReply::new(200).body("[]"));
    let error = Call::new(&client, &GET)
        .send(Reply::map::<BTreeMap<String, Value>>)
        .await;
    assert_eq!(error.unwrap_err().json_path(), Some("$"));
}

#[tokio::test]
async fn an_empty_list_is_an_empty_map() {
    let read = |body| answer("application/json", body).send(Reply::map::<BTreeMap<String, Value>>);
    let map = read("[ ]\n").await.unwrap();
    assert!(map.is_empty());
    assert_eq!(
        map.mismatches()[0].to_string(),
        "at $: expected an object, found an array"
    );
    assert_eq!(read("{}").await.unwrap().mismatches(), []);
    assert_eq!(read("[1]").await.unwrap_err().kind(), ErrorKind::Decode);
}

#[tokio::test]
async fn an_empty_list_is_an_empty_map_within_a_result_that_is_no_model() {
    type Counts = BTreeMap<String, i64>;
    let list = |body| answer("application/json", body).send(Reply::maps::<Vec<Counts>>);
    let read = list(r#"[{"a": 1}, []]"#).await.unwrap();
    assert_eq!(json!(*read), json!([{"a": 1}, {}]));
    assert_eq!(read.mismatches()[0].path(), "$[1]");
    for body in ["[[1]]", "[[], null]"] {
        assert_eq!(list(body).await.unwrap_err().kind(), ErrorKind::Decode);
    }
    let map = answer("", r#"{"a": []}"#).send(Reply::map::<BTreeMap<String, Counts>>);
    assert_eq!(map.await.unwrap().mismatches()[0].path(), "$.a");
}
