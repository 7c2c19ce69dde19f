//! Why a walk ends, what must not end one, and where it can go on from.

use futures_util::{StreamExt, TryStreamExt};
use serde_json::{Value, json};

use super::super::{EndReason, Items, Pages};
use super::doubts::{BY_CURSOR, BY_PAGE, operation, page, serving, walk};
use super::{AT, ids};
use crate::client::{Call, Next, Operation, Paging, Reply, RequestField, ResponseField};
use crate::encode::Style;
use crate::fixture::GET;
use crate::{Client, ErrorKind};

const TOTAL: Option<ResponseField> = Some(ResponseField::Body(&["total"]));
const BY_OFFSET: Paging = Paging {
    next: Next::Offset(AT, None),
    ..BY_CURSOR
};

fn items(client: &Client, operation: &'static Operation, link: Option<&str>) -> Items<Value> {
    let mut call = Call::new(client, operation);
    link.inspect(|it| call.resume(it));
    Items::new(call, |_| None)
}

#[tokio::test]
async fn the_caller_can_ask_why_a_walk_ended() {
    let first = |rest| ("", page(0..3, rest));
    let more = Some(ResponseField::Body(&["more"]));
    for (paging, pages, expected) in [
        (BY_CURSOR, vec![first(json!({}))], EndReason::NoNext),
        (
            Paging { more, ..BY_PAGE },
            vec![first(json!({"more": false}))],
            EndReason::Flag,
        ),
        (
            Paging {
                total: TOTAL,
                ..BY_PAGE
            },
            vec![first(json!({"total": 3}))],
            EndReason::Total,
        ),
        (
            BY_OFFSET,
            vec![first(json!({})), ("at=3", page(3..3, json!({})))],
            EndReason::EmptyPage,
        ),
        (BY_PAGE, vec![first(json!({}))], EndReason::PastEnd),
    ] {
        let mut items = items(&serving(&pages, 404), operation(paging), None);
        items.try_next().await.unwrap();
        assert_eq!(items.end_reason(), None);
        assert_eq!(items.by_ref().map(Result::unwrap).count().await, 2);
        assert_eq!(items.end_reason(), Some(expected));
    }
}

#[tokio::test]
async fn a_refusal_and_the_last_page_again_are_two_answers_past_the_end() {
    let (first, last) = (page(0..3, json!({})), page(3..4, json!({})));
    for (query, further, expected) in [
        ("page=2", last.clone(), Ok(4)),
        ("page=3", last.clone(), Ok(4)),
        ("page=3", page(4..5, json!({})), Err(ErrorKind::Status)),
    ] {
        let pages = [
            ("", first.clone()),
            ("page=1", last.clone()),
            (query, further),
        ];
        let walked = ids(&serving(&pages, 404), operation(BY_PAGE)).await;
        assert_eq!(walked.map(|it| it.len()), expected);
    }
}

#[tokio::test]
async fn what_is_no_page_ends_no_list_though_its_array_is_optional() {
    for odd in [
        json!({"message": "oops"}),
        json!({"things": null}),
        json!({"kind": "x", "errors": [1]}),
    ] {
        let pages = [
            ("", page(0..5, json!({}))),
            ("at=1", page(1..6, json!({}))),
            ("at=5", odd),
        ];
        let paging = Paging {
            envelope: &["kind"],
            ..BY_OFFSET
        };
        assert_eq!(walk(paging, &pages).await, Err(ErrorKind::Decode));
    }
    for empty in [
        json!({}),
        json!({"kind": "x"}),
        json!({"things": null, "next": ""}),
    ] {
        let pages = [("", page(0..5, json!({"next": "b"}))), ("at=b", empty)];
        assert_eq!(
            walk(
                Paging {
                    envelope: &["kind"],
                    ..BY_CURSOR
                },
                &pages
            )
            .await,
            Ok(5)
        );
    }
}

#[tokio::test]
async fn a_later_page_cannot_take_a_total_back() {
    for (length, total) in [(0, 0), (1, 3)] {
        let pages = [
            ("", page(0..2, json!({"total": 9, "next": "b"}))),
            ("at=b", page(2..2 + length, json!({"total": total}))),
        ];
        assert_eq!(
            walk(
                Paging {
                    total: TOTAL,
                    ..BY_CURSOR
                },
                &pages
            )
            .await,
            Err(ErrorKind::Incomplete)
        );
    }
}

#[tokio::test]
async fn an_answer_that_is_not_paged_until_a_page_is_named_gives_each_item_once() {
    let bills = |ids: std::ops::Range<u64>, lines: Value| json!({"Bills": Vec::from_iter(ids.map(|id| json!({"BillID": id, "Lines": lines})))});
    for length in [3, 5, 12] {
        let mut pages = vec![("", bills(0..length, json!([])))];
        for (query, start) in [("page=1", 0), ("page=2", 5), ("page=3", 10), ("page=4", 15)] {
            pages.push((query, bills(start..length.min(start + 5), json!([1]))));
        }
        let operation = operation(Paging {
            items: &["Bills"],
            ..BY_PAGE
        });
        let all = items(&serving(&pages, 418), operation, None).map_ok(|it| it["BillID"].clone());
        assert_eq!(
            all.try_collect::<Vec<_>>().await.unwrap(),
            Vec::from_iter(0..length)
        );
    }
}

#[tokio::test]
async fn a_flag_can_say_that_the_results_are_not_all_there() {
    let partial = Some((ResponseField::Body(&["done"]), false));
    for (done, expected) in [(false, Err(ErrorKind::Incomplete)), (true, Ok(0))] {
        let paging = Paging {
            partial,
            envelope: &["done", "job"],
            ..BY_CURSOR
        };
        assert_eq!(
            walk(paging, &[("", json!({"done": done, "job": 7}))]).await,
            expected
        );
    }
}

#[tokio::test]
async fn a_list_that_cannot_be_walked_says_so_and_sends_nothing() {
    let unusable = operation(Paging {
        next: Next::Unusable("why"),
        ..BY_CURSOR
    });
    assert_eq!(
        ids(&serving(&[], 418), unusable).await,
        Err(ErrorKind::Paging)
    );
}

#[tokio::test]
async fn a_walk_sets_the_flag_without_which_a_list_starts_at_its_end() {
    let from_start = Some(RequestField::Query("head"));
    let pages = [
        ("head=true", page(0..1, json!({"next": "b"}))),
        ("at=b&head=true", page(1..2, json!({}))),
    ];
    assert_eq!(
        walk(
            Paging {
                from_start,
                ..BY_CURSOR
            },
            &pages
        )
        .await,
        Ok(2)
    );
}

#[tokio::test]
async fn whole_pages_may_share_what_stands_beside_their_items() {
    let pages = [
        (
            "",
            json!({"map": {"a": 1}, "owner": {"id": 7}, "next": "b"}),
        ),
        ("at=b", json!({"map": {}, "owner": {"id": 7}})),
    ];
    let call = Call::new(
        &serving(&pages, 418),
        operation(Paging {
            items: &[],
            ..BY_CURSOR
        }),
    );
    let pages = Pages::new(call, Reply::value).try_collect::<Vec<_>>();
    assert_eq!(pages.await.unwrap().len(), 2);
}

#[tokio::test]
async fn a_checkpoint_gives_only_what_is_new() {
    let operation = operation(Paging {
        next: Next::Page(AT, Some(1)),
        is_guessed: false,
        ..BY_PAGE
    });
    let mut checkpoint = None;
    // The first item expires in the third round, and the caller stops early in the fourth.
    for (list, wanted, expected) in [
        (0..0, 9, 0..0),
        (0..2, 9, 0..2),
        (1..3, 9, 2..3),
        (1..9, 3, 3..6),
        (1..9, 9, 6..9),
        (1..9, 9, 9..9),
        (1..10, 9, 9..10),
    ] {
        let part = |at: u64| {
            page(
                (list.start + at).min(list.end)..(list.start + at + 3).min(list.end),
                json!({}),
            )
        };
        let client = serving(
            &[
                ("", part(0)),
                ("at=2", part(3)),
                ("at=3", part(6)),
                ("at=4", part(9)),
            ],
            418,
        );
        let mut items = items(&client, operation, checkpoint.as_deref());
        let given = items.by_ref().take(wanted).map_ok(|it| it["id"].clone());
        assert_eq!(
            given.try_collect::<Vec<_>>().await.unwrap(),
            Vec::from_iter(expected)
        );
        checkpoint = items.checkpoint();
    }
    // Checkpoints are stored, so their form is fixed.
    assert_eq!(
        checkpoint.unwrap(),
        "https://api.test/things?at=3#seen=af63aa4c86019796.af63b54c8601aa47.af63b44c8601a894"
    );
}

#[tokio::test]
async fn a_link_of_another_list_is_refused() {
    static BY_OWNER: Operation = Operation {
        path: "/shops/{shop}/things",
        paging: Some(&BY_CURSOR),
        ..GET
    };
    let client = serving(&[("at=b", page(0..1, json!({})))], 418);
    for (path, expected) in [
        ("/shops/acme/things", Ok(1)),
        ("/v2/shops/ACME/things/", Ok(1)),
        ("/shops/7/things", Ok(1)),
        ("/shops/beta/things", Err(ErrorKind::Paging)),
        ("/shops/acme/people", Err(ErrorKind::Paging)),
    ] {
        let mut call = Call::new(&client, &BY_OWNER);
        call.path_text("shop", Style::Simple, "acme");
        call.resume(&format!("{path}?at=b"));
        let all = Items::<Value>::new(call, |_| None)
            .try_collect::<Vec<_>>()
            .await;
        assert_eq!(
            all.map(|it| it.len()).map_err(|it| it.kind()),
            expected,
            "{path}"
        );
    }
}
