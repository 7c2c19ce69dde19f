//! Users of an App or an OAuth app.

use generated_client::sign_in::{Refusal, SignIn, Tokens};
use generated_client::{Client, ErrorKind};
use serde_json::{Value, json};

use crate::fixtures::*;

const ISSUE: &str = "POST /login/oauth/access_token";

fn said(body: Value) -> Reply {
    Reply::json(200, body)
}

fn granted(number: u32) -> Reply {
    said(json!({
        "access_token": format!("user-{number}"), "expires_in": 28_800,
        "refresh_token": format!("refresh-{number}"), "scope": "", "token_type": "bearer",
    }))
}

fn form(request: &Request) -> String {
    String::from_utf8(request.body.clone()).unwrap()
}

#[tokio::test(start_paused = true)]
async fn a_device_signs_in_and_its_token_is_refreshed() {
    let server = Server::script([
        said(json!({
            "device_code": "device", "user_code": "ABCD-1234", "expires_in": 900, "interval": 5,
            "verification_uri": "https://github.test/login/device",
        })),
        said(json!({"error": "authorization_pending"})),
        said(json!({"error": "slow_down", "interval": 10})),
        granted(1),
        Reply::status(401),
        granted(2),
        settings(),
    ])
    .await;
    let builder = || server.builder().enterprise_server(server.url());
    let sign_in = SignIn::new(&builder().token(TOKEN).build().unwrap(), "app");
    let tokens = sign_in.device_code().await.unwrap().wait().await.unwrap();

    let session = sign_in.session(tokens);
    let github = builder().session(session.clone()).build().unwrap();
    read(&github).await.unwrap();
    let latest = session.flush().await.unwrap();
    assert_eq!(latest.refresh_token(), Some("refresh-2"));

    let call = &*format!("GET /api/v3{SETTINGS}");
    let start = "POST /login/device/code";
    assert_eq!(
        server.lines(),
        [start, ISSUE, ISSUE, ISSUE, call, ISSUE, call]
    );
    let requests = server.requests();
    let sent = requests.iter().filter_map(|it| it.header("authorization"));
    assert_eq!(Vec::from_iter(sent), ["Bearer user-1", "Bearer user-2"]);
    assert_eq!(requests[0].header("accept").unwrap(), "application/json");
    assert_eq!(
        form(&requests[5]),
        "grant_type=refresh_token&refresh_token=refresh-1&client_id=app"
    );
}

#[tokio::test]
async fn a_spent_refresh_token_is_refused_with_status_200() {
    let spent = json!({"error": "bad_refresh_token", "error_description": "It is spent."});
    let peer = Peer::script([said(spent)]);
    let sign_in = SignIn::new(&peer.client(), "app").secret("s");
    let session = sign_in.session(Tokens::from_refresh_token("old"));
    let github = peer.builder().session(session).build().unwrap();

    let error = failure(read(&github).await, ErrorKind::Credentials);
    assert_eq!(Refusal::of(&error), Some(&Refusal::InvalidGrant));
    assert!(error.to_string().contains("It is spent."), "{error}");
    assert_eq!(
        peer.each(form),
        ["grant_type=refresh_token&refresh_token=old&client_id=app&client_secret=s"]
    );
}

#[cfg(feature = "tls")]
#[tokio::test]
async fn a_browser_signs_in_on_the_site_of_the_api() {
    for (builder, site) in [
        (Client::builder(), "https://github.com"),
        (Client::builder().ghe_com("acme"), "https://acme.ghe.com"),
        (
            Client::builder().enterprise_server("git.test"),
            "https://git.test",
        ),
    ] {
        let peer = Peer::script([granted(1)]);
        let sign_in = SignIn::new(&builder.transport(peer.clone()).build().unwrap(), "app");
        let started = sign_in.authorization("https://app.test/back").unwrap();
        let page = format!("{site}/login/oauth/authorize?");
        assert!(started.url().starts_with(&page), "{}", started.url());

        let callback = format!("/back?code=c&state={}", started.state());
        sign_in.exchange(&started, callback).await.unwrap();
        assert_eq!(peer.lines(), [ISSUE]);
        assert_eq!(peer.each(|it| it.origin.clone()), [site]);
    }
}
