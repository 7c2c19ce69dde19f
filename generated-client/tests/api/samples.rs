//! Objects with the fields that their schemas require.

#![allow(dead_code, reason = "the features decide which tests use what")]

use generated_client::DateTime;
use serde_json::{Value, json};

pub const TIME: &str = "2031-04-05T06:07:08Z";

pub fn time() -> DateTime {
    TIME.parse().unwrap()
}

/// `object`, with the members of `more` added or replaced.
pub fn with(mut object: Value, more: Value) -> Value {
    for (key, value) in more.as_object().unwrap() {
        object[key] = value.clone();
    }
    object
}

/// `object`, with one value under each of the words in `keys`.
pub fn filled(mut object: Value, keys: &str, value: impl Into<Value>) -> Value {
    let value = value.into();
    for key in keys.split_whitespace() {
        object[key] = value.clone();
    }
    object
}

/// `object`, with `url`, `node_id` and a `NAME_url` for each of the words in `names`.
pub fn linked(mut object: Value, names: &str) -> Value {
    for name in names.split_whitespace() {
        object[format!("{name}_url")] = format!("https://example.test/{name}").into();
    }
    with(
        object,
        json!({"url": "https://example.test", "node_id": "N_1"}),
    )
}

pub fn dated(object: Value) -> Value {
    filled(object, "created_at updated_at", TIME)
}

pub fn user(login: &str) -> Value {
    linked(
        json!({"login": login, "id": 7, "gravatar_id": "", "type": "User", "site_admin": false}),
        "avatar html followers following gists starred subscriptions organizations repos events \
         received_events",
    )
}

pub fn organization(login: &str, id: i64) -> Value {
    linked(
        json!({"login": login, "id": id, "description": null}),
        "repos events hooks issues members public_members avatar",
    )
}

pub fn full_organization(login: &str) -> Value {
    let more = json!({"type": "Organization", "html_url": "https://example.test/html"});
    let it = dated(with(organization(login, 1), more));
    let it = filled(
        it,
        "has_organization_projects has_repository_projects",
        true,
    );
    filled(it, "public_repos public_gists followers following", 3)
}

pub fn minimal_repository(name: &str) -> Value {
    linked(
        json!({
            "id": 42, "name": name, "full_name": format!("acme/{name}"), "owner": user("acme"),
            "private": true, "fork": false, "description": null,
        }),
        "html archive assignees blobs branches collaborators comments commits compare contents \
         contributors deployments downloads events forks git_commits git_refs git_tags \
         issue_comment issue_events issues keys labels languages merges milestones notifications \
         pulls releases stargazers statuses subscribers subscription tags teams trees hooks",
    )
}

pub fn repository(name: &str) -> Value {
    let it = dated(linked(minimal_repository(name), "git ssh clone mirror svn"));
    let it = filled(it, "license homepage language", Value::Null);
    let it = filled(
        it,
        "has_issues has_projects has_wiki has_pages archived disabled",
        false,
    );
    let counts = "forks forks_count stargazers_count watchers watchers_count size open_issues \
                  open_issues_count";
    with(
        filled(it, counts, 0),
        json!({"default_branch": "main", "pushed_at": TIME, "topics": [], "visibility": "private"}),
    )
}

pub fn alert(number: i64) -> Value {
    json!({
        "number": number, "state": "open", "created_at": TIME, "resolution": null,
        "secret_type": "example_key", "secret": "leaked-value",
    })
}

pub fn token_grant(id: i64) -> Value {
    json!({
        "id": id, "owner": user("ann"), "repository_selection": "subset",
        "repositories_url": "https://example.test/repositories",
        "permissions": {"repository": {"contents": "read"}},
        "token_id": 900, "token_name": "deploy", "token_expired": false,
        "access_granted_at": TIME, "token_expires_at": null, "token_last_used_at": TIME,
    })
}
