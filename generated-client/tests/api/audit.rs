//! A whole program: what an audit of an organization does first.

use futures_util::TryStreamExt;
use generated_client::{Client, Error, Response, models};
use serde_json::json;

use crate::exchange::*;
use crate::samples::{alert, full_organization, token_grant};

#[tokio::test]
async fn an_audit_reads_pages_and_writes_under_a_path_prefix() -> Result<(), Error> {
    let server = Server::script([
        ok(full_organization("acme")),
        ok(json!([alert(1), alert(2)])).next("{base}/api/v3/organizations/1/alerts?after=x"),
        ok(json!([alert(3)])),
        no_content(),
        ok(json!([token_grant(5)])).next("{base}/api/v3/organizations/1/tokens?page=2"),
        ok(json!([token_grant(6)])),
    ])
    .await;
    let base_url = format!("{}/api/v3", server.url());
    let github = Client::builder().token(TOKEN).base_url(base_url).build()?;

    let org: Response<models::OrganizationFull> = github.orgs().get("acme").await?;
    assert_eq!(format!("{} {}", org.login, org.status()), "acme 200 OK");

    let scanning = github.secret_scanning();
    let mut alerts = scanning.list_alerts_for_org("acme").per_page(100).items();
    let mut numbers = Vec::new();
    while let Some(alert) = alerts.try_next().await? {
        numbers.push(alert.number);
    }
    assert_eq!(numbers, [1, 2, 3]);

    // A builder borrows nothing, so it can move to another task.
    let removal = github.orgs().remove_outside_collaborator("acme", "bo");
    tokio::spawn(async move { removal.await }).await.unwrap()?;

    let tokens = github.orgs().list_pat_grants("acme").owner(["ann", "bo"]);
    let tokens = tokens.all().await?;
    assert_eq!(tokens.iter().map(|it| it.id).collect::<Vec<_>>(), [5, 6]);

    assert_eq!(
        server.lines(),
        [
            "GET /api/v3/orgs/acme",
            "GET /api/v3/orgs/acme/secret-scanning/alerts?per_page=100",
            "GET /api/v3/organizations/1/alerts?after=x",
            "DELETE /api/v3/orgs/acme/outside_collaborators/bo",
            "GET /api/v3/orgs/acme/personal-access-tokens?owner%5B%5D=ann&owner%5B%5D=bo",
            "GET /api/v3/organizations/1/tokens?page=2",
        ]
    );
    Ok(())
}
