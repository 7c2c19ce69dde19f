use std::io::Write;

use flate2::write::GzEncoder;
use futures_util::{FutureExt, Stream, StreamExt, TryStreamExt, stream};
use test_server::{Reply, Server};

use super::super::network::plain_builder;
use super::super::tls::disabled::Tls;
use super::loopback::{builder, outcome};
use crate::client::{Call, Reply as Answer};
use crate::fixture::GET;
use crate::transport::Body;

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

fn serving(status: u16, body: Vec<u8>) -> Server {
    let reply = Reply::status(status).header("content-encoding", "gzip");
    Server::start(move |_| reply.clone().body(body.clone())).unwrap()
}

#[tokio::test]
async fn every_member_of_a_body_is_read() {
    let server = serving(200, [gzip("one "), gzip(""), gzip("two")].concat());
    assert_eq!(outcome(builder(server.url())).await, "one two");
}

#[tokio::test]
async fn a_damaged_body_is_an_error() {
    let (first, second) = (gzip("one"), gzip("two"));
    let mut wrong_sum = first.clone();
    wrong_sum[first.len() - 8] ^= 1;
    for body in [
        [&first[..], &second[..second.len() - 1]].concat(),
        [&first[..], &second[..1]].concat(),
        [&first[..], b"and some plain text"].concat(),
        wrong_sum,
    ] {
        let outcome = outcome(builder(serving(200, body).url())).await;
        assert!(outcome.starts_with("Transport: "), "{outcome}");
    }
}

#[tokio::test]
async fn a_range_is_of_the_bytes_as_they_are() {
    let asked = |it: test_server::Request| it.header("accept-encoding").unwrap_or_default();
    let server = Server::start(move |it| Reply::status(200).body(asked(it))).unwrap();
    let ranged = |url| builder(url).default_header("range", "bytes=2-4");
    assert_eq!(outcome(builder(server.url())).await, "gzip");
    assert_eq!(outcome(ranged(server.url())).await, "identity");

    // A store that keeps a file compressed gives a part of that, whatever it is asked for.
    let store = serving(206, b"abc".to_vec());
    assert_eq!(outcome(ranged(store.url())).await, "abc");
}

#[tokio::test]
async fn a_caller_who_names_encodings_for_a_download_gets_it_as_it_was_sent() {
    let stored = serving(200, gzip("one"));
    let failing = serving(404, gzip("No such file"));
    let call = |server: &Server, settings: fn(crate::ClientBuilder) -> crate::ClientBuilder| {
        let mut call = Call::new(&settings(builder(server.url())).build().unwrap(), &GET);
        call.raw_header("Accept-Encoding", b"gzip");
        call
    };
    // `reqwest_builder()` would install a provider for every test of the process.
    let own = |it: crate::ClientBuilder| {
        let reqwest = Tls.apply(plain_builder().no_proxy()).unwrap();
        it.transport(reqwest.build().unwrap())
    };
    for settings in [|it| it, own] {
        let raw = call(&stored, settings)
            .send_raw(Answer::bytes)
            .await
            .unwrap();
        assert_eq!(raw.headers()["content-encoding"], "gzip");
        assert_eq!(
            raw.headers()["content-length"],
            gzip("one").len().to_string()
        );
        assert_eq!(raw.into_inner().bytes().await.unwrap(), gzip("one"));

        assert_eq!(
            *call(&stored, settings).send(Answer::text).await.unwrap(),
            "one"
        );
        let failure = call(&failing, settings).send_raw(Answer::bytes).await;
        assert_eq!(failure.unwrap_err().message(), Some("No such file"));
    }
}

fn decoded(chunks: impl Stream<Item = Vec<u8>> + Send + 'static) -> Body {
    let body = Body::from_stream(chunks.map(|chunk| Ok(chunk.into())));
    let response = http::Response::builder().header("content-encoding", "gzip");
    super::super::gzip::decode(response.body(body).unwrap()).into_body()
}

#[tokio::test]
async fn it_does_not_matter_where_chunks_end() {
    let long = "a long line\n".repeat(4000);
    let body = [gzip("one"), gzip(&long), gzip("two"), b"\0\0\n".into()].concat();
    for size in [1, 2, 7, 10, 23, 24, 1000] {
        let chunks: Vec<_> = body.chunks(size).map(<[u8]>::to_vec).collect();
        let output: Vec<_> = decoded(stream::iter(chunks)).try_collect().await.unwrap();
        assert!(
            output.concat() == format!("one{long}two").as_bytes(),
            "{size}"
        );
    }
    assert!(decoded(stream::empty()).next().await.is_none());
}

#[test]
fn what_has_come_is_given_at_once_and_in_pieces() {
    let mut encoder = GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(&vec![b'x'; 1 << 20]).unwrap();
    encoder.flush().unwrap();
    let mut body = decoded(stream::iter([encoder.get_ref().clone()]).chain(stream::pending()));
    let ready = std::iter::from_fn(|| body.next().now_or_never()?);
    let lengths: Vec<_> = ready.map(|piece| piece.unwrap().len()).collect();
    assert_eq!(lengths.iter().sum::<usize>(), 1 << 20);
    assert!(lengths.iter().all(|it| *it <= 256 << 10), "{lengths:?}");
}
