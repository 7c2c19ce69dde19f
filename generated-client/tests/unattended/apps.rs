//! Authentication as a GitHub App.

use std::convert::Infallible;
use std::time::{SystemTime, UNIX_EPOCH};

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use futures_util::TryStreamExt;
use futures_util::future::try_join_all;
use generated_client::github::App;
use generated_client::{Client, ErrorKind};
use ring::signature::{RSA_PKCS1_2048_8192_SHA256, RsaKeyPair, UnparsedPublicKey};
use serde_json::{Value, json};
use tokio::time::sleep;

use crate::fixtures::*;

const TOKENS: &str = "/app/installations/42/access_tokens";

/// Checks a JWT's header and signature, and gives its claims.
fn verify(jwt: &str) -> Value {
    let lines = APP_KEY.lines().filter(|it| !it.starts_with('-'));
    let der = STANDARD.decode(lines.collect::<String>()).unwrap();
    let key = RsaKeyPair::from_der(&der).unwrap();
    let decode = |part: &str| URL_SAFE_NO_PAD.decode(part).unwrap();
    let (message, signature) = jwt.rsplit_once('.').unwrap();
    UnparsedPublicKey::new(&RSA_PKCS1_2048_8192_SHA256, key.public())
        .verify(message.as_bytes(), &decode(signature))
        .unwrap();
    let (header, claims) = message.split_once('.').unwrap();
    assert_eq!(decode(header), br#"{"alg":"RS256","typ":"JWT"}"#);
    serde_json::from_slice(&decode(claims)).unwrap()
}

fn installed(peer: &Peer) -> Client {
    peer.builder().app(app().installation(42)).build().unwrap()
}

/// Issues `token-1`, `token-2` and so on, slowly, and answers the rest with `api`.
fn issuing(mut api: impl FnMut(&Request) -> Reply) -> impl FnMut(&Request) -> Reply {
    let mut count = 0;
    move |request| {
        if request.path() != TOKENS {
            return api(request);
        }
        count += 1;
        issued(&format!("token-{count}")).after(seconds(1))
    }
}

fn epoch_seconds() -> u64 {
    SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .unwrap()
        .as_secs()
}

#[tokio::test(start_paused = true)]
async fn the_jwt_is_signed_with_a_key_in_any_usual_form() {
    let forms = [
        APP_KEY.to_owned(),
        include_str!("keys/app-pkcs8.pem").to_owned(),
        APP_KEY.replace('\n', "\r\n"),
        APP_KEY.replace('\n', "\\n"),
    ];
    let ids = [json!("Iv1.example"), json!(1234)];
    for (key, id) in forms.iter().zip(ids.iter().cycle()) {
        let peer = Peer::script([settings()]);
        let app = App::new(id.to_string().trim_matches('"'), key).unwrap();
        let before = epoch_seconds();
        read(&peer.builder().app(app).build().unwrap())
            .await
            .unwrap();

        let claims = verify(&peer.each(bearer)[0]);
        let issued = claims["iat"].as_u64().unwrap();
        assert!((before..=epoch_seconds()).contains(&(issued + 60)));
        assert_eq!(
            claims,
            json!({"iat": issued, "exp": issued + 600, "iss": id})
        );
    }
}

#[test]
fn a_key_that_cannot_sign_is_refused_at_once() {
    let cases = [
        ("/path/to/key.pem", "PEM"),
        ("-----BEGIN ENCRYPTED PRIVATE KEY-----", "encrypted"),
        (include_str!("keys/server-key.pem"), "not an RSA key"),
    ];
    for (key, words) in cases {
        let error = failure(App::new(1, key), ErrorKind::Configuration);
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_signer_may_keep_the_key_elsewhere() {
    let peer = Peer::script([settings()]);
    let app = App::with_signer(1, |message| async { Ok::<_, Infallible>(message) });
    read(&peer.builder().app(app).build().unwrap())
        .await
        .unwrap();
    let jwt = peer.each(bearer).remove(0);
    let (message, signature) = jwt.rsplit_once('.').unwrap();
    assert_eq!(signature, URL_SAFE_NO_PAD.encode(message));
}

#[tokio::test(start_paused = true)]
async fn a_token_is_narrowed_as_asked() {
    let found = Reply::json(200, json!({"id": 42}));
    let server = Server::script([found, issued("narrow"), settings()]).await;
    let app = app()
        .organization("acme")
        .repositories(["web"])
        .repository_ids([9]);
    let app = app
        .permission("contents", "read")
        .permission("issues", "write");
    read(&server.builder().app(app).build().unwrap())
        .await
        .unwrap();

    let [lookup, exchange, call] = &server.requests()[..] else {
        panic!("{:?}", server.lines());
    };
    assert_eq!(lookup.target, "/orgs/acme/installation");
    assert_eq!((&*exchange.method, exchange.path()), ("POST", TOKENS));
    assert_eq!(verify(&bearer(exchange))["iss"], "Iv1.example");
    let permissions = json!({"contents": "read", "issues": "write"});
    let body = json!({"repositories": ["web"], "repository_ids": [9], "permissions": permissions});
    assert_eq!(exchange.json(), body);
    assert_eq!(bearer(call), "narrow");
}

#[test]
fn narrowing_that_would_have_no_effect_is_refused() {
    let empty = app().installation(42).repository_ids([]);
    for (app, words) in [
        (empty, "an empty list of repositories"),
        (app().permission("contents", "read"), "set `installation`"),
    ] {
        let error = failure(Client::builder().app(app).build(), ErrorKind::Configuration);
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_token_is_renewed_early_and_once_for_all_who_wait() {
    let peer = Peer::new(issuing(|_| settings()));
    let builder = peer.builder().app(app().installation(42));
    // The renewal must find a place in flight though others are queued.
    let client = builder.max_in_flight(1).build().unwrap();
    for (minutes, token, renewals) in [(0, "token-1", 1), (57, "token-1", 1), (2, "token-2", 2)] {
        sleep(seconds(minutes * 60)).await;
        let before = peer.requests().len();
        try_join_all((0..50).map(|_| read(&client))).await.unwrap();
        let used = peer.each(bearer).split_off(before);
        assert_eq!(used.iter().filter(|it| *it == token).count(), 50);
        let requests = peer.requests();
        assert_eq!(
            requests.iter().filter(|it| it.path() == TOKENS).count(),
            renewals
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_walk_outlives_a_token_that_expires() {
    let api = |request: &Request| match (request.query("page"), &*bearer(request)) {
        (None, _) => alerts(0..2).next("{base}/alerts?page=2"),
        (_, "token-1") => refusal(401, "Bad credentials"),
        _ => alerts(2..4),
    };
    let server = Server::start(issuing(api)).await;
    let client = server
        .builder()
        .app(app().installation(42))
        .build()
        .unwrap();
    let mut pages = list(&client).pages();
    for expected in [[0, 1], [2, 3]] {
        assert_eq!(numbers(&pages.try_next().await.unwrap().unwrap()), expected);
        sleep(seconds(60)).await;
    }
    let paths = server.each(|it| it.path().to_owned());
    assert_eq!(paths, [TOKENS, ALERTS, "/alerts", TOKENS, "/alerts"]);
}

#[tokio::test(start_paused = true)]
async fn a_new_token_is_given_time_to_spread_but_not_for_ever() {
    let refused = || refusal(401, "Bad credentials");
    let peer = Peer::script([issued("new"), refused(), settings()]);
    read(&installed(&peer)).await.unwrap();
    assert_eq!(peer.seconds(), [0, 0, 5]);

    let peer = Peer::new(issuing(move |_| refused()));
    failure(read(&installed(&peer)).await, ErrorKind::Status);
    let mut tokens = peer.each(bearer);
    tokens.retain(|it| it.starts_with("token-"));
    assert_eq!(tokens, ["token-1", "token-1", "token-2"]);
}

#[tokio::test(start_paused = true)]
async fn many_refusals_of_one_token_renew_it_once() {
    let peer = Peer::new(issuing(|request| match &*bearer(request) {
        "token-2" => settings(),
        _ => refusal(401, "Bad credentials").after(seconds(1)),
    }));
    let builder = peer.builder().app(app().installation(42)).max_in_flight(3);
    let client = builder.build().unwrap();
    try_join_all((0..20).map(|_| read(&client))).await.unwrap();
    assert_eq!(
        peer.requests()
            .iter()
            .filter(|it| it.path() == TOKENS)
            .count(),
        2
    );
}

#[tokio::test(start_paused = true)]
async fn a_wrong_clock_is_set_by_the_servers() {
    let late = refusal(401, "The token has expired").header("date", NOW.0);
    let peer = Peer::script([late, issued("token"), settings()]);
    let before = epoch_seconds();
    read(&installed(&peer)).await.unwrap();
    let issued = verify(&peer.each(bearer)[1])["iat"].as_u64().unwrap();
    let taken = epoch_seconds() - before;
    assert!((NOW.1..=NOW.1 + taken).contains(&(issued + 60)), "{issued}");
}

#[tokio::test(start_paused = true)]
async fn a_missing_installation_is_a_failure_of_credentials_with_its_status() {
    let peer = Peer::script([refusal(404, "Not Found")]);
    let error = failure(read(&installed(&peer)).await, ErrorKind::Credentials);
    assert_eq!(error.status().unwrap(), 404);
    assert!(error.body().is_empty());
    assert_eq!(error.to_string().matches("404").count(), 1, "{error}");
    let cause = "apps/create-installation-access-token: 404 Not Found";
    assert!(error.to_string().ends_with(cause), "{error}");

    assert_eq!(format!("{error:#}").matches("404").count(), 1, "{error:#}");
    let source = std::error::Error::source(&error).unwrap();
    let answer = source.downcast_ref::<generated_client::Error>().unwrap();
    assert_eq!(answer.message(), Some("Not Found"));
    assert!(!answer.body().is_empty());
}

#[cfg(feature = "apps")]
#[tokio::test(start_paused = true)]
async fn operations_about_the_app_get_its_jwt() {
    let peer = Peer::script([Reply::json(200, json!([]))]);
    installed(&peer).apps().list_installations().await.unwrap();
    assert_eq!(verify(&peer.each(bearer)[0])["iss"], "Iv1.example");
}
