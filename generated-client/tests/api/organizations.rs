//! Organizations and their settings.

use generated_client::models::{self, InstallationAccount};
use generated_client::{ErrorKind, StatusCode};
use serde_json::{Value, json};

use crate::exchange::*;
use crate::samples::*;

const IMMUTABLE: &str = "/orgs/acme/settings/immutable-releases";

fn two_organizations() -> Reply {
    ok(json!([organization("acme", 11), organization("beta", 12)]))
}

fn logins(organizations: &[models::OrganizationSimple]) -> Vec<&str> {
    organizations.iter().map(|it| &*it.login).collect()
}

#[tokio::test]
async fn list() {
    let found = expect("GET /organizations?since=10&per_page=2")
        .answer(two_organizations(), |github| {
            github.orgs().list().since(10).per_page(2)
        })
        .await;
    assert_eq!(logins(&found), ["acme", "beta"]);
    assert_eq!((found[1].id, &found[1].description), (12, &None));
}

#[tokio::test]
async fn list_for_authenticated_user() {
    let found = expect("GET /user/orgs?page=3")
        .answer(two_organizations(), |github| {
            github.orgs().list_for_authenticated_user().page(3)
        })
        .await;
    assert_eq!(logins(&found), ["acme", "beta"]);
}

#[tokio::test]
async fn list_for_user() {
    let found = expect("GET /users/ann/orgs")
        .answer(two_organizations(), |github| {
            github.orgs().list_for_user("ann").all()
        })
        .await;
    assert_eq!(logins(&found), ["acme", "beta"]);
}

#[tokio::test]
async fn get_reads_null_as_absent_and_keeps_new_keys() {
    let sent = filled(
        full_organization("acme"),
        "name company email location",
        Value::Null,
    );
    let org = expect("GET /orgs/acme")
        .answer(ok(with(sent, json!({"mascot": "heron"}))), |github| {
            github.orgs().get(String::from("acme"))
        })
        .await;
    assert_eq!(
        (&*org.login, org.public_repos, &org.created_at),
        ("acme", 3, &time())
    );
    assert_eq!(
        [&org.name, &org.company, &org.email, &org.location],
        [&None; 4]
    );
    assert_eq!(json!(org.extra), json!({"mascot": "heron"}));
}

#[tokio::test]
async fn update_sends_only_what_is_set() {
    let body = models::OrgsUpdateBody::new()
        .description("")
        .default_repository_permission("none".into())
        .members_can_create_repositories(false);
    let sent = json!({
        "description": "", "default_repository_permission": "none",
        "members_can_create_repositories": false,
    });
    let org = expect("PATCH /orgs/acme")
        .with_body(sent.clone())
        .answer(ok(with(full_organization("acme"), sent)), |github| {
            github.orgs().update("acme").body(body)
        })
        .await;
    assert_eq!(org.members_can_create_repositories, Some(false));
    assert_eq!(org.description.as_deref(), Some(""));
}

#[tokio::test]
async fn update_gives_its_documented_error_model() {
    let errors = json!([{"resource": "Organization", "field": "email", "code": "invalid"}]);
    let refusal = json!({"message": "No good", "documentation_url": "/docs", "errors": errors});
    let error = expect("PATCH /orgs/acme")
        .attempt(Reply::json(422, refusal), |github| {
            github.orgs().update("acme")
        })
        .await
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Status);
    let shown = error.to_string();
    assert!(
        shown.starts_with("orgs/update: 422 Unprocessable Entity: No good"),
        "{shown}"
    );
    let model: models::ValidationError = error.decode().unwrap();
    assert_eq!(model.errors.unwrap()[0].field.as_deref(), Some("email"));
}

#[tokio::test]
async fn delete_takes_any_shapeless_202() {
    for body in ["{}", "null", ""] {
        let accepted = expect("DELETE /orgs/acme")
            .answer(Reply::status(202).body(body), |github| {
                github.orgs().delete("acme")
            })
            .await;
        assert_eq!(accepted.status(), StatusCode::ACCEPTED);
        assert!(accepted.is_empty());
    }
}

#[tokio::test]
async fn list_app_installations_has_users_and_enterprises() {
    let installation = |account: Value| {
        let it = json!({
            "account": account, "repository_selection": "all", "target_type": "Organization",
            "permissions": {"contents": "read"}, "events": ["push"], "app_slug": "lint",
        });
        let it = filled(dated(it), "id app_id target_id", 5);
        let it = filled(
            it,
            "single_file_name suspended_by suspended_at",
            Value::Null,
        );
        linked(it, "access_tokens repositories html")
    };
    let enterprise = dated(linked(
        json!({"id": 2, "name": "Big", "slug": "big"}),
        "html avatar",
    ));
    let listed = json!({
        "total_count": 2,
        "installations": [installation(user("acme")), installation(enterprise)],
    });
    let installations = expect("GET /orgs/acme/installations?per_page=50")
        .answer(ok(listed), |github| {
            github
                .orgs()
                .list_app_installations("acme")
                .per_page(50)
                .all()
        })
        .await;
    assert_eq!(
        installations[0].permissions.contents,
        Some(models::AccessLevel::Read)
    );
    let accounts = installations
        .into_iter()
        .map(|it| match it.account.unwrap() {
            InstallationAccount::SimpleUser(user) => format!("user {}", user.login),
            InstallationAccount::Enterprise(enterprise) => {
                format!("enterprise {}", enterprise.slug)
            }
            other => panic!("{other:?}"),
        });
    assert_eq!(
        accounts.collect::<Vec<_>>(),
        ["user acme", "enterprise big"]
    );
}

#[tokio::test]
async fn get_immutable_releases_settings() {
    let sent = json!({"enforced_repositories": "selected", "selected_repositories_url": "/r"});
    let settings = expect(format!("GET {IMMUTABLE}"))
        .answer(ok(sent), |github| {
            github.orgs().get_immutable_releases_settings("acme")
        })
        .await;
    assert_eq!(
        settings.enforced_repositories,
        models::ImmutableReleasesOrganizationSettingsEnforcedRepositories::Selected
    );
    assert_eq!(settings.selected_repositories_url.as_deref(), Some("/r"));
}

#[tokio::test]
async fn set_immutable_releases_settings() {
    let body = models::OrgsSetImmutableReleasesSettingsBody::new("selected".into());
    expect(format!("PUT {IMMUTABLE}"))
        .with_body(json!({"enforced_repositories": "selected", "selected_repository_ids": [1, 2]}))
        .answer(no_content(), |github| {
            let body = body.selected_repository_ids([1, 2]);
            github.orgs().set_immutable_releases_settings("acme", body)
        })
        .await;
}

#[tokio::test]
async fn get_immutable_releases_settings_repositories() {
    let listed = json!({"total_count": 31, "repositories": [minimal_repository("web")]});
    let page = expect(format!("GET {IMMUTABLE}/repositories?page=2"))
        .answer(ok(listed), |github| {
            github
                .orgs()
                .get_immutable_releases_settings_repositories("acme")
                .page(2)
        })
        .await;
    assert_eq!((page.total_count, &*page.repositories[0].name), (31, "web"));
}

#[tokio::test]
async fn set_immutable_releases_settings_repositories_sends_an_empty_list() {
    let body = models::OrgsSetImmutableReleasesSettingsRepositoriesBody::new([]);
    expect(format!("PUT {IMMUTABLE}/repositories"))
        .with_body(json!({"selected_repository_ids": []}))
        .answer(no_content(), |github| {
            github
                .orgs()
                .set_immutable_releases_settings_repositories("acme", body)
        })
        .await;
}

#[tokio::test]
async fn enable_selected_repository_immutable_releases_organization() {
    expect(format!("PUT {IMMUTABLE}/repositories/42"))
        .answer(no_content(), |github| {
            github
                .orgs()
                .enable_selected_repository_immutable_releases_organization("acme", 42)
        })
        .await;
}

#[tokio::test]
async fn disable_selected_repository_immutable_releases_organization() {
    expect(format!("DELETE {IMMUTABLE}/repositories/42"))
        .answer(no_content(), |github| {
            github
                .orgs()
                .disable_selected_repository_immutable_releases_organization("acme", 42)
        })
        .await;
}

#[tokio::test]
#[expect(
    deprecated,
    reason = "GitHub has deprecated it, and callers must be told"
)]
async fn enable_or_disable_security_product_on_all_org_repos() {
    let body = models::OrgsEnableOrDisableSecurityProductOnAllOrgReposBody::new();
    expect("POST /orgs/acme/code_scanning_default_setup/enable_all")
        .with_body(json!({"query_suite": "extended"}))
        .answer(no_content(), |github| {
            let request = github
                .orgs()
                .enable_or_disable_security_product_on_all_org_repos(
                    "acme",
                    models::SecurityProductParameter::CodeScanningDefaultSetup,
                    models::OrgSecurityProductEnablementParameter::EnableAll,
                );
            request.body(body.query_suite("extended".into()))
        })
        .await;
}
