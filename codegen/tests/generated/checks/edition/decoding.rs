use ::edition::models::{Mooring, MooringSeabed, MooringWish};
use ::edition::{Client, ErrorKind, Mismatch, mismatches};
use serde_json::{Value, json};

use crate::support::{Reply, Server, refusal, round_trip};

fn start(is_strict: bool) -> (Server, Client) {
    let server = Server::start();
    let builder = Client::builder().base_url(server.url()).strict(is_strict);
    (server, builder.build().unwrap())
}

fn paths(found: &[Mismatch]) -> Vec<&str> {
    let mut paths: Vec<_> = found.iter().map(Mismatch::path).collect();
    paths.sort_unstable();
    paths
}

fn good() -> Value {
    json!({
        "buoy": 3, "keeper": "Una", "lit": true, "chains": 2, "seabed": "mud",
        "survey": {"by": null, "faults": 1},
    })
}

#[test]
fn the_document_gives_stand_ins_for_booleans_and_counts() {
    let mooring: Mooring = round_trip(json!({"buoy": "3", "lit": null, "survey": null}));
    assert_eq!((mooring.buoy, mooring.lit, mooring.chains), (3, false, 1));
    assert_eq!(mooring.seabed, MooringSeabed::Unrecognized(String::new()));
    assert_eq!((&mooring.survey.by, mooring.survey.faults), (&None, 0));
    assert_eq!(
        paths(&mismatches(&mooring)),
        [
            "$.buoy", "$.chains", "$.keeper", "$.lit", "$.seabed", "$.survey"
        ]
    );
    let why = refusal::<Mooring>(json!({"keeper": "Una"}));
    assert_eq!(why, "at $.buoy: a required value is missing");
}

#[test]
fn a_model_that_is_only_sent_stays_strict() {
    let why = refusal::<MooringWish>(json!({"nights": 2}));
    assert_eq!(why, "at $.boat: a required value is missing");
}

#[tokio::test]
async fn what_was_read_is_sent_back_as_it_came_but_for_changes() {
    let (server, client) = start(false);
    let mut json = json!({"buoy": 3, "keeper": null, "seabed": "mud", "depth": "deep"});
    server.reply(Reply::json(200, json!({"moorings": [json], "closed": []})));
    let page = client.list_moorings().await.unwrap();
    assert_eq!(page.mismatches(), mismatches(&page));
    assert_eq!(page.mismatches()[0].path(), "$.harbour");

    let mut mooring = page.into_inner().moorings.remove(0);
    (mooring.lit, json["lit"]) = (true, json!(true));
    client.put_mooring(mooring).await.unwrap();
    let sent: Value = serde_json::from_slice(&server.requests()[1].body).unwrap();
    assert_eq!(sent, json);
}

#[tokio::test]
async fn a_page_without_its_items_is_not_an_empty_page() {
    let (server, client) = start(false);
    for page in [
        json!({"harbour": "h"}),
        json!({"harbour": "h", "moorings": null}),
    ] {
        server.reply(Reply::json(200, page.clone()));
        let error = client.list_moorings().await.unwrap_err();
        assert_eq!(error.json_path(), Some("$.moorings"));
        server.reply(Reply::json(200, page));
        let error = client.list_moorings().all().await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Decode);
    }
    // Its other lists are like any.
    server.reply(Reply::json(
        200,
        json!({"harbour": "h", "moorings": [good()]}),
    ));
    let page = client.list_moorings().await.unwrap();
    assert_eq!(paths(page.mismatches()), ["$.closed"]);
}

#[tokio::test]
async fn a_strict_client_refuses_what_needs_a_stand_in() {
    let (server, client) = start(true);
    let mut page = json!({"harbour": "h", "moorings": [good()], "closed": []});
    server.reply(Reply::json(200, page.clone()));
    assert_eq!(client.list_moorings().await.unwrap().mismatches(), []);
    page["moorings"][0]["keeper"] = Value::Null;
    server.reply(Reply::json(200, page));
    let error = client.list_moorings().await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Decode);
    assert_eq!(error.json_path(), Some("$.moorings[0].keeper"));
}
