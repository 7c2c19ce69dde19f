use std::path::PathBuf;
use std::{fs, io};

use ::service::models::{AddScanBody, Span};
use ::service::{StatusCode, Upload};
use futures_util::stream;

use super::{assert_refused, start};
use crate::support::{Reply, Request};

fn scratch(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn chunks(length: Option<u64>) -> Upload {
    Upload::from_stream(
        stream::iter(["ab", "", "cd", ""].map(io::Result::Ok)),
        length,
    )
}

fn boundary(request: &Request) -> &str {
    let content_type = request.header("content-type").unwrap();
    content_type
        .strip_prefix("multipart/form-data; boundary=")
        .unwrap()
}

/// Each part after `name=`, with every byte as one character.
fn parts(request: &Request) -> Vec<String> {
    let text: String = request.body.iter().copied().map(char::from).collect();
    let delimiter = format!("\r\n--{}", boundary(request));
    let text = format!("\r\n{text}");
    let text = text.strip_suffix(&format!("{delimiter}--\r\n")).unwrap();
    let start = format!("{delimiter}\r\nContent-Disposition: form-data; name=");
    text.strip_prefix(&start)
        .unwrap()
        .split(&start)
        .map(str::to_owned)
        .collect()
}

#[tokio::test]
async fn each_field_is_a_part_of_its_own_type() {
    let (server, client) = start();
    let path = scratch("sheet.txt");
    fs::write(&path, "from a file").unwrap();
    let sheets = [
        Upload::from_path(path),
        chunks(Some(4)).content_type("text/x-chunks"),
    ];
    let scan = AddScanBody::new(b"\xff\0\r\n--")
        .title("Dusk")
        .dpi(300)
        .span(Span::new(1, "z"));
    client
        .bodies()
        .add_scan(scan.tags(["a", "b"]).index(["c"]).sheets(sheets))
        .await
        .unwrap();

    let request = server.request();
    let expected = [
        "\"cover\"; filename=\"cover\"\r\nContent-Type: image/tiff\r\n\r\n\u{ff}\0\r\n--",
        "\"title\"\r\n\r\nDusk",
        "\"dpi\"\r\n\r\n300",
        "\"span\"\r\nContent-Type: application/json\r\n\r\n{\"from\":1,\"to\":\"z\"}",
        "\"tags\"\r\n\r\na",
        "\"tags\"\r\n\r\nb",
        "\"index\"\r\nContent-Type: application/json\r\n\r\n[\"c\"]",
        "\"sheets\"; filename=\"sheet.txt\"\r\nContent-Type: application/octet-stream\r\n\r\nfrom a file",
        "\"sheets\"; filename=\"sheets\"\r\nContent-Type: text/x-chunks\r\n\r\nabcd",
    ];
    assert_eq!(parts(&request), expected);
    assert_eq!(
        request.header("content-length"),
        Some(&*request.body.len().to_string())
    );
}

#[tokio::test]
async fn a_declared_style_joins_or_nests_a_field() {
    let (server, client) = start();
    let scan = AddScanBody::new("")
        .joined(["a b", "c"])
        .nested(Span::new(1, "z"));
    client.bodies().add_scan(scan).await.unwrap();
    let expected = [
        "\"joined\"\r\n\r\na b,c",
        "\"nested[from]\"\r\n\r\n1",
        "\"nested[to]\"\r\n\r\nz",
    ];
    assert_eq!(parts(&server.request())[1..], expected);
}

#[tokio::test]
async fn no_name_or_content_can_forge_a_part() {
    let (server, client) = start();
    let send = |cover: Upload| client.bodies().add_scan(AddScanBody::new(cover));
    send(Upload::from("").file_name("a\"\r\nX: b\\"))
        .await
        .unwrap();
    let first = server.request();
    let escaped = "\"cover\"; filename=\"a%22%0D%0AX: b\\\\\"\r\nContent-Type: image/tiff\r\n\r\n";
    assert_eq!(parts(&first), [escaped]);

    send(first.body.clone().into()).await.unwrap();
    let second = server.request();
    assert_ne!(boundary(&first), boundary(&second));
    assert_eq!(parts(&second).len(), 1);

    assert_refused(
        &server,
        send(Upload::from("").content_type("a/b\r\nX: c")).await,
    );
}

#[tokio::test]
async fn a_binary_body_has_its_own_type_or_else_the_declared_one() {
    let (server, client) = start();
    let api = client.bodies();
    api.put_scan(vec![0, 255]).await.unwrap();
    api.put_scan(Upload::from("a").content_type("text/x-own"))
        .await
        .unwrap();
    api.put_picture(Upload::from("a").content_type("image/gif"))
        .await
        .unwrap();
    api.put_picture("a").await.unwrap();
    let requests = server.requests();
    assert_eq!(requests[0].body, [0, 255]);
    let types: Vec<_> = requests
        .iter()
        .filter_map(|it| it.header("content-type"))
        .collect();
    assert_eq!(
        types,
        [
            "application/pdf",
            "text/x-own",
            "image/gif",
            "application/octet-stream"
        ]
    );
}

#[tokio::test]
async fn a_file_is_read_when_sent_and_again_for_a_retry() {
    let (server, client) = start();
    let (path, content) = (scratch("large.pdf"), b"0123456789".repeat(30_000));
    fs::write(&path, "an early draft").unwrap();
    let request = client.bodies().put_scan(Upload::from_path(&path));
    fs::write(&path, &content).unwrap();
    server.reply(Reply::empty(503));
    request.await.unwrap();

    let requests = server.requests();
    assert_eq!(requests.len(), 2);
    for request in requests {
        assert_eq!(request.header("content-length"), Some("300000"));
        assert!(request.body == content);
    }
}

#[tokio::test]
async fn a_file_that_cannot_be_read_sends_nothing() {
    let (server, client) = start();
    let missing = AddScanBody::new(Upload::from_path(scratch("missing.tiff")));
    let error = assert_refused(&server, client.bodies().add_scan(missing).await);
    assert!(error.to_string().contains("missing.tiff"), "{error}");
    assert_refused(
        &server,
        client
            .bodies()
            .put_scan(Upload::from_path(scratch("")))
            .await,
    );
}

#[tokio::test]
async fn a_stream_is_sent_once() {
    let (server, client) = start();
    let request = client.bodies().put_scan(chunks(None));
    server.reply(Reply::empty(503));
    let error = request.clone().await.unwrap_err();
    assert_eq!(error.status(), Some(StatusCode::SERVICE_UNAVAILABLE));
    let sent = server.request();
    assert_eq!(
        (sent.header("transfer-encoding"), sent.text()),
        (Some("chunked"), "abcd")
    );
    assert_refused(&server, request.await);
}

#[tokio::test]
async fn a_stream_that_fails_or_has_another_length_never_completes_a_request() {
    let (server, client) = start();
    let failing = stream::iter([Ok("ab"), Err(io::Error::other("the disk is gone"))]);
    for (upload, cause) in [
        (chunks(Some(2)), "not the 2 bytes expected"),
        (chunks(Some(3)), "not the 3 bytes expected"),
        (chunks(Some(5)), "not the 5 bytes expected"),
        (chunks(Some(0)), "not the 0 bytes expected"),
        (Upload::from_stream(failing, None), "the disk is gone"),
    ] {
        let error = client.bodies().put_scan(upload).await.unwrap_err();
        assert!(error.to_string().ends_with(cause), "{error}");
        assert_eq!(server.lines(), [""; 0]);
    }
    // The failures were the streams' own: a sound one arrives.
    client.bodies().put_scan(chunks(Some(4))).await.unwrap();
    assert_eq!(server.request().text(), "abcd");
}

#[test]
fn debug_does_not_print_the_content() {
    let debug = format!("{:?}", Upload::from("hunter2"));
    assert!(
        debug.contains("7 bytes") && !debug.contains("hunter2"),
        "{debug}"
    );
}

#[test]
fn only_text_in_memory_has_a_json_form() {
    let json = |upload: Upload| serde_json::to_value(AddScanBody::new(upload));
    assert_eq!(json(Upload::from("plain")).unwrap()["cover"], "plain");
    for upload in [Upload::from(vec![0xff]), chunks(None)] {
        let why = json(upload).unwrap_err().to_string();
        assert!(why.starts_with("an upload has no JSON form"), "{why}");
    }
}
