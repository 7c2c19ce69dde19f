//! Secret scanning's alerts and their locations.

use generated_client::models::{
    self, SecretScanningAlertResolution as Resolution, SecretScanningAlertState as State,
    SecretScanningLocationDetails as Details, SecretScanningUpdateAlertBody as Update,
};
use generated_client::{ErrorKind, Nullable};
use serde_json::{Value, json};

use crate::exchange::*;
use crate::samples::*;

const ALERT: &str = "/repos/acme/web/secret-scanning/alerts/4";

#[tokio::test]
async fn list_alerts_for_enterprise() {
    let query = "state=resolved&secret_type=a_key%2Cb_key&direction=asc&is_publicly_leaked=true";
    let listed = with(alert(9), json!({"repository": minimal_repository("web")}));
    let alerts = expect(format!(
        "GET /enterprises/big/secret-scanning/alerts?{query}"
    ))
    .answer(ok(json!([listed])), |github| {
        let request = github.secret_scanning().list_alerts_for_enterprise("big");
        request
            .state("resolved".into())
            .secret_type("a_key,b_key")
            .direction(models::SortDirection::Asc)
            .is_publicly_leaked(true)
    })
    .await;
    assert_eq!(alerts[0].number, 9);
    assert_eq!(alerts[0].repository.as_ref().unwrap().full_name, "acme/web");
}

#[tokio::test]
async fn list_alerts_for_org_sends_an_empty_cursor() {
    let alerts = expect("GET /orgs/acme/secret-scanning/alerts?after=&per_page=100")
        .answer(ok(json!([alert(1), alert(2)])), |github| {
            let request = github.secret_scanning().list_alerts_for_org("acme");
            request.after("").per_page(100)
        })
        .await;
    assert_eq!(alerts.len(), 2);
    assert_eq!(alerts[1].state, Some(State::Open));
    assert_eq!(alerts[1].created_at, Some(time()));
    assert_eq!(alerts[1].resolution, None);
}

#[tokio::test]
async fn list_alerts_for_repo_prints_no_secret() {
    let alerts = expect("GET /repos/acme/web/secret-scanning/alerts?sort=updated&page=2")
        .answer(ok(json!([alert(1)])), |github| {
            let request = github.secret_scanning().list_alerts_for_repo("acme", "web");
            request.sort("updated".into()).page(2)
        })
        .await;
    let secret = alerts[0].secret.as_ref().unwrap();
    assert_eq!(secret.expose(), "leaked-value");
    assert!(!format!("{alerts:?} {secret}").contains("leaked-value"));
    assert_eq!(json!(alerts[0])["secret"], "leaked-value");
}

#[tokio::test]
async fn get_alert() {
    let resolved =
        json!({"state": "resolved", "resolution": "wont_fix", "resolved_by": user("ann")});
    let alert = expect(format!("GET {ALERT}?hide_secret=true"))
        .answer(ok(with(alert(4), resolved)), |github| {
            let request = github.secret_scanning().get_alert("acme", "web", 4);
            request.hide_secret(true)
        })
        .await;
    assert_eq!(alert.resolution, Some(Resolution::WontFix));
    assert_eq!(alert.resolved_by.as_ref().unwrap().login, "ann");
}

#[tokio::test]
async fn update_alert_keeps_absent_null_and_empty_apart() {
    let resolve = Update::new()
        .state(State::Resolved)
        .resolution(Resolution::Revoked);
    let sent = json!({"state": "resolved", "resolution": "revoked"});
    let commented = |comment: Value| with(sent.clone(), json!({"resolution_comment": comment}));
    for (body, sent) in [
        (resolve.clone(), sent.clone()),
        (
            resolve.clone().resolution_comment(Nullable::Null),
            commented(Value::Null),
        ),
        (resolve.clone().resolution_comment(""), commented(json!(""))),
        (
            resolve.resolution_comment("rotated"),
            commented(json!("rotated")),
        ),
    ] {
        let alert = expect(format!("PATCH {ALERT}"))
            .with_body(sent.clone())
            .answer(ok(with(alert(4), sent.clone())), |github| {
                github
                    .secret_scanning()
                    .update_alert("acme", "web", 4, body)
            })
            .await;
        assert_eq!(alert.state, Some(State::Resolved));
        assert_eq!(json!(alert.resolution_comment), sent["resolution_comment"]);
    }
}

#[tokio::test]
async fn list_locations_for_alert_reads_details_by_their_type() {
    // These details fit a commit and a wiki commit equally.
    let place = json!({"path": "a.env", "blob_sha": "b1", "commit_sha": "c1"});
    let place = filled(place, "start_line end_line start_column end_column", 3);
    let place = linked(place, "blob page commit");
    let listed = json!([
        {"type": "wiki_commit", "details": place},
        {"details": place, "type": "commit"},
        {"type": "issue_title", "details": {"issue_title_url": "https://example.test/1"}},
        {"type": "gist", "details": place},
    ]);
    let locations = expect(format!("GET {ALERT}/locations?per_page=4"))
        .answer(ok(listed), |github| {
            let request = github
                .secret_scanning()
                .list_locations_for_alert("acme", "web", 4);
            request.per_page(4)
        })
        .await;
    let places = locations.into_iter().map(|it| match it.details.unwrap() {
        Details::SecretScanningLocationCommit(it) => {
            format!("commit {}:{}", it.path, it.start_line)
        }
        Details::SecretScanningLocationWikiCommit(it) => format!("wiki {}", it.path),
        Details::SecretScanningLocationIssueTitle(it) => format!("title {}", it.issue_title_url),
        Details::Unrecognized(it) => format!("new {}", it["blob_sha"]),
        other => panic!("{other:?}"),
    });
    assert_eq!(
        places.collect::<Vec<_>>(),
        [
            "wiki a.env",
            "commit a.env:3",
            "title https://example.test/1",
            r#"new "b1""#
        ]
    );
}

#[tokio::test]
async fn an_alert_without_its_number_is_an_error_that_says_where() {
    let error = expect("GET /orgs/acme/secret-scanning/alerts")
        .attempt(
            ok(json!([alert(1), {"secret": "leaked-value"}])),
            |github| github.secret_scanning().list_alerts_for_org("acme"),
        )
        .await
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Decode);
    assert_eq!(error.json_path(), Some("$[1].number"));
    assert!(!format!("{error} {error:?}").contains("leaked-value"));
}
