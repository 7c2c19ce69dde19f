//! No list passes for whole at the length at which GitHub ends it.

use futures_util::StreamExt;
use generated_client::paging::PagedRequest;
use generated_client::{Client, ErrorKind};
use serde_json::{Value, json};

use crate::fixtures::*;

/// Whether a walk over this many items, a hundred to a page, ends with `Incomplete`.
async fn is_cut<List: PagedRequest<Item: Unpin>>(
    length: usize,
    body: fn(Vec<Value>) -> Value,
    list: fn(Client) -> List,
) -> bool {
    let peer = Peer::new(move |request| {
        let page: usize = request.query("page").map_or(1, |it| it.parse().unwrap());
        let count = (length - (page - 1) * 100).min(100);
        let reply = Reply::json(200, body(vec![json!({}); count]));
        match page * 100 < length {
            true => reply.next(&format!("?page={}", page + 1)),
            false => reply,
        }
    });
    // These items do not decode, which costs only themselves.
    let results: Vec<_> = list(peer.client()).items().collect().await;
    let is_cut = matches!(results.last(), Some(Err(it)) if it.kind() == ErrorKind::Incomplete);
    assert_eq!(results.len(), length + usize::from(is_cut));
    is_cut
}

#[cfg(any(feature = "activity", feature = "gists", feature = "pulls"))]
async fn assert_ceiling<List: PagedRequest<Item: Unpin>>(length: usize, list: fn(Client) -> List) {
    assert!(is_cut(length, Value::Array, list).await);
    assert!(!is_cut(length - 1, Value::Array, list).await);
}

#[tokio::test(start_paused = true)]
async fn a_list_with_no_ceiling_is_whole_at_any_length() {
    assert!(!is_cut(3000, Value::Array, |it| it.orgs().list_members("acme")).await);
}

#[cfg(feature = "activity")]
#[tokio::test(start_paused = true)]
async fn events_end_at_300() {
    assert_ceiling(300, |it| it.activity().list_public_events()).await;
    assert_ceiling(300, |it| it.activity().list_public_org_events("acme")).await;
    assert_ceiling(300, |it| it.activity().list_repo_events("acme", "web")).await;
    assert_ceiling(300, |it| it.activity().list_received_events_for_user("ann")).await;
}

#[cfg(feature = "gists")]
#[tokio::test(start_paused = true)]
async fn public_gists_end_at_3000() {
    assert_ceiling(3000, |it| it.gists().list_public()).await;
}

#[cfg(feature = "pulls")]
#[tokio::test(start_paused = true)]
async fn a_pull_request_has_250_commits_and_3000_files() {
    assert_ceiling(250, |it| it.pulls().list_commits("acme", "web", 7)).await;
    assert_ceiling(3000, |it| it.pulls().list_files("acme", "web", 7)).await;
}

#[cfg(feature = "actions")]
#[tokio::test(start_paused = true)]
async fn workflow_runs_end_at_1000_unless_that_is_their_total() {
    fn counted<const TOTAL: u64>(runs: Vec<Value>) -> Value {
        json!({"total_count": TOTAL, "workflow_runs": runs})
    }
    let runs = |it: Client| it.actions().list_workflow_runs_for_repo("acme", "web");
    assert!(is_cut(1000, counted::<2500>, runs).await);
    assert!(is_cut(1000, counted::<0>, runs).await);
    assert!(!is_cut(1000, counted::<1000>, runs).await);
}

#[cfg(all(feature = "checks", feature = "testing"))]
#[tokio::test(start_paused = true)]
async fn check_runs_are_asked_of_each_suite_past_1000_suites() {
    use generated_client::models::{CheckRun, CheckSuite};
    use generated_client::testing::Example;

    for (suites, runs, last) in [
        (1000, 1, "commits/main/check-runs"),
        (1001, 1001, "check-suites/1000/check-runs"),
    ] {
        let peer = Peer::new(move |request| {
            let suite = |id| {
                let mut suite = CheckSuite::example();
                suite.id = id;
                suite
            };
            let body = match request.path().ends_with("check-suites") {
                true => {
                    let all: Vec<_> = (0..suites).map(suite).collect();
                    json!({"total_count": suites, "check_suites": all})
                }
                false => json!({"total_count": 1, "check_runs": [CheckRun::example()]}),
            };
            Reply::json(200, body)
        });
        let checks = peer.client().checks();
        let all = checks.all_runs_for_ref("acme", "web", "main").await;
        assert_eq!(all.unwrap().len(), runs);
        assert!(peer.lines().pop().unwrap().contains(last));
    }
}
