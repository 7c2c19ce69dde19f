//! What users have seen GitHub send, though its description rules it out.

use futures_util::StreamExt;
use serde_json::{Value, json};

use crate::exchange::*;
use crate::samples::*;

#[cfg(feature = "pulls")]
#[tokio::test]
async fn a_pull_request_outlives_its_fork_and_its_author() {
    let links = "comments commits statuses html issue review_comments review_comment self";
    let base = json!({"label": "acme:main", "ref": "main", "sha": "b1", "user": user("acme"), "repo": repository("web")});
    let pull = json!({
        "id": 1, "number": 3, "state": "closed", "locked": false, "title": "Fix", "labels": [],
        "author_association": "NONE", "_links": filled(json!({}), links, json!({"href": "/"})),
        "head": {"ref": "fix", "sha": "h1", "label": null, "user": null, "repo": null},
        "base": base,
    });
    let pull = linked(
        pull,
        "html diff patch issue commits review_comments review_comment comments statuses",
    );
    let pull = filled(
        dated(pull),
        "user body milestone closed_at merged_at auto_merge",
        Value::Null,
    );
    let pulls = decoded(json!([pull]), |github| github.pulls().list("acme", "web")).await;
    let head = &pulls[0].head;
    assert_eq!((&head.repo, &head.user, &head.label), (&None, &None, &None));
    assert_eq!((&*head.sha, &pulls[0].user), ("h1", &None));
    assert_eq!(pulls[0].base.repo.name, "web");
}

#[tokio::test]
async fn a_repository_outlives_its_owner() {
    let orphan = with(minimal_repository("web"), json!({"owner": null}));
    let found = decoded(json!([orphan]), |github| github.repos().list_public()).await;
    assert_eq!((&*found[0].name, &found[0].owner), ("web", &None));
}

#[tokio::test]
async fn a_release_needs_no_author_and_a_broken_one_costs_only_itself() {
    let release = |tag: Value| {
        let it = json!({
            "id": 1, "tag_name": tag, "target_commitish": "main", "name": null, "draft": false,
            "prerelease": false, "created_at": TIME, "published_at": null, "assets": [],
        });
        linked(it, "html assets upload tarball zipball")
    };
    let page = json!([
        release(json!("v1")),
        release(json!([2])),
        release(json!("v3"))
    ]);
    let server = Server::script([ok(page)]).await;
    let releases = server.client().repos().list_releases("acme", "web").items();
    let releases: Vec<_> = releases.collect().await;
    let [Ok(first), Err(broken), Ok(last)] = &releases[..] else {
        panic!("{releases:?}");
    };
    assert_eq!(
        (&*first.tag_name, &first.author, &*last.tag_name),
        ("v1", &None, "v3")
    );
    assert_eq!(broken.decode::<Value>().unwrap()["tag_name"], json!([2]));
}

#[tokio::test]
async fn a_commit_by_nobody_is_null_or_an_empty_object() {
    let commit = |author: Value| {
        let tree = json!({"sha": "t1", "url": "/"});
        let inner = json!({"url": "/", "author": null, "committer": null, "message": "m", "comment_count": 0, "tree": tree});
        let it = json!({"sha": "c1", "commit": inner, "parents": []});
        filled(linked(it, "html comments"), "author committer", author)
    };
    let listed = json!([commit(Value::Null), commit(json!({})), commit(user("ann"))]);
    let commits = decoded(listed, |github| github.repos().list_commits("acme", "web")).await;
    let logins = commits
        .iter()
        .map(|it| it.author.as_ref().map(|user| &*user.login));
    assert_eq!(logins.collect::<Vec<_>>(), [None, None, Some("ann")]);
    assert_eq!(commits[1].committer, None);
}

#[cfg(feature = "code-scanning")]
#[tokio::test]
async fn an_enum_keeps_a_value_that_is_not_listed() {
    use generated_client::models::CodeScanningAlertClassification as Class;

    let listed = json!([{"classifications": ["test", "documentation", "poetry"]}]);
    let instances = decoded(listed.clone(), |github| {
        github
            .code_scanning()
            .list_alert_instances("acme", "web", 1)
    })
    .await;
    let expected = [
        Class::Test,
        Class::Documentation,
        Class::Unrecognized("poetry".into()),
    ];
    assert_eq!(
        instances[0].classifications,
        Some(expected.map(Some).into())
    );
    assert_eq!(json!(*instances), listed);
}

#[cfg(feature = "search")]
#[tokio::test]
async fn a_field_that_a_later_api_version_drops_is_optional() {
    let item = with(repository("web"), json!({"score": 1}));
    let found = json!({"total_count": 1, "incomplete_results": false, "items": [item]});
    let server = Server::script([ok(found)]).await;
    let github = server.builder().api_version("2026-03-10").build().unwrap();
    let found = github.search().repos("web").all().await.unwrap();
    assert_eq!((&*found[0].name, found[0].has_downloads), ("web", None));
    assert_eq!(
        server.requests()[0].header("x-github-api-version").unwrap(),
        "2026-03-10"
    );
}

#[cfg(feature = "actions")]
#[tokio::test]
async fn ids_pass_32_bits() {
    const ID: i64 = 9_007_199_254_740_993;
    let run = json!({"head_sha": "h1", "path": "ci.yml", "event": "push", "display_title": "CI"});
    let run = filled(dated(run), "id check_suite_id workflow_id run_number", ID);
    let run = filled(
        run,
        "head_branch status conclusion pull_requests head_commit",
        Value::Null,
    );
    let run = filled(run, "repository head_repository", minimal_repository("web"));
    let run = linked(
        run,
        "html jobs logs check_suite artifacts cancel rerun workflow",
    );
    let run = expect(format!("GET /repos/acme/web/actions/runs/{ID}"))
        .answer(ok(run), |github| {
            github.actions().get_workflow_run("acme", "web", ID)
        })
        .await;
    assert_eq!((run.id, run.check_suite_id), (ID, Some(ID)));
}

#[cfg(feature = "activity")]
#[tokio::test]
async fn an_event_s_payload_may_lose_its_fields() {
    use generated_client::models::EventPayload;

    let event = json!({
        "id": "1", "type": "PushEvent", "actor": user("ann"), "public": true, "created_at": TIME,
        "repo": {"id": 42, "name": "acme/web", "url": "/"}, "payload": {"ref": "refs/heads/main"},
    });
    let events = decoded(json!([event]), |github| {
        github.activity().list_public_events()
    })
    .await;
    let EventPayload::PushEvent(push) = &events[0].payload else {
        panic!("{events:?}");
    };
    assert_eq!(
        (push.r#ref.as_deref(), push.push_id),
        (Some("refs/heads/main"), None)
    );
}
