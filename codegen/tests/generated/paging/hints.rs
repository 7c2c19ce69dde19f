//! What a document says of a list away from its usual names.

use serde_json::{Value, json};

use super::*;

fn run_introduced(introduction: &str, item: &Value) -> Generated {
    let folder = tempfile::tempdir().unwrap();
    let info = json!({"title": "Kites", "version": "1", "description": introduction});
    let document = json!({"openapi": "3.1.0", "info": info, "paths": {"/kites": item}});
    fs::write(folder.path().join("api.json"), document.to_string()).unwrap();
    Generator::new(folder.path()).generate().unwrap()
}

/// How the operation is paged in a document with this introduction, or nothing if it is not.
fn introduced(introduction: &str, item: &Value) -> String {
    let generated = run_introduced(introduction, item);
    let mut notes = generated.notes().iter();
    let how = notes.find_map(|it| it.message().strip_prefix("1 list is paged:\n  `op` by "));
    how.unwrap_or_default().replace('`', "")
}

#[test]
#[rustfmt::skip]
fn an_introduction_names_the_position_of_a_list_that_shows_itself_to_be_paged() {
    let numbered = get(json!({}), json!({"data": [], "page": 0, "pages": 0}));
    let shown = "Add `?page=2` to the URL.";
    for (introduction, item, expected) in [
        (shown, numbered.clone(), "the page number in page"),
        ("The `pageNo` parameter picks a page.", numbered.clone(), "the page number in pageNo"),
        (shown, get(json!({"page_size": 0}), json!([])), "the page number in page"),
        ("GET /kites?limit=5&offset=5", get(json!({}), json!({"data": [], "offset": 0, "total": 0})), "the offset in offset"),
        ("GET /kites?offset=5", get(json!({}), json!({"kites": [], "total": 0})), "the offset in offset"),
        ("Lists come in pages.", numbered.clone(), ""),
        ("GET /kites?offset=5", numbered, ""),
        (shown, get(json!({"limit": 0}), json!({"data": [], "total": 0})), ""),
        (shown, get(json!({"marker": "", "page_size": 0}), json!([])), ""),
        (shown, get(json!({}), json!({"id": "", "words": [], "page": 0, "pages": 0})), ""),
    ] {
        assert_eq!(introduced(introduction, &item), expected, "{introduction} {item}");
    }
}

#[test]
#[rustfmt::skip]
fn a_list_with_no_position_gets_a_note_if_something_else_speaks_of_its_pages() {
    let bare = || get(json!({}), json!([]));
    let mut headed = bare();
    headed["get"]["responses"]["200"]["headers"] = json!({"X-Pagination-End": {"schema": {"type": "string"}}});
    let flagged = || post("", json!({"color": ""}), json!({"data": [], "has_more": true}));
    let unnamed = |text: &str| with(flagged(), "description", json!(text));
    let linked = json!({"winds": [], "flights": {"done": [], "_links": {"next": {"href": ""}}}});
    for (introduction, item, expected) in [
        ("Lists are paginated.", bare(), true),
        ("GET /kites?page=5", get(json!({}), json!({"kites": [], "total": 0})), true),
        ("Lists are paginated.", get(json!({}), json!({"data": []})), true),
        ("", get(json!({"start": described("string", "The id to start at."), "top": 0}), json!([])), true),
        ("", headed, true),
        ("", unnamed("<p>Gathers kites.</p>"), true),
        ("", unnamed("<p>Updates a kite.</p>"), false),
        ("", get(json!({}), json!({"kites": [], "limit_exceeded": true})), true),
        ("", get(json!({}), json!({"kites": [], "PageNo": ""})), true),
        ("", get(json!({}), json!({"kites": [], "page": ""})), false),
        ("", get(json!({"Range": ""}), json!([])), true),
        ("", get(json!({}), linked), true),
        ("", bare(), false),
        ("Lists are not paginated.", bare(), false),
        ("Lists are paginated.", get(json!({}), json!({"id": "", "kites": [], "total": 0})), false),
    ] {
        let generated = run_introduced(introduction, &item);
        let has_note = generated.notes().iter().any(|it| it.message().contains("looks like a list"));
        assert_eq!(has_note, expected, "{introduction} {item}");
    }
}

#[test]
fn a_deprecated_position_gets_a_note_that_names_the_newer_one() {
    let skip = described("integer", "Deprecated.");
    let item = get(json!({"skip": skip, "page": 0, "page_size": 0}), json!([]));
    let generated = run_introduced("", &item);
    let mut notes = generated.notes().iter();
    let note = notes.find(|it| it.message() == "`op` is paged by `skip`, which is deprecated");
    let advice = "[operations.op.paging]\nstyle = \"page\"\nparameter = \"page\"";
    assert!(note.unwrap().hint().unwrap().ends_with(advice));
}

#[test]
#[rustfmt::skip]
fn a_total_or_a_suffix_says_which_array_has_the_items() {
    let offset = || json!({"offset": 0, "limit": 0});
    let total = described("integer", "The total number of kites.");
    let shapeless = json!([{"type": "object"}]);
    for (page, items) in [
        (json!({"reds": [], "blues": [], "total_reds": 0}), "reds"),
        (json!({"sources": [], "report_items": []}), "report_items"),
        (json!({"docs": shapeless, "kites": [], "total": total}), "kites"),
        (json!({"docs": [], "kites": [], "total": total}), "docs"),
    ] {
        let stated = stated(&get(offset(), page));
        assert!(stated.contains(&format!(r#"rt::Paging{{items:&["{items}"]"#)), "{stated}");
    }
    // A released `all()` keeps the type of its items.
    let item_type = |total: Value| {
        let stated = stated(&get(offset(), json!({"docs": shapeless, "kites": [], "total": total})));
        stated.split("rt::Paged<").nth(1).unwrap().split('>').next().unwrap().to_owned()
    };
    assert_eq!(item_type(total), item_type(json!(0)));
}

#[test]
#[rustfmt::skip]
fn positions_with_unusual_names_are_found_by_what_is_said_of_them() {
    let since = |text| get(json!({"next_date": 0}), json!({"id": "", "kites": [], "next_date": described("integer", text)}));
    assert_found([
        (get(json!({"marker": described("integer", "Offset in the list."), "limit": 0}), json!([])), "the offset in marker"),
        (get(json!({"marker": described("integer", "Offset token."), "limit": 0}), json!([])), ""),
        (get(json!({"record_index": 0, "page_size": 0}), json!([])), "the offset in record_index"),
        (get(json!({"record_index": 0}), json!([])), ""),
        (get(json!({"skipCount": "", "start": 0, "count": 0}), json!([])), "the offset in start"),
        (get(json!({"start": described("string", "Row number to start from."), "rows": 0}), json!([])), "the offset in start"),
        (get(json!({"offset": described("string", "Index of the first epoch."), "count": 0}), json!([])), "the offset in offset"),
        (get(json!({"offset": described("string", "The answer's lastKey."), "limit": 0}), json!({"hits": [], "lastKey": ""})), "the cursor in lastKey, sent as offset"),
        (get(json!({}), json!({"results": {"a": 0}, "pagination": {"next": {"href": ""}}})), "the URL in pagination.next.href; by whole pages only"),
        (get(json!({"last_offset": ""}), json!({"events": [], "last_offset": ""})), "the cursor in last_offset, sent as last_offset"),
        (get(json!({"since_id": described("string", "Use the `Link` header for pagination.")}), json!([])), "the Link header"),
        (since("Send it back to paginate."), "the cursor in next_date, sent as next_date"),
        (since("When it flies again."), ""),
    ]);
}

#[test]
fn a_page_with_no_type_is_read_by_the_schema_under_its_other_label() {
    let page = json!({"kites": [], "paging": {"next_url": ""}});
    let mut item = get(json!({}), json!({}));
    item["get"]["responses"]["200"]["content"] = json!({
        "application/json": {},
        "application/json; charset=utf-8": {"schema": schema(&page)},
    });
    assert_eq!(introduced("", &item), "the URL in paging.next_url");
}

#[test]
#[rustfmt::skip]
fn a_list_that_is_in_doubt_gets_a_note() {
    let links = json!([{"rel": "", "href": ""}]);
    for (query, page, note) in [
        (json!({"from": "", "to": ""}), json!({"data": [], "meta": {"from": 0, "to": 0, "total": 0}}), "looks like a list"),
        (json!({}), json!({"body": [], "header": {"pagination": {"total": 0}}}), "looks like a list"),
        (json!({"offset": 0, "limit": 0}), json!({"aggregations": [], "links": links}), "about the page"),
        (json!({"offset": described("integer", "Identifier of the first kite."), "limit": 0}), json!([]), "counts nothing"),
        (json!({"page": 0, "page_size": 0}), json!({"content": {"id": ""}, "version": {"n": 0}, "messages": []}), "one thing"),
        (json!({"kiteid": described("string", "The id from which to list."), "limit": 0}), json!([]), "looks like a list"),
        (json!({}), json!({"data": [], "links": {"next": 0}}), "looks like a list"),
    ] {
        let item = get(query, page);
        assert_eq!(how(&item, ""), "");
        assert!(run(&item, "").unwrap().notes().iter().any(|it| it.message().contains(note)), "{item}");
    }
}

#[test]
#[rustfmt::skip]
fn what_is_described_as_the_next_page_is_a_url_or_else_a_cursor() {
    let item = |text| get(json!({"cursor": ""}), json!({"data": [], "previous": "", "next": described("string", text)}));
    assert_found([
        (item("The next page."), "the URL in next"),
        (item("The cursor of the next page."), "the cursor in next, sent as cursor"),
    ]);
    let fallback = r#"fallback:Some(&rt::Paging{items:&["data"],next:rt::Next::Cursor("#;
    assert!(stated(&item("The next page.")).contains(fallback));
}

#[test]
fn a_post_that_answers_201_is_a_list_only_if_its_summary_is_a_query() {
    let created = |summary| {
        let mut item = post(summary, json!({"offset": 0, "limit": 0}), json!([]));
        item["post"]["responses"] = json!({"201": content(&json!([]))});
        item
    };
    assert_found([
        (created("Query kites"), "the offset in the body's offset"),
        (created("Search and create kites"), ""),
        (created("Get a kite"), ""),
    ]);
}

#[test]
fn a_page_number_inside_a_json_header_brings_a_note() {
    let mut parameter = content(&json!({"page": 0}));
    (parameter["name"], parameter["in"]) = (json!("q"), json!("header"));
    let item = with(get(json!({}), json!([])), "parameters", json!([parameter]));
    let generated = run(&item, "").unwrap();
    let mut messages = generated.notes().iter().map(|it| it.message());
    assert!(messages.any(|it| it.contains("looks like a list")));
}
