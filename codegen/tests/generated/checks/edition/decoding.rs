use ::edition::models::{Berth, BerthChange, Mooring, MooringSeabed, MooringWish};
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

#[tokio::test]
async fn a_walk_judges_what_stands_around_the_items() {
    let page = json!({"moorings": [good()], "closed": []});
    let (server, tolerant) = start(false);
    server.reply(Reply::json(200, page.clone()));
    assert_eq!(tolerant.list_moorings().all().await.unwrap().len(), 1);

    let (server, strict) = start(true);
    server.reply(Reply::json(200, page.clone()));
    let error = strict.list_moorings().all().await.unwrap_err();
    assert_eq!(error.json_path(), Some("$.harbour"));
    assert_eq!(serde_json::from_slice::<Value>(error.body()).unwrap(), page);
}

#[test]
fn a_number_in_a_string_is_never_rounded() {
    let why = refusal::<Mooring>(json!({"buoy": "9007199254740993.0"}));
    assert!(why.starts_with("at $.buoy: expected an integer"), "{why}");
}

#[test]
fn what_is_kept_may_hold_a_number_that_json_lacks() {
    let berth: Berth = round_trip(json!({"at": {"buoy": [], "depth": "NaN"}}));
    assert_eq!(berth.at, None);
}

#[test]
fn a_value_in_another_json_type_converts_as_what_it_is() {
    let berth: Berth = round_trip(json!({"id": 1, "length": "12"}));
    let change = BerthChange::try_from(berth).unwrap();
    assert_eq!(serde_json::to_value(change).unwrap(), json!({"length": 12}));
}
