//! Lists whose paging was found in the document.

use ::service::ErrorKind;
use ::service::models::{Book, Sieve, Slip};
use futures_util::TryStreamExt;
use serde_json::{Value, json};

use super::start;
use crate::support::{Reply, Server, decode};

fn books(titles: &str) -> Value {
    titles.chars().map(|it| json!({"title": it})).collect()
}

fn bare(titles: &str) -> Reply {
    Reply::json(200, books(titles))
}

fn page(titles: &str, mut rest: Value) -> Reply {
    rest["books"] = books(titles);
    Reply::json(200, rest)
}

fn titles(books: Result<Vec<Book>, ::service::Error>) -> String {
    books.unwrap().into_iter().map(|book| book.title).collect()
}

/// Each request's line and body.
fn sent(server: &Server) -> Vec<String> {
    let requests = server.requests();
    let whole = requests
        .iter()
        .map(|it| format!("{} {}", it.line, it.text()));
    whole.map(|it| it.trim().to_owned()).collect()
}

#[tokio::test]
async fn a_token_leads_through_empty_pages_and_a_setter_keeps_its_name() {
    let (server, client) = start();
    server.reply(page("ab", json!({"nextPageToken": "x y"})));
    server.reply(Reply::json(200, json!({"nextPageToken": "z"})));
    server.reply(page(
        "c",
        json!({"nextPageToken": "", "unreachable": ["u"]}),
    ));
    assert_eq!(
        titles(client.lists().by_token().items(2).all().await),
        "abc"
    );
    let queries = ["", "&pageToken=x%20y", "&pageToken=z"];
    assert_eq!(
        server.lines(),
        queries.map(|it| format!("GET /walks/token?items=2{it}"))
    );
}

#[tokio::test]
async fn the_last_items_id_is_sent_while_there_is_more() {
    let (server, client) = start();
    server.reply(Reply::json(
        200,
        json!({"data": [{"id": "a"}, {"id": "b"}], "has_more": true}),
    ));
    server.reply(Reply::json(
        200,
        json!({"data": [{"id": "c"}], "has_more": false}),
    ));
    let items = client.lists().by_last_item().all(true).pages(1).items();
    let ids: String = items
        .map_ok(|it| it.id.unwrap())
        .try_collect::<Vec<_>>()
        .await
        .unwrap()
        .concat();
    assert_eq!(ids, "abc");
    assert_eq!(
        server.lines()[1..],
        ["GET /walks/after?all=true&pages=1&starting_after=b"]
    );
}

#[tokio::test]
async fn cursors_and_urls_travel_in_headers() {
    let (server, client) = start();
    server.reply(bare("a").header("x-continuation", "{\"k\": 1}"));
    server.reply(bare("b"));
    assert_eq!(titles(client.lists().by_header().all().await), "ab");
    assert_eq!(
        server.requests()[1].header("x-continuation"),
        Some("{\"k\": 1}")
    );

    server.reply(bare("a").header("next-page", "{base}/rest?t=1"));
    server.reply(bare("b"));
    assert_eq!(titles(client.lists().by_header_url().all().await), "ab");
    assert_eq!(server.lines(), ["GET /walks/header-url", "GET /rest?t=1"]);
}

#[tokio::test]
async fn the_server_shows_whether_pages_count_from_zero_or_one() {
    let (server, client) = start();
    for pages in [&["ab", "c", ""][..], &["ab", "ab", "c", ""]] {
        pages.iter().for_each(|it| server.reply(bare(it)));
        assert_eq!(titles(client.lists().by_number().all().await), "abc");
        let numbered =
            (1..pages.len()).map(|it| format!("GET /walks/number?page%5Bnumber%5D={it}"));
        assert_eq!(server.lines()[1..], numbered.collect::<Vec<_>>());
    }
    ["ab"; 3].iter().for_each(|it| server.reply(bare(it)));
    let error = client.lists().by_number().all().await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Paging);
}

#[tokio::test]
async fn an_offset_goes_into_the_body_and_the_rest_stays_as_it_was() {
    let (server, client) = start();
    let sieve: Sieve =
        decode(&json!({"word": "w", "options": {"count": 9}, "author": "a"})).unwrap();
    let request = client.lists().filter_by_offset().body(sieve);
    ["ab", "c", ""].iter().for_each(|it| server.reply(bare(it)));
    assert_eq!(titles(request.clone().all().await), "abc");
    let bodies = ["", ",\"offset\":2", ",\"offset\":3"].map(|it| {
        format!(r#"POST /walks/body {{"word":"w","options":{{"count":9{it}}},"author":"a"}}"#)
    });
    assert_eq!(sent(&server), bodies);

    server.reply(bare("ab"));
    let link = request
        .clone()
        .await
        .unwrap()
        .next_link()
        .unwrap()
        .to_owned();
    ["c", ""].iter().for_each(|it| server.reply(bare(it)));
    assert_eq!(titles(request.resume(link).all().await), "c");
    assert_eq!(sent(&server), bodies);
}

#[tokio::test]
async fn a_cursor_that_is_an_object_makes_a_body_where_none_was_given() {
    let (server, client) = start();
    server.reply(page("a", json!({"LastEvaluatedKey": {"n": [1]}})));
    server.reply(page("b", json!({"LastEvaluatedKey": {}})));
    assert_eq!(titles(client.lists().scan_by_key().all().await), "ab");
    let second = server.requests().remove(1);
    assert_eq!(second.text(), r#"{"ExclusiveStartKey":{"n":[1]}}"#);
    assert_eq!(second.header("content-type"), Some("application/json"));
}

#[tokio::test]
async fn a_cursor_goes_into_a_form() {
    let (server, client) = start();
    server.reply(page(
        "a",
        json!({"response_metadata": {"next_cursor": "b="}}),
    ));
    server.reply(page("b", json!({"response_metadata": {"next_cursor": ""}})));
    let slip: Slip = decode(&json!({"word": "w&"})).unwrap();
    assert_eq!(titles(client.lists().list_by_form(slip).all().await), "ab");
    assert_eq!(sent(&server)[1], "POST /walks/form word=w%26&cursor=b%3D");
}

#[tokio::test]
async fn a_url_after_a_post_is_fetched_unless_it_is_the_same_operation() {
    let (server, client) = start();
    let then = |titles, url: &str| page(titles, json!({"@odata.nextLink": url}));
    server.reply(then("a", "/walks/search?n=2"));
    server.reply(then("b", "/rest?n=3"));
    server.reply(page("c", json!({"@odata.nextLink": null})));
    assert_eq!(titles(client.lists().search_by_url("w").all().await), "abc");
    let first = "POST /walks/search \"w\"";
    assert_eq!(
        sent(&server),
        [first, "POST /walks/search?n=2 \"w\"", "GET /rest?n=3"]
    );

    server.reply(then("a", "/rest?n=2"));
    server.reply(Reply::empty(405));
    server.reply(then("b", "/rest?n=3"));
    server.reply(page("c", json!({})));
    assert_eq!(titles(client.lists().search_by_url("w").all().await), "abc");
    assert_eq!(
        sent(&server),
        [
            first,
            "GET /rest?n=2",
            "POST /rest?n=2 \"w\"",
            "POST /rest?n=3 \"w\""
        ]
    );
}

#[tokio::test]
async fn the_next_link_is_picked_from_a_list_by_its_relation() {
    let (server, client) = start();
    let own = json!({"rel": "self", "href": "/walks/related"});
    let next = json!({"rel": "next", "href": "/walks/related?from=c"});
    server.reply(page("ab", json!({"links": [own, next]})));
    server.reply(page("c", json!({"links": [own]})));
    assert_eq!(titles(client.lists().by_relation().all().await), "abc");
    assert_eq!(
        sent(&server),
        ["GET /walks/related", "GET /walks/related?from=c"]
    );
}
