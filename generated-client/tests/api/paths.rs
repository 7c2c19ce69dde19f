//! How a caller's raw names become a path.

#![cfg(feature = "repos")]

use generated_client::ErrorKind;

use crate::exchange::*;

#[tokio::test]
async fn a_value_is_one_segment_whatever_it_holds() {
    expect("GET /repos/a%2Fb/c%20d%3F%23%25%C3%A9/environments/qa%2Feu")
        .answer(no_content(), |github| {
            github
                .repos()
                .get_environment("a/b", "c d?#%é", "qa/eu")
                .send_raw()
        })
        .await;
}

#[tokio::test]
async fn a_multi_segment_value_keeps_its_slashes_and_nothing_else() {
    expect("GET /repos/acme/web/branches/fix/%2312%20100%25%3F")
        .answer(no_content(), |github| {
            github
                .repos()
                .get_branch("acme", "web", "fix/#12 100%?")
                .send_raw()
        })
        .await;
}

#[tokio::test]
async fn a_value_that_would_change_the_route_is_not_sent() {
    let server = Server::script([]).await;
    let repos = server.client().repos();
    for name in ["", ".", ".."] {
        let error = repos.delete("acme", name).await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidRequest, "{name:?}");
    }
    for branch in ["", "..", "a/../b", "a/./b", "a//b", "/a", "a/"] {
        let error = repos.get_branch("acme", "web", branch).await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidRequest, "{branch:?}");
    }
    assert_eq!(server.lines(), [""; 0]);
}
