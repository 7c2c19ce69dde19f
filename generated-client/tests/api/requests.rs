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

#[tokio::test]
async fn a_branch_is_protected_by_checks_alone() {
    use generated_client::models::{
        ReposUpdateBranchProtectionBody as Body,
        ReposUpdateBranchProtectionBodyRequiredStatusChecks as Checks,
        ReposUpdateBranchProtectionBodyRequiredStatusChecksChecksItem as Check,
    };
    let body = |checks| {
        let others = "enforce_admins required_pull_request_reviews restrictions";
        crate::samples::filled(
            json!({"required_status_checks": checks}),
            others,
            json!(null),
        )
    };
    let alone = body(json!({"strict": true, "checks": [{"context": "ci"}]}));
    let both = body(json!({"strict": true, "checks": [{"context": "ci"}], "contexts": []}));
    let checks = Checks::new(true, [""; 0]).checks([Check::new("ci")]);
    let read = |json| serde_json::from_value::<Body>(serde_json::Value::clone(json)).unwrap();
    let cases = [
        (
            Body::new(Some(checks.clone().without_contexts()), None, None, None),
            &alone,
        ),
        (Body::new(Some(checks), None, None, None), &both),
        (read(&alone), &alone),
        (read(&both), &both),
    ];
    for (body, sent) in cases {
        expect("PUT /repos/acme/web/branches/main/protection")
            .with_body(sent.clone())
            .answer(ok(json!({"url": "/"})), |github| {
                github
                    .repos()
                    .update_branch_protection("acme", "web", "main", body)
            })
            .await;
    }
}

#[cfg(feature = "pulls")]
#[test]
fn a_reply_to_a_review_comment_names_no_place() {
    use generated_client::models::PullsCreateReviewCommentBody as Body;
    let reply = Body::new("Yes", "", "").in_reply_to(7);
    let reply = reply.without_commit_id().without_path();
    let json = json!({"body": "Yes", "in_reply_to": 7});
    assert_eq!(serde_json::to_value(&reply).unwrap(), json);
    assert_eq!(serde_json::from_value::<Body>(json).unwrap(), reply);
}

#[test]
fn a_bare_list_is_read_as_the_body_that_holds_it() {
    use generated_client::models;

    fn read<T: serde::Serialize + serde::de::DeserializeOwned + PartialEq + std::fmt::Debug>(
        key: &str,
    ) {
        let (bare, whole) = (json!(["a"]), json!({key: ["a"]}));
        let read = |json: &serde_json::Value| T::deserialize(json).unwrap();
        assert_eq!(read(&bare), read(&whole));
        for json in [bare, whole] {
            assert_eq!(json!(read(&json)), json);
        }
    }
    read::<models::ReposAddStatusCheckContextsBody>("contexts");
    read::<models::ReposSetAppAccessRestrictionsBody>("apps");
    read::<models::ReposAddTeamAccessRestrictionsBody>("teams");
    read::<models::ReposRemoveUserAccessRestrictionsBody>("users");
    #[cfg(feature = "issues")]
    read::<models::IssuesAddLabelsBody>("labels");
    #[cfg(feature = "issues")]
    read::<models::IssuesSetLabelsBody>("labels");
    #[cfg(feature = "users")]
    read::<models::UsersDeleteEmailForAuthenticatedUserBody>("emails");
}
