use ::service::models::Book;
use futures_util::TryStreamExt;
use serde_json::{Value, json};

use super::start;
use crate::support::Reply;

/// A page with a book for each letter of `titles`, beside the keys of `rest`.
fn page(titles: &str, mut rest: Value) -> Reply {
    rest["books"] = titles.chars().map(|it| json!({"title": it})).collect();
    Reply::json(200, rest)
}

fn titles(books: Vec<Book>) -> String {
    books.into_iter().map(|book| book.title).collect()
}

#[tokio::test]
async fn a_declared_link_header_is_followed_with_no_configuration() {
    let (server, client) = start();
    server.reply(
        Reply::json(200, json!([{"title": "a"}])).header("link", "</other?p=2>; rel=\"next\""),
    );
    server.reply(Reply::json(200, json!([{"title": "b"}])));
    let books = client.lists().list_by_link().items().try_collect().await;
    assert_eq!(titles(books.unwrap()), "ab");
    assert_eq!(server.lines(), ["GET /lists/link", "GET /other?p=2"]);
}

#[tokio::test]
async fn a_cursor_replaces_its_parameter_and_keeps_the_others() {
    let (server, client) = start();
    server.reply(page("ab", json!({"meta": {"next": "x&y"}})));
    server.reply(page("", json!({"meta": {"next": "z"}})));
    server.reply(page("c", json!({"meta": {"next": null}})));
    let books = client
        .lists()
        .list_by_cursor()
        .genre("sea")
        .after("")
        .all()
        .await;
    assert_eq!(titles(books.unwrap()), "abc");
    let expected = ["", "x%26y", "z"].map(|it| format!("GET /lists/cursor?genre=sea&after={it}"));
    assert_eq!(server.lines(), expected);
}

#[tokio::test]
async fn a_url_in_the_body_is_followed() {
    let (server, client) = start();
    server.reply(page(
        "a",
        json!({"more": format!("{}/next?k=1", server.url())}),
    ));
    server.reply(page("b", json!({})));
    let pages: Vec<_> = client
        .lists()
        .list_by_url()
        .pages()
        .try_collect()
        .await
        .unwrap();
    let pages: Vec<_> = pages
        .into_iter()
        .map(|it| titles(it.into_inner().books))
        .collect();
    assert_eq!(pages, ["a", "b"]);
    assert_eq!(server.lines(), ["GET /lists/url", "GET /next?k=1"]);
}

#[tokio::test]
async fn an_offset_counts_items_up_to_the_total() {
    let (server, client) = start();
    server.reply(page("bc", json!({"total": 4})));
    server.reply(page("d", json!({"total": 4})));
    let books = client.lists().list_by_offset().skip(1).all().await;
    assert_eq!(titles(books.unwrap()), "bcd");
    assert_eq!(
        server.lines(),
        ["GET /lists/offset?skip=1", "GET /lists/offset?skip=3"]
    );
}

#[test]
fn page_numbers_count_until_a_page_is_empty() {
    let (server, client) = start();
    for titles in ["ab", "c", ""] {
        server.reply(page(titles, json!({})));
    }
    assert_eq!(
        titles(client.lists().list_by_page().all().blocking().unwrap()),
        "abc"
    );
    assert_eq!(
        server.lines(),
        [
            "GET /lists/page",
            "GET /lists/page?page=2",
            "GET /lists/page?page=3"
        ]
    );
}
