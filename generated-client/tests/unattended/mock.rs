//! The transport with which users test their own code.

use generated_client::testing::{MockReply, MockTransport};
use generated_client::transport::TransportError;
use generated_client::{Client, ErrorKind};

use crate::fixtures::*;

fn client(mock: &MockTransport) -> Client {
    let builder = Client::builder().token(TOKEN).transport(mock.clone());
    builder.build().unwrap()
}

#[tokio::test(start_paused = true)]
async fn replies_are_matched_by_route_and_used_in_order() {
    let review = "/orgs/acme/personal-access-token-requests/7";
    let first = MockReply::new(200).json(&[alert(0)]);
    let mock = MockTransport::new();
    mock.on("POST", review, MockReply::new(204))
        .on(
            "GET",
            format!("{ALERTS}?page=2"),
            MockReply::new(200).json(&[alert(1)]),
        )
        .on(
            "GET",
            ALERTS,
            MockReply::error(TransportError::connect("refused")),
        )
        .on("GET", ALERTS, first.header("link", "<?page=2>; rel=next"));

    assert_eq!(numbers(&list(&client(&mock)).all().await.unwrap()), [0, 1]);
    assert_eq!(mock.unused(), [format!("POST {review}")]);
    post(&client(&mock)).await.unwrap();
    let requests = mock.requests();
    assert_eq!(requests.len(), 4);
    assert_eq!(requests[3].body(), r#"{"action":"deny"}"#);
    assert_eq!(
        requests[3].headers()["authorization"],
        format!("Bearer {TOKEN}")
    );
}

#[tokio::test(start_paused = true)]
async fn a_request_that_has_no_reply_fails_at_once_and_is_named() {
    let mock = MockTransport::new();
    let error = failure(read(&client(&mock)).await, ErrorKind::Transport);
    assert!(
        error
            .to_string()
            .ends_with(&format!("scripted for GET {SETTINGS}")),
        "{error}"
    );
    assert_eq!(mock.requests().len(), 1);
}

#[tokio::test]
async fn a_graphql_query_is_scripted_by_its_data() {
    let mock = MockTransport::new();
    let github = client(&mock);
    let data = serde_json::json!({"viewer": {"login": "ann"}});
    let query = || github.graphql("{ viewer { login } }", ());
    mock.reply(query(), data.clone());
    assert_eq!(*query().await.unwrap(), data);
}

#[tokio::test(start_paused = true)]
async fn an_app_needs_no_key_and_no_scripted_token() {
    use generated_client::github::App;
    use generated_client::testing::Example;

    for (app, token) in [
        (App::example().installation(7), "Bearer installation-7"),
        (App::example().organization("acme"), "Bearer installation-1"),
    ] {
        let mock = MockTransport::new();
        let github = Client::builder().app(app).transport(mock.clone());
        let github = github.build().unwrap();
        let org = || github.orgs().get("acme");
        mock.reply(org(), Example::example()).fail(org(), 403);

        let start = tokio::time::Instant::now();
        org().await.unwrap();
        let asked = mock.requests().len();
        let refusal = failure(org().await, ErrorKind::Status);
        assert_eq!(refusal.status().unwrap(), 403);
        assert_eq!(start.elapsed(), seconds(0));
        let requests = mock.requests();
        assert_eq!(requests.len(), asked + 1, "the token is kept");
        assert_eq!(requests[asked].headers()["authorization"], token);
        mock.fail(org(), 401);
        let refusal = failure(org().await, ErrorKind::Status);
        assert_eq!(refusal.status().unwrap(), 401);
        // Only the requests for a token are answered unscripted.
        failure(org().await, ErrorKind::Transport);
    }
}

#[cfg(feature = "apps")]
#[tokio::test(start_paused = true)]
async fn a_scripted_token_or_its_refusal_is_used() {
    use generated_client::models::InstallationToken;
    use generated_client::testing::Example;

    let mock = MockTransport::new();
    let github = Client::builder().app(app()).transport(mock.clone());
    let github = github.build().unwrap();
    let tokens = |id: i64| format!("/app/installations/{id}/access_tokens");
    let issued = MockReply::new(201).json(&InstallationToken::example());
    mock.on("POST", tokens(8), issued)
        .on("POST", tokens(9), MockReply::new(404));
    for _ in 0..2 {
        mock.reply(github.orgs().get("acme"), Example::example());
        github.installation(8).orgs().get("acme").await.unwrap();
    }
    let requests = mock.requests();
    assert_eq!(requests.len(), 3, "the example has not expired");
    assert_eq!(requests[2].headers()["authorization"], "Bearer token");
    failure(read(&github.installation(9)).await, ErrorKind::Credentials);
}

#[tokio::test(start_paused = true)]
async fn a_refusal_of_a_scripted_token_is_tried_again_only_if_more_is_scripted() {
    use generated_client::testing::Example;

    for (is_followed, waited) in [(false, 0), (true, 5)] {
        let mock = MockTransport::new();
        let github = Client::builder().app(app()).transport(mock.clone());
        let github = github.build().unwrap().installation(8);
        let issued = MockReply::new(201).json(&serde_json::json!({"token": "t"}));
        mock.on("POST", "/app/installations/8/access_tokens", issued);
        mock.fail(github.orgs().get("acme"), 403);
        if is_followed {
            mock.reply(github.orgs().get("acme"), Example::example());
        }
        let start = tokio::time::Instant::now();
        let status = match github.orgs().get("acme").await {
            Ok(org) => org.status(),
            Err(refusal) => refusal.status().unwrap(),
        };
        assert_eq!(status, if is_followed { 200 } else { 403 });
        assert_eq!(start.elapsed(), seconds(waited));
    }
}

#[tokio::test(start_paused = true)]
async fn middleware_sees_an_operations_labels() {
    let mock = MockTransport::new();
    let builder = Client::builder().app(app()).transport(mock.clone());
    let builder = builder.middleware(|mut request, next| {
        let mark = u16::from(next.has_label("app-jwt"));
        request.headers_mut().insert("x-mark", mark.into());
        next.run(request)
    });
    mock.on("GET", SETTINGS, MockReply::new(404));
    let github = builder.build().unwrap().installation(8);
    failure(read(&github).await, ErrorKind::Status);
    let requests = mock.requests();
    let marks = Vec::from_iter(requests.iter().map(|it| &it.headers()["x-mark"]));
    assert_eq!(marks, ["1", "0"]);
}

#[test]
fn an_example_alert_is_open_and_has_its_repository() {
    use generated_client::models::{OrganizationSecretScanningAlert, SecretScanningAlertState};
    use generated_client::testing::Example;

    let alert = OrganizationSecretScanningAlert::example();
    assert_eq!(alert.state, Some(SecretScanningAlertState::Open));
    assert_eq!((alert.resolution, alert.resolved_at), (None, None));
    assert!(alert.repository.is_some());
}

#[test]
fn an_example_file_can_be_read() {
    use generated_client::models::ContentFile;
    use generated_client::testing::Example;

    assert_eq!(ContentFile::example().text().unwrap(), "Hello\n");
}
