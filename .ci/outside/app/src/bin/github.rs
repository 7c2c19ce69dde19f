//! Calls generated-client with its default features.

use futures_util::TryStreamExt;
use generated_client::{Client, models};

const ORGANIZATION: &str = r#"{
    "login": "acme", "id": 1, "node_id": "O_1", "type": "Organization", "description": null,
    "url": "", "repos_url": "", "events_url": "", "hooks_url": "", "issues_url": "",
    "members_url": "", "public_members_url": "", "avatar_url": "", "html_url": "",
    "has_organization_projects": false, "has_repository_projects": false,
    "public_repos": 0, "public_gists": 0, "followers": 0, "following": 0,
    "created_at": "2020-01-01T00:00:00Z", "updated_at": "2020-01-01T00:00:00Z", "archived_at": null
}"#;

const SCRIPT: &[app::Exchange] = &[
    ("GET /orgs/acme", 200, ORGANIZATION, None),
    (
        "GET /orgs/acme/secret-scanning/alerts?per_page=100",
        200,
        r#"[{"number": 1}, {"number": 2}]"#,
        Some("{base}/more?page=2"),
    ),
    ("GET /more?page=2", 200, r#"[{"number": 3}]"#, None),
    (
        "DELETE /orgs/acme/outside_collaborators/octocat",
        204,
        "",
        None,
    ),
    (
        "GET /orgs/acme/personal-access-tokens?owner%5B%5D=ann&owner%5B%5D=bo",
        200,
        "[]",
        None,
    ),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    app::run(SCRIPT, async |base| {
        let github = Client::builder().token("made-up").base_url(base).build()?;

        let org = github.orgs().get("acme").await?;
        assert_eq!(org.status(), 200);
        let org: models::OrganizationFull = org.into_inner();
        assert_eq!(org.login, "acme");

        let mut alerts = github
            .secret_scanning()
            .list_alerts_for_org("acme")
            .per_page(100)
            .items();
        let mut numbers = Vec::new();
        while let Some(alert) = alerts.try_next().await? {
            numbers.push(alert.number);
        }
        assert_eq!(numbers, [1, 2, 3]);

        github
            .orgs()
            .remove_outside_collaborator("acme", "octocat")
            .await?;
        let tokens = github
            .orgs()
            .list_pat_grants("acme")
            .owner(["ann", "bo"])
            .all()
            .await?;
        assert_eq!(tokens, []);
        Ok(())
    })
}
