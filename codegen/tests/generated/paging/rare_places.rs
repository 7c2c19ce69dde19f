//! Positions in rare places, values that only an example shows, and arrays that are easy to mistake.

use serde_json::{Value, json};

use super::*;

/// How the operation at this path is paged, or else the notes on it with their hints.
fn told(path: &str, mut item: Value, config: &str) -> String {
    let names = path.split('{').skip(1).filter_map(|it| it.split_once('}'));
    let schema = json!({"type": "integer"});
    let declared = names
        .map(|(name, _)| json!({"name": name, "in": "path", "required": true, "schema": schema}));
    item["parameters"] = declared.collect();
    let folder = tempfile::tempdir().unwrap();
    let document = json!({"openapi": "3.1.0", "paths": {path: item}});
    fs::write(folder.path().join("api.json"), document.to_string()).unwrap();
    fs::write(folder.path().join("refsmith.toml"), config).unwrap();
    let generated = Generator::new(folder.path()).generate().unwrap();
    let all = generated.warnings().iter().chain(generated.notes());
    let mut told = all.filter(|it| it.message().contains("`op`")).map(|it| {
        let how = it.message().strip_prefix("1 list is paged:\n  `op` by ");
        let note = || format!("note: {} {}", it.message(), it.hint().unwrap_or_default());
        how.map_or_else(note, |it| it.replace('`', ""))
    });
    told.next().unwrap_or_default()
}

#[track_caller]
fn assert_noted(told: String, text: &str) {
    assert!(told.starts_with("note: ") && told.contains(text), "{told}");
}

fn bare() -> Value {
    get(json!({}), json!([]))
}

#[test]
#[rustfmt::skip]
fn a_count_in_the_path_is_found_if_nothing_else_pages_the_list() {
    for (path, item, expected) in [
        ("/kites/{page}", bare(), "the page number in the path's page"),
        ("/kites/{page_no}/{colour}/", bare(), "the page number in the path's page_no"),
        ("/kites/{skip}", bare(), "the offset in the path's skip"),
        ("/kites?skip={skip}", bare(), "the offset in skip"),
        ("/kites/{page}", get(json!({"offset": 0, "limit": 0}), json!([])), "the offset in offset"),
        ("/kites/{index}", get(json!({"limit": 0}), json!([])), ""),
    ] {
        assert_eq!(told(path, item, ""), expected, "{path}");
    }
    for path in ["/kites/{page}.json", "/books/{id}/pages/{page}/words", "/kites/{cursor}"] {
        assert_noted(told(path, bare(), ""), "is in its path");
    }
    let one = get(json!({}), json!({"title": "", "words": []}));
    assert_noted(told("/book/{page}", one, ""), "parameter = \"page\"");
}

#[test]
#[rustfmt::skip]
fn a_count_in_the_path_can_be_stated_and_a_cursor_cannot() {
    let own = |keys: &str| told("/kites/{n}", get(json!({}), json!({"kites": [], "on": 0})), &format!("operations.op.paging = {{{keys}}}"));
    let expected = "the page number in the path's n";
    assert_eq!(own("style = 'page', parameter = 'n'"), expected);
    assert_eq!(own("style = 'page', parameter = 'n', in = 'path'"), expected);
    assert_eq!(told("/kites/{n}", bare(), "paging = [{style = 'page', parameter = 'n', in = 'path'}]"), expected);
    assert_eq!(told("/kites/{n}", bare(), "paging = [{style = 'page', parameter = 'n'}]"), "");
    assert_noted(own("style = 'cursor', parameter = 'n', next = 'on'"), "is in the path");
    assert_noted(own("style = 'page', parameter = 'm', in = 'path'"), "its path has no `m`");
}

#[test]
fn a_position_is_found_and_stated_in_a_json_parameter_or_a_part() {
    let mut parameter = content(&json!({"page": 0, "n": 0}));
    (parameter["name"], parameter["in"]) = (json!("q"), json!("query"));
    let in_json = with(bare(), "parameters", json!([parameter]));
    let parts = schema(&json!({"offset": 0, "limit": 0, "n": 0}));
    let parts = json!({"content": {"multipart/form-data": {"schema": parts}}});
    let in_part = |summary| {
        with(
            post(summary, json!({}), json!([])),
            "requestBody",
            parts.clone(),
        )
    };
    assert_found([
        (in_json.clone(), "the page number in q.page"),
        (in_part("List kites"), "the offset in the body's offset"),
        (in_part("Upload kites"), ""),
    ]);
    let stated = |it| format!("operations.op.paging = {{style = 'offset', parameter = '{it}'}}");
    assert_eq!(how(&in_json, &stated("q.n")), "the offset in q.n");
    assert_eq!(
        how(&in_part(""), &stated("n")),
        "the offset in the body's n"
    );
}

#[test]
#[rustfmt::skip]
fn an_example_shows_what_the_schema_leaves_out() {
    let shown = |mut item: Value, example: Value| {
        item["get"]["responses"]["200"]["content"]["application/json"]["examples"] = json!({"one": {"value": example}});
        item
    };
    let mut untyped = bare();
    untyped["get"]["responses"]["200"]["content"]["application/json"] = json!({});
    let cursor = |page| get(json!({"cursor": ""}), page);
    let onward = || json!({"kites": [], "meta": {"next_cursor": "k"}});
    assert_found([
        (shown(untyped.clone(), json!({"data": [{}], "links": {"next": null}})), "the URL in links.next"),
        (shown(untyped.clone(), json!({"data": {"id": 1}, "links": {"next": null}})), ""),
        (shown(untyped, json!({"id": 1, "tails": [], "links": {"next": null}})), ""),
        (shown(cursor(json!({"kites": []})), onward()), "the cursor in meta.next_cursor, sent as cursor"),
        (shown(cursor(json!({"kites": [], "cursor": ""})), onward()), "the cursor in cursor, sent as cursor"),
        // No answer of this shape would decode.
        (shown(cursor(json!([])), onward()), ""),
    ]);
    let mixed = shown(cursor(json!({"times": [0], "messages": []})), onward());
    assert!(stated(&mixed).contains(r#"rt::Paging{items:&["messages"]"#));
}

#[test]
#[rustfmt::skip]
fn the_items_are_told_from_links_and_may_be_errors() {
    let page = |page| get(json!({"page": 0}), page);
    for (item, items) in [
        (page(json!({"links": [{"rel": "", "href": ""}], "messages": []})), "messages"),
        (page(json!({"folders": [], "box_kites": []})), "box_kites"),
        (page(json!({"flight_errors": [], "total": 0})), "flight_errors"),
    ] {
        assert!(stated(&item).contains(&format!(r#"rt::Paging{{items:&["{items}"]"#)), "{item}");
    }
    assert_found([(page(json!({"errors": [], "total": 0})), ""), (page(json!({"flight_errors": []})), "")]);
}

#[test]
#[rustfmt::skip]
fn more_ways_are_read_from_descriptions() {
    let mark = |text| get(json!({"last_ms": described("integer", text)}), json!({"kites": [], "last_ms": 0}));
    assert_found([
        (mark("Send it back for the next page."), "the cursor in last_ms, sent as last_ms"),
        (mark("When it last flew."), ""),
        (get(json!({"after_id": described("string", "A tuple of id and time.")}), json!([{"id": "", "afterId": ""}])), "the last item's afterId, sent as after_id"),
        (with(bare(), "description", json!("The Link header has the next page.")), "the Link header"),
        (get(json!({"limit": described("integer", "Paginate by the Link header.")}), json!([])), "the Link header"),
    ]);
    let counted = json!({"kites": [], "page_total": described("integer", "The number of pages.")});
    assert!(stated(&get(json!({"page": 0}), counted)).contains("pages:Some("));
}

#[test]
#[rustfmt::skip]
fn a_note_advises_the_style_that_the_document_shows() {
    let asked = |query| told("/kites", get(query, json!([])), "");
    assert_noted(asked(json!({"batch": described("string", "A pagination cursor.")})), "style = \"cursor\"");
    assert_noted(asked(json!({"startKiteId": 0, "recordsNumber": 0})), "style = \"after\"");
    assert_noted(asked(json!({"since": 0, "limit": 0})), "style = \"after\"");
    let timed = get(json!({}), json!({"kites": [], "pagination": {"next": 0}}));
    assert_noted(told("/kites", timed, ""), "next = \"pagination.next\"");
    assert_eq!(asked(json!({"years": described("integer", "There is no pagination.")})), "");
    let one = get(json!({}), json!({"tails": [], "bows": [], "meta": {"maxPageSize": 0}}));
    assert_eq!(told("/kites/{id}", one, ""), "");
}
