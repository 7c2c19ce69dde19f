use std::io::{BufRead, BufReader, Write};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use bytes::Bytes;
use tokio::time::sleep;

use crate::client::{Call, Reply};
use crate::encode::Payload;
use crate::fixture::{self, API, Answer, GET, POST, response};
use crate::testing::{MockReply, MockTransport};
use crate::transport::TransportError;
use crate::{Client, ClientBuilder, ErrorKind, ResponseFuture};

fn signing(builder: ClientBuilder) -> ClientBuilder {
    builder.middleware(|mut request, next| async move {
        let length = request.body().as_bytes().unwrap().len();
        request.headers_mut().insert("x-signature", length.into());
        next.run(request).await
    })
}

/// For each request so far, whether it was signed.
fn signed(mock: &MockTransport) -> Vec<bool> {
    let is_signed = |it: &http::Request<_>| it.headers().contains_key("x-signature");
    mock.requests().iter().map(is_signed).collect()
}

fn post(client: &Client, body: Vec<u8>) -> ResponseFuture<String> {
    let mut call = Call::new(client, &POST);
    call.payload(Payload::bytes("text/plain", body.into()));
    call.send(Reply::text)
}

#[tokio::test(start_paused = true)]
async fn each_attempt_passes_through_each_middleware_the_first_outermost() {
    let (mock, log) = (MockTransport::new(), Arc::new(Mutex::new(Vec::new())));
    let mut builder = fixture::builder(mock.clone()).token("sesame");
    for name in ["outer", "inner"] {
        let log = log.clone();
        builder = builder.middleware(move |request, next| {
            let log = log.clone();
            async move {
                assert_eq!(request.headers()["authorization"], "Bearer sesame");
                assert_eq!((next.operation(), next.route()), ("things/get", "/things"));
                log.lock().unwrap().push(name.to_owned());
                let response = next.run(request).await?;
                log.lock()
                    .unwrap()
                    .push(format!("{name}:{}", response.status().as_u16()));
                Ok(response)
            }
        });
    }
    mock.on("GET", "/things", MockReply::new(503));
    mock.on("GET", "/things", MockReply::new(200));
    fixture::send(&builder.build().unwrap(), &GET)
        .await
        .unwrap();
    let expected = "outer inner inner:503 outer:503 outer inner inner:200 outer:200";
    assert_eq!(log.lock().unwrap().join(" "), expected);
}

#[tokio::test]
async fn it_wraps_the_default_transport() {
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    let server = std::thread::spawn(move || {
        let (mut socket, _) = listener.accept().unwrap();
        let lines = BufReader::new(&socket).lines().map(Result::unwrap);
        let head: Vec<_> = lines.take_while(|it| !it.is_empty()).collect();
        socket
            .write_all(b"HTTP/1.1 200 OK\r\ncontent-length: 2\r\n\r\nhi")
            .unwrap();
        head
    });
    let client = signing(ClientBuilder::new(&API))
        .base_url(url)
        .build()
        .unwrap();
    let mut call = Call::new(&client, &GET);
    call.raw_query("q", &"a b/%");
    assert_eq!(*call.send(Reply::text).await.unwrap(), "hi");
    let head = server.join().unwrap();
    assert_eq!(head[0], "GET /things?q=a%20b%2F%25 HTTP/1.1");
    assert!(head.contains(&"x-signature: 0".to_owned()), "{head:?}");
}

#[tokio::test]
async fn a_body_in_memory_can_be_signed_however_long_it_is() {
    let (client, mock) = fixture::mocked(signing);
    mock.on("POST", "/things", MockReply::new(200));
    post(&client, vec![7; 1_000_000]).await.unwrap();
    let request = &mock.requests()[0];
    assert_eq!(request.headers()["x-signature"], "1000000");
    assert_eq!(request.body().len(), 1_000_000);
}

#[tokio::test]
async fn a_replaced_body_gets_its_own_length() {
    let (client, mock) = fixture::mocked(|builder| {
        builder.middleware(|request, next| next.run(request.map(|_| Bytes::from("new").into())))
    });
    mock.on("POST", "/things", MockReply::new(200));
    post(&client, b"the old one".to_vec()).await.unwrap();
    assert_eq!(mock.requests()[0].headers()["content-length"], "3");
}

#[tokio::test]
async fn a_signature_does_not_follow_a_redirect_to_another_origin() {
    let (client, mock) = fixture::mocked(signing);
    let away = |location| MockReply::new(307).header("location", location);
    mock.on("GET", "/things", away("/near"));
    mock.on("GET", "/near", away("https://elsewhere.test/far"));
    mock.on("GET", "/far", MockReply::new(200));
    fixture::send(&client, &GET).await.unwrap();
    assert_eq!(signed(&mock), [true, true, false]);
    assert_eq!(mock.requests()[2].headers()["user-agent"], "fixture");
}

#[tokio::test(start_paused = true)]
async fn a_signature_stays_off_when_another_origin_redirects_back() {
    let (client, mock) = fixture::mocked(signing);
    let away = |location: &str| MockReply::new(302).header("location", location);
    let back = client.shared.servers.base.join("/admin").unwrap();
    mock.on("GET", "/things", away("https://elsewhere.test/far"));
    mock.on("GET", "/far", away(back.as_str()));
    mock.on("GET", "/admin", away("/admin/users"));
    mock.on("GET", "/admin/users", MockReply::new(200));
    fixture::send(&client, &GET).await.unwrap();
    assert_eq!(signed(&mock), [true, false, false, false]);
}

#[tokio::test(start_paused = true)]
async fn it_may_answer_or_fail_in_the_servers_place() {
    let (client, mock) = fixture::mocked(|builder| {
        builder.middleware(|request, _| async move {
            match request.method().as_str() {
                "GET" => response(200, &[], "kept"),
                _ => Err(TransportError::other("read only").permanent()),
            }
        })
    });
    assert_eq!(*fixture::send(&client, &GET).await.unwrap(), "kept");
    let error = fixture::send(&client, &POST).await.unwrap_err();
    assert!(error.to_string().ends_with("read only"), "{error}");
    assert!(mock.requests().is_empty());
}

#[tokio::test(start_paused = true)]
async fn it_sees_a_silent_server_time_out_and_is_not_itself_held_to_that_limit() {
    let builder = fixture::builder(Answer(|_| std::future::pending()));
    let builder = builder.middleware(|request, next| async move {
        sleep(Duration::from_secs(100)).await;
        let why = next.run(request).await.unwrap_err();
        Err(TransportError::timeout(format!("saw: {why}")))
    });
    let start = tokio::time::Instant::now();
    let error = fixture::send(&builder.build().unwrap(), &POST)
        .await
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Timeout);
    assert!(error.to_string().ends_with("saw: timed out"), "{error}");
    assert_eq!(start.elapsed().as_secs(), 160);
}
