//! What the client tells `tracing`.

use std::cell::RefCell;
use std::io;
use std::sync::Once;

use tracing_subscriber::filter::{LevelFilter, Targets};
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::prelude::*;

use crate::fixtures::*;

thread_local! {
    static LOG: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

struct ThreadLog;

impl io::Write for ThreadLog {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        LOG.with_borrow_mut(|log| log.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Takes this thread's log. The subscriber is global, because tracing shares its call sites'
/// interest between threads.
fn take_log() -> String {
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| {
        let lines = tracing_subscriber::fmt::layer().with_writer(|| ThreadLog);
        let lines = lines.with_span_events(FmtSpan::CLOSE);
        let ours = Targets::new().with_target("generated_client", LevelFilter::TRACE);
        tracing_subscriber::registry().with(lines).with(ours).init();
    });
    String::from_utf8(LOG.take()).unwrap()
}

#[tokio::test(start_paused = true)]
async fn each_request_has_one_span_and_no_secret() {
    take_log();
    let moved = redirect(302, &format!("/alerts?signature={TOKEN}"));
    let dropped = alerts(0..1).fault(Fault::HangUp);
    let server = Server::script([refusal(500, TOKEN), moved, dropped, alerts(0..1)]).await;
    list(&server.client()).query("key", TOKEN).await.unwrap();

    let log = take_log();
    let spans: Vec<_> = log.lines().filter(|it| it.contains(": close")).collect();
    assert_eq!(spans.len(), 1, "{log}");
    let fields = [
        "operation=\"secret-scanning/list-alerts-for-org\"",
        "method=\"GET\"",
        "route=\"/orgs/{org}/secret-scanning/alerts\"",
        "status=200",
        "retries=2",
    ];
    assert!(fields.iter().all(|it| spans[0].contains(it)), "{log}");
    assert_eq!(log.matches("retrying").count(), 2, "{log}");
    assert!(!log.contains(TOKEN) && !log.contains(LEAKED), "{log}");
}

#[tokio::test(start_paused = true)]
async fn a_deprecated_operation_is_reported_once() {
    take_log();
    let peer = Peer::new(|request| match request.path() {
        ALERTS => alerts(0..0).header("sunset", NOW.0),
        SETTINGS => settings().header("deprecation", "@1893456000"),
        _ => Reply::status(204),
    });
    let client = peer.client();
    for client in [client.clone(), client] {
        list(&client).await.unwrap();
        read(&client).await.unwrap();
        post(&client).await.unwrap();
    }
    let log = take_log();
    let warnings: Vec<_> = log.lines().filter(|it| it.contains("WARN")).collect();
    assert_eq!(warnings.len(), 2, "{log}");
    assert!(
        warnings[0].contains(NOW.0) && warnings[1].contains("@1893456000"),
        "{log}"
    );
}

#[tokio::test(start_paused = true)]
async fn an_answer_that_is_cut_short_is_reported_with_what_to_do() {
    take_log();
    let folder = |length| Reply::json(200, vec![serde_json::json!({}); length].into());
    let sso = settings().header("x-github-sso", "partial-results; organizations=1");
    let client = Peer::script([folder(999), folder(1000), sso]).client();
    for _ in 0..2 {
        client.repos().get_content("acme", "web", "").await.unwrap();
    }
    read(&client).await.unwrap();
    let log = take_log();
    let warnings: Vec<_> = log.lines().filter(|it| it.contains("is partial")).collect();
    assert_eq!(warnings.len(), 2, "{log}");
    assert!(warnings.iter().all(|it| it.contains("WARN")), "{log}");
    assert!(
        warnings[0].contains("get_tree") && warnings[1].contains("SSO"),
        "{log}"
    );
}
