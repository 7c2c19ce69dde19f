//! Tokens, keys and secrets can be read and sent, and are never printed.

#![cfg(all(feature = "actions", feature = "apps", feature = "repos"))]

use generated_client::models;
use serde_json::json;

use crate::exchange::*;
use crate::samples::*;

const SECRET: &str = "not-for-the-log";

#[track_caller]
fn assert_hidden(value: &dyn std::fmt::Debug) {
    assert!(
        !format!("{value:?} {value:#?}").contains(SECRET),
        "{value:?}"
    );
}

#[tokio::test]
async fn an_issued_token_is_hidden_and_so_is_an_undeclared_one() {
    let issued = json!({"token": SECRET, "expires_at": TIME, "refresh_with": SECRET});
    let runner = decoded(issued.clone(), |github| {
        github.actions().create_registration_token_for_org("acme")
    })
    .await;
    assert_eq!(runner.token.expose(), SECRET);
    assert_hidden(&runner);
    let installation = decoded(issued, |github| {
        github.apps().create_installation_access_token(5)
    })
    .await;
    assert_eq!(installation.token.expose(), SECRET);
    assert_eq!(installation.extra["refresh_with"], SECRET);
    assert_hidden(&installation);
}

#[tokio::test]
async fn a_new_app_s_key_and_secrets_are_hidden() {
    let app = json!({
        "id": 1, "name": "lint", "owner": user("acme"), "description": null, "permissions": {},
        "events": [], "client_id": "Iv1.a",
    });
    let app = filled(
        dated(linked(app, "external html")),
        "pem client_secret webhook_secret",
        SECRET,
    );
    let app = decoded(app, |github| github.apps().create_from_manifest("code")).await;
    assert_eq!([app.pem.expose(), app.client_secret.expose()], [SECRET; 2]);
    assert_hidden(&app);
}

#[tokio::test]
async fn a_webhook_s_secret_is_sent_as_it_is() {
    let config = models::ReposCreateWebhookBodyConfig::new().secret(SECRET);
    let body = models::ReposCreateWebhookBody::new().config(config);
    assert_hidden(&body);
    expect("POST /repos/acme/web/hooks")
        .with_body(json!({"config": {"secret": SECRET}}))
        .answer(Reply::status(201), |github| {
            let request = github.repos().create_webhook("acme", "web").body(body);
            assert_hidden(&request);
            request.send_raw()
        })
        .await;
}
