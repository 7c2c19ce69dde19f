use std::collections::BTreeMap;

use ::service::DateTime;
use ::service::models::{SearchOrder, Span};
use serde_json::{Value, json};

use super::{assert_refused, start};

const WORDS: [&str; 2] = ["a,b", "c d"];

fn span() -> Span {
    Span::new(1, "x=y")
}

/// The query that setters on the `search` operation give.
macro_rules! query {
    ($($setter:ident($value:expr)).*) => {{
        let (server, client) = start();
        client.parameters().search()$(.$setter($value))*.await.unwrap();
        server.request().line.replace("GET /search", "")
    }};
}

#[tokio::test]
async fn arguments_come_in_path_order_and_are_escaped() {
    let (server, client) = start();
    client
        .parameters()
        .get_book("a/b c?#%+é\\", -3, true)
        .await
        .unwrap();
    assert_eq!(
        server.lines(),
        ["GET /shelves/a%2Fb%20c%3F%23%25%2B%C3%A9%5C/books/-3?copy=true"]
    );
}

#[tokio::test]
async fn a_path_value_cannot_name_another_resource() {
    let (server, client) = start();
    let api = client.parameters();
    for shelf in ["", ".", ".."] {
        let error = assert_refused(&server, api.get_book(shelf, 1, true).await);
        assert!(error.to_string().contains("`shelf`"), "{error}");
    }
    for path in ["", "/a", "a/", "a//b", "a/./b", "a/../b", ".."] {
        assert_refused(&server, api.get_file(path).await);
    }
    assert_refused(&server, api.get_folder("a/..").await);
    assert_refused(&server, api.label(".", WORDS, span(), WORDS, span()).await);

    api.get_book("%2e%2e", 1, true).await.unwrap();
    api.get_file("a b/...%2F/.c").await.unwrap();
    api.get_folder("").await.unwrap();
    let expected = [
        "GET /shelves/%252e%252e/books/1?copy=true",
        "GET /files/a%20b/...%252F/.c",
        "GET /folders",
    ];
    assert_eq!(server.lines(), expected);
}

#[tokio::test]
async fn path_styles() {
    let (server, client) = start();
    let api = client.parameters();
    api.simple("o", WORDS, span(), WORDS, span()).await.unwrap();
    api.label("o", WORDS, span(), WORDS, span()).await.unwrap();
    api.matrix("", WORDS, span(), WORDS, span()).await.unwrap();
    let expected = [
        "GET /simple/o/a%2Cb,c%20d/from,1,to,x%3Dy/a%2Cb,c%20d/from=1,to=x%3Dy",
        "GET /label/.o/.a%2Cb,c%20d/.from,1,to,x%3Dy/.a%2Cb.c%20d/.from=1.to=x%3Dy",
        "GET /matrix/;one/;list=a%2Cb,c%20d/;object=from,1,to,x%3Dy/;lists=a%2Cb;lists=c%20d/;from=1;to=x%3Dy",
    ];
    assert_eq!(server.lines(), expected);
}

#[tokio::test]
async fn scalars_in_a_query() {
    assert_eq!(query!(), "", "a default is not sent");
    assert_eq!(query!(after("")), "?after=");
    assert_eq!(query!(after("a").after("b&c=d+e")), "?after=b%26c%3Dd%2Be");
    assert_eq!(
        query!(ratio(2.0).order(SearchOrder::NewestFirst)),
        "?ratio=2&order=newest-first"
    );
    let since: DateTime = "2030-01-02T03:04:05+01:00".parse().unwrap();
    assert_eq!(
        query!(since(since)),
        "?since=2030-01-02T03%3A04%3A05%2B01%3A00"
    );
    assert_eq!(
        query!(link("a/b?c=%41&d#e f%")),
        "?link=a/b?c=%41%26d%23e%20f%25"
    );
}

#[tokio::test]
async fn lists_in_a_query() {
    assert_eq!(query!(tag(WORDS)), "?tag=a%2Cb&tag=c%20d");
    assert_eq!(query!(csv(WORDS)), "?csv=a%2Cb,c%20d");
    assert_eq!(query!(spaced(["a", "b"])), "?spaced=a%20b");
    assert_eq!(query!(piped(["a", "b"])), "?piped=a%7Cb");
    assert_eq!(query!(tabbed(["a", "b"])), "?tabbed=a%09b");
    assert_eq!(query!(owner(["a", "b"])), "?owner%5B%5D=a&owner%5B%5D=b");
    assert_eq!(query!(tag([""; 0]).csv([""; 0])), "?csv=");
}

#[tokio::test]
async fn objects_in_a_query() {
    assert_eq!(query!(span(span())), "?from=1&to=x%3Dy");
    assert_eq!(query!(pairs(span())), "?pairs=from,1,to,x%3Dy");
    assert_eq!(
        query!(json(span())),
        "?json=%7B%22from%22%3A1%2C%22to%22%3A%22x%3Dy%22%7D"
    );

    let deep = json!({"a": {"b": [{"c": 1}, {"c": true}]}, "d": [], "e": null});
    let deep: BTreeMap<String, Value> = serde_json::from_value(deep).unwrap();
    let brackets = query!(deep(deep)).replace("%5B", "[").replace("%5D", "]");
    assert_eq!(
        brackets,
        "?deep[a][b][0][c]=1&deep[a][b][1][c]=true&deep[d]=&deep[e]="
    );
}

#[tokio::test]
async fn a_parameter_may_be_borrowed_from_another_path() {
    let (server, client) = start();
    client.parameters().borrowed().after("a").await.unwrap();
    assert_eq!(server.lines(), ["GET /borrowed?after=a"]);
}

#[tokio::test]
async fn headers_and_cookies() {
    let (server, client) = start();
    let request = client
        .parameters()
        .heads()
        .x_note("a b%")
        .x_words(["a", "b"])
        .x_span(span());
    request
        .x_keyed(span())
        .desk("a==; b=\"c\"")
        .seen(WORDS)
        .await
        .unwrap();
    let request = server.request();
    let sent =
        ["x-note", "x-words", "x-span", "x-keyed", "cookie"].map(|it| request.header(it).unwrap());
    let cookie = "desk=a==%3B%20b=%22c%22; seen=a%2Cb,c%20d";
    assert_eq!(
        sent,
        ["a b%", "a,b", "from,1,to,x=y", "from=1,to=x=y", cookie]
    );
}

#[tokio::test]
async fn a_value_that_cannot_be_written_is_refused_and_not_quoted() {
    let (server, client) = start();
    let request = client.parameters().heads().x_note("hunter2\r\nx-other: 1");
    let error = assert_refused(&server, request.await);
    assert!(!format!("{error} {error:?}").contains("hunter2"));
    assert_refused(&server, client.parameters().search().ratio(f64::NAN).await);
}
