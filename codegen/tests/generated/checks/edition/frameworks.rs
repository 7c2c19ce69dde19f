//! What frameworks mean by their documents, where that is not what the documents say.

use std::collections::BTreeMap;

use ::edition::models::{GetTidesPort, Hull, HullInput, PatchKeelBody, Pennant};
use ::edition::{DateTime, ErrorKind, Upload};
use futures_util::TryStreamExt;
use serde_json::{Value, json};

use super::start;
use crate::support::Reply;

#[tokio::test]
async fn constants_are_no_arguments_and_times_in_https_headers_are_its_dates() {
    let (server, client) = start();
    server.reply(Reply::json(200, json!([])));
    let time: DateTime = "2031-04-05T08:07:08.5+02:00".parse().unwrap();
    let request = client.get_tides(GetTidesPort::Oban).x_since(time.clone());
    let request = request.if_modified_since(time);
    let tides = request.if_unmodified_since("2031-04-06".parse().unwrap());
    let tides = tides.await.unwrap();
    assert_eq!((tides.len(), tides.mismatches().len()), (0, 1));

    let sent = server.request();
    assert_eq!(sent.line, "GET /tides/latest?port=Oban&api-version=3");
    for (name, value) in [
        ("x-offset", "-5000000000"),
        ("if-modified-since", "Sat, 05 Apr 2031 06:07:08 GMT"),
        ("if-unmodified-since", "Sun, 06 Apr 2031 00:00:00 GMT"),
        ("x-since", "2031-04-05T08:07:08.5+02:00"),
    ] {
        assert_eq!(sent.header(name), Some(value));
    }
}

#[tokio::test]
async fn bytes_under_any_type_are_the_file() {
    let (server, client) = start();
    for request in [
        client.get_chart().into_future(),
        client.swap_chart(b"\xff").into_future(),
    ] {
        server.reply(Reply::new(200, "image/png", &b"\x89PNG"[..]));
        let file = request.await.unwrap().into_inner().bytes().await.unwrap();
        assert_eq!(file, &b"\x89PNG"[..]);
    }
    let sent = server.requests();
    assert!(sent.iter().all(|it| it.header("accept") == Some("*/*")));
    assert_eq!(sent[1].body, b"\xff");
}

#[tokio::test]
async fn a_json_patch_is_a_list_and_the_plain_method_merges() {
    let (server, client) = start();
    let merge = BTreeMap::from([("a".to_owned(), json!(1))]);
    client.patch_hull(merge).await.unwrap();
    let step = json!({"op": "remove", "path": "/a"});
    client
        .patch_hull_json_patch_json([step.clone()])
        .await
        .unwrap();
    client
        .patch_keel([PatchKeelBody::new("remove", "/a")])
        .await
        .unwrap();
    let expected = [
        ("application/merge-patch+json", json!({"a": 1})),
        ("application/json-patch+json", json!([step])),
        ("application/json-patch+json", json!([step])),
    ];
    for (sent, (label, body)) in server.requests().iter().zip(expected) {
        assert_eq!(sent.header("content-type"), Some(label));
        assert_eq!(sent.text().parse::<Value>().unwrap(), body);
    }
}

#[tokio::test]
async fn a_redirect_leads_to_its_model_and_a_bare_nullable_object_is_any_value() {
    let (server, client) = start();
    server.reply(Reply::empty(303).header("location", "/hull/1"));
    server.reply(Reply::json(
        200,
        json!({"launched": "2031", "refits": ["2040", null], "plates": {"a": 1}}),
    ));
    let hull = client.lay_hull().yard(json!("Govan")).await.unwrap();
    assert_eq!(server.requests()[0].line, "POST /hull?yard=Govan");
    assert_eq!(hull.refits, Some(vec![json!("2040"), Value::Null]));
    assert_eq!(hull.launched, Some(json!("2031")));
    assert_eq!(hull.plates.as_ref().map(BTreeMap::len), Some(1));
    assert_eq!(hull.mismatches(), []);
}

#[test]
fn a_nested_model_that_has_only_its_id_keeps_it() {
    for (read, sent) in [
        (json!({"id": 7}), json!({"id": 7})),
        (json!({"id": 7, "hired": "May"}), json!({"id": 7})),
        (json!({"id": 7, "name": "Ada"}), json!({"name": "Ada"})),
        (json!({}), json!({})),
    ] {
        let hull: Hull = serde_json::from_value(json!({"wright": read})).unwrap();
        assert_eq!(json!(HullInput::from(hull)), json!({"wright": sent}));
    }
}

#[tokio::test]
async fn a_body_with_a_file_goes_as_parts() {
    let (server, client) = start();
    let plain = Pennant::new().colour("red").photo("old");
    client.put_pennant(plain.clone()).await.unwrap();
    assert_eq!(server.request().text(), r#"{"colour":"red","photo":"old"}"#);

    client
        .put_pennant(plain.clone().drawing("a star"))
        .await
        .unwrap();
    let sent = server.request();
    assert!(
        sent.header("content-type")
            .unwrap()
            .starts_with("multipart/form-data")
    );
    assert!(
        sent.text()
            .contains(r#"name="drawing"; filename="drawing""#)
    );

    let files = || [("photo", Upload::from("new").file_name("a.png"))];
    client
        .put_pennant_multipart_with_files(plain.clone(), files())
        .await
        .unwrap();
    client
        .patch_pennant()
        .body_multipart_with_files(plain, files())
        .await
        .unwrap();
    let sent = server.requests();
    assert_eq!(sent.len(), 2);
    for text in sent.iter().map(|it| it.text()) {
        assert!(text.contains(r#"name="photo"; filename="a.png""#), "{text}");
        assert!(
            text.contains("\r\nred\r\n") && !text.contains("old"),
            "{text}"
        );
    }
}

#[tokio::test]
async fn an_error_event_is_a_failure_unless_it_is_described() {
    let (server, client) = start();
    let failed = || {
        Reply::new(
            200,
            "text/event-stream",
            "event: error\ndata: {\"error\":\"fog\"}\n\n",
        )
    };
    server.reply(failed());
    let error = client
        .hear_forecast()
        .await
        .unwrap()
        .try_next()
        .await
        .unwrap_err();
    assert_eq!(
        (error.kind(), error.message()),
        (ErrorKind::Status, Some("fog"))
    );
    server.reply(failed());
    let event = client
        .ask_forecast()
        .await
        .unwrap()
        .try_next()
        .await
        .unwrap();
    assert_eq!(event.unwrap().error.as_deref(), Some("fog"));
}

#[tokio::test]
async fn a_redirect_can_be_the_answer_even_where_a_parameter_has_the_methods_name() {
    let (server, client) = start();
    let moved = || Reply::json(303, json!({"launched": 1})).header("location", "/hull/1");
    server.reply(moved());
    let hull = client.lay_hull().follow_redirects(false).await.unwrap();
    assert_eq!(
        (hull.status().as_u16(), &hull.launched),
        (303, &Some(json!(1)))
    );
    server.reply(moved());
    let chart = client
        .get_chart()
        .follow_redirects(true)
        .follow_http_redirects(false);
    assert_eq!(chart.await.unwrap().headers()["location"], "/hull/1");
    assert_eq!(
        server.lines(),
        ["POST /hull", "GET /charts?followRedirects=true"]
    );
}

#[tokio::test]
async fn a_stored_file_stays_packed_for_a_caller_who_says_how() {
    let (server, client) = start();
    server.reply(Reply::new(200, "image/png", "packed").header("content-encoding", "gzip"));
    let chart = client.get_chart().header("accept-encoding", "identity");
    assert_eq!(chart.await.unwrap().text().await.unwrap(), "packed");
}

#[tokio::test]
async fn a_form_with_a_file_goes_as_parts() {
    let (server, client) = start();
    let plain = Pennant::new().colour("red");
    client.post_pennant(plain.clone()).await.unwrap();
    assert_eq!(server.request().text(), "colour=red");
    client.post_pennant(plain.drawing("a star")).await.unwrap();
    assert!(server.request().text().contains(r#"filename="drawing""#));
}

#[tokio::test]
async fn a_range_of_redirects_leads_to_its_model() {
    let (server, client) = start();
    server.reply(Reply::empty(303).header("location", "/hull/2"));
    server.reply(Reply::json(200, json!({"launched": "2031"})));
    // The component is any value too, as a field that refers to it is.
    let launch: ::edition::models::Launch = json!("2031");
    assert_eq!(client.copy_hull().await.unwrap().launched, Some(launch));
}

#[tokio::test]
async fn an_empty_map_in_a_list_may_be_a_list() {
    let (server, client) = start();
    server.reply(Reply::json(200, json!([[], {"tug": 2}])));
    let counts = client.count_hulls().await.unwrap();
    assert_eq!(json!(*counts), json!([{}, {"tug": 2}]));
    assert_eq!(counts.mismatches()[0].path(), "$[0]");
}
