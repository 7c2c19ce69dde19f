//! `server::mock()`.

use served::models::KilnInput;
use served::server::mock;
use served::{Bytes, Validate};

use super::{client_of, post, send};

#[tokio::test]
async fn it_answers_with_a_valid_example_of_the_first_success() {
    let client = client_of(mock()).token("any").build().unwrap();
    let added = client
        .kilns()
        .add_kiln(KilnInput::new("raku", "1234"))
        .await
        .unwrap();
    assert_eq!(added.status(), 201);
    assert!(
        added.headers()["location"]
            .as_bytes()
            .starts_with(b"/kilns/")
    );
    // The document's own example of this one is not valid.
    let kiln = client.kilns().get_kiln(1).await.unwrap();
    assert_eq!((kiln.validate(), &kiln.passcode), (Ok(()), &None));
    client.health().await.unwrap();
}

#[tokio::test]
async fn an_example_quotes_its_numbers_and_leaves_out_what_cannot_be_valid() {
    let meters = send(&mock(), "GET /meters", &[], Bytes::new()).await.ok();
    assert_eq!(meters, serde_json::json!([{"reading": "1"}]));
}

#[tokio::test]
async fn the_documents_example_comes_first_if_the_client_can_read_it() {
    for (prefer, reading) in [("code=200", "365"), ("code=404", "1")] {
        let meter = send(
            &mock(),
            "GET /meters/1",
            &[("prefer", prefer)],
            Bytes::new(),
        )
        .await;
        assert_eq!(meter.json()["reading"], reading);
    }
}

#[tokio::test]
async fn it_takes_text_that_it_cannot_parse_and_a_file_fits_its_label() {
    let answer = post(&mock(), "/meters/export", "application/yaml", "unit: kWh").await;
    assert_eq!(answer.ok(), "example");
}

#[tokio::test]
async fn the_edges_of_a_parameter_are_judged_as_they_were_written() {
    for (query, status) in [
        ("", 200),
        ("size=ten", 400),
        ("since=", 400),
        ("most=", 200),
        ("most", 200),
        ("most=many", 400),
        ("label[]=a", 200),
        ("label[]=a&label[b]=c", 400),
        ("since=-9223372036854775808", 200),
        ("since=-9223372036854775809", 400),
        ("since=9223372036854775807", 200),
        ("since=9223372036854775808", 400),
    ] {
        let line = format!("POST /meters/export?{query}");
        let answer = send(&mock(), &line, &[], Bytes::new()).await;
        assert_eq!(answer.status, status, "{query}: {}", answer.text);
    }
}

#[tokio::test]
async fn it_checks_requests_as_a_service_does() {
    let mock = mock();
    assert_eq!(
        send(&mock, "POST /kilns", &[], Bytes::new()).await.status,
        401
    );
    let answer = post(
        &mock,
        "/kilns",
        "application/json",
        r#"{"name": "", "passcode": "1234"}"#,
    );
    assert_eq!(
        answer.await.violations(),
        ["body /name minLength", "body /name pattern"]
    );
}

#[tokio::test]
async fn a_refusal_fits_the_error_body_that_the_operation_declares() {
    let open = send(&mock(), "GET /kilns/first", &[], Bytes::new()).await;
    assert_eq!(open.violations(), ["path id type"]);
    assert_eq!(open.json()["reason"], "reason");

    let closed = send(&mock(), "GET /meters/first", &[], Bytes::new()).await;
    assert_eq!((closed.status, &*closed.text), (400, "[1]"));
    assert_eq!(closed.headers["content-type"], "application/json");
}

#[tokio::test]
async fn a_header_chooses_the_status_or_the_media_type() {
    let mock = mock();
    for (prefer, status, media_type) in [
        ("code=404", 404, None),
        ("wait=1, code=409", 409, Some("application/json")),
        ("code=503", 503, Some("text/plain; charset=utf-8")),
        ("code=none", 400, Some("application/problem+json")),
    ] {
        let answer = send(&mock, "GET /kilns/1", &[("prefer", prefer)], Bytes::new()).await;
        let found = answer
            .headers
            .get("content-type")
            .map(|it| it.to_str().unwrap());
        assert_eq!((answer.status, found), (status, media_type), "{prefer}");
    }
    let firings = |headers| send(&mock, "GET /firings", headers, Bytes::new());
    assert!(firings(&[]).await.text.starts_with("data: {\"label\":"));
    assert!(
        firings(&[("accept", "application/jsonl")])
            .await
            .text
            .starts_with("{\"label\":")
    );
}

#[tokio::test]
async fn it_allows_any_origin() {
    let origin = ("origin", "http://localhost:5173");
    let asked = [
        origin,
        ("access-control-request-method", "POST"),
        ("access-control-request-headers", "authorization"),
    ];
    let preflight = send(&mock(), "OPTIONS /kilns", &asked, Bytes::new()).await;
    assert_eq!(preflight.status, 204);
    assert_eq!(
        preflight.headers["access-control-allow-headers"],
        "authorization"
    );
    let refused = send(&mock(), "POST /kilns", &[origin], Bytes::new()).await;
    assert_eq!(refused.headers["access-control-allow-origin"], origin.1);
}
