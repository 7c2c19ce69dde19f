//! The layers together.

use crate::ErrorKind;
use crate::fixture::{self, GET, LIST};
use crate::testing::MockReply;
use crate::transport::Fetched;

#[tokio::test(start_paused = true)]
async fn a_call_carries_its_credential_through_a_retry() {
    let (client, mock) = fixture::mocked(|it| it.token("sesame"));
    mock.on("GET", "/things", MockReply::new(503));
    mock.on("GET", "/things", MockReply::new(200).body("here"));

    assert_eq!(*fixture::send(&client, &GET).await.unwrap(), "here");
    let requests = mock.requests();
    assert_eq!(requests.len(), 2);
    assert_eq!(requests[1].headers()["authorization"], "Bearer sesame");
}

#[tokio::test]
async fn a_list_is_walked_by_its_links() {
    let (client, mock) = fixture::mocked(|it| it);
    let first = MockReply::new(200).header("link", "</things?page=2>; rel=next");
    mock.on("GET", "/things", first.body("[1, 2]"));
    mock.on("GET", "/things?page=2", MockReply::new(200).body("[3]"));

    let all = fixture::items(&client, &LIST).collect_all().await;
    assert_eq!(all.unwrap(), [1, 2, 3]);
}

#[tokio::test]
async fn a_page_whose_link_a_browser_may_be_hiding_is_not_taken_for_the_last() {
    let walk = async |body: &'static str, exposed: &[&str]| {
        let browser = fixture::Answer(move |_| async move {
            let mut response = fixture::response(200, &[], body)?;
            response.extensions_mut().insert(Fetched {
                redirected_to: None,
                hides_headers: true,
            });
            Ok(response)
        });
        let client = fixture::builder(browser).exposed_headers(exposed.to_vec());
        let all = fixture::items(&client.build().unwrap(), &LIST)
            .collect_all()
            .await;
        all.map(|it| it.len()).map_err(|it| it.kind())
    };
    assert_eq!(walk("[1]", &["etag"]).await, Err(ErrorKind::Incomplete));
    assert_eq!(walk("[1]", &["Link"]).await, Ok(1));
    assert_eq!(walk("[]", &[]).await, Ok(0));
}
