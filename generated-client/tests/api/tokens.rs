//! Fine-grained personal access tokens, and requests for them.

use generated_client::{Nullable, StatusCode, models};
use serde_json::json;

use crate::exchange::*;
use crate::samples::*;

const REQUESTS: &str = "/orgs/acme/personal-access-token-requests";
const GRANTS: &str = "/orgs/acme/personal-access-tokens";

#[tokio::test]
async fn list_pat_grant_requests() {
    let listed = with(
        token_grant(25),
        json!({"reason": "releases", "created_at": TIME}),
    );
    let query = "owner%5B%5D=ann&owner%5B%5D=bo&token_id%5B%5D=900&last_used_after=2031-04-05T06%3A07%3A08Z";
    let requests = expect(format!("GET {REQUESTS}?{query}"))
        .answer(ok(json!([listed])), |github| {
            let request = github.orgs().list_pat_grant_requests("acme");
            request
                .owner(["ann", "bo"])
                .token_id(["900"])
                .last_used_after(time())
        })
        .await;
    let request = &requests[0];
    assert_eq!(
        (request.id, request.reason.as_deref()),
        (25, Some("releases"))
    );
    assert_eq!(request.created_at.timestamp().as_second(), 1_933_135_628);
    assert_eq!(request.token_expires_at, None);
    assert_eq!(request.token_last_used_at, Some(time()));
}

#[tokio::test]
async fn review_pat_grant_requests_in_bulk() {
    let body = models::OrgsReviewPatGrantRequestsInBulkBody::new("deny".into());
    let queued = expect(format!("POST {REQUESTS}"))
        .with_body(json!({"pat_request_ids": [25, 26], "action": "deny", "reason": "too broad"}))
        .answer(Reply::json(202, json!({})), |github| {
            let body = body.pat_request_ids([25, 26]).reason("too broad");
            github
                .orgs()
                .review_pat_grant_requests_in_bulk("acme", body)
        })
        .await;
    assert_eq!(queued.status(), StatusCode::ACCEPTED);
}

#[tokio::test]
async fn review_pat_grant_request() {
    let action = models::OrgsReviewPatGrantRequestBodyAction::Approve;
    let body = models::OrgsReviewPatGrantRequestBody::new(action).reason(Nullable::Null);
    expect(format!("POST {REQUESTS}/25"))
        .with_body(json!({"action": "approve", "reason": null}))
        .answer(no_content(), |github| {
            github.orgs().review_pat_grant_request("acme", 25, body)
        })
        .await;
}

#[tokio::test]
async fn list_pat_grant_request_repositories() {
    let repositories = expect(format!("GET {REQUESTS}/25/repositories?per_page=5"))
        .answer(ok(json!([minimal_repository("web")])), |github| {
            github
                .orgs()
                .list_pat_grant_request_repositories("acme", 25)
                .per_page(5)
        })
        .await;
    assert_eq!(
        (&*repositories[0].full_name, repositories[0].private),
        ("acme/web", true)
    );
}

#[tokio::test]
async fn list_pat_grants() {
    let query = "token_id%5B%5D=900&token_id%5B%5D=901&owner%5B%5D=ann&permission=issues_read";
    let grants = expect(format!("GET {GRANTS}?{query}"))
        .answer(ok(json!([token_grant(31)])), |github| {
            let request = github
                .orgs()
                .list_pat_grants("acme")
                .token_id(["900", "901"]);
            request
                .owner(vec![String::from("ann")])
                .permission("issues_read")
        })
        .await;
    let grant = &grants[0];
    assert_eq!(
        (&*grant.owner.login, grant.repository_selection.as_str()),
        ("ann", "subset")
    );
    assert_eq!(
        grant.permissions.repository.as_ref().unwrap()["contents"],
        "read"
    );
    assert_eq!(grant.access_granted_at, time());
    assert_eq!(grant.token_last_used_at, Some(time()));
}

#[tokio::test]
async fn update_pat_accesses() {
    let body = models::OrgsUpdatePatAccessesBody::new("revoke".into(), [31, 32]);
    let queued = expect(format!("POST {GRANTS}"))
        .with_body(json!({"action": "revoke", "pat_ids": [31, 32]}))
        .answer(Reply::status(202), |github| {
            github.orgs().update_pat_accesses("acme", body)
        })
        .await;
    assert_eq!(queued.status(), StatusCode::ACCEPTED);
}

#[tokio::test]
async fn update_pat_access() {
    let body = models::OrgsUpdatePatAccessBody::new(models::OrgsUpdatePatAccessBodyAction::Revoke);
    expect(format!("POST {GRANTS}/31"))
        .with_body(json!({"action": "revoke"}))
        .answer(no_content(), |github| {
            github.orgs().update_pat_access("acme", 31, body)
        })
        .await;
}

#[tokio::test]
async fn list_pat_grant_repositories() {
    let repositories = expect(format!("GET {GRANTS}/31/repositories"))
        .answer(ok(json!([minimal_repository("api")])), |github| {
            github.orgs().list_pat_grant_repositories("acme", 31).all()
        })
        .await;
    assert_eq!((repositories[0].id, &*repositories[0].name), (42, "api"));
}
