//! Credentials reach the API, and nothing else.

use std::convert::Infallible;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use futures_util::future::join_all;
use generated_client::{Client, ClientBuilder, Credential, ErrorKind};

use crate::child;
use crate::fixtures::*;

#[tokio::test(start_paused = true)]
async fn every_request_has_the_headers_that_github_requires() {
    let server = Server::script([settings(), settings()]).await;
    read(&server.builder().build().unwrap()).await.unwrap();
    let custom = server
        .builder()
        .user_agent("audit/1")
        .api_version("2026-03-10");
    read(&custom.token("abc\n").build().unwrap()).await.unwrap();

    let sent = |name| server.each(|it| it.header(name).unwrap_or_default());
    let agent = concat!("generated-client/", env!("CARGO_PKG_VERSION"));
    assert_eq!(sent("user-agent"), [agent, "audit/1"]);
    assert_eq!(sent("accept"), ["application/vnd.github+json"; 2]);
    assert_eq!(sent("x-github-api-version"), ["2022-11-28", "2026-03-10"]);
    assert_eq!(sent("authorization"), ["", "Bearer abc"]);
}

#[cfg(feature = "apps")]
#[tokio::test(start_paused = true)]
async fn a_password_goes_only_to_operations_that_take_one() {
    let peer = Peer::script([Reply::status(204), settings()]);
    let builder = peer.builder().token(TOKEN).basic_auth("id", "secret");
    let client = builder.build().unwrap();
    let body = model(serde_json::json!({"access_token": "x"}));
    client.apps().delete_token("id", body).await.unwrap();
    read(&client).await.unwrap();
    assert_eq!(peer.each(bearer), ["Basic aWQ6c2VjcmV0", TOKEN]);
}

#[tokio::test(start_paused = true)]
async fn a_refused_token_is_not_tried_again() {
    let server = Server::script([refusal(401, "Bad credentials")]).await;
    let error = failure(read(&server.client()).await, ErrorKind::Status);
    assert_eq!(error.status().unwrap(), 401);
    assert_eq!(server.requests().len(), 1);
}

/// A provider that takes a second to give `token-0`, `token-1` and so on.
fn counting(builder: ClientBuilder, lifetime: Option<u64>) -> Client {
    let count = Arc::new(AtomicUsize::new(0));
    let builder = builder.credential_provider(move || {
        let token = Credential::token(format!("token-{}", count.fetch_add(1, Ordering::SeqCst)));
        async move {
            tokio::time::sleep(seconds(1)).await;
            Ok::<_, Infallible>(match lifetime {
                Some(lifetime) => token.expires_in(seconds(lifetime)),
                None => token,
            })
        }
    });
    builder.build().unwrap()
}

#[tokio::test(start_paused = true)]
async fn a_provider_is_asked_each_time_unless_it_states_a_lifetime() {
    for (lifetime, second) in [(None, "token-1"), (Some(600), "token-0")] {
        let peer = Peer::new(|_| settings());
        let client = counting(peer.builder(), lifetime);
        read(&client).await.unwrap();
        read(&client).await.unwrap();
        assert_eq!(peer.each(bearer), ["token-0", second]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_renewed_credential_gets_one_more_try() {
    let peer = Peer::new(|_| refusal(401, "Bad credentials"));
    let client = counting(peer.builder(), Some(600));
    failure(read(&client).await, ErrorKind::Status);
    assert_eq!(peer.each(bearer), ["token-0", "token-1"]);
}

#[tokio::test(start_paused = true)]
async fn waiting_requests_share_a_providers_failure() {
    let (peer, count) = (Peer::script([]), Arc::new(AtomicUsize::new(0)));
    let asked = count.clone();
    let builder = peer.builder().credential_provider(move || {
        asked.fetch_add(1, Ordering::SeqCst);
        async {
            tokio::time::sleep(seconds(1)).await;
            Err("the vault is sealed")
        }
    });
    let client = builder.build().unwrap();
    for result in join_all((0..10).map(|_| read(&client))).await {
        let error = failure(result, ErrorKind::Credentials);
        assert!(
            error.to_string().ends_with("the vault is sealed"),
            "{error}"
        );
    }
    assert_eq!(count.load(Ordering::SeqCst), 1);
    assert!(peer.requests().is_empty());
}

#[tokio::test(start_paused = true)]
async fn nothing_that_is_printed_shows_a_credential_or_a_secret() {
    let echo = refusal(401, &format!("{TOKEN} is not valid"));
    let broken = Reply::json(200, serde_json::json!([{"number": LEAKED}]));
    let page = alerts(0..1).header("set-cookie", TOKEN);
    let server = Server::script([page, echo, broken]).await;
    let builder = server.builder().token(TOKEN).default_header("x-key", TOKEN);
    let mut text = format!("{builder:?} {:?}", Credential::basic("user", TOKEN));
    let client = builder.build().unwrap();
    let request = list(&client).header("x-key", TOKEN).query("key", TOKEN);
    text += &format!("{client:?} {request:?} {:?}", request.clone().items());
    text += &format!("{:?}", request.clone().await.unwrap());
    text += &printed(&failure(request.clone().await, ErrorKind::Status));
    text += &printed(&failure(request.clone().await, ErrorKind::Decode));
    let dropped = Server::start(|_| settings().fault(Fault::HangUp)).await;
    let result = list(&dropped.client()).query("key", TOKEN).await;
    text += &printed(&failure(result, ErrorKind::Transport));

    assert!(text.contains("[redacted] is not valid"), "{text}");
    assert!(!text.contains(TOKEN) && !text.contains(LEAKED), "{text}");
}

#[test]
fn settings_that_cannot_work_are_refused_without_being_shown() {
    let builder = Client::builder;
    let cases = [
        (builder().token(""), "empty"),
        (builder().token("hunter2\nhunter2"), "`authorization`"),
        (builder().api_key("hunter2"), "declares no API key"),
        (
            builder().base_url("https://me:hunter2@example.test"),
            "password",
        ),
        (
            builder().base_url("https://example.test?key=hunter2"),
            "query",
        ),
        (builder().base_url("example.test"), "not a URL"),
        (builder().upload_url("ftp://example.test"), "upload URL"),
        (builder().ghe_com("example.test/"), "subdomain"),
        (builder().default_header("x-key", "hunter2\0"), "`x-key`"),
        (
            builder().credential("key", Credential::token("hunter2")),
            "`key`",
        ),
        (builder().max_in_flight(0), "at least 1"),
    ];
    for (builder, words) in cases {
        let text = printed(&failure(builder.build(), ErrorKind::Configuration));
        assert!(text.contains(words) && !text.contains("hunter2"), "{text}");
    }
}

/// Makes one request with the client that the environment describes.
#[tokio::main(flavor = "current_thread")]
pub async fn read_from_environment(_: Vec<String>) -> ExitCode {
    match async { read(&Client::from_env()?).await }.await {
        Ok(_) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[tokio::test]
async fn the_environment_names_the_token_and_the_api() {
    child::take_over(read_from_environment);
    let test = "credentials::the_environment_names_the_token_and_the_api";
    let server = Server::start(|_| settings()).await;
    let url = format!("{}/api/v3", server.url());
    let run = async |gh, github| {
        let variables = [
            ("GITHUB_API_URL", &*url),
            ("GH_TOKEN", gh),
            ("GITHUB_TOKEN", github),
        ];
        child::run(test, &[], &variables).await
    };
    assert!(run("first", "second").await.succeeded);
    assert!(run("", "second").await.succeeded);
    assert_eq!(run("", "").await.stderr, "set GH_TOKEN or GITHUB_TOKEN\n");
    assert_eq!(server.each(bearer), ["first", "second"]);
    assert_eq!(server.lines()[0], format!("GET /api/v3{SETTINGS}"));
}
