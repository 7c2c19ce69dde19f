//! A caller's own code around any request, and what it prints of requests, headers and errors.

use std::error::Error as _;
use std::io;

use ::service::bounds::{Answer, Received, Request};
use ::service::operations::lists::ListNodesHeaders;
use ::service::paging::PagedRequest;
use ::service::testing::{Example, MockReply, MockTransport};
use ::service::transport::TransportError;
use ::service::{Client, ClientBuilder, Credential, Error, mismatches};
use serde_json::json;

use super::{start, start_with};
use crate::support::Reply;

async fn checked<R: PagedRequest>(list: R) -> Result<Vec<R::Item>, Error>
where
    Vec<R::Item>: Received,
{
    let items = list.all().await?;
    assert!(mismatches(&items).is_empty());
    Ok(items)
}

fn script<R: Request<Result: Answer + Example>>(mock: &MockTransport, request: R) {
    mock.reply(request, Example::example());
}

#[tokio::test]
async fn one_function_takes_any_list_or_scripts_any_request() {
    let mock = MockTransport::new();
    let (_, client) = start_with(|it| it.transport(mock.clone()));
    script(&mock, client.lists().list_by_link());
    let books = tokio::spawn(checked(client.lists().list_by_link()));
    assert_eq!(books.await.unwrap().unwrap().len(), 1);
}

#[tokio::test]
async fn a_download_is_read_without_taking_it_out_of_its_response() {
    let (server, client) = start();
    server.reply(Reply::new(200, "text/plain", "all of it"));
    let response = client.lists().list_by_link().send_raw().await.unwrap();
    assert_eq!(response.text().await.unwrap(), "all of it");
}

#[tokio::test]
async fn debug_shows_what_is_no_secret() {
    let (server, client) = start();
    let request = client.lists().list_nodes().near([[10, 0, 0, 1].into()]);
    assert_eq!(
        format!("{:?}", request.clone().header("x-key", "hunter2")),
        r#"Request { operation: "listNodes", route: "GET /nodes", near: "10.0.0.1", x-key: "[redacted]", .. }"#
    );

    let page = Reply::json(200, json!([])).header("x-leader", "10.0.0.1");
    server.reply(
        page.header("link", "</next?signature=hunter2>")
            .header("other", "1"),
    );
    let page = request.await.unwrap();
    assert_eq!(
        format!("{:?}", ListNodesHeaders::of(page.headers())),
        r#"ListNodesHeaders { Link: "</next?[redacted]", X-Leader: "10.0.0.1" }"#
    );

    let builder = Client::builder().base_url("https://me:hunter2@api.test/v1");
    let builder = format!(
        "{:?}",
        builder.token("hunter2").default_header("x-key", "hunter2")
    );
    assert!(
        builder.contains("https://api.test/v1") && builder.contains("x-key"),
        "{builder}"
    );
    assert!(!builder.contains("hunter2"), "{builder}");
}

/// The error and its sources, as anyhow prints them.
fn chain(error: &Error) -> String {
    let sources = std::iter::successors(error.source(), |&it| it.source());
    sources.fold(error.to_string(), |text, it| format!("{text}: {it}"))
}

#[tokio::test]
async fn a_cause_is_printed_once_and_can_still_be_found() {
    let failure = async |settings: &dyn Fn(ClientBuilder) -> ClientBuilder| {
        let (_, client) = start_with(|it| settings(it).max_retries(0));
        client.lists().list_by_link().await.unwrap_err()
    };
    let mock = MockTransport::new();
    let broken = TransportError::connect(io::Error::other("it is sealed"));
    mock.on("GET", "/lists/link", MockReply::error(broken));
    let provider = || async { Err::<Credential, _>(io::Error::other("it is sealed")) };
    for error in [
        failure(&|it| it.transport(mock.clone())).await,
        failure(&|it| it.credential_provider(provider)).await,
    ] {
        assert!(error.to_string().ends_with("it is sealed"), "{error}");
        assert_eq!(
            chain(&error).matches("it is sealed").count(),
            1,
            "{}",
            chain(&error)
        );
        let source = error.source().unwrap().downcast_ref::<io::Error>();
        assert_eq!(source.unwrap().kind(), io::ErrorKind::Other);
    }

    let provider = || async { Err::<Credential, _>(std::fmt::Error) };
    let error = failure(&|it| it.credential_provider(provider)).await;
    assert!(error.source().unwrap().is::<std::fmt::Error>());
    let words = std::fmt::Error.to_string();
    assert_eq!(chain(&error).matches(&words).count(), 1, "{error:#}");
    assert_eq!(format!("{error:#}"), chain(&error));
    assert_eq!(error.find_cause(), Some(&std::fmt::Error));
}

#[tokio::test]
async fn a_refused_connection_is_told_once_and_keeps_the_networks_error() {
    let closed = std::net::TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap();
    let client = Client::builder()
        .base_url(format!("http://{closed}"))
        .max_retries(0);
    let error = client
        .build()
        .unwrap()
        .lists()
        .list_by_link()
        .await
        .unwrap_err();
    assert!(
        error
            .to_string()
            .ends_with("nothing listens at that address"),
        "{error}"
    );
    assert_eq!(chain(&error).matches("refused").count(), 1, "{error:#}");
    let mut sources = std::iter::successors(error.source(), |&it| it.source());
    let kind = sources.find_map(|it| it.downcast_ref().map(io::Error::kind));
    assert_eq!(kind, Some(io::ErrorKind::ConnectionRefused));
}
