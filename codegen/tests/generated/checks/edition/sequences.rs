use std::collections::BTreeMap;

use ::edition::models::{
    FileSurveyBody, FileSurveyBodyHullsItem, FileSurveyBodyKeel, TideEvent, WatchTidesItem,
};
use ::edition::{ErrorKind, Upload};
use futures_util::TryStreamExt;

use super::start;
use crate::support::{Reply, Server};

/// The media type and body of the one request, with a letter for each boundary and `|` for CRLF.
fn sent(server: &Server) -> String {
    let request = server.request();
    let whole = format!(
        "{}|{}",
        request.header("content-type").unwrap(),
        request.text()
    );
    let boundaries = whole.split("boundary=").skip(1).map(|it| &it[..32]);
    (boundaries.zip(["A", "B", "C"])).fold(whole.replace("\r\n", "|"), |text, (it, letter)| {
        text.replace(it, letter)
    })
}

fn events(text: &str) -> Reply {
    Reply::new(200, "text/event-stream", text)
}

#[tokio::test]
async fn a_named_part_may_have_parts_or_fields() {
    let (server, client) = start();
    let photos = [Upload::from_bytes("p1"), Upload::from_bytes("p2")];
    let hull = FileSurveyBodyHullsItem::new("port", Upload::from_bytes("s"));
    let body = FileSurveyBody::new(photos, [hull], FileSurveyBodyKeel::new([1, 2]));
    client.file_survey(body).await.unwrap();
    let expected = "multipart/form-data; boundary=A|\
        --A|Content-Disposition: form-data; name=\"photos\"|Content-Type: multipart/mixed; boundary=B||\
        --B|Content-Type: image/png||p1|--B|Content-Type: image/png||p2|--B--||\
        --A|Content-Disposition: form-data; name=\"hulls\"|Content-Type: multipart/form-data; boundary=C||\
        --C|Content-Disposition: form-data; name=\"side\"||port|\
        --C|Content-Disposition: form-data; name=\"scan\"; filename=\"scan\"|Content-Type: image/tiff||s|--C--||\
        --A|Content-Disposition: form-data; name=\"keel\"|Content-Type: application/x-www-form-urlencoded||\
        bolts=1,2|--A--|";
    assert_eq!(sent(&server), expected);
}

#[tokio::test]
async fn a_position_may_have_parts_and_keeps_its_own_encoding() {
    let (server, client) = start();
    let parts = ("note".to_owned(), (7, Upload::from_bytes("p")));
    client.replace_survey_items(parts).await.unwrap();
    let expected = "multipart/mixed; boundary=A|--A||note|\
        --A|Content-Type: multipart/related; boundary=B||\
        --B||7|--B|Content-Type: image/png||p|--B--||--A--|";
    assert_eq!(sent(&server), expected);
}

#[tokio::test]
async fn a_form_that_is_a_list_keeps_its_order() {
    let (server, client) = start();
    let field = |name: &str| BTreeMap::from([(name.to_owned(), "v".to_owned())]);
    client.amend_survey([field("z"), field("a")]).await.unwrap();
    let expected = "multipart/form-data; boundary=A|\
        --A|Content-Disposition: form-data; name=\"z\"|Content-Type: text/markdown||v|\
        --A|Content-Disposition: form-data; name=\"a\"||v|--A--|";
    assert_eq!(sent(&server), expected);
}

#[tokio::test]
async fn events_of_several_kinds_are_a_union_of_their_data() {
    let (server, client) = start();
    server.reply(events(
        "event: ebb\ndata: {\"knots\":2}\n\nevent: rise\ndata: {\"metres\":3}\n\ndata: [DONE]\n\n",
    ));
    let stream = client.watch_tides().await.unwrap().into_inner();
    let all: Vec<_> = stream
        .map_ok(|it| it.into_data())
        .try_collect()
        .await
        .unwrap();
    let [WatchTidesItem::Ebb(ebb), WatchTidesItem::Rise(rise)] = &all[..] else {
        panic!("{all:?}");
    };
    assert_eq!((ebb.knots, rise.metres), (2, 3));
}

#[tokio::test]
async fn the_name_of_an_event_picks_the_variant_of_its_envelope() {
    let (server, client) = start();
    server.reply(events(
        "event: notice\ndata: slack \"water\"\n\nevent: rise\ndata: {\"metres\":3}\n\n",
    ));
    let stream = client.watch_whole_tides().await.unwrap().into_inner();
    let all: Vec<_> = stream
        .map_ok(|it| it.into_data())
        .try_collect()
        .await
        .unwrap();
    let [TideEvent::Notice(notice), TideEvent::Rising(rising)] = &all[..] else {
        panic!("{all:?}");
    };
    assert_eq!((&*notice.data, rising.data.metres), ("slack \"water\"", 3));
}

#[tokio::test]
async fn an_envelope_is_the_event_unless_the_data_is_one_itself() {
    let (server, client) = start();
    server.reply(events(
        "id: 4\ndata: {\"metres\":1}\n\ndata: {\"data\":{\"metres\":2}}\n\ndata: {\n\n",
    ));
    let mut stream = client.watch_rises().await.unwrap().into_inner();
    for expected in [(Some("4"), 1), (None, 2)] {
        let event = stream.try_next().await.unwrap().unwrap().into_data();
        assert_eq!((event.id.as_deref(), event.data.metres), expected);
    }
    let error = stream.try_next().await.unwrap_err();
    assert_eq!((error.kind(), error.body()), (ErrorKind::Decode, &b"{"[..]));

    server.reply(events("data: [1]\n\n"));
    let mut stream = client.watch_words().await.unwrap().into_inner();
    assert_eq!(
        stream.try_next().await.unwrap().unwrap().into_data().data,
        "[1]"
    );
}
