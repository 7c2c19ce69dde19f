use ::edition::models::{Crane, OilCraneBody};
use futures_util::TryStreamExt;
use serde_json::json;

use super::start;
use crate::support::Reply;

#[tokio::test]
async fn names_are_short_unless_two_would_be_alike() {
    let (server, client) = start();
    let cranes = client.cranes();
    server.reply(Reply::json(200, json!({"tons": 9})));
    let crane: Crane = cranes.find_one(1).await.unwrap().into_inner();
    assert_eq!(crane.tons, 9);
    cranes.oil_crane(2, OilCraneBody::new()).await.unwrap();
    cranes.cranes_lift(3).await.unwrap();
    cranes.lift_using_patch(4).await.unwrap();
    let expected = [
        "GET /cranes/1",
        "PUT /cranes/2",
        "POST /cranes/3",
        "PATCH /cranes/4",
    ];
    assert_eq!(server.lines(), expected);
}

#[tokio::test]
async fn the_plain_method_answers_whole() {
    let (server, client) = start();
    server.reply(Reply::json(200, json!({"tons": 9})));
    assert_eq!(client.cranes().log().await.unwrap().tons, 9);
    server.reply(Reply::new(200, "text/event-stream", "data: 5\n\n"));
    let mut events = client.cranes().log_stream().await.unwrap().into_inner();
    assert_eq!(*events.try_next().await.unwrap().unwrap(), 5);
    let expected = [
        "GET /cranes/log?stream=false",
        "GET /cranes/log?stream=true",
    ];
    assert_eq!(server.lines(), expected);
}
