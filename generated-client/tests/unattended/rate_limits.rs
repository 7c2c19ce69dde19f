//! Rate limits are waited out, by every clone, and no longer than the caller allows.

use std::time::{Duration, UNIX_EPOCH};

use futures_util::future::try_join_all;
use generated_client::{Client, ErrorKind};
use serde_json::json;
use tokio::time::sleep;

use crate::fixtures::*;

#[tokio::test(start_paused = true)]
async fn each_kind_of_limit_has_its_wait() {
    for status in [403, 429] {
        let no = || refusal(status, "No");
        let date = no().header("date", NOW.0);
        let cases = [
            (no().header("retry-after", 7), 7),
            (
                date.header("retry-after", "Tue, 01 Jan 2030 00:00:09 GMT"),
                9,
            ),
            (used_up(no(), 200), 200),
            (used_up(no(), 0), 1),
            (used_up(no(), 200).header("retry-after", 5), 5),
            (refusal(status, "You have hit a secondary rate limit"), 60),
            (refusal(status, "API rate limit exceeded for user 1"), 60),
        ];
        for (reply, wait) in cases {
            let peer = Peer::script([reply.clone(), settings()]);
            read(&peer.client()).await.unwrap();
            assert_eq!(peer.seconds(), [0, wait], "{reply:?}");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn an_unstated_wait_doubles_until_it_is_too_long() {
    let peer = Peer::new(|_| Reply::status(429));
    let error = failure(read(&peer.client()).await, ErrorKind::RateLimited);
    assert_eq!(peer.seconds(), [0, 60, 180, 420]);
    assert_eq!(error.retry_after(), Some(seconds(480)));
}

#[tokio::test(start_paused = true)]
async fn a_storm_of_limits_ends() {
    let server = Server::start(|_| Reply::status(429).header("retry-after", 1)).await;
    let error = failure(read(&server.client()).await, ErrorKind::RateLimited);
    assert_eq!(error.status().unwrap(), 429);
    assert_eq!(server.requests().len(), 6);
}

#[tokio::test(start_paused = true)]
async fn any_other_403_fails_at_once() {
    let forbidden = refusal(403, "Resource not accessible by integration");
    let peer = Peer::script([forbidden.header("x-ratelimit-remaining", 10), settings()]);
    let client = peer.client();
    failure(read(&client).await, ErrorKind::Status);
    read(&client).await.unwrap();
    assert_eq!(peer.seconds(), [0, 0]);
}

#[tokio::test(start_paused = true)]
async fn clones_share_a_wait() {
    let limit = Reply::status(429).header("retry-after", 30);
    let peer = Peer::script([limit, settings(), settings()]);
    let client = peer.client();
    let later = async {
        sleep(seconds(10)).await;
        read(&client.clone()).await
    };
    tokio::try_join!(read(&client), later).unwrap();
    assert_eq!(peer.seconds(), [0, 30, 30]);
}

#[tokio::test(start_paused = true)]
async fn a_queued_request_heeds_a_limit_that_came_meanwhile() {
    let limit = Reply::status(429)
        .header("retry-after", 30)
        .after(seconds(1));
    let peer = Peer::script([limit, settings(), settings()]);
    let client = peer.builder().max_in_flight(1).build().unwrap();
    tokio::try_join!(read(&client), read(&client)).unwrap();
    assert_eq!(peer.seconds(), [0, 31, 31]);
}

#[tokio::test(start_paused = true)]
async fn a_wait_that_is_too_long_says_when_to_come_back() {
    let peer = Peer::script([used_up(refusal(403, "Slow down"), 100), settings()]);
    let client = peer.builder().max_wait(seconds(50)).build().unwrap();
    let error = failure(read(&client).await, ErrorKind::RateLimited);
    assert_eq!(error.retry_after(), Some(seconds(100)));
    assert_eq!(error.quota().unwrap().remaining, 0);
    assert!(
        error
            .to_string()
            .contains("Slow down; try again in 100 s, at "),
        "{error}"
    );

    sleep(seconds(30)).await;
    let error = failure(read(&client).await, ErrorKind::RateLimited);
    assert_eq!(error.retry_after(), Some(seconds(70)));
    sleep(seconds(30)).await;
    read(&client).await.unwrap();
    assert_eq!(peer.seconds(), [0, 100]);
}

#[tokio::test(start_paused = true)]
async fn absurd_waits_are_errors_and_not_panics() {
    let limits = [
        Reply::status(429).header("retry-after", u64::MAX),
        Reply::status(429).header("retry-after", u128::MAX),
        used_up(Reply::status(403), 1 << 40),
    ];
    for limit in limits {
        let builder = Peer::script([limit]).builder().timeout(Duration::MAX);
        let client = builder.read_timeout(Duration::MAX).build().unwrap();
        let error = failure(read(&client).await, ErrorKind::RateLimited);
        assert!(error.to_string().contains("try again in"), "{error}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_used_up_quota_holds_back_only_those_who_draw_on_it() {
    let last = used_up(alerts(0..0), 100).header("x-ratelimit-resource", "alerts");
    let peer = Peer::script([last, settings(), alerts(0..0)]);
    let client = peer.client();
    list(&client).await.unwrap();
    read(&client).await.unwrap();
    list(&client).await.unwrap();
    assert_eq!(peer.seconds(), [0, 0, 100]);
}

#[tokio::test(start_paused = true)]
async fn the_quota_is_on_each_response_that_states_it() {
    let stated = used_up(settings(), 5).header("x-ratelimit-resource", "core");
    let client = Peer::script([settings(), stated.header("x-poll-interval", 60)]).client();
    assert_eq!(read(&client).await.unwrap().quota(), None);
    let response = read(&client).await.unwrap();
    let quota = response.quota().unwrap();
    assert_eq!((quota.limit, quota.remaining, quota.used), (5000, 0, 5000));
    assert_eq!(quota.reset, UNIX_EPOCH + seconds(NOW.1 + 5));
    assert_eq!(quota.resource.as_deref(), Some("core"));
    assert_eq!(response.poll_interval(), Some(seconds(60)));
}

#[tokio::test(start_paused = true)]
async fn requests_in_flight_are_capped() {
    let peer = Peer::new(|_| settings().after(seconds(1)));
    let client = peer.builder().max_in_flight(3).build().unwrap();
    try_join_all((0..7).map(|_| read(&client))).await.unwrap();
    assert_eq!(peer.seconds(), [0, 0, 0, 1, 1, 1, 2]);
}

#[tokio::test(start_paused = true)]
async fn writes_are_spaced_where_github_asks_for_it() {
    let cases = [
        (Client::builder(), [0, 0, 1, 2]),
        (Client::builder().ghe_com("acme"), [0, 0, 1, 2]),
        (
            Client::builder().enterprise_server("git.example.test"),
            [0; 4],
        ),
        (Client::builder().write_interval(seconds(5)), [0, 0, 5, 10]),
    ];
    for (builder, times) in cases {
        let peer = Peer::new(|request| match &*request.method {
            "GET" => settings(),
            _ => Reply::status(204),
        });
        let client = builder.transport(peer.clone()).build().unwrap();
        let writes = try_join_all((0..3).map(|_| post(&client)));
        tokio::try_join!(writes, read(&client)).unwrap();
        assert_eq!(peer.seconds(), times);
    }
}

#[tokio::test(start_paused = true)]
async fn a_write_that_notifies_people_is_followed_by_a_longer_pause() {
    let peer = Peer::new(|_| Reply::status(204));
    let client = peer.builder().write_interval(seconds(1)).build().unwrap();
    let invite = client.repos().add_collaborator("acme", "web", "ann");
    invite.await.unwrap();
    post(&client).await.unwrap();
    assert_eq!(peer.seconds(), [0, 3]);
}

#[tokio::test(start_paused = true)]
async fn a_pending_get_is_repeated_only_on_request() {
    let pending = || Reply::json(202, json!({}));
    let cases = [
        (0, 202, vec![0]),
        (2, 202, vec![0, 1, 3]),
        (9, 200, vec![0, 1, 3, 7]),
    ];
    for (polls, status, times) in cases {
        let peer = Peer::script([pending(), pending(), pending(), Reply::json(200, json!([]))]);
        let client = peer.builder().poll_accepted(polls).build().unwrap();
        let response = client.repos().get_contributors_stats("acme", "web").await;
        assert_eq!(response.unwrap().status(), status);
        assert_eq!(peer.seconds(), times);
    }

    let peer = Peer::script([pending()]);
    let orgs = peer.builder().poll_accepted(9).build().unwrap().orgs();
    let queued = orgs.convert_member_to_outside_collaborator("acme", "ann");
    assert_eq!(queued.await.unwrap().status(), 202);
}
