//! Request bodies, and their limits.

use futures_util::{StreamExt, stream};
use serde_json::{Value, json};
use served::models::{AddNoteBody, AddPhotosBody, Filter, Point};
use served::server::Limits;
use served::transport::Body;
use served::{Bytes, Upload};

use super::{app, builder, client, post, send, unread};

const JSON: &str = "application/json";
const FORM: &str = "application/x-www-form-urlencoded";
const MULTIPART: &str = "multipart/form-data; boundary=\"b\"";
const COVER: &str =
    "--b\r\nContent-Disposition: form-data; name=cover; filename=\"a;\\\"b\"\r\n\r\n\r\n-\r\n";

fn part(name: &str, content: &str) -> String {
    format!("--b\r\nContent-Disposition: form-data; name=\"{name}\"\r\n\r\n{content}\r\n")
}

/// A body with no length, in chunks of this size.
fn chunked(text: &str, size: usize) -> Body {
    let chunks: Vec<_> = text
        .as_bytes()
        .chunks(size)
        .map(Bytes::copy_from_slice)
        .collect();
    Body::from_stream(stream::iter(chunks).map(Ok))
}

#[tokio::test]
async fn the_json_that_came_is_judged_and_not_the_model() {
    let app = app();
    for (change, violation) in [
        (json!({"name": null}), "body /name type"),
        (json!({"heat": "12"}), "body /heat type"),
        (json!({"heat": 0.75}), "body /heat multipleOf"),
        (json!({"fuel": "coal"}), "body /fuel enum"),
        (json!({"id": 1}), "body /id readOnly"),
        (json!({"passcode": "pin"}), "body /passcode minLength"),
        (json!({"shelves": [{}]}), "body /shelves/0 required"),
        (
            json!({"shelves": [{"label": "a", "b": 1}]}),
            "body /shelves/0/b additionalProperties",
        ),
    ] {
        let mut kiln = json!({"name": "raku", "passcode": "1234", "keeper": null});
        kiln.as_object_mut()
            .unwrap()
            .extend(change.as_object().cloned().unwrap());
        let answer = post(&app, "/kilns", JSON, kiln).await;
        assert_eq!(answer.violations(), [violation]);
        assert!(
            !answer.text.contains("pin") && !answer.text.contains("writer"),
            "{}",
            answer.text
        );
    }
    let nameless = post(&app, "/kilns", JSON, json!({"name": "raku"})).await;
    assert!(nameless.text.contains("passcode"), "{}", nameless.text);
}

#[tokio::test]
async fn json_that_could_be_read_in_two_ways_is_refused() {
    for body in [
        r#"{"kind": "Tile", "size": 12, "kind": "cup", "size": 1}"#,
        r#"{"kind": "cup"} {}"#,
        r#"{"kind": "cup", "a": {"$serde_json::private::RawValue": "1"}}"#,
    ] {
        assert_eq!(
            post(&app(), "/wares", JSON, body).await.violations(),
            ["body syntax"]
        );
    }
}

#[tokio::test]
async fn a_body_is_required_and_labelled_as_the_document_says() {
    let app = app();
    assert_eq!(
        post(&app, "/wares", JSON, "").await.violations(),
        ["body required"]
    );
    assert_eq!(post(&app, "/wares", "text/plain", "{}").await.status, 415);
    assert_eq!(
        send(&app, "POST /wares", &[], Bytes::from("{}"))
            .await
            .status,
        415
    );
    let zipped = [("content-type", JSON), ("content-encoding", "gzip")];
    assert_eq!(
        send(&app, "POST /wares", &zipped, Bytes::from("{}"))
            .await
            .status,
        415
    );
    assert_eq!(post(&app, "/tickets", JSON, "").await.ok(), Value::Null);
    let ticket = json!({"seat": "4a"});
    assert_eq!(
        post(&app, "/tickets", "Application/JSON; charset=utf-8", &ticket)
            .await
            .ok(),
        ticket
    );
}

#[tokio::test]
async fn an_optional_form_with_no_field_is_absent_only_if_it_needs_one() {
    let app = app();
    let empty = post(&app, "/searches", FORM, "").await;
    assert_eq!(empty.ok(), json!([null, {}]));
    assert_eq!(post(&app, "/moves", FORM, "").await.ok(), Value::Null);
    let half = post(&app, "/moves", FORM, "x=1").await;
    assert_eq!(half.violations(), ["body required"]);
}

#[tokio::test]
async fn the_values_of_an_enum_have_its_declared_type() {
    let app = app();
    let search = async |exact| {
        send(
            &app,
            &format!("POST /searches?exact={exact}"),
            &[],
            Bytes::new(),
        )
        .await
    };
    assert_eq!(search("true").await.ok(), json!(["true", null]));
    assert_eq!(search("0").await.ok(), json!(["0", null]));
    assert_eq!(search("1").await.violations(), ["query exact enum"]);
    assert_eq!(search("0&within=note").await.status, 200);
    assert_eq!(
        search("0&within=id").await.violations(),
        ["query within /0 enum"]
    );
}

#[tokio::test]
async fn each_media_type_has_its_variant() {
    let filter = Filter::new().open(false).points([Point::new(1, 2)]);
    let note = AddNoteBody::new("12 +&")
        .pages([3])
        .at(Point::new(4, 5))
        .filter(filter);
    assert_eq!(
        *client().echo().add_note(note.clone()).await.unwrap(),
        json!({"form": note})
    );

    let app = app();
    let note = |media_type, body| post(&app, "/notes", media_type, body);
    assert_eq!(note("text/plain", "12").await.ok(), json!({"text": "12"}));
    let lines = note(
        "application/jsonl",
        "{\"x\":1,\"y\":2}\r\n\n{\"x\":3,\"y\":4}",
    )
    .await;
    assert_eq!(
        lines.ok(),
        json!({"lines": [{"x": 1, "y": 2}, {"x": 3, "y": 4}]})
    );
    assert_eq!(
        note("text/plain", "far too long").await.violations(),
        ["body maxLength"]
    );
    assert_eq!(
        note("application/jsonl", "{\"x\":1}").await.violations(),
        ["body /0 required"]
    );
    assert_eq!(
        note("application/jsonl", "1,2").await.violations(),
        ["body syntax"]
    );
    assert_eq!(
        note(FORM, "pages=a").await.violations(),
        ["body /pages/0 type", "body required"]
    );
}

#[tokio::test]
async fn files_arrive_whole_from_memory_and_from_disk() {
    let cover = Upload::from(vec![1; 10]).file_name("a \"b\".png");
    let others = [Upload::from(vec![2; 3 << 20]), Upload::from("")];
    let body = AddPhotosBody::new(cover)
        .others(others)
        .year(1999)
        .at(Point::new(1, 2));
    let other = json!(["others", "application/octet-stream"]);
    let files = json!([
        {"labels": ["a \"b\".png", "image/png"], "length": 10, "sum": 10},
        {"labels": other, "length": 3 << 20, "sum": 6 << 20},
        {"labels": other, "length": 0, "sum": 0},
    ]);
    let answer = client().echo().add_photos(body).await.unwrap();
    assert_eq!(
        *answer,
        json!({"files": files, "year": 1999, "at": {"x": 1, "y": 2}})
    );
}

#[tokio::test]
async fn parts_are_found_wherever_the_chunks_end() {
    let (app, body) = (
        app(),
        format!("preamble\r\n{COVER}{}--b--", part("year", "2000")),
    );
    let file = json!({"labels": ["a;\"b", null], "length": 3, "sum": 13 + 10 + 45});
    for size in 1..=body.len() {
        let answer = send(
            &app,
            "POST /photos",
            &[("content-type", MULTIPART)],
            chunked(&body, size),
        );
        assert_eq!(
            answer.await.ok(),
            json!({"files": [file], "year": 2000, "at": null})
        );
    }
    for end in 1..body.len() {
        assert_eq!(
            post(&app, "/photos", MULTIPART, &body[..end])
                .await
                .violations(),
            ["body syntax"]
        );
    }
}

#[tokio::test]
async fn parts_are_held_to_their_schema_and_media_types() {
    let app = app();
    let photos = |parts: String| post(&app, "/photos", MULTIPART, parts + "--b--");
    assert_eq!(
        photos(part("year", "1800")).await.violations(),
        ["body /year minimum", "body required"]
    );
    let many = COVER.to_owned() + &part("others", "a").repeat(3);
    assert_eq!(photos(many).await.violations(), ["body /others maxItems"]);
    let page = COVER.replacen("\r\n", "\r\nContent-Type: text/html\r\n", 1);
    assert_eq!(photos(page).await.status, 415);
}

#[tokio::test]
async fn a_binary_body_reaches_its_handler_before_it_ends() {
    let endless = stream::iter([Ok::<_, std::io::Error>("first")]).chain(stream::pending());
    let echo = client().echo();
    let mut copy = echo
        .copy_blob(Upload::from_stream(endless, None))
        .await
        .unwrap()
        .into_inner();
    assert_eq!(copy.chunk().await.unwrap().unwrap(), "first");
}

#[tokio::test]
async fn each_limit_can_be_set_and_refuses() {
    let limits = Limits::default()
        .body(200)
        .upload(1000)
        .depth(3)
        .parts(3)
        .violations(2);
    let app = builder().limits(limits).build();
    let ware = |rest: &str| format!(r#"{{"kind": "cup", "rest": {rest}}}"#);
    assert_eq!(post(&app, "/wares", JSON, ware("[[]]")).await.status, 200);
    assert_eq!(
        post(&app, "/wares", JSON, ware("[[[]]]"))
            .await
            .violations(),
        ["body syntax"]
    );
    assert_eq!(
        post(&app, "/wares", JSON, ware(&"1".repeat(200)))
            .await
            .status,
        413
    );
    let announced = [("content-type", JSON), ("content-length", "201")];
    assert_eq!(
        send(&app, "POST /wares", &announced, unread()).await.status,
        413
    );

    assert_eq!(
        post(&app, "/notes", FORM, "pages=a&pages=b&pages=c")
            .await
            .violations()
            .len(),
        2
    );
    assert_eq!(
        post(&app, "/notes", FORM, "title=a&b&c&d").await.status,
        413
    );
    for (parts, status) in [
        (part("cover", &"a".repeat(800)), 200),
        (part("cover", &"a".repeat(1000)), 413),
        (COVER.to_owned() + &part("note", &"a".repeat(201)), 413),
        (COVER.to_owned() + &part("note", "a").repeat(3), 413),
    ] {
        assert_eq!(
            post(&app, "/photos", MULTIPART, parts + "--b--")
                .await
                .status,
            status
        );
    }
    for (length, status) in [(1000, 200), (1001, 413)] {
        let body = chunked(&"a".repeat(length), 100);
        assert_eq!(
            send(&app, "PUT /blobs?whole", &[], body).await.status,
            status
        );
    }
}
