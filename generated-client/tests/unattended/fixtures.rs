//! A few calls and answers that stand for all the others.

use std::ops::Range;
use std::time::Duration;

use generated_client::github::App;
use generated_client::{Client, Error, ErrorKind, Response, models};
use serde_json::{Value, json};

pub use crate::support::{Fault, Peer, Reply, Request, Server, TOKEN};

pub const APP_KEY: &str = include_str!("keys/app-pkcs1.pem");
pub const ALERTS: &str = "/orgs/acme/secret-scanning/alerts";
pub const SETTINGS: &str = "/orgs/acme/settings/immutable-releases";
pub const LEAKED: &str = "leaked-value-of-an-alert";

/// A `Date` header, and the same time in epoch seconds.
pub const NOW: (&str, u64) = ("Tue, 01 Jan 2030 00:00:00 GMT", 1_893_456_000);

pub fn seconds(seconds: u64) -> Duration {
    Duration::from_secs(seconds)
}

/// A `GET`, which [`settings`] answers.
pub async fn read(client: &Client) -> Result<Response<impl std::fmt::Debug + use<>>, Error> {
    client.orgs().get_immutable_releases_settings("acme").await
}

pub fn settings() -> Reply {
    Reply::json(200, json!({"enforced_repositories": "all"}))
}

/// A `POST` with a body, which 204 answers.
pub async fn post(client: &Client) -> Result<Response<()>, Error> {
    let body = model(json!({"action": "deny"}));
    let request = client.orgs().review_pat_grant_request("acme", 7, body);
    request.await
}

/// A `PATCH` with a body, which an [`alert`] answers.
pub async fn patch(client: &Client) -> Result<Response<impl std::fmt::Debug + use<>>, Error> {
    let body = model(json!({"state": "resolved", "resolution": "revoked"}));
    let scanning = client.secret_scanning();
    scanning.update_alert("acme", "web", 1, body).await
}

pub fn model<T: serde::de::DeserializeOwned>(json: Value) -> T {
    serde_json::from_value(json).unwrap()
}

pub fn list(
    client: &Client,
) -> generated_client::operations::secret_scanning::ListAlertsForOrgRequest {
    client.secret_scanning().list_alerts_for_org("acme")
}

pub fn alert(number: i64) -> Value {
    json!({
        "number": number,
        "state": "open",
        "secret": LEAKED,
        "secret_type": "example_key",
        "created_at": "2030-01-01T00:00:00Z",
        "url": format!("https://api.example.test/alerts/{number}"),
        "html_url": format!("https://example.test/alerts/{number}"),
    })
}

pub fn alerts(numbers: Range<i64>) -> Reply {
    Reply::json(200, numbers.map(alert).collect())
}

pub fn number(alert: &models::OrganizationSecretScanningAlert) -> i64 {
    serde_json::to_value(alert).unwrap()["number"]
        .as_i64()
        .unwrap()
}

pub fn numbers(alerts: &[models::OrganizationSecretScanningAlert]) -> Vec<i64> {
    alerts.iter().map(number).collect()
}

pub fn refusal(status: u16, message: &str) -> Reply {
    Reply::json(status, json!({"message": message}))
}

pub fn redirect(status: u16, location: &str) -> Reply {
    Reply::status(status).header("location", location)
}

/// Marks the `core` quota as used up for this many seconds.
pub fn used_up(reply: Reply, seconds: u64) -> Reply {
    reply
        .header("date", NOW.0)
        .header("x-ratelimit-limit", 5000)
        .header("x-ratelimit-remaining", 0)
        .header("x-ratelimit-reset", NOW.1 + seconds)
}

pub fn app() -> App {
    App::new("Iv1.example", APP_KEY).unwrap()
}

/// An installation token that lasts an hour.
pub fn issued(token: &str) -> Reply {
    let body = json!({"token": token, "expires_at": "2030-01-01T01:00:00Z"});
    Reply::json(201, body).header("date", NOW.0)
}

/// The bearer token of a request, or nothing.
pub fn bearer(request: &Request) -> String {
    let header = request.header("authorization").unwrap_or_default();
    header.trim_start_matches("Bearer ").to_owned()
}

#[track_caller]
pub fn failure<T: std::fmt::Debug>(result: Result<T, Error>, kind: ErrorKind) -> Error {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    error
}

/// Everything that printing an error and its causes can show.
pub fn printed(error: &Error) -> String {
    let first: &dyn std::error::Error = error;
    let chain = std::iter::successors(Some(first), |it| it.source());
    chain.map(|it| format!("{it} {it:?}\n")).collect()
}
