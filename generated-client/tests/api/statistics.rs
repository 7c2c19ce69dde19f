//! Statistics, which answer 202 until they have been computed.

use generated_client::models::ReposGetCodeFrequencyStatsResponse as Frequency;
use serde_json::json;

use crate::exchange::*;
use crate::support::Peer;

fn describe(frequency: &Frequency) -> String {
    match frequency {
        Frequency::Ok(weeks) => format!("{weeks:?}"),
        Frequency::Accepted(_) => "not yet".to_owned(),
        Frequency::NoContent => "no commits".to_owned(),
        other => panic!("{other:?}"),
    }
}

#[tokio::test]
async fn figures_that_are_not_ready_do_not_pass_for_none() {
    for (reply, expected) in [
        (
            ok(json!([[1_933_135_628, 10, -4]])),
            "[[1933135628, 10, -4]]",
        ),
        (Reply::json(202, json!({})), "not yet"),
        (Reply::status(202), "not yet"),
        (no_content(), "no commits"),
    ] {
        let frequency = expect("GET /repos/acme/web/stats/code_frequency")
            .answer(reply, |github| {
                github.repos().get_code_frequency_stats("acme", "web")
            })
            .await;
        assert_eq!(describe(&frequency), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_client_can_wait_for_them() {
    let peer = Peer::script([
        Reply::status(202),
        Reply::status(202),
        ok(json!([[1, 2, 3]])),
    ]);
    let github = peer.builder().poll_accepted(5).build().unwrap();
    let frequency = github.repos().get_code_frequency_stats("acme", "web").await;
    assert_eq!(describe(&frequency.unwrap()), "[[1, 2, 3]]");
    assert_eq!(peer.seconds(), [0, 1, 3]);
}
