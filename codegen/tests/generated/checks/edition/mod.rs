//! A crate of the newest edition.

mod decoding;
mod frameworks;
mod numbers;
mod operations;
mod sequences;

use ::edition::Client;
use serde_json::json;

use crate::support::{Reply, Server};

fn start() -> (Server, Client) {
    let server = Server::start();
    let client = Client::builder().base_url(server.url()).build().unwrap();
    (server, client)
}

#[tokio::test]
async fn a_slip_is_read() {
    let (server, client) = start();
    server.reply(Reply::json(200, json!({"number": 4, "pier": "east"})));
    assert_eq!(client.get_slip(4).await.unwrap().pier, "east");
    assert_eq!(server.lines(), ["GET /slips/4"]);
}
