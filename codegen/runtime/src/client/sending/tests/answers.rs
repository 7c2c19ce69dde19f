//! What one answer may do to later calls, and what a retry may hide.

use std::time::Duration;

use tokio::time::{Instant, sleep};

use crate::fixture::{self, DELETE, GET, PUT};
use crate::testing::MockReply;
use crate::transport::TransportError;
use crate::{ClientCredentials, ErrorKind};

const HOUR: Duration = Duration::from_secs(3600);
/// 1893456000 in seconds since the epoch.
const NOW: &str = "Tue, 01 Jan 2030 00:00:00 GMT";

fn limit(date: &str, retry_after: &str) -> MockReply {
    let reply = MockReply::new(429).header("date", date);
    reply.header("retry-after", retry_after)
}

#[tokio::test(start_paused = true)]
async fn a_limit_until_a_time_in_epoch_seconds_is_waited_out() {
    let (client, mock) = fixture::mocked(|it| it);
    mock.on("GET", "/things", limit(NOW, "1893456020"));
    mock.on("GET", "/things", MockReply::new(200));
    let start = Instant::now();
    fixture::send(&client, &GET).await.unwrap();
    assert_eq!(start.elapsed().as_secs(), 20);
}

#[tokio::test(start_paused = true)]
async fn a_limit_on_getting_a_token_states_its_wait_once() {
    let (client, mock) = fixture::mocked(|builder| {
        let credentials = ClientCredentials::new("id", "secret");
        builder.client_credentials(credentials.token_url("https://api.test/token"))
    });
    mock.on(
        "POST",
        "/token",
        MockReply::new(429).header("retry-after", "900"),
    );
    let error = fixture::send(&client, &GET).await.unwrap_err();
    assert_eq!(error.retry_after(), Some(HOUR / 4));
    assert_eq!(
        error.to_string().matches("try again in 900 s").count(),
        1,
        "{error}"
    );
}

#[tokio::test(start_paused = true)]
async fn no_answer_holds_other_calls_back_for_over_an_hour() {
    let cases = [
        (NOW, "999999999"),
        (NOW, "Fri, 31 Dec 9999 23:59:59 GMT"),
        ("Thu, 01 Jan 1970 00:00:00 GMT", "1893456020"),
    ];
    for (date, retry_after) in cases {
        let (client, mock) = fixture::mocked(|it| it);
        mock.on("GET", "/things", limit(date, retry_after));
        mock.on("GET", "/things", MockReply::new(200));
        let error = fixture::send(&client, &GET).await.unwrap_err();
        assert!(error.retry_after().unwrap() > HOUR * 24);

        sleep(HOUR / 2).await;
        let error = fixture::send(&client, &GET).await.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::RateLimited);
        assert_eq!(error.retry_after(), Some(HOUR / 2));
        sleep(HOUR / 2).await;
        fixture::send(&client, &GET).await.unwrap();
    }
}

#[tokio::test(start_paused = true)]
async fn a_refused_retry_of_a_write_says_that_the_first_try_may_have_worked() {
    let got = |status| (MockReply::new(status), format!("it got {status}"));
    let reset = MockReply::error(TransportError::other("reset"));
    let lost = (reset, "its answer was lost".to_owned());
    let cases = [
        (&PUT, got(502), 409, "409 Conflict"),
        (&PUT, lost, 422, "422 Unprocessable Entity"),
        (&DELETE, got(504), 404, "404 Not Found"),
    ];
    for (operation, (first, though), status, said) in cases {
        let (client, mock) = fixture::mocked(|it| it);
        for reply in [first, MockReply::new(429), MockReply::new(status)] {
            mock.on(operation.method, "/things", reply);
        }
        let error = fixture::send(&client, operation).await.unwrap_err();
        assert_eq!(error.status().unwrap(), status);
        assert_ne!(
            error.earlier_attempt().unwrap().kind(),
            ErrorKind::RateLimited
        );
        let expected = format!("{said}; an earlier attempt may have worked, though {though}");
        assert!(error.to_string().ends_with(&expected), "{error}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_write_whose_result_cannot_be_fetched_does_not_pass_for_refused() {
    let (client, mock) = fixture::mocked(|it| it);
    mock.on(
        "PUT",
        "/things",
        MockReply::new(303).header("location", "/made"),
    );
    mock.on("GET", "/made", MockReply::new(403));
    let error = fixture::send(&client, &PUT).await.unwrap_err();
    assert_eq!(error.earlier_attempt().unwrap().status().unwrap(), 303);
}

#[tokio::test(start_paused = true)]
async fn an_attempt_that_changed_nothing_is_not_mentioned() {
    let cases = [
        (&GET, MockReply::new(502)),
        (&PUT, MockReply::new(429)),
        (&PUT, MockReply::error(TransportError::connect("refused"))),
    ];
    for (operation, first) in cases {
        let (client, mock) = fixture::mocked(|it| it);
        mock.on(operation.method, "/things", first);
        mock.on(operation.method, "/things", MockReply::new(409));
        let error = fixture::send(&client, operation).await.unwrap_err();
        assert!(error.earlier_attempt().is_none());
        assert!(error.to_string().ends_with("409 Conflict"), "{error}");
    }
}
