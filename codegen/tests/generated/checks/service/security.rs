use ::service::{Client, ClientBuilder, ClientCredentials, Credential, ErrorKind};
use serde_json::json;

use super::start_with;
use crate::support::{Reply, Server};

fn every_credential(builder: ClientBuilder) -> ClientBuilder {
    let keys = [("header", "h"), ("query", "q&"), ("cookie", "c")].into_iter();
    let builder = keys.fold(builder, |it, (scheme, key)| {
        it.credential(scheme, Credential::token(key))
    });
    builder.basic_auth("ida", "pw").token("t")
}

/// The query and every header that may hold a credential.
fn credentials(server: &Server) -> Vec<String> {
    let request = server.request();
    let query = request
        .line
        .split_once('?')
        .map(|(_, query)| format!("?{query}"));
    let names = ["authorization", "x-card", "cookie"].into_iter();
    let headers = names.filter_map(|name| Some(format!("{name}: {}", request.header(name)?)));
    query.into_iter().chain(headers).collect()
}

#[tokio::test]
async fn each_operation_gets_only_the_credentials_that_it_asks_for() {
    let (server, client) = start_with(every_credential);
    let api = client.secured();
    let calls = [
        (api.header_key().into_future(), &["x-card: h"][..]),
        (api.query_key().into_future(), &["?card=q%26"]),
        (api.cookie_key().into_future(), &["cookie: card=c"]),
        (
            api.basic().into_future(),
            &["authorization: Basic aWRhOnB3"],
        ),
        (api.bearer().into_future(), &["authorization: Bearer t"]),
        (api.oauth().into_future(), &["authorization: Bearer t"]),
        (api.both().into_future(), &["?card=q%26", "x-card: h"]),
        (
            api.either().into_future(),
            &["authorization: Basic aWRhOnB3"],
        ),
        (api.open().into_future(), &[]),
    ];
    for (call, expected) in calls {
        call.await.unwrap();
        assert_eq!(credentials(&server), expected);
    }
}

#[tokio::test]
async fn the_alternative_that_can_be_met_is_taken() {
    let (server, client) = start_with(|builder| builder.token("t"));
    client.secured().either().await.unwrap();
    assert_eq!(credentials(&server), ["authorization: Bearer t"]);
}

#[tokio::test]
async fn a_key_in_the_query_is_on_every_page_and_in_no_link_or_error() {
    let (server, client) = start_with(|it| it.credential("query", Credential::token("hunter2")));
    let link = "</lists/link?card=hunter2&p=2>; rel=next";
    server.reply(Reply::json(200, json!([])).header("link", link));
    let page = client.lists().list_by_link().await.unwrap();
    let next = page.next_link().unwrap();
    assert_eq!(next, format!("{}/lists/link?p=2", server.url()));

    server.reply(Reply::json(
        400,
        json!({"message": "no such page for hunter2"}),
    ));
    let error = client
        .lists()
        .list_by_link()
        .resume(next)
        .await
        .unwrap_err();
    assert!(
        !format!("{error} {error:?} {client:?}").contains("hunter2"),
        "{error}"
    );
    assert_eq!(
        server.lines(),
        [
            "GET /lists/link?card=hunter2",
            "GET /lists/link?p=2&card=hunter2"
        ]
    );
}

#[tokio::test]
async fn client_credentials_are_exchanged_once_and_again_when_refused() {
    let pair = ClientCredentials::new("id", "secret").scopes(["read", "write"]);
    let (server, client) = start_with(|builder| builder.client_credentials(pair));
    let token = |token: &str| Reply::json(200, json!({"access_token": token, "expires_in": 3600}));
    for reply in [
        token("one"),
        Reply::empty(204),
        Reply::empty(401),
        token("two"),
    ] {
        server.reply(reply);
    }
    client.secured().oauth().await.unwrap();
    client.secured().oauth().await.unwrap();

    let requests = server.requests();
    assert_eq!(requests[0].line, "POST /oauth/token");
    assert_eq!(
        requests[0].text(),
        "grant_type=client_credentials&scope=read%20write"
    );
    let sent: Vec<_> = requests
        .iter()
        .filter_map(|it| it.header("authorization"))
        .collect();
    let basic = "Basic aWQ6c2VjcmV0";
    assert_eq!(
        sent,
        [basic, "Bearer one", "Bearer one", basic, "Bearer two"]
    );
}

#[tokio::test]
async fn client_credentials_can_go_to_another_issuer_as_form_fields() {
    let issuer = Server::start();
    issuer.reply(Reply::json(200, json!({"access_token": "one"})));
    let pair = ClientCredentials::new("id", "a&b").in_body();
    let pair = pair.token_url(format!("{}/issue", issuer.url()));
    let (server, client) = start_with(|builder| builder.client_credentials(pair));
    client.secured().oauth().await.unwrap();

    let request = issuer.request();
    assert_eq!(
        (&*request.line, request.header("authorization")),
        ("POST /issue", None)
    );
    assert_eq!(
        request.text(),
        "grant_type=client_credentials&client_id=id&client_secret=a%26b"
    );
    assert_eq!(credentials(&server), ["authorization: Bearer one"]);
}

#[test]
fn an_unknown_scheme_is_refused_when_the_client_is_built() {
    let builder = Client::builder().credential("Header", Credential::token("k"));
    let error = builder.build().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Configuration);
    assert!(
        error.to_string().contains("no security scheme `Header`"),
        "{error}"
    );
}

#[tokio::test]
async fn server_variables_fill_the_declared_urls() {
    let (main, archive) = (Server::start(), Server::start());
    let builder = || {
        let builder = Client::builder().server_variable("port", main.port.to_string());
        builder
            .server_variable("archivePort", archive.port.to_string())
            .token("t")
    };
    let client = builder().build().unwrap();
    client.ping().await.unwrap();
    builder()
        .server_variable("edition", "v2")
        .build()
        .unwrap()
        .ping()
        .await
        .unwrap();
    assert_eq!(main.lines(), ["GET /v1/ping", "GET /v2/ping"]);

    client.get_archive().await.unwrap();
    let request = archive.request();
    assert_eq!(
        (&*request.line, request.header("authorization")),
        ("GET /cold/archive", Some("Bearer t"))
    );
}

#[tokio::test]
async fn another_deployments_credentials_reach_an_operations_server_only_if_it_is_replaced() {
    let archive = Server::start();
    let port = archive.port.to_string();
    let (_main, client) = start_with(|it| it.token("t").server_variable("archivePort", port));
    client.get_archive().await.unwrap();
    assert_eq!(credentials(&archive), [""; 0]);

    let declared = "http://127.0.0.1:{archivePort}/cold";
    let (_main, client) = start_with(|it| it.token("t").replace_server(declared, archive.url()));
    client.get_archive().await.unwrap();
    assert_eq!(credentials(&archive), ["authorization: Bearer t"]);
}
