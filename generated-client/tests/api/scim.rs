//! SCIM, which has its own media type and pages by counting.

use generated_client::{ErrorKind, models};
use serde_json::{Value, json};

use crate::exchange::*;

const USERS: &str = "/scim/v2/organizations/acme/Users";

fn identity(id: usize) -> Value {
    json!({"schemas": [], "id": format!("u{id}"), "emails": [], "active": true, "meta": {}})
}

fn scim(status: u16, body: &Value) -> Reply {
    let reply = Reply::status(status).header("content-type", "application/scim+json");
    reply.body(body.to_string())
}

#[tokio::test]
async fn a_walk_counts_from_one_until_the_total() {
    let server = Server::start(|request| {
        let start: usize = request.query("startIndex").unwrap_or("1").parse().unwrap();
        let page: Vec<_> = (start..=5).take(2).map(identity).collect();
        let list = json!({
            "schemas": [], "totalResults": 5, "itemsPerPage": page.len(), "startIndex": start,
            "Resources": page,
        });
        scim(200, &list)
    })
    .await;
    let request = server.client().scim().list_provisioned_identities("acme");
    let identities = request.count(2).all().await.unwrap();
    let ids: Vec<_> = identities.iter().map(|it| &*it.id).collect();
    assert_eq!(ids, ["u1", "u2", "u3", "u4", "u5"]);
    let queries = ["count=2", "count=2&startIndex=3", "count=2&startIndex=5"];
    assert_eq!(
        server.lines(),
        queries.map(|it| format!("GET {USERS}?{it}"))
    );
}

#[tokio::test]
async fn a_patch_is_sent_under_scim_s_own_keys_and_its_error_is_read() {
    let change = models::ScimUpdateAttributeForUserBodyOperationsItem::new("remove".into());
    let body = models::ScimUpdateAttributeForUserBody::new([change.path("emails")]);
    let refusal = json!({"status": 400, "scimType": "noTarget", "detail": "No such attribute"});
    let error = expect(format!("PATCH {USERS}/u1"))
        .accepting("application/scim+json")
        .with_body(json!({"Operations": [{"op": "remove", "path": "emails"}]}))
        .attempt(scim(400, &refusal), |github| {
            github.scim().update_attribute_for_user("acme", "u1", body)
        })
        .await
        .unwrap_err();
    assert_eq!(
        (error.kind(), error.message()),
        (ErrorKind::Status, Some("No such attribute"))
    );
    let model: models::ScimError = error.decode().unwrap();
    assert_eq!(model.scim_type.as_deref(), Some("noTarget"));
}
