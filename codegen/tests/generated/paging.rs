//! Which lists are paged and how, as a run tells it.

mod hints;
mod rare_places;

use std::fs;

use refsmith::{Generated, Generator};
use serde_json::{Map, Value, json};

/// A schema from a value that looks like one of its instances.
fn schema(sketch: &Value) -> Value {
    match sketch {
        Value::Object(keys)
            if keys.contains_key("type")
                || keys.contains_key("anyOf")
                || keys.contains_key("allOf") =>
        {
            sketch.clone()
        }
        Value::Object(keys) => {
            let properties: Map<_, _> = keys
                .iter()
                .map(|(key, it)| (key.clone(), schema(it)))
                .collect();
            json!({"type": "object", "properties": properties})
        }
        Value::Array(items) => {
            json!({"type": "array", "items": schema(items.first().unwrap_or(&json!({"id": ""})))})
        }
        Value::Bool(_) => json!({"type": "boolean"}),
        Value::Number(_) => json!({"type": "integer"}),
        Value::String(_) | Value::Null => json!({"type": "string"}),
    }
}

fn content(sketch: &Value) -> Value {
    json!({"content": {"application/json": {"schema": schema(sketch)}}})
}

fn get(query: Value, page: Value) -> Value {
    let query = query.as_object().unwrap().iter();
    let parameters: Vec<_> = query
        .map(|(name, it)| json!({"name": name, "in": "query", "schema": schema(it)}))
        .collect();
    json!({"get": {"operationId": "op", "parameters": parameters, "responses": {"200": content(&page)}}})
}

fn post(summary: &str, body: Value, page: Value) -> Value {
    json!({"post": {"operationId": "op", "summary": summary, "requestBody": content(&body), "responses": {"200": content(&page)}}})
}

fn with(mut item: Value, key: &str, value: Value) -> Value {
    item.as_object_mut().unwrap().values_mut().next().unwrap()[key] = value;
    item
}

fn run(item: &Value, config: &str) -> Result<Generated, String> {
    let folder = tempfile::tempdir().unwrap();
    let fern = json!({"offset": "$request.sheet", "results": "$response.b"});
    let document =
        json!({"openapi": "3.1.0", "x-fern-pagination": fern, "paths": {"/kites": item}});
    fs::write(folder.path().join("api.json"), document.to_string()).unwrap();
    fs::write(folder.path().join("refsmith.toml"), config).unwrap();
    Generator::new(folder.path())
        .generate()
        .map_err(|it| it.to_string())
}

/// How the operation is paged, or nothing if it is not.
fn how(item: &Value, config: &str) -> String {
    let generated = run(item, config).unwrap();
    assert!(
        generated.warnings().is_empty(),
        "{:?}",
        generated.warnings()
    );
    let mut notes = generated.notes().iter();
    let how = notes.find_map(|it| it.message().strip_prefix("1 list is paged:\n  `op` by "));
    how.unwrap_or_default().replace('`', "")
}

#[track_caller]
fn assert_found<const N: usize>(cases: [(Value, &str); N]) {
    let wrong = cases
        .iter()
        .map(|(item, expected)| (how(item, ""), expected, item.to_string()));
    let wrong: Vec<_> = wrong
        .filter(|(found, expected, _)| found != *expected)
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
#[rustfmt::skip]
fn cursors_are_found_by_what_feeds_them() {
    assert_found([
        (get(json!({"marker": ""}), json!({"entries": [], "marker": "", "next_marker": ""})), "the cursor in next_marker, sent as marker"),
        (get(json!({"token": "", "cursor": ""}), json!({"members": [], "response_metadata": {"next_cursor": ""}})), "the cursor in response_metadata.next_cursor, sent as cursor"),
        (get(json!({"syncToken": "", "pageToken": ""}), json!({"items": [], "nextSyncToken": "", "nextPageToken": ""})), "the cursor in nextPageToken, sent as pageToken"),
        (get(json!({"after": ""}), json!({"results": [], "paging": {"next": {"after": "", "link": ""}}})), "the URL in paging.next.link"),
        (get(json!({"after": ""}), json!({"data": [], "last_id": "", "has_more": true})), "the cursor in last_id, sent as after"),
        (get(json!({"after": ""}), json!({"nodes": [], "pageInfo": {"startCursor": "", "endCursor": ""}})), "the cursor in pageInfo.endCursor, sent as after"),
        (get(json!({"after": ""}), json!({"data": [], "has_more": true})), "the last item's id, sent as after"),
        (get(json!({"page": ""}), json!({"data": [], "next_page": "", "has_more": true})), "the cursor in next_page, sent as page"),
        (get(json!({"pageToken": ""}), json!({"items": {"type": "object"}, "nextPageToken": ""})), "the cursor in nextPageToken, sent as pageToken; by whole pages only"),
        (post("", json!({"ExclusiveStartName": "", "NextToken": ""}), json!({"Kites": [], "NextToken": ""})), "the cursor in NextToken, sent as the body's NextToken"),
        (get(json!({"cursor": ""}), json!({"kites": [], "last_cursor": "", "next_page_token": ""})), "the cursor in next_page_token, sent as cursor"),
        (get(json!({"start": 0, "limit": 0}), json!({"values": [], "nextPageStart": 0})), "the cursor in nextPageStart, sent as start"),
        (get(json!({"offset": 0}), json!({"kites": [], "next": 0})), "the cursor in next, sent as offset"),
        (post("List", json!({"KeyMarker": "", "IdMarker": ""}), json!({"kites": [], "NextKeyMarker": "", "NextIdMarker": ""})), ""),
        (post("", json!({"NextToken": ""}), json!({"Kites": [], "NextToken": ""})), "the cursor in NextToken, sent as the body's NextToken"),
    ]);
}

#[test]
#[rustfmt::skip]
fn urls_are_found_wherever_they_stand() {
    let either = json!({"anyOf": [schema(&json!({"next": "", "last": ""})), schema(&json!({"prev": ""}))]});
    let both = json!({"allOf": [schema(&json!({"value": []})), schema(&json!({"@odata.nextLink": ""}))]});
    assert_found([
        (get(json!({}), json!({"count": 0, "next": "", "previous": "", "results": []})), "the URL in next"),
        (get(json!({"page": 0}), json!({"kites": [], "links": {"pages": either}})), "the URL in links.pages.next"),
        (get(json!({"$skip": 0}), both), "the URL in @odata.nextLink"),
        (get(json!({}), json!({"_embedded": {"kites": []}, "_links": {"next": {"href": ""}}})), "the URL in _links.next.href"),
        (get(json!({"PageToken": "", "Page": 0}), json!({"calls": [], "meta": {"next_page_url": ""}})), "the URL in meta.next_page_url"),
        (get(json!({}), json!({"albums": {"items": [], "next": "", "total": 0}})), "the URL in albums.next"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_list_of_links_counts_only_with_a_sign_that_one_leads_on() {
    let plain = json!([{"rel": "", "href": ""}]);
    let named = json!([{"relation": {"type": "string", "enum": ["self", "next"]}, "url": ""}]);
    let unsigned = get(json!({"limit": 0}), json!({"kites": [], "links": plain}));
    assert_found([
        (get(json!({"limit": 0}), json!({"kites": [], "link": named})), "the URL in link.next.url"),
        (get(json!({"limit": 0}), json!({"kites": [], "links": plain, "total": 0})), "the URL in links.next.href"),
        (get(json!({"marker": ""}), json!({"kites": [], "links": plain})), "the URL in links.next.href"),
        (get(json!({"limit": 0, "offset": 0}), json!({"kites": [], "links": named})), "the offset in offset"),
        (get(json!({}), json!({"kites": [], "links": named})), ""),
        (unsigned.clone(), ""),
    ]);
    let config = "[operations.op.paging]\nstyle = 'url'\nitems = 'kites'\nnext = 'links.next.href'";
    assert!(how(&unsigned, config).starts_with("the URL in links.next.href"));
}

#[test]
#[rustfmt::skip]
fn offsets_and_page_numbers_are_found() {
    assert_found([
        (get(json!({"offset": 0, "limit": 0, "marker": "", "usemarker": true}), json!({"entries": [], "next_marker": ""})), "the offset in offset"),
        (get(json!({"skip": 0}), json!([])), "the offset in skip"),
        (get(json!({"start": 0, "rows": 0}), json!({"response": {"docs": [], "numFound": 0}})), "the offset in start"),
        (get(json!({"pageable": {"page": 0, "size": 0}}), json!({"content": [], "last": true})), "the page number in page"),
        (get(json!({"offset": {"type": "integer", "description": "The page number."}}), json!([])), "the page number in offset"),
        (get(json!({"page": 0, "all": true}), json!([])), "the page number in page; all is a setter"),
        (post("Get", json!({"offset": 0, "limit": 0}), json!({"ids": [""], "notes": []})), "the offset in the body's offset"),
        (post("", json!({"paging": {"page": 0}}), json!({"rows": [], "total": 0})), "the page number in the body's paging.page"),
    ]);
}

#[test]
#[rustfmt::skip]
fn what_only_resembles_paging_is_left_alone() {
    assert_found([
        (get(json!({}), json!({"title": "", "steps": [""], "next": ""})), ""),
        (get(json!({}), json!({"id": "", "tags": [], "_links": {"next": {"href": ""}}})), ""),
        (get(json!({}), json!({"tags": [], "owner": {"next_url": ""}})), ""),
        (get(json!({"limit": 0}), json!([])), ""),
        (get(json!({"from": 0, "to": 0, "limit": 0}), json!([])), ""),
        (get(json!({"offset": {"type": "integer", "description": "From UTC."}, "limit": 0}), json!([])), ""),
        (get(json!({"page": ""}), json!([])), ""),
        (get(json!({"page": 0}), json!({"id": "", "words": []})), ""),
        (get(json!({"after": "", "limit": 0}), json!([])), ""),
        (post("Creates kites", json!({"page": 0, "size": 0}), json!({"data": [], "total": 0})), ""),
        (post("", json!({"offset": 0, "limit": 0}), json!([])), ""),
    ]);
}

#[test]
#[rustfmt::skip]
fn other_generators_extensions_are_read() {
    let odd = || get(json!({"sheet": 0, "tail": ""}), json!({"a": [], "b": [], "on": "", "n": 0, "go": true}));
    let speakeasy = |style: &str, name: &str, kind: &str, outputs: Value| {
        let inputs = json!([{"name": name, "in": "parameters", "type": kind}]);
        with(odd(), "x-speakeasy-pagination", json!({"type": style, "inputs": inputs, "outputs": outputs}))
    };
    let fern = |it| with(odd(), "x-fern-pagination", it);
    assert_found([
        (with(odd(), "x-ms-pageable", json!({"nextLinkName": "on", "itemName": "b"})), "the URL in on"),
        (with(get(json!({"skip": 0}), json!({"value": []})), "x-ms-pageable", json!({"nextLinkName": null})), ""),
        (speakeasy("offsetLimit", "sheet", "page", json!({"results": "$.a", "numPages": "$.n"})), "the page number in sheet"),
        (speakeasy("offsetLimit", "sheet", "offset", json!({"results": "$['a']"})), "the offset in sheet"),
        (speakeasy("cursor", "tail", "cursor", json!({"nextCursor": "$.on"})), "the cursor in on, sent as tail; by whole pages only"),
        (speakeasy("cursor", "tail", "cursor", json!({"nextCursor": "$.a[-1].id"})), "the last item's id, sent as tail"),
        (speakeasy("url", "", "", json!({"nextUrl": "$.on", "results": "$.a"})), "the URL in on"),
        (fern(json!({"cursor": "$request.tail", "next_cursor": "$response.on", "results": "$response.a"})), "the cursor in on, sent as tail"),
        (fern(json!({"offset": "$request.sheet", "step": "$request.n", "results": "$response.a", "has-next-page": "$response.go"})), "the offset in sheet"),
        (fern(json!({"next_uri": "$response.on", "results": "$response.a"})), "the URL in on"),
        (fern(json!(true)), "the page number in sheet"),
        (fern(json!({"cursor": "$request.tail", "next_cursor": "$response.gone"})), ""),
    ]);
}

#[test]
#[rustfmt::skip]
fn every_style_can_be_configured() {
    let page = json!({"a": [], "x.y": "", "n": 0, "go": true});
    let (get, post) = (get(json!({"k": 0, "all": true}), page.clone()), post("", json!({"in": {"k": 0}}), page));
    for (item, paging, expected) in [
        (&get, "style = 'url', next-header = 'Onward'", "the URL in the header Onward"),
        (&get, "style = 'cursor', parameter = 'k', next = 'x.y', more = 'go'", "the cursor in x.y, sent as k"),
        (&get, "style = 'after', parameter = 'k', last = 'go'", "the last item's id, sent as k"),
        (&post, "style = 'page', parameter = 'in.k', pages = 'n'", "the page number in the body's in.k"),
        (&post, "style = 'url', next = 'x.y', method = 'POST', total-header = 'N'", "the URL in x.y"),
    ] {
        assert_eq!(how(item, &format!("operations.op.paging = {{{paging}}}")), expected);
    }
    assert_eq!(how(&post, "paging = [{style = 'offset', parameter = 'in.k', in = 'body'}]"), "the offset in the body's in.k");
}

/// What the generated code states about the list, without white space.
fn stated(item: &Value) -> String {
    let out = tempfile::tempdir().unwrap();
    run(item, "").unwrap().write(out.path()).unwrap();
    let mut texts = crate::workspace::files(out.path()).into_values();
    let text = texts.find(|it| it.contains("rt::Paging {")).unwrap();
    let text: String = text.split_whitespace().collect();
    text.replace(",)", ")").replace(",]", "]")
}

#[test]
#[rustfmt::skip]
fn a_walk_is_told_all_that_it_needs_to_check_a_guess() {
    let number = |key: &str, value: Value| json!({"type": "integer", key: value});
    let mut linked = get(json!({"page": 0}), json!({"runs": [], "total_count": 0}));
    linked["get"]["responses"]["200"]["headers"] = json!({"Link": {"schema": {"type": "string"}}});
    let two_ways = get(json!({"cursor": "", "page": 0}), json!({"kites": [], "next_cursor": "", "next_url": "", "pages": 0}));
    for (item, expected) in [
        (two_ways.clone(), r#"fallback:Some(&rt::Paging{items:&["kites"],next:rt::Next::Url("#),
        (two_ways, r#"fallback:Some(&rt::Paging{items:&["kites"],next:rt::Next::Page("#),
        (get(json!({"page_token": ""}), json!({"kites": [], "page_token": "", "continuation": ""})), r#"rt::ResponseField::Body(&["continuation"])"#),
        (get(json!({"key-marker": "", "id-marker": ""}), json!({"kites": [], "NextKeyMarker": "", "NextIdMarker": ""})), r#"cursor_parts:&[("id-marker",rt::ResponseField::Body(&["NextIdMarker"]))]"#),
        (get(json!({"starting_after": "", "ending_before": ""}), json!({"data": []})), r#"backward:&[rt::RequestField::Query("ending_before")]"#),
        (get(json!({"offset": 0, "limit": number("default", json!(12))}), json!([])), "default_size:Some(12)"),
        (get(json!({"page": 0}), json!({"kites": [], "total": number("description", json!("The number of pages."))})), r#"pages:Some(rt::ResponseField::Body(&["total"]))"#),
        (get(json!({"pageToken": ""}), json!({"rows": [], "pageToken": "", "jobComplete": true})), r#"partial:Some((rt::ResponseField::Body(&["jobComplete"]),false))"#),
        (get(json!({"pageToken": ""}), json!({"rows": [], "pageToken": "", "kind": "", "message": ""})), r#"envelope:&["kind"]"#),
        (get(json!({"nextToken": "", "startFromHead": true}), json!({"events": [], "nextForwardToken": ""})), r#"from_start:Some(rt::RequestField::Query("startFromHead"))"#),
        (linked, r#"total:Some(rt::ResponseField::Body(&["total_count"])),other_positions:&[rt::RequestField::Query("page")]"#),
        (get(json!({"page": 0}), json!({"kites": [], "hasMoreKites": true})), "more:Some("),
        (get(json!({"page": 0}), json!({"kites": [], "number": 0, "size": 0})), "current:Some("),
    ] {
        assert!(stated(&item).contains(expected), "{expected} in {}", stated(&item));
    }
    for (item, unexpected) in [
        (get(json!({"page": 0}), json!({"kites": [], "hasMoreFilters": true})), "more:"),
        (get(json!({"page": 0}), json!({"kites": [], "number": 0})), "current:"),
        (get(json!({"page": number("default", json!(0))}), json!({"kites": [], "page": 0})), "current:"),
        (get(json!({"after": ""}), json!({"kites": [], "next_cursor": "", "end_cursor": ""})), "fallback:"),
    ] {
        assert!(!stated(&item).contains(unexpected), "{unexpected} in {}", stated(&item));
    }
}

fn described(ty: &str, description: &str) -> Value {
    json!({"type": ty, "description": description})
}

#[test]
#[rustfmt::skip]
fn descriptions_and_types_decide_what_a_position_is() {
    let above = described("integer", "Entries with an EntryNumber greater than this.");
    assert_found([
        (get(json!({"position": "", "limit": 0}), json!({"items": [], "position": ""})), "the cursor in position, sent as position"),
        (get(json!({"log_place": "", "limit": 0}), json!({"entries": [], "next_log_place": ""})), "the cursor in next_log_place, sent as log_place"),
        (get(json!({"offset": above}), json!({"Entries": [{"EntryID": "", "EntryNumber": 0}]})), "the last item's EntryNumber, sent as offset"),
    ]);
    let sized = |name: &str, ty, text| get(json!({name: described(ty, text), "limit": 0}), json!([]));
    assert_found([
        (sized("cursor", "string", "From the response header `X-Next-Kites`."), "the cursor in the header x-next-kites, sent as cursor"),
        (sized("cursor", "string", "The `Link` header has the next page."), "the Link header"),
        (get(json!({"p": described("integer", "The result page.")}), json!([])), "the page number in p"),
        (get(json!({"iterator": ""}), json!({"data": [], "iterator": ""})), "the cursor in iterator, sent as iterator"),
        (sized("mark", "integer", "Offset in the list."), "the offset in mark"),
        (sized("at_page", "string", "The page index."), "the page number in at_page"),
    ]);
    let by_name = described("string", "Only kites whose names are lexicographically after this.");
    let item = get(json!({"pageToken": "", "startOffset": by_name, "maxResults": 0}), json!({"items": [], "nextPageToken": ""}));
    assert!(!stated(&item).contains("fallback:"));
}

#[test]
#[rustfmt::skip]
fn a_guess_that_the_document_speaks_against_keeps_its_methods_and_gets_a_note() {
    let sized = || json!({"page": 0, "page_size": 0});
    let filters = "It takes the kites in the range, and then returns only the ones that fly.";
    for (item, why) in [
        (get(sized(), json!({"id": 0, "size": 0, "tags": [""]})), "one thing"),
        (get(sized(), json!({"id": 0, "strings": []})), "one thing"),
        (get(sized(), json!({"id": 0, "_links": [{"href": ""}]})), "one thing"),
        (get(sized(), json!({"notes": [""], "page_metadata": []})), "about the page"),
        (get(json!({"position": described("string", "Where the results go on."), "limit": 0}), json!({"items": []})), "counts nothing"),
        (with(get(json!({"offset": 0, "limit": 0}), json!([])), "description", json!(filters)), "filters each page"),
    ] {
        assert_eq!(how(&item, ""), "");
        let generated = run(&item, "").unwrap();
        assert!(generated.notes().iter().any(|it| it.message().contains(why)), "{why}");
        assert!(stated(&item).contains("rt::Next::Unusable(") && stated(&item).contains("rt::Paged<"), "{why}");
    }
    let first = "It first applies a filter, and then takes the filtered kites in the range.";
    assert_found([
        (with(get(json!({"offset": 0, "limit": 0}), json!([])), "description", json!(first)), "the offset in offset"),
        (get(sized(), json!({"id": 0, "page": 0, "tags": [""]})), "the page number in page"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_description_may_spell_out_the_way() {
    let text = |it| described("string", it);
    let linked = |query, it: &str| with(get(query, json!([])), "description", json!(it));
    let events = json!({"events": [{"event_id": 0}]});
    assert_found([
        (get(json!({"cursor": text("It is in the X-Cursor-Next header.")}), json!([])), "the cursor in the header x-cursor-next, sent as cursor"),
        (get(json!({"cursor": text("It is in the next-page header.")}), json!([])), ""),
        (get(json!({"goOn": text("The lastId of the answer before.")}), json!({"kites": [], "lastId": ""})), "the cursor in lastId, sent as goOn"),
        (get(json!({"before": text("Unlike lastId, this goes back.")}), json!({"kites": [], "lastId": ""})), ""),
        (get(json!({"after_id": described("integer", "The largest `event_id` so far.")}), events), "the last item's event_id, sent as after_id"),
        (linked(json!({"limit": 0}), "The Link header has the next page."), "the Link header"),
        (linked(json!({"limit": 0}), "The Link header has the licence."), ""),
        (get(json!({"pg": 0, "rpp": 0}), json!([])), "the page number in pg"),
    ]);
}

#[test]
#[rustfmt::skip]
fn one_sign_of_pages_brings_a_note_in_the_style_that_it_shows() {
    let said = |it: &str| with(get(json!({}), json!([])), "description", json!(it));
    let mut linked = post("Search", json!({"name": ""}), json!([]));
    linked["post"]["responses"]["200"]["headers"] = json!({"Link": {"schema": {"type": "string"}}});
    for (item, style) in [
        (get(json!({"pageSize": 0}), json!([])), Some("STYLE")),
        (get(json!({"pageSize": 0}), json!({"type": "object"})), Some("STYLE")),
        (said("The kites can be paginated."), Some("STYLE")),
        (get(json!({}), json!({"kites": [], "pagination": {"count": 0}})), Some("STYLE")),
        (get(json!({}), json!({"kites": [], "page": 0})), Some("page")),
        (get(json!({}), json!({"kites": [], "offset": 0, "total": 0})), Some("offset")),
        (get(json!({}), json!({"kites": [], "next_cursor": ""})), Some("cursor")),
        (get(json!({"start": 0, "maxLength": 0}), json!([])), Some("offset")),
        (get(json!({"page": 0}), json!({"reds": {"all": []}, "blues": {"all": []}})), Some("page")),
        (linked, Some("link")),
        (said("Pagination is not supported."), None),
        (get(json!({"limit": 0}), json!([])), None),
        (get(json!({}), json!({"kites": [], "total": 0})), None),
        (get(json!({}), json!({"id": "", "tags": [], "pageSize": 0})), None),
    ] {
        let generated = run(&item, "").unwrap();
        let mut hints = generated.notes().iter().filter_map(|it| it.hint());
        let advised = hints.find_map(|it| it.split_once("style = \"")?.1.split('"').next());
        assert_eq!(advised, style, "{item}");
    }
}

#[test]
fn a_rule_turns_finding_off() {
    let page = json!({"data": [], "total": 0});
    for (item, place) in [
        (get(json!({"page": 0}), page.clone()), "page"),
        (post("", json!({"page": 0}), page), "the body's page"),
    ] {
        assert_eq!(how(&item, ""), format!("the page number in {place}"));
        assert_eq!(how(&item, "paging = [{style = 'none'}]"), "");
        assert_eq!(how(&item, "operations.op.paging.style = 'none'"), "");
    }
}

#[test]
fn a_rule_that_turns_finding_off_leaves_the_rules_before_it() {
    let item = get(json!({}), json!({"value": [], "@odata.nextLink": ""}));
    let (url, none) = (
        "{style = 'url', next = '@odata.nextLink'}",
        "{style = 'none'}",
    );
    assert_eq!(
        how(&item, &format!("paging = [{url}, {none}]")),
        "the URL in @odata.nextLink"
    );
    assert_eq!(how(&item, &format!("paging = [{none}, {url}]")), "");
}

#[test]
fn a_flaw_in_a_rule_that_fits_only_by_a_dotted_key_fails_no_strict_run() {
    let item = get(json!({}), json!({"value": [], "@odata.nextLink": true}));
    let folder = tempfile::tempdir().unwrap();
    let document = json!({"openapi": "3.1.0", "paths": {"/kites": item}});
    fs::write(folder.path().join("api.json"), document.to_string()).unwrap();
    let rules = "paging = [{style = 'url', next = '@odata.nextLink'}, {style = 'none'}]";
    fs::write(folder.path().join("refsmith.toml"), rules).unwrap();
    let generated = Generator::new(folder.path())
        .strict(true)
        .generate()
        .unwrap();
    assert!(generated.warnings()[0].message().ends_with("is no URL"));
}

#[test]
fn a_rule_that_fits_only_through_a_union_renames_no_setter() {
    let meta = json!({"anyOf": [schema(&json!({"on": ""})), schema(&json!({"off": 0}))]});
    let item = get(
        json!({"k": "", "all": true}),
        json!({"a": [], "meta": meta}),
    );
    let rule = "paging = [{style = 'cursor', parameter = 'k', next = 'meta.on'}]";
    assert_eq!(
        how(&item, rule),
        "the cursor in meta.on, sent as k; all is a setter"
    );
}

#[test]
#[rustfmt::skip]
fn paging_that_cannot_work_is_reported() {
    let item = get(json!({"k": 0, "flag": true}), json!({"a": [], "meta": {"on": ""}}));
    let run = |paging| run(&item, &format!("operations.op.paging = {{{paging}}}"));
    for (paging, expected) in [
        ("style = 'page', parameter = 'q'", "may not page as stated: it has no parameter `q`"),
        ("style = 'page', parameter = 'flag'", "may not page as stated: `flag` takes no number"),
        ("style = 'page', parameter = 'k', total = 'n'", "may not page as stated: its response has no total at `n`"),
        ("style = 'url', next = 'meta'", "cannot be paged as stated: what its response has at `meta` is no URL"),
        ("style = 'page', parameter = 'k', in = 'body'", "cannot be paged as stated: it sends no JSON or form to put the position in"),
    ] {
        assert_eq!(run(paging).unwrap().warnings()[0].message(), format!("`op` {expected}"));
    }
    for (paging, expected) in [
        ("style = 'after', parameter = 'k', next = 'key'", "its items have nothing at `key`"),
        ("style = 'page', parameter = 'k', more = 'meta'", "wrong type for `more`"),
        ("style = 'page', parameter = 'k', next-header = 'N'", "only the styles `url` and `cursor`"),
        ("style = 'url', next-header = 'a b'", "not the name of a header"),
    ] {
        let error = run(paging).err().unwrap();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_rule_that_pages_nothing_is_noted() {
    let generated = run(
        &get(json!({}), json!([])),
        "paging = [{style = 'page', parameter = 'p'}]",
    )
    .unwrap();
    let expected = "the `[[paging]]` rule number 1 pages no operation";
    assert!(generated.notes().iter().any(|it| it.message() == expected));
}

#[test]
fn the_configuration_that_is_suggested_can_be_pasted() {
    let suggested = |item: &Value| {
        let generated = run(item, "").unwrap();
        let note = generated
            .notes()
            .iter()
            .find(|it| it.message().contains("looks like a list"));
        note.unwrap()
            .hint()
            .unwrap()
            .split_once('\n')
            .unwrap()
            .1
            .to_owned()
    };
    let two_arrays = get(json!({"page": 0}), json!({"reds": [], "blues": []}));
    assert_eq!(
        how(&two_arrays, &suggested(&two_arrays)),
        "the page number in page"
    );

    let inner = json!({"items": [], "next": "", "total": 0});
    let two_lists = get(json!({"offset": 0}), json!({"reds": inner, "blues": inner}));
    assert!(how(&two_lists, &suggested(&two_lists)).ends_with("s.next"));

    let token = json!({"offset": described("string", "An offset token.")});
    let token = get(token, json!({"data": [], "on": ""}));
    let filled_in = suggested(&token).replace("KEY", "on");
    assert_eq!(how(&token, &filled_in), "the cursor in on, sent as offset");

    let no_cursor = get(
        json!({"_token": "", "_limit": 0}),
        json!({"data": [], "on": ""}),
    );
    let filled_in = suggested(&no_cursor).replace("KEY", "on");
    assert_eq!(
        how(&no_cursor, &filled_in),
        "the cursor in on, sent as _token"
    );
}
