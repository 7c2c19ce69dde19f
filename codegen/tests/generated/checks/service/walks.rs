//! Lists whose paging was found in the document.

use ::service::ErrorKind;
use ::service::models::{Book, Docket, Sieve, Slip, Wish};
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

#[tokio::test]
async fn a_number_in_the_path_goes_on_from_the_callers() {
    let (server, client) = start();
    for page in ["ab", "cd", ""] {
        server.reply(bare(page));
    }
    assert_eq!(
        titles(client.lists().list_by_path(9, 9).all().await),
        "abcd"
    );
    let line = |page| format!("GET /walks/shelves/9/{page}/titles/");
    assert_eq!(server.lines(), [9, 10, 11].map(line));

    // A server that counts from 1 may take 0 for that.
    for page in ["ab", "ab", "c", ""] {
        server.reply(bare(page));
    }
    assert_eq!(titles(client.lists().list_by_path(9, 0).all().await), "abc");
    assert_eq!(server.lines(), [0, 1, 2, 3].map(line));
}

#[tokio::test]
async fn a_link_with_a_number_in_its_path_resumes_only_its_own_list() {
    let (server, client) = start();
    server.reply(bare("ab"));
    let first = client.lists().list_by_path(7, 1).await.unwrap();
    let link = first.next_link().unwrap();
    server.reply(bare("c"));
    server.reply(bare(""));
    let resume = |shelf, link: &str| client.lists().list_by_path(shelf, 1).resume(link).all();
    assert_eq!(titles(resume(7, link).await), "c");
    let line = |page| format!("GET /walks/shelves/7/{page}/titles/");
    assert_eq!(server.lines(), [1, 2, 3].map(line));

    let (other, damaged) = (link.replace("titles", "loans"), format!("{link}#at=3"));
    for (shelf, link) in [(8, link), (7, &other), (7, &damaged)] {
        let refusal = resume(shelf, link).await.unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::Paging, "{link}");
    }
    assert!(server.lines().is_empty());
}

#[tokio::test]
async fn a_number_goes_into_the_json_of_a_parameter() {
    let (server, client) = start();
    let queries = || {
        let plain = |it: &String| {
            it.replace("%22", "")
                .replace("%3A", ":")
                .replace("%2C", ",")
        };
        server.lines().iter().map(plain).collect::<Vec<_>>()
    };
    for page in ["ab", "c", "d", ""] {
        server.reply(bare(page));
    }
    let wish: Wish = decode(&json!({"word": "w"})).unwrap();
    let mut items = client.lists().list_by_json().q(wish).items();
    for _ in "abc".chars() {
        items.try_next().await.unwrap();
    }
    let rest = client
        .lists()
        .list_by_json()
        .resume(items.resume_link().unwrap());
    assert_eq!(titles(rest.all().await), "d");
    let sent = ["", ",page:1", ",page:2", ",page:3"];
    assert_eq!(
        queries(),
        sent.map(|it| format!("GET /walks/packed?q=%7Bword:w{it}%7D"))
    );

    server.reply(bare("a"));
    server.reply(bare(""));
    assert_eq!(titles(client.lists().list_by_json().all().await), "a");
    assert_eq!(queries()[1], "GET /walks/packed?q=%7Bpage:1%7D");
}

#[tokio::test]
async fn an_offset_goes_into_a_part_and_leaves_the_others() {
    let (server, client) = start();
    let assert_last = |parts: &[(&str, &str)]| {
        let request = server.requests().pop().unwrap();
        let media_type = request.header("content-type").unwrap();
        let boundary = media_type
            .strip_prefix("multipart/form-data; boundary=")
            .unwrap();
        let part = |(name, text): &(&str, &str)| {
            format!(
                "--{boundary}\r\nContent-Disposition: form-data; name=\"{name}\"\r\n\r\n{text}\r\n"
            )
        };
        let parts: String = parts.iter().map(part).collect();
        assert_eq!(request.text(), format!("{parts}--{boundary}--\r\n"));
    };
    for page in ["ab", "c", "", "ab", "c", ""] {
        server.reply(bare(page));
    }
    let docket: Docket = decode(&json!({"skip": 4, "word": "w\r\n--"})).unwrap();
    assert_eq!(
        titles(client.lists().list_by_part().body(docket).all().await),
        "abc"
    );
    assert_last(&[("word", "w\r\n--"), ("skip", "7")]);
    assert_eq!(titles(client.lists().list_by_part().all().await), "abc");
    assert_last(&[("skip", "3")]);
}

#[tokio::test]
async fn a_link_that_only_an_example_shows_is_followed() {
    let (server, client) = start();
    server.reply(page("ab", json!({"links": {"next": "/walks/shown?n=2"}})));
    server.reply(page("c", json!({"links": {"next": null}})));
    let all = client.lists().list_by_example().all().await.unwrap();
    assert_eq!(Value::from(all), books("abc"));

    // A server that keeps to the schema instead gives no list that could pass for whole.
    server.reply(bare("ab"));
    assert!(client.lists().list_by_example().all().await.is_err());
}
