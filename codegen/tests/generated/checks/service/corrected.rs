use ::service::DateTime;
use serde_json::json;

use super::start;
use crate::support::Reply;

#[tokio::test]
async fn a_narrow_parameter_also_takes_text() {
    let (server, client) = start();
    let loans = || client.corrected().find_loans();
    let due: DateTime = "2031-04-05T06:07:08.9Z".parse().unwrap();
    loans().due(due.clone()).await.unwrap();
    loans().due(due).due_matching("a.5..b").await.unwrap();
    // The parameter that the document calls so keeps its name.
    let request = loans().copies_matching_text(">2").copies_matching(true);
    request.await.unwrap();
    let expected = [
        "GET /loans?due=2031-04-05T06%3A07%3A08Z",
        "GET /loans?due=a.5..b",
        "GET /loans?copies=%3E2&copies_matching=true",
    ];
    assert_eq!(server.lines(), expected);
}

#[tokio::test]
async fn an_answer_with_a_sign_of_a_cut_is_partial() {
    let crates =
        |state| json!({"crates": [{}, {"top": {"state": "whole"}, "low": {"state": state}}]});
    let cases = [
        (json!({"load": {"books": [1, 2], "wanted": 2}}), false),
        (json!({"load": {"books": [1, 2], "wanted": 3}}), true),
        (json!({"load": {"books": [1, 2, 3]}}), true),
        (
            json!({"load": {"books": "a long text", "wanted": 3}}),
            false,
        ),
        (crates("whole"), false),
        (crates("clipped"), true),
        (json!({"crates": 7}), false),
        (json!([]), false),
    ];
    for (body, is_partial) in cases {
        let (server, client) = start();
        server.reply(Reply::json(200, body.clone()));
        let trolley = client.corrected().get_trolley().await.unwrap();
        assert_eq!(trolley.is_partial(), is_partial, "{body}");
    }
}
