//! Answers whose headers tell of a quota that is not the caller's, or that is not why they failed.

use generated_client::ErrorKind;

use crate::fixtures::*;

#[tokio::test(start_paused = true)]
async fn the_quota_of_a_401_is_not_the_tokens() {
    let peer = Peer::script([used_up(refusal(401, "Bad credentials"), 900), settings()]);
    let client = peer.client();
    let error = failure(read(&client).await, ErrorKind::Status);
    assert_eq!(error.quota(), None);
    read(&client).await.unwrap();
    assert_eq!(peer.seconds(), [0, 0]);
}

#[tokio::test(start_paused = true)]
async fn a_denial_that_takes_the_last_request_is_a_denial() {
    let denials = [
        "Resource not accessible by personal access token",
        "Must have admin rights to Repository.",
        "Resource protected by organization SAML enforcement.",
        "This installation has been suspended",
    ];
    for message in denials {
        let peer = Peer::script([used_up(refusal(403, message), 100), settings()]);
        let client = peer.client();
        let error = failure(read(&client).await, ErrorKind::Status);
        assert_eq!(
            (error.message(), error.retry_after()),
            (Some(message), None)
        );
        // The quota is used up all the same.
        read(&client).await.unwrap();
        assert_eq!(peer.seconds(), [0, 100]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_limit_that_speaks_of_access_is_a_limit() {
    let message = "API rate limit exceeded. Authorized requests are allowed more.";
    let peer = Peer::script([used_up(refusal(403, message), 100), settings()]);
    read(&peer.client()).await.unwrap();
    assert_eq!(peer.seconds(), [0, 100]);
}

#[cfg(feature = "rate-limit")]
#[tokio::test(start_paused = true)]
async fn asking_for_the_quotas_is_never_held_back() {
    let peer = Peer::new(|request| match request.path() {
        "/rate_limit" => used_up(Reply::status(200), 900),
        _ => Reply::status(429).header("retry-after", 900),
    });
    let client = peer.client();
    for _ in 0..2 {
        let answer = client.rate_limit().get().send_raw().await.unwrap();
        assert_eq!(answer.quota().unwrap().remaining, 0);
        failure(read(&client).await, ErrorKind::RateLimited);
    }
    assert_eq!(
        peer.each(|it| it.path().to_owned()),
        ["/rate_limit", SETTINGS, "/rate_limit"]
    );
    assert_eq!(peer.seconds(), [0; 3]);
}

#[cfg(feature = "credentials")]
#[tokio::test(start_paused = true)]
async fn revoking_goes_with_no_credential_and_has_a_quota_of_its_own() {
    let body = || model(serde_json::json!({"credentials": ["found-in-a-log"]}));
    let peer = Peer::new(|request| match request.path() {
        SETTINGS => settings(),
        _ => used_up(Reply::status(202), 900),
    });
    let with_app = peer.builder().app(app().installation(1)).build().unwrap();
    let with_token = peer.builder().basic_auth("id", "word").build().unwrap();
    for client in [&with_app, &with_token] {
        client.credentials().revoke(body()).await.unwrap();
        let again = client.credentials().revoke(body()).await;
        failure(again, ErrorKind::RateLimited);
    }
    assert_eq!(peer.each(|it| it.header("authorization")), [None, None]);
    read(&with_token).await.unwrap();
}
