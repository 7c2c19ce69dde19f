//! Reads are repeated. A write is repeated only if the server cannot have acted.

use std::collections::HashSet;

use generated_client::ErrorKind;
use tokio::time::Instant;

use crate::fixtures::*;

fn proxy_page(status: u16) -> Reply {
    let page = "<html><head><title>Upstream is down</title></head></html>";
    Reply::status(status)
        .header("content-type", "text/html")
        .body(page)
}

/// Failures that leave it open whether the server acted.
fn uncertain() -> [(Reply, ErrorKind); 7] {
    [
        (Reply::status(500), ErrorKind::Status),
        (proxy_page(502), ErrorKind::Status),
        (
            Reply::status(503).header("retry-after", 1),
            ErrorKind::Status,
        ),
        (settings().fault(Fault::HangUp), ErrorKind::Transport),
        (settings().fault(Fault::Truncate), ErrorKind::Transport),
        (settings().fault(Fault::Stall), ErrorKind::Timeout),
        (settings().fault(Fault::StallInBody), ErrorKind::Timeout),
    ]
}

#[tokio::test(start_paused = true)]
async fn a_read_survives_each_kind_of_failure() {
    for (reply, _) in uncertain() {
        let server = Server::script([reply.clone(), settings()]).await;
        let client = server.builder().read_timeout(seconds(300)).build().unwrap();
        read(&client).await.unwrap();
        assert_eq!(server.requests().len(), 2, "{reply:?}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_write_that_may_have_happened_is_not_sent_twice() {
    for (reply, kind) in uncertain() {
        let server = Server::start(move |_| reply.clone()).await;
        let client = server.builder().read_timeout(seconds(300)).build().unwrap();
        failure(post(&client).await, kind);
        failure(patch(&client).await, kind);
        assert_eq!(server.each(|it| it.method.clone()), ["POST", "PATCH"]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_write_that_cannot_have_happened_is_sent_again() {
    let refused = Reply::status(204).fault(Fault::Refuse);
    let limit = Reply::status(403).header("retry-after", 1);
    let peer = Peer::script([refused, limit, Reply::status(204)]);
    post(&peer.client()).await.unwrap();
    assert_eq!(
        peer.each(|it| it.body.clone()),
        [br#"{"action":"deny"}"#; 3]
    );
}

#[tokio::test(start_paused = true)]
async fn a_closed_port_is_a_failure_to_connect() {
    // Bound, so that nothing else takes the port, but not listening.
    let socket = tokio::net::TcpSocket::new_v4().unwrap();
    socket.bind("127.0.0.1:0".parse().unwrap()).unwrap();
    let url = format!("http://{}", socket.local_addr().unwrap());
    let (attempt, attempts) = std::sync::mpsc::channel();
    let builder = generated_client::Client::builder().base_url(url);
    let builder = builder.middleware(move |request, next| {
        attempt.send(()).unwrap();
        next.run(request)
    });
    let client = builder
        .backoff(seconds(1000), seconds(1000))
        .build()
        .unwrap();
    let start = Instant::now();
    failure(post(&client).await, ErrorKind::Connect);
    assert_eq!(attempts.try_iter().count(), 6);
    assert!(start.elapsed() >= seconds(5 * 500), "each retry waits");
}

#[tokio::test(start_paused = true)]
async fn a_storm_of_server_errors_ends_with_the_last() {
    let server = Server::start(|_| proxy_page(502)).await;
    let error = failure(read(&server.client()).await, ErrorKind::Status);
    assert!(
        error
            .to_string()
            .ends_with("502 Bad Gateway: Upstream is down"),
        "{error}"
    );
    assert_eq!(server.requests().len(), 6);
}

#[tokio::test(start_paused = true)]
async fn other_failures_are_final() {
    for status in [400, 404, 410, 422, 501] {
        let peer = Peer::new(move |_| Reply::status(status));
        failure(read(&peer.client()).await, ErrorKind::Status);
        assert_eq!(peer.requests().len(), 1, "{status}");
    }
}

#[tokio::test(start_paused = true)]
async fn delays_double_up_to_a_ceiling_and_differ() {
    let peer = Peer::new(|_| Reply::status(500));
    let builder = peer.builder().backoff(seconds(2), seconds(16));
    failure(
        read(&builder.max_retries(20).build().unwrap()).await,
        ErrorKind::Status,
    );

    let times = peer.each(|it| it.at);
    let delays: Vec<_> = times.windows(2).map(|it| it[1] - it[0]).collect();
    assert_eq!(delays.len(), 20);
    for (retries, delay) in delays.iter().enumerate() {
        let ceiling = seconds(2 << retries.min(3));
        assert!((ceiling / 2..=ceiling).contains(delay), "{delays:?}");
    }
    assert!(delays[3..].iter().collect::<HashSet<_>>().len() > 1);
}

#[tokio::test(start_paused = true)]
async fn retry_after_is_honoured_on_a_server_error() {
    let busy = |wait: u64| Reply::status(503).header("retry-after", wait);
    let peer = Peer::script([busy(40), busy(4000)]);
    let error = failure(read(&peer.client()).await, ErrorKind::Status);
    assert_eq!(peer.seconds(), [0, 40]);
    assert_eq!(error.retry_after(), Some(seconds(4000)));
}

#[tokio::test(start_paused = true)]
async fn silence_times_out_by_default() {
    let peer = Peer::new(|_| Reply::status(204).after(seconds(1000)));
    let start = Instant::now();
    failure(post(&peer.client()).await, ErrorKind::Timeout);
    assert_eq!(start.elapsed(), seconds(30));
}

#[tokio::test(start_paused = true)]
async fn a_calls_timeout_covers_its_retries_and_waits() {
    let slow = || alerts(0..1).after(seconds(100));
    let limit = Reply::status(429).header("retry-after", 60);
    let client = Peer::script([Reply::status(500), slow(), slow(), limit]).client();

    let start = Instant::now();
    failure(list(&client).timeout(seconds(5)).await, ErrorKind::Timeout);
    assert_eq!(start.elapsed(), seconds(5));
    // A longer one lifts the read timeout.
    list(&client).timeout(seconds(200)).await.unwrap();
    failure(
        list(&client).timeout(seconds(5)).await,
        ErrorKind::RateLimited,
    );
    assert_eq!(start.elapsed(), seconds(105));
}
