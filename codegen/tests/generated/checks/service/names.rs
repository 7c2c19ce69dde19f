use ::service::Client;

use super::start;

#[tokio::test]
async fn every_operation_is_callable_whatever_its_id() {
    let (server, client) = start();
    client.ping().await.unwrap();
    client.delete_ping().await.unwrap();
    client.testing().fetch_twin().await.unwrap();
    client.testing().fetch_twin_put().await.unwrap();
    assert_eq!(
        server.lines(),
        ["GET /ping", "DELETE /ping", "GET /twins", "PUT /twins"]
    );
}

#[tokio::test]
async fn only_a_parameter_that_clashes_is_renamed() {
    let (server, client) = start();
    let request = client
        .name_clashes()
        .r#type("a", String::from("b"))
        .r#type("c");
    let request = request
        .query_param("d")
        .timeout_param(1)
        .self_("e")
        .all(true);
    request.query("x y", 2).await.unwrap();
    client
        .lists()
        .list_by_link()
        .all_param(true)
        .all()
        .await
        .unwrap();
    let expected = [
        "GET /clashes/a?call=b&type=c&query=d&timeout=1&self=e&all=true&x%20y=2",
        "GET /lists/link?all=true",
    ];
    assert_eq!(server.lines(), expected);
}

#[tokio::test]
async fn a_request_outlives_its_client_and_moves_to_another_task() {
    let (server, client) = start();
    let request = Client::clone(&client).ping();
    drop(client);
    tokio::spawn(request.clone().into_future())
        .await
        .unwrap()
        .unwrap();
    request
        .header("x-note", "again")
        .accept("text/plain")
        .await
        .unwrap();
    let second = &server.requests()[1];
    assert_eq!(
        (second.header("x-note"), second.header("accept")),
        (Some("again"), Some("text/plain"))
    );
}
