//! Redirects are followed without giving anything away.

use generated_client::ErrorKind;
use serde_json::json;

use crate::fixtures::*;

#[tokio::test(start_paused = true)]
async fn a_moved_resource_gets_the_same_request() {
    for status in [301, 302, 307, 308] {
        let moved = redirect(status, "/repositories/9/alerts/1");
        let server = Server::script([moved, Reply::json(200, alert(1))]).await;
        patch(&server.client()).await.unwrap();
        assert_eq!(server.lines()[1], "PATCH /repositories/9/alerts/1");
        assert_eq!(server.each(bearer), [TOKEN; 2]);
        assert_eq!(server.requests()[1].json()["resolution"], "revoked");
    }
}

#[tokio::test(start_paused = true)]
async fn see_other_fetches_the_result_and_never_repeats_the_write() {
    let replies = [
        redirect(303, "/result"),
        Reply::status(500),
        Reply::status(204),
    ];
    let server = Server::script(replies).await;
    post(&server.client()).await.unwrap();
    assert_eq!(server.lines()[1..], ["GET /result"; 2]);
    assert!(server.requests()[2].body.is_empty());
}

#[tokio::test(start_paused = true)]
async fn a_write_whose_result_is_out_of_reach_does_not_pass_for_unsent() {
    let peer = Peer::script([redirect(303, "/result"), settings().fault(Fault::Refuse)]);
    let client = peer.builder().max_retries(0).build().unwrap();
    failure(post(&client).await, ErrorKind::Transport);
}

#[tokio::test(start_paused = true)]
async fn another_scheme_host_or_port_gets_nothing_private() {
    let home = "https://api.example.test";
    let moves = [
        ("http://api.example.test:443", home),
        (home, "https://api.example.test:8443/"),
        (home, "https://api.example.test.other.test/"),
        (home, "https://api.example.test@other.test/"),
        (home, "//other.test/"),
    ];
    for (base, place) in moves {
        let peer = Peer::script([
            redirect(302, place),
            redirect(302, "{base}/back"),
            alerts(0..0),
        ]);
        let builder = peer
            .builder()
            .base_url(base)
            .token(TOKEN)
            .default_header("x-tenant", "private");
        let request = list(&builder.build().unwrap()).header("x-key", "private");
        request.await.unwrap();
        let [first, later @ ..]: [Request; 3] = peer.requests().try_into().unwrap();
        let private = ["x-tenant", "x-key"].map(|name| first.header(name).unwrap());
        assert_eq!(
            (&*bearer(&first), &*private.join(" ")),
            (TOKEN, "private private")
        );
        for request in later {
            let mut names: Vec<_> = request.headers.keys().map(|it| it.as_str()).collect();
            names.sort();
            assert_eq!(names, ["accept", "user-agent"], "{place}");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn unsafe_redirects_are_refused() {
    for place in [
        "http://api.example.test/",
        "file:///etc/hosts",
        "https://other.test/",
    ] {
        let peer = Peer::script([redirect(307, place)]);
        failure(post(&peer.client()).await, ErrorKind::Redirect);
        assert_eq!(peer.requests().len(), 1, "{place}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_loop_of_redirects_ends() {
    let server = Server::start(|_| redirect(301, "/again")).await;
    failure(read(&server.client()).await, ErrorKind::Redirect);
    assert_eq!(server.requests().len(), 11);
}

#[tokio::test(start_paused = true)]
async fn another_origin_cannot_pause_the_client() {
    let limit = Reply::status(429).header("retry-after", 9000);
    let peer = Peer::script([redirect(302, "https://other.test/"), limit, settings()]);
    let client = peer.client();
    failure(read(&client).await, ErrorKind::RateLimited);
    read(&client).await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_check_is_not_answered_by_a_weaker_one() {
    let outsider = redirect(302, "/orgs/acme/public_members/ann");
    let no = Reply::json(404, json!({}));
    let orgs = Peer::script([Reply::status(204), no, outsider])
        .client()
        .orgs();
    let check = || orgs.check_membership_for_user("acme", "ann");
    assert!(*check().await.unwrap());
    assert!(!*check().await.unwrap());
    assert_eq!(
        failure(check().await, ErrorKind::Status).status().unwrap(),
        302
    );
}
