use std::io;

use bytes::Bytes;
use rustls::server::WebPkiClientVerifier;
use tokio::io::{AsyncRead, AsyncWrite};
use tokio_rustls::TlsAcceptor;

use super::loopback::{Listener, builder, outcome, tls};
use crate::client::Call;
use crate::fixture::{GET, POST, send};

/// Answers a `POST` with more than a stream's window, and a `GET` in a few words.
async fn serve(socket: impl AsyncRead + AsyncWrite + Unpin) -> io::Result<()> {
    let connection = h2::server::handshake(socket).await;
    let mut connection = connection.map_err(io::Error::other)?;
    while let Some(Ok((request, mut respond))) = connection.accept().await {
        let body = match *request.method() {
            http::Method::POST => Bytes::from(vec![0; 3 << 20]),
            _ => Bytes::from("by HTTP/2"),
        };
        let mut stream = respond.send_response(http::Response::new(()), false);
        stream.as_mut().unwrap().send_data(body, true).unwrap();
    }
    Ok(())
}

#[tokio::test]
async fn it_is_offered_over_tls_and_may_be_declined() {
    let mut config = tls::config(tls::LEAF, WebPkiClientVerifier::no_client_auth());
    config.alpn_protocols = vec![b"h2".into()];
    let acceptor = TlsAcceptor::from(std::sync::Arc::new(config));
    let modern = Listener::start(move |socket| {
        let handshake = acceptor.accept(socket);
        async { serve(handshake.await?).await }
    });
    let servers = [modern.await, tls::server(tls::LEAF).await];
    for (server, expected) in servers.iter().zip(["by HTTP/2", "/things"]) {
        let builder = builder(&server.url("https")).root_certificates(tls::ROOT);
        assert_eq!(outcome(builder).await, expected);
    }
}

#[tokio::test]
async fn responses_that_are_not_read_hold_up_no_other_on_their_connection() {
    let server = Listener::start(serve).await;
    let client = builder(&server.url("http")).http2_prior_knowledge();
    let client = client.max_retries(0).build().unwrap();
    let mut parked = Vec::new();
    for _ in 0..6 {
        let raw = Call::new(&client, &POST).send_raw(crate::client::Reply::bytes);
        parked.push(raw.await.unwrap());
    }
    let last = parked.pop().unwrap().into_inner();
    assert_eq!(last.bytes().await.unwrap().len(), 3 << 20);
    assert_eq!(*send(&client, &GET).await.unwrap(), "by HTTP/2");
    assert_eq!(server.connections(), 1);
}
