//! Requests that GitHub takes, and that its description does not allow or spells otherwise.

use serde_json::json;

use crate::exchange::*;

#[tokio::test]
async fn a_time_in_a_query_has_whole_seconds() {
    let cases = [
        (json!("2031-04-05T06:07:08.999Z"), "2031-04-05T06:07:08Z"),
        (
            json!("2031-04-05T06:07:08.5+02:00"),
            "2031-04-05T06:07:08%2B02:00",
        ),
        (json!("2031-04-05 06:07:08.25 UTC"), "2031-04-05T06:07:08Z"),
        (json!(1_893_456_000), "2030-01-01T00:00:00Z"),
        (json!("1893456000"), "2030-01-01T00:00:00Z"),
        (json!("2031-04-05"), "2031-04-05"),
    ];
    for (time, sent) in cases {
        let since: generated_client::DateTime = serde_json::from_value(time).unwrap();
        expect(format!(
            "GET /repos/acme/web/commits?since={}",
            sent.replace(':', "%3A")
        ))
        .answer(ok(json!([])), |it| {
            it.repos().list_commits("acme", "web").since(since)
        })
        .await;
    }
}

#[cfg(feature = "actions")]
#[tokio::test]
async fn runs_are_searched_by_a_range_of_dates() {
    let none = || ok(json!({"total_count": 0, "workflow_runs": []}));
    expect("GET /repos/acme/web/actions/runs?created=2026-01-01..2026-02-01")
        .answer(none(), |github| {
            let runs = github.actions().list_workflow_runs_for_repo("acme", "web");
            runs.created(crate::samples::time())
                .created_matching("2026-01-01..2026-02-01")
        })
        .await;
    expect("GET /repos/acme/web/actions/workflows/3/runs?created=%3E%3D2026-01-01")
        .answer(none(), |github| {
            let runs = github.actions().list_workflow_runs("acme", "web", 3);
            runs.created_matching(">=2026-01-01")
        })
        .await;
}

#[tokio::test]
async fn a_put_with_no_body_set_sends_what_github_documents() {
    let ruleset = json!({"id": 2, "name": "main", "source": "acme/web", "enforcement": "active"});
    expect("PUT /repos/acme/web/rulesets/2")
        .with_body(json!({}))
        .answer(ok(ruleset), |it| {
            it.repos().update_repo_ruleset("acme", "web", 2)
        })
        .await;
    expect("PUT /repos/acme/web/collaborators/ann")
        .answer(no_content(), |it| {
            it.repos().add_collaborator("acme", "web", "ann")
        })
        .await;
}
