//! Bodies are bounded, decompressed and streamed.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use futures_util::{StreamExt, TryStreamExt, stream};
use generated_client::{Bytes, Client, Error, ErrorKind, Upload};

use crate::fixtures::*;

fn gzipped(body: &[u8]) -> Reply {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(body).unwrap();
    let reply = Reply::status(200).header("content-encoding", "gzip");
    reply.body(encoder.finish().unwrap())
}

fn endless(status: u16) -> Reply {
    Reply::status(status)
        .body([b' '; 4096])
        .fault(Fault::Endless)
}

#[tokio::test(start_paused = true)]
async fn gzip_is_asked_for_and_undone() {
    let server = Server::script([gzipped(format!("[{}]", alert(4)).as_bytes())]).await;
    assert_eq!(numbers(&list(&server.client()).await.unwrap()), [4]);
    assert_eq!(
        server.requests()[0].header("accept-encoding").unwrap(),
        "gzip"
    );
}

#[tokio::test(start_paused = true)]
async fn the_cap_is_exact_and_counts_bytes_after_decompression() {
    let padded = |length: usize| gzipped(format!("[{}]", " ".repeat(length - 2)).as_bytes());
    let server = Server::script([padded(50_000), padded(50_001), endless(200)]).await;
    let client = server.builder().max_body_size(50_000).build().unwrap();
    list(&client).await.unwrap();
    for _ in 0..2 {
        let error = failure(list(&client).await, ErrorKind::TooLarge);
        assert!(error.to_string().contains("50000 bytes"), "{error}");
    }
    assert_eq!(server.requests().len(), 3);
}

#[tokio::test(start_paused = true)]
async fn a_failure_keeps_its_status_whatever_its_body_does() {
    let cut = refusal(422, "Validation Failed").fault(Fault::Truncate);
    let server = Server::script([endless(400), cut]).await;
    let error = failure(read(&server.client()).await, ErrorKind::Status);
    assert_eq!(
        (error.status().unwrap().as_u16(), error.body().len()),
        (400, 1 << 20)
    );
    let error = failure(read(&server.client()).await, ErrorKind::Status);
    assert_eq!(error.status().unwrap(), 422);
}

#[tokio::test(start_paused = true)]
async fn a_raw_body_is_streamed_past_the_cap() {
    let server = Server::script([endless(200), settings()]).await;
    let builder = server.builder().max_body_size(100).max_in_flight(1);
    let client = builder.build().unwrap();
    let request = list(&client).accept("text/plain");
    let mut body = request.send_raw().await.unwrap().into_inner();
    // An open stream does not hold a place in flight.
    read(&client).await.unwrap();
    let mut length = 0;
    while length < 100_000 {
        length += body.try_next().await.unwrap().unwrap().len();
    }
    assert_eq!(server.requests()[0].header("accept").unwrap(), "text/plain");
}

#[tokio::test(start_paused = true)]
async fn a_stream_that_breaks_off_ends_with_an_error() {
    let cases = [
        (Fault::Truncate, ErrorKind::Transport),
        (Fault::StallInBody, ErrorKind::Timeout),
    ];
    for (fault, kind) in cases {
        let server = Server::script([alerts(0..9).fault(fault)]).await;
        let client = server.builder().read_timeout(seconds(300)).build().unwrap();
        let response = list(&client).send_raw().await.unwrap();
        failure(response.into_inner().bytes().await, kind);
    }
}

pub async fn upload(client: &Client, asset: Upload) -> Result<(), Error> {
    let repos = client.repos();
    let request = repos.upload_release_asset("acme", "web", 1, "a.zip", asset);
    request.send_raw().await.map(drop)
}

/// Five bytes that take 100 seconds and can be read once.
fn trickle() -> Upload {
    let chunks = stream::iter(0..5).then(|byte| async move {
        tokio::time::sleep(seconds(20)).await;
        Ok::<_, std::io::Error>(Bytes::from(vec![byte]))
    });
    Upload::from_stream(chunks, None)
}

#[tokio::test(start_paused = true)]
async fn a_slow_upload_that_makes_progress_does_not_time_out() {
    let peer = Peer::script([Reply::status(201)]);
    upload(&peer.client(), trickle()).await.unwrap();
    assert_eq!(peer.each(|it| it.body.clone()), [[0, 1, 2, 3, 4]]);
}

#[tokio::test(start_paused = true)]
async fn an_upload_is_repeated_only_if_it_can_be_read_again() {
    let limit = || Reply::status(429).header("retry-after", 1);
    let server = Server::script([limit(), Reply::status(201), limit()]).await;
    let large: Vec<u8> = (0..=250).cycle().take(600_000).collect();
    upload(&server.client(), large.clone().into())
        .await
        .unwrap();
    failure(
        upload(&server.client(), trickle()).await,
        ErrorKind::RateLimited,
    );

    assert!(server.each(|it| it.body == large) == [true, true, false]);
    assert_eq!(
        server.requests()[0].header("content-length").unwrap(),
        "600000"
    );
}
