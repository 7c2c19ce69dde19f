use std::future::IntoFuture;

use serde_json::json;

use super::start;
use crate::support::{Reply, Server};

/// The header's value in each attempt at a call whose first answer is 502.
async fn sent(server: &Server, header: &str, call: impl IntoFuture) -> Vec<Option<String>> {
    server.reply(Reply::empty(502));
    call.await;
    let requests = server.requests();
    let values = requests
        .iter()
        .map(|it| it.header(header).map(str::to_owned));
    values.collect()
}

#[tokio::test]
async fn a_write_gets_a_key_and_is_then_retried() {
    let (server, client) = start();
    let paid = sent(&server, "idempotency-key", client.fines().pay()).await;
    let waived = sent(&server, "desk-request", client.fines().waive()).await;
    let split = sent(&server, "idempotency-key", client.fines().split()).await;
    for keys in [&paid, &waived, &split] {
        assert_eq!(keys[0].as_ref().unwrap().len(), 36);
        assert_eq!(keys[1..], keys[..1]);
    }
    assert_ne!(paid, waived);

    let own = client.fines().pay().idempotency_key("mine");
    let keys = sent(&server, "idempotency-key", own).await;
    assert_eq!(keys, vec![Some("mine".to_owned()); 2]);
}

#[tokio::test]
async fn a_key_that_cannot_be_a_uuid_is_left_to_the_caller() {
    let (server, client) = start();
    let header = "x-desk-idempotency-token";
    assert_eq!(sent(&server, header, client.fines().raise()).await, [None]);
    let deferred = sent(&server, "idempotency-key", client.fines().defer()).await;
    assert_eq!(deferred, [None]);
    let own = client.fines().raise().header(header, "short");
    assert_eq!(
        sent(&server, header, own).await,
        vec![Some("short".to_owned()); 2]
    );
}

#[tokio::test]
async fn a_header_that_is_no_key_protects_nothing() {
    let (server, client) = start();
    let own = client
        .fines()
        .remind()
        .idempotency_key("mine")
        .idempotency_key_expiry("1h");
    assert_eq!(
        sent(&server, "idempotency-key", own).await,
        [Some("mine".to_owned())]
    );
}

#[tokio::test]
async fn a_key_of_the_callers_goes_with_the_first_page_alone() {
    let (server, client) = start();
    server.reply(Reply::json(200, json!({"data": [1], "next_cursor": "b"})));
    server.reply(Reply::json(200, json!({"data": [2]})));
    let walk = client.fines().search_fines().idempotency_key("mine");
    assert_eq!(walk.all().await.unwrap(), [1, 2]);
    let requests = server.requests();
    let key = |page: usize| requests[page].header("idempotency-key").unwrap();
    assert_eq!((key(0), key(1).len()), ("mine", 36));
}
