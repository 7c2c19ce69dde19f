use std::time::Duration;

use ::service::models::Book;
use ::service::transport::{Body, BoxFuture, Transport, TransportError};
use ::service::{Bytes, Client, Error, ErrorKind, http};
use futures_util::{FutureExt, StreamExt, TryStreamExt, stream};

use super::{start, start_with};
use crate::support::Reply;

const LIMIT: usize = 100;

#[derive(Clone, Copy)]
enum Then {
    End,
    Stall,
    Fail,
    Repeat,
}

/// Delivers exactly these chunks, which a socket would not promise.
struct Chunks(Vec<Bytes>, Then);

impl Transport for Chunks {
    fn send(
        &self,
        _: http::Request<Body>,
    ) -> BoxFuture<'_, Result<http::Response<Body>, TransportError>> {
        let chunks = stream::iter(self.0.clone());
        let body = match self.1 {
            Then::End => Body::from_stream(chunks.map(Ok)),
            Then::Stall => Body::from_stream(chunks.map(Ok).chain(stream::pending())),
            Then::Fail => Body::from_stream(
                chunks
                    .map(Ok)
                    .chain(stream::iter([Err(TransportError::other("reset"))])),
            ),
            Then::Repeat => Body::from_stream(chunks.cycle().map(Ok)),
        };
        Box::pin(async { Ok(http::Response::new(body)) })
    }
}

fn client<'a>(chunks: impl IntoIterator<Item = &'a [u8]>, then: Then) -> Client {
    let chunks = Chunks(
        chunks.into_iter().map(Bytes::copy_from_slice).collect(),
        then,
    );
    Client::builder()
        .transport(chunks)
        .max_body_size(LIMIT)
        .build()
        .unwrap()
}

/// A client for each way to cut the body in two, and one that gets it a byte at a time.
fn every_cut(body: &[u8]) -> impl Iterator<Item = Client> {
    let halves = (0..body.len()).map(|at| client([&body[..at], &body[at..]], Then::End));
    halves.chain([client(body.chunks(1), Then::End)])
}

/// A book's title, or else the kind of error and the bytes that it kept.
fn outcome(item: Result<Book, Error>) -> String {
    let failure = |error: Error| {
        format!(
            "{:?} {}",
            error.kind(),
            String::from_utf8_lossy(error.body())
        )
    };
    item.map_or_else(failure, |book| book.title)
}

async fn events(client: &Client) -> Vec<String> {
    let events = client.streams().returns().await.unwrap().into_inner();
    events
        .map_ok(|event| event.into_data())
        .map(outcome)
        .collect()
        .await
}

async fn lines(client: &Client) -> Vec<String> {
    let lines = client.streams().export().await.unwrap().into_inner();
    lines.map(outcome).collect().await
}

#[tokio::test]
async fn events_follow_the_html_standard_at_any_chunk_boundary() {
    let body = [
        "\u{feff}data: é\r\ndata:  two\r\n\r\n".as_bytes(),
        b": a comment\nevent: lost\n\n",
        b"event:named\rid: 7\rretry: 250\rother: x\rdata\r\r",
        b"id: a\0b\nretry: +1\ndata: \xff:\n\n",
        b"id\ndata: [DONE]\n\n",
        b"data: cut short\n",
    ];
    let retry = Some(Duration::from_millis(250));
    let expected = [
        ("message", None, None, "é\n two"),
        ("named", Some("7"), retry, ""),
        ("message", Some("7"), retry, "\u{fffd}:"),
        ("message", None, retry, "[DONE]"),
    ];
    for client in every_cut(&body.concat()) {
        let events = client.streams().notices().await.unwrap().into_inner();
        let events: Vec<_> = events.try_collect().await.unwrap();
        let events = events
            .iter()
            .map(|it| (it.name(), it.id(), it.retry(), it.data().as_str()));
        assert_eq!(events.collect::<Vec<_>>(), expected);
    }
}

#[tokio::test]
async fn json_events_go_on_after_a_misfit_and_end_at_done() {
    let body = b"data: {\"title\":\ndata: \"a\"}\n\ndata:\n\ndata: 1\n\ndata: {\"title\":\"b\"}\n\ndata: [DONE]\n\n";
    assert_eq!(
        events(&client([&body[..]], Then::Stall)).await,
        ["a", "Decode 1", "b"]
    );
}

#[tokio::test]
async fn json_lines_are_read_at_any_chunk_boundary() {
    let body = "\u{feff}{\"title\":\"é\"}\r\n\n \n{\"title\":\n{\"title\":\"no line end\"}";
    for client in every_cut(body.as_bytes()) {
        assert_eq!(
            lines(&client).await,
            ["é", "Decode {\"title\":", "no line end"]
        );
    }
}

#[tokio::test]
async fn a_value_in_a_json_sequence_may_span_lines() {
    let body = b"\x1e{\n\"title\": \"\\\"}{{\"\n}\n\x1e{\"cut\x1e{\"title\":\"b\"}\n";
    for client in every_cut(body) {
        assert_eq!(lines(&client).await, ["\"}{{", "Decode {\"cut", "b"]);
    }
}

#[tokio::test]
async fn an_item_is_delivered_without_waiting_for_the_next() {
    let stalled = client([&b"\x1e{\n\"title\":\"a\"}\n"[..]], Then::Stall);
    let mut books = stalled.streams().export().await.unwrap();
    assert_eq!(
        books.next().now_or_never().flatten().map(outcome).unwrap(),
        "a"
    );

    let stalled = client([&b"data: a\r\r"[..]], Then::Stall);
    let mut events = stalled.streams().notices().await.unwrap();
    assert_eq!(
        events
            .next()
            .now_or_never()
            .flatten()
            .unwrap()
            .unwrap()
            .data(),
        "a"
    );
}

#[tokio::test]
async fn the_limit_is_on_one_item_and_not_on_the_stream() {
    let endless = |chunk: &'static [u8]| client([chunk], Then::Repeat);
    let books = endless(b"{\"title\":\"a\"}\n")
        .streams()
        .export()
        .await
        .unwrap()
        .into_inner();
    assert_eq!(
        books
            .take(10 * LIMIT)
            .try_collect::<Vec<_>>()
            .await
            .unwrap()
            .len(),
        10 * LIMIT
    );

    assert_eq!(lines(&endless(b"no line end")).await, ["TooLarge "]);
    let unclosed = client(
        [&b"\x1e"[..]].into_iter().chain([&b"[\n"[..]; LIMIT]),
        Then::Stall,
    );
    assert_eq!(lines(&unclosed).await, ["TooLarge "]);
    assert_eq!(
        events(&endless(b"data: no blank line\n")).await,
        ["TooLarge "]
    );
    let bytes = endless(b"x")
        .streams()
        .download()
        .await
        .unwrap()
        .into_inner();
    assert_eq!(bytes.bytes().await.unwrap_err().kind(), ErrorKind::TooLarge);
}

#[tokio::test]
async fn a_broken_connection_is_an_error_and_not_an_end() {
    let broken = client([&b"{\"title\":\"a\"}\n{\"title\":\"b\"}"[..]], Then::Fail);
    assert_eq!(lines(&broken).await, ["a", "Transport "]);
    assert_eq!(events(&broken).await, ["Transport "]);
}

#[tokio::test]
async fn a_download_may_be_larger_than_the_limit() {
    let (server, client) = start_with(|builder| builder.max_body_size(LIMIT));
    let content = b"\0\xff".repeat(100_000);
    server.reply(Reply::new(200, "application/octet-stream", content.clone()));
    let mut download = client.streams().download().await.unwrap();
    let mut received = Vec::new();
    while let Some(chunk) = download.chunk().await.unwrap() {
        received.extend(chunk);
    }
    assert!(received == content);
}

#[test]
fn streams_are_read_from_synchronous_code() {
    let (server, client) = start();
    server.reply(Reply::new(
        200,
        "text/event-stream",
        "data: a\n\ndata: b\n\n",
    ));
    let events = client
        .streams()
        .notices()
        .send_blocking()
        .unwrap()
        .into_inner();
    let data: Vec<_> = events
        .blocking()
        .map(|it| it.unwrap().into_data())
        .collect();
    assert_eq!(data, ["a", "b"]);
    assert_eq!(server.request().header("accept"), Some("text/event-stream"));

    server.reply(Reply::new(200, "application/octet-stream", "abc"));
    let download = client
        .streams()
        .download()
        .send_blocking()
        .unwrap()
        .into_inner();
    assert_eq!(download.bytes_blocking().unwrap(), "abc");
}
