//! Conditional requests.

use std::sync::Arc;

use generated_client::cache::{Cache, Entry, MemoryCache};
use generated_client::{ErrorKind, HeaderMap};

use crate::fixtures::*;

fn condition(request: &Request) -> String {
    let tag = request.header("if-none-match");
    tag.or(request.header("if-modified-since"))
        .unwrap_or_default()
}

fn cache() -> MemoryCache {
    MemoryCache::new(1 << 20)
}

#[tokio::test(start_paused = true)]
async fn without_a_cache_304_is_its_own_kind() {
    let server = Server::script([alerts(0..1).header("etag", "\"a\""), Reply::status(304)]).await;
    let client = server.client();
    let first = list(&client).await.unwrap();
    let again = list(&client).header("if-none-match", &first.headers()["etag"]);
    failure(again.await, ErrorKind::NotModified);
    assert_eq!(server.each(condition), ["", "\"a\""]);
}

#[tokio::test(start_paused = true)]
async fn unchanged_pages_come_from_the_cache_with_their_links() {
    let server = Server::script([
        alerts(0..1)
            .header("etag", "W/\"a\"")
            .next("{base}/alerts?page=2"),
        alerts(1..2).header("last-modified", NOW.0),
        Reply::status(304),
        Reply::status(304),
    ])
    .await;
    let client = server.builder().cache(cache()).build().unwrap();
    for _ in 0..2 {
        assert_eq!(numbers(&list(&client).all().await.unwrap()), [0, 1]);
    }
    assert_eq!(server.each(condition), ["", "", "W/\"a\"", NOW.0]);
}

#[tokio::test(start_paused = true)]
async fn a_change_replaces_the_entry_and_fresh_headers_win() {
    let peer = Peer::script([
        alerts(0..1).header("etag", "a"),
        alerts(5..6)
            .header("etag", "b")
            .header("x-ratelimit-used", 2),
        Reply::status(304).header("x-ratelimit-used", 3),
    ]);
    let client = peer.builder().cache(cache()).build().unwrap();
    list(&client).await.unwrap();
    list(&client).await.unwrap();
    let kept = list(&client).await.unwrap();
    assert_eq!((kept.status().as_u16(), numbers(&kept)), (200, vec![5]));
    assert_eq!(kept.headers()["x-ratelimit-used"], "3");
    assert_eq!(peer.each(condition), ["", "a", "b"]);
}

#[tokio::test(start_paused = true)]
async fn an_entry_serves_only_the_same_request_with_the_same_credential() {
    let peer = Peer::new(|_| alerts(0..1).header("etag", "a"));
    let cache = Arc::new(cache());
    let builder = |token| peer.builder().token(token).cache(cache.clone());
    let client = builder("one").build().unwrap();
    let requests = [
        list(&client),
        list(&client).per_page(5),
        list(&client).accept("application/json"),
        list(&builder("two").build().unwrap()),
        list(&builder("one").api_version("2026-03-10").build().unwrap()),
        list(&builder("one").build().unwrap()),
    ];
    for request in requests {
        request.await.unwrap();
    }
    assert_eq!(peer.each(condition), ["", "", "", "", "", "a"]);
}

#[tokio::test(start_paused = true)]
async fn what_must_not_be_stored_is_not() {
    let peer = Peer::new(|_| {
        settings()
            .header("etag", "a")
            .header("cache-control", "no-store")
    });
    let client = peer.builder().cache(cache()).build().unwrap();
    read(&client).await.unwrap();
    read(&client).await.unwrap();
    assert_eq!(peer.each(condition), ["", ""]);
}

#[tokio::test]
async fn the_memory_cache_drops_what_was_used_longest_ago() {
    let cache = MemoryCache::new(250);
    let entry = |length| Entry::new(HeaderMap::new(), vec![0; length].into());
    cache.put("a", entry(100)).await;
    cache.put("b", entry(100)).await;
    cache.get("a").await;
    cache.put("c", entry(100)).await;
    cache.put("d", entry(300)).await;
    for (key, is_kept) in [("a", true), ("b", false), ("c", true), ("d", false)] {
        assert_eq!(cache.get(key).await.is_some(), is_kept, "{key}");
    }
}
