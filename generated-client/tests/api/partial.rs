//! Answers that GitHub cuts short, with no next page.

use serde_json::{Value, json};

use crate::exchange::*;
use crate::samples::*;

fn entry(kind: &str) -> Value {
    let links = json!({"git": null, "html": null, "self": "/"});
    let entry =
        json!({"type": kind, "size": 1, "name": "a", "path": "a", "sha": "b", "_links": links});
    linked(entry, "git html download")
}

#[tokio::test]
async fn a_folder_as_long_as_github_allows() {
    for (length, is_partial) in [(999, false), (1000, true)] {
        let entries = json!(vec![entry("file"); length]);
        let list = decoded(entries.clone(), |it| {
            it.repos().get_content("acme", "web", "")
        })
        .await;
        let folder = with(entry("dir"), json!({"entries": entries}));
        let object = decoded(folder, |it| {
            it.repos().get_content_object("acme", "web", "")
        })
        .await;
        assert_eq!([list.is_partial(), object.is_partial()], [is_partial; 2]);
    }
}

#[tokio::test]
async fn a_file_too_large_to_come_with_its_content() {
    for (encoding, is_partial) in [("base64", false), ("none", true)] {
        let file = with(entry("file"), json!({"encoding": encoding, "content": ""}));
        let content = decoded(file.clone(), |it| {
            it.repos().get_content("acme", "web", "a")
        })
        .await;
        let readme = decoded(file, |it| it.repos().get_readme("acme", "web")).await;
        assert_eq!([content.is_partial(), readme.is_partial()], [is_partial; 2]);
    }
}

fn comparison(files: usize, total_commits: usize) -> Value {
    let tree = json!({"sha": "t", "url": "/"});
    let inner = json!({
        "url": "/", "author": null, "committer": null, "message": "m", "comment_count": 0, "tree": tree,
    });
    let commit =
        json!({"sha": "c", "commit": inner, "author": null, "committer": null, "parents": []});
    let commit = linked(commit, "html comments");
    let file = linked(json!({"filename": "a", "status": "added"}), "blob raw");
    let file = filled(file, "additions deletions changes", 1);
    let comparison = json!({
        "base_commit": commit, "merge_base_commit": commit, "commits": [commit], "status": "ahead",
        "ahead_by": 1, "behind_by": 0, "total_commits": total_commits, "files": vec![file; files],
    });
    linked(comparison, "html permalink diff patch")
}

#[tokio::test]
async fn a_comparison_with_too_many_files_or_commits() {
    for (files, commits, is_partial) in [(299, 1, false), (300, 1, true), (1, 2, true)] {
        let answer = decoded(comparison(files, commits), |it| {
            it.repos()
                .compare_commits_with_basehead("acme", "web", "a...b")
        });
        assert_eq!(answer.await.is_partial(), is_partial, "{files} {commits}");
    }
}

#[tokio::test]
async fn the_commits_of_such_a_comparison_are_still_walked() {
    let pages = |files| {
        [
            ok(comparison(files, 2)).next("{base}/next?page=2"),
            ok(comparison(0, 2)),
        ]
    };
    let server = Server::script(pages(300).into_iter().chain(pages(1))).await;
    let repos = server.client().repos();
    let compare = || repos.compare_commits_with_basehead("acme", "web", "a...b");
    assert_eq!(compare().all().await.unwrap().len(), 2);

    let first = compare().await.unwrap();
    let last = compare().resume(first.next_link().unwrap()).await.unwrap();
    assert!(!first.is_partial() && !last.is_partial());
}

#[cfg(feature = "git")]
#[tokio::test]
async fn a_truncated_tree() {
    for truncated in [false, true] {
        let tree = json!({"sha": "t", "url": "/", "tree": [], "truncated": truncated});
        let tree = decoded(tree, |it| it.git().get_tree("acme", "web", "main")).await;
        assert_eq!(tree.is_partial(), truncated);
    }
}

#[cfg(feature = "gists")]
#[tokio::test]
async fn a_gist_with_too_many_files_or_too_long_a_one() {
    for (list, text) in [(false, false), (true, false), (false, true)] {
        let files = json!({"a.rs": {"truncated": false}, "b.rs": {"truncated": text}});
        let gist = json!({"truncated": list, "files": files});
        let one = decoded(gist.clone(), |it| it.gists().get("g")).await;
        let forks = decoded(json!([{}, gist]), |it| it.gists().list_forks("g")).await;
        assert_eq!((one.is_partial(), forks.is_partial()), (list || text, list));
    }
}
