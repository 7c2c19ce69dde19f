//! Ways in which other GitHub clients have failed their users, one test for each.

use std::convert::Infallible;

use generated_client::{Client, ClientBuilder, Credential, ErrorKind};
use serde_json::json;

use crate::errors::error_for;
use crate::fixtures::*;
use crate::hosts::destinations;

#[tokio::test(start_paused = true)]
async fn a_branch_name_with_percent_or_hash_arrives_whole() {
    let server = Server::script([Reply::status(200)]).await;
    let request = server
        .client()
        .repos()
        .get_branch("acme", "web", "fix/50%#1?");
    request.send_raw().await.map(drop).unwrap();
    assert_eq!(
        server.lines(),
        ["GET /repos/acme/web/branches/fix/50%25%231%3F"]
    );
}

#[tokio::test(start_paused = true)]
async fn a_slash_in_a_name_does_not_change_the_route() {
    let server = Server::script([Reply::status(204)]).await;
    let repos = server.client().repos();
    repos
        .delete_an_environment("acme", "web", "eu/live")
        .await
        .unwrap();
    assert_eq!(
        server.lines(),
        ["DELETE /repos/acme/web/environments/eu%2Flive"]
    );
}

#[tokio::test(start_paused = true)]
async fn the_token_does_not_follow_a_download_to_storage() {
    let storage = Server::script([Reply::status(200).body("archive")]).await;
    let server = Server::script([redirect(302, &format!("{}/blob?sig=1", storage.url()))]).await;
    let repos = server.client().repos();
    let download = repos.download_tarball_archive("acme", "web", "main").await;
    assert_eq!(
        download.unwrap().into_inner().bytes().await.unwrap(),
        "archive"
    );
    assert_eq!(server.each(bearer), [TOKEN]);
    assert_eq!(storage.each(bearer), [""]);
    assert_eq!(storage.lines(), ["GET /blob?sig=1"]);
}

#[tokio::test(start_paused = true)]
async fn page_two_has_every_kind_of_credential_that_page_one_has() {
    type Authenticate = fn(ClientBuilder) -> ClientBuilder;
    let kinds: [(Authenticate, &str); 4] = [
        (|it| it.token("personal"), "personal"),
        (|it| it.basic_auth("id", "secret"), "Basic aWQ6c2VjcmV0"),
        (|it| it.app(app().installation(42)), "installation"),
        (
            |it| it.credential_provider(async || Ok::<_, Infallible>(Credential::token("own"))),
            "own",
        ),
    ];
    for (authenticate, expected) in kinds {
        let server = Server::start(|request| match request.path() {
            ALERTS => alerts(0..1).next("{base}/more"),
            "/more" => alerts(1..2),
            _ => issued("installation"),
        })
        .await;
        list(&authenticate(server.builder()).build().unwrap())
            .all()
            .await
            .unwrap();
        let sent = server.each(bearer);
        assert_eq!(sent[sent.len() - 2..], [expected; 2]);
    }
}

#[tokio::test(start_paused = true)]
async fn each_product_has_its_own_upload_host() {
    let github = Client::builder;
    let enterprise = [
        "https://git.example.test/api/v3",
        "https://git.example.test/api/uploads",
    ];
    let products = [
        (
            github(),
            ["https://api.github.com", "https://uploads.github.com"],
        ),
        (
            github().ghe_com("acme"),
            ["https://api.acme.ghe.com", "https://uploads.acme.ghe.com"],
        ),
        (github().enterprise_server("git.example.test"), enterprise),
        (
            github().enterprise_server("https://git.example.test/api/v3/"),
            enterprise,
        ),
    ];
    for (builder, expected) in products {
        assert_eq!(destinations(builder).await, expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_rate_limit_may_come_as_429() {
    let peer = Peer::script([used_up(Reply::status(429), 20), settings()]);
    read(&peer.client()).await.unwrap();
    assert_eq!(peer.seconds(), [0, 20]);
}

#[tokio::test(start_paused = true)]
async fn a_secondary_limit_is_known_by_its_message_and_not_its_link() {
    let refused = |message: &str, link: &str| {
        Reply::json(403, json!({"message": message, "documentation_url": link}))
    };
    let peer = Peer::script([
        refused(
            "A Secondary Rate limit applies",
            "https://example.test/new-page",
        ),
        refused(
            "Must be an owner",
            "https://example.test/#secondary-rate-limits",
        ),
    ]);
    failure(read(&peer.client()).await, ErrorKind::Status);
    assert_eq!(peer.seconds(), [0, 60]);
}

#[tokio::test(start_paused = true)]
async fn the_next_url_is_taken_as_given() {
    let next = "/organizations/9/alerts?after=Y3Vy%3D%3D&before=&ids[]=1,2&q=a+b";
    let server =
        Server::script([alerts(0..1).next(&format!("{{base}}{next}")), alerts(1..2)]).await;
    list(&server.client())
        .per_page(1)
        .page(1)
        .all()
        .await
        .unwrap();
    assert_eq!(server.requests()[1].target, next);
}

#[tokio::test(start_paused = true)]
async fn a_repeated_patch_has_the_same_bytes() {
    let limit = Reply::status(429).header("retry-after", 1);
    let server = Server::script([limit, Reply::json(200, alert(1))]).await;
    patch(&server.client()).await.unwrap();
    let bodies = server.each(|it| it.body.clone());
    assert_eq!(bodies[0], bodies[1]);
    assert_eq!(
        server.requests()[1].json(),
        json!({"state": "resolved", "resolution": "revoked"})
    );
}

#[tokio::test(start_paused = true)]
async fn a_write_states_its_length_and_a_refusal_in_html_keeps_its_status() {
    let html = Reply::status(411).body("<html><body>No length</body></html>");
    let server = Server::script([Reply::status(204), html]).await;
    let request = server
        .client()
        .repos()
        .enable_vulnerability_alerts("acme", "web");
    request.await.unwrap();
    let client = server
        .builder()
        .app(app().installation(42))
        .build()
        .unwrap();
    let error = failure(read(&client).await, ErrorKind::Credentials);
    assert!(
        error.to_string().ends_with("411 Length Required"),
        "{error}"
    );
    assert_eq!(
        server.each(|it| it.header("content-length").unwrap()),
        ["0", "2"]
    );
}

#[tokio::test(start_paused = true)]
async fn an_error_of_any_shape_can_be_read() {
    let cases: [(&[u8], _); 7] = [
        (br#"{"message": "No link here"}"#, Some("No link here")),
        (
            br#"{"detail": "No such user", "status": 400}"#,
            Some("No such user"),
        ),
        (br#"{"message": 7, "errors": 7}"#, None),
        (
            b"upstream connect error\nmore",
            Some("upstream connect error"),
        ),
        (b"[\xff", None),
        (b"null", None),
        (b"", None),
    ];
    for (body, message) in cases {
        let error = error_for(Reply::status(400).body(body)).await;
        assert_eq!((error.message(), error.body()), (message, body));
        assert!(error.to_string().contains("400 Bad Request"), "{error}");
    }
}

#[tokio::test(start_paused = true)]
async fn an_empty_success_is_no_decoding_error() {
    let server = Server::script([Reply::status(204)]).await;
    let repos = server.client().repos();
    let invitation = repos.add_collaborator("acme", "web", "ann").await.unwrap();
    assert_eq!(*invitation, None);
}

#[tokio::test(start_paused = true)]
async fn absent_null_and_empty_are_sent_apart() {
    use generated_client::Nullable;
    use generated_client::models::{ReposUpdateRepoRulesetBody, SecretScanningUpdateAlertBody};

    let server = Server::start(|_| Reply::status(200)).await;
    let client = server.client();
    let untouched = ReposUpdateRepoRulesetBody::new();
    let mut cleared = untouched.clone();
    cleared.bypass_actors = Some(Vec::new());
    for body in [untouched, cleared] {
        let request = client.repos().update_repo_ruleset("acme", "web", 1);
        request.body(body).send_raw().await.map(drop).unwrap();
    }
    let body = SecretScanningUpdateAlertBody::new().resolution_comment(Nullable::Null);
    let request = client
        .secret_scanning()
        .update_alert("acme", "web", 1, body);
    request.send_raw().await.map(drop).unwrap();
    let sent = [
        json!({}),
        json!({"bypass_actors": []}),
        json!({"resolution_comment": null}),
    ];
    assert_eq!(server.each(Request::json), sent);
}

#[tokio::test(start_paused = true)]
async fn a_deployment_can_require_no_contexts() {
    let server = Server::script([Reply::status(201)]).await;
    let mut body = generated_client::models::ReposCreateDeploymentBody::new("main");
    body.required_contexts = Some(Vec::new());
    let request = server
        .client()
        .repos()
        .create_deployment("acme", "web", body);
    request.send_raw().await.map(drop).unwrap();
    assert_eq!(
        server.each(Request::json),
        [json!({"ref": "main", "required_contexts": []})]
    );
}

#[cfg(feature = "checks")]
#[test]
fn a_short_form_has_a_type_of_its_own() {
    use generated_client::models::{CheckRun, PullRequestMinimal};

    let repo = json!({"id": 1, "url": "https://example.test", "name": "web"});
    let side = json!({"ref": "main", "sha": "ab", "repo": repo});
    let pull =
        json!({"id": 1, "number": 2, "url": "https://example.test", "head": side, "base": side});
    let short: Vec<PullRequestMinimal> = model(json!([pull]));
    assert_eq!(short[0].number, 2);
    let _is_what_a_check_run_holds = |run: CheckRun| run.pull_requests == short;
}

#[cfg(feature = "issues")]
#[tokio::test(start_paused = true)]
async fn an_event_of_a_new_kind_is_kept() {
    use generated_client::models::TimelineIssueEvents;

    let event = json!({"event": "teleported", "destination": {"planet": 4}});
    let issues = Peer::script([Reply::json(200, json!([event]))])
        .client()
        .issues();
    let events = issues
        .list_events_for_timeline("acme", "web", 1)
        .all()
        .await
        .unwrap();
    assert!(matches!(events[..], [TimelineIssueEvents::Unrecognized(_)]));
    assert_eq!(serde_json::to_value(&events[0]).unwrap(), event);
}

#[test]
fn nobody_compiles_an_area_that_they_did_not_ask_for() {
    let areas = include_str!("../../src/generated/operations/mod.rs");
    let is_area = |line: &&str| line.starts_with("pub mod ") && line.ends_with(';');
    let modules = areas.lines().filter(is_area).count();
    assert!(modules > 40, "{modules}");
    assert_eq!(areas.matches("#[cfg(feature = ").count(), modules);
    let manifest = include_str!("../../Cargo.toml");
    let (_, defaults) = manifest.split_once("\ndefault = [").unwrap();
    let (defaults, _) = defaults.split_once(']').unwrap();
    let mut defaults: Vec<_> = defaults.split('"').skip(1).step_by(2).collect();
    defaults.sort();
    assert_eq!(defaults, ["orgs", "repos", "secret-scanning", "tls"]);
}
