//! Who can reach an organization, and the records of what was done in it.

use generated_client::models::{self, AuditLogNames};
use generated_client::{ErrorKind, StatusCode};
use serde_json::json;

use crate::exchange::*;
use crate::samples::*;

#[tokio::test]
async fn list_outside_collaborators() {
    let users = expect("GET /orgs/acme/outside_collaborators?filter=2fa_disabled")
        .answer(ok(json!([user("bo")])), |github| {
            github
                .orgs()
                .list_outside_collaborators("acme")
                .filter("2fa_disabled".into())
        })
        .await;
    assert_eq!((&*users[0].login, users[0].site_admin), ("bo", false));
}

#[tokio::test]
async fn convert_member_to_outside_collaborator_tells_queued_from_done() {
    let line = "PUT /orgs/acme/outside_collaborators/bo";
    for queued in [Reply::json(202, json!({})), Reply::status(202)] {
        let queued = expect(line)
            .with_body(json!({"async": true}))
            .answer(queued, |github| {
                let body = models::OrgsConvertMemberToOutsideCollaboratorBody::new().r#async(true);
                github
                    .orgs()
                    .convert_member_to_outside_collaborator("acme", "bo")
                    .body(body)
            })
            .await;
        assert_eq!(
            (queued.status(), queued.is_some()),
            (StatusCode::ACCEPTED, true)
        );
    }
    let done = expect(line)
        .answer(no_content(), |github| {
            github
                .orgs()
                .convert_member_to_outside_collaborator("acme", "bo")
        })
        .await;
    assert_eq!(
        (done.status(), done.is_some()),
        (StatusCode::NO_CONTENT, false)
    );
}

#[tokio::test]
async fn remove_outside_collaborator() {
    let line = "DELETE /orgs/acme/outside_collaborators/bo";
    let remove =
        |github: &generated_client::Client| github.orgs().remove_outside_collaborator("acme", "bo");
    let () = expect(line).answer(no_content(), remove).await.into_inner();

    let missing = expect(line)
        .attempt(Reply::status(404), remove)
        .await
        .unwrap_err();
    assert_eq!(missing.kind(), ErrorKind::Status);
    assert_eq!(missing.status(), Some(StatusCode::NOT_FOUND));
}

#[tokio::test]
async fn list_attestations_with_and_without_bundles() {
    let listed = json!({"attestations": [
        {"repository_id": 42, "bundle": {"mediaType": "bundle+json", "dsseEnvelope": {"payload": "e30="}}},
        {"repository_id": 43, "bundle": null, "bundle_url": "https://example.test/b"},
    ]});
    let found = expect("GET /orgs/acme/attestations/sha256%3Aabc?predicate_type=sbom")
        .answer(ok(listed), |github| {
            github
                .orgs()
                .list_attestations("acme", "sha256:abc")
                .predicate_type("sbom")
                .all()
        })
        .await;
    let bundle = found[0].bundle.as_ref().unwrap();
    assert_eq!(bundle.media_type.as_deref(), Some("bundle+json"));
    assert_eq!(bundle.dsse_envelope.as_ref().unwrap()["payload"], "e30=");
    assert_eq!(found[1].bundle, None);
    assert_eq!(
        found[1].bundle_url.as_deref(),
        Some("https://example.test/b")
    );
}

#[tokio::test]
async fn get_audit_log_loses_nothing_though_fields_change_type() {
    let listed = json!([
        {"@timestamp": 1_933_135_628_123_i64, "_document_id": "d1", "action": "repo.add_member",
         "repo": "acme/web", "permission": "admin", "token_scopes": {"repo": true}},
        {"@timestamp": 1_933_135_629_000_i64, "action": "team.update", "org_id": [1, 2],
         "repo": ["acme/web", "acme/api"], "permission": true},
    ]);
    let query = "phrase=action%3Arepo%20created%3A%3E%3D2031-01-01&include=all&order=asc";
    let events = expect(format!("GET /orgs/acme/audit-log?{query}"))
        .answer(ok(listed.clone()), |github| {
            let request = github.orgs().get_audit_log("acme");
            let request = request.phrase("action:repo created:>=2031-01-01");
            request
                .include("all".into())
                .order(models::SortDirection::Asc)
        })
        .await;
    assert_eq!(events[0].timestamp, Some(1_933_135_628_123));
    assert_eq!(events[0].document_id.as_deref(), Some("d1"));
    assert_eq!(
        events[0].repo,
        Some(AuditLogNames::String("acme/web".into()))
    );
    assert!(matches!(&events[1].repo, Some(AuditLogNames::Array(all)) if all.len() == 2));
    assert_eq!(events[0].extra["permission"], "admin");
    assert_eq!(events[1].extra["permission"], true);
    assert_eq!(json!(*events), listed);
}

#[tokio::test]
async fn list_saml_sso_authorizations() {
    let listed = json!([{
        "login": "ann", "credential_id": 81, "credential_type": "SSH key", "fingerprint": "aa:bb",
        "credential_authorized_at": TIME, "credential_accessed_at": null,
        "authorized_credential_id": 3,
    }]);
    let found = expect("GET /orgs/acme/credential-authorizations?login=ann")
        .answer(ok(listed), |github| {
            github
                .orgs()
                .list_saml_sso_authorizations("acme")
                .login("ann")
        })
        .await;
    assert_eq!(
        (found[0].credential_id, found[0].credential_type.as_str()),
        (81, "SSH key")
    );
    assert_eq!(found[0].credential_authorized_at, time());
    assert_eq!(found[0].credential_accessed_at, None);
}

#[tokio::test]
async fn remove_saml_sso_authorization() {
    expect("DELETE /orgs/acme/credential-authorizations/81")
        .answer(no_content(), |github| {
            github.orgs().remove_saml_sso_authorization("acme", 81)
        })
        .await;
}
