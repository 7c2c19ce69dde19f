#![allow(deprecated)]

use ::hostile::Client;
use serde_json::json;

use crate::support::{Reply, Server, encode, round_trip};

#[tokio::test]
async fn hostile_names_reach_the_wire_as_text() {
    let server = Server::start();
    let client = Client::builder().base_url(server.url()).build().unwrap();
    let trap = json!({"a\": 1, \"b": "c", "{}\\": "*/"});
    server.reply(Reply::json(200, trap.clone()));

    let reply = client
        .escaped()
        .run_compile_error_id("p")
        .x_y("q")
        .await
        .unwrap();
    assert_eq!(server.lines(), ["GET /quote%22/p?x%22%26y%3D%23=q"]);
    assert!(reply.extra.is_empty());
    assert_eq!(encode(&*reply), trap);

    client.con_injected().r#mod().await.unwrap();
    assert_eq!(server.lines(), ["GET /con"]);
}

#[test]
fn hostile_enum_values_are_known() {
    for value in ["\"", "\\", "\n", "*/", "{0}", "`", "\u{202e}", "r#\"x\"#"] {
        let trap: ::hostile::models::Trap = round_trip(json!({"{}\\": value}));
        assert!(trap.extra.is_empty(), "{value:?}");
        assert!(!format!("{trap:?}").contains("Unrecognized"), "{value:?}");
    }
}
