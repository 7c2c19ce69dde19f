//! The same operations from synchronous code.

use generated_client::ErrorKind;
use tokio::runtime::Runtime;

use crate::fixtures::*;

/// A server with threads of its own. Its list has two pages.
fn start() -> (Runtime, Server) {
    let runtime = Runtime::new().unwrap();
    let server = runtime.block_on(Server::start(|request| match request.path() {
        ALERTS => alerts(0..2).next("{base}/more"),
        "/more" => alerts(2..3),
        _ => refusal(404, "Not Found"),
    }));
    (runtime, server)
}

#[test]
fn requests_and_walks_need_no_runtime() {
    let (_runtime, server) = start();
    let client = server.client();
    assert_eq!(numbers(&list(&client).send_blocking().unwrap()), [0, 1]);
    assert_eq!(numbers(&list(&client).all().blocking().unwrap()), [0, 1, 2]);
    let pages = list(&client).pages().blocking();
    assert_eq!(
        pages.map(|it| it.unwrap().len()).collect::<Vec<_>>(),
        [2, 1]
    );
    failure(client.orgs().get("acme").send_blocking(), ErrorKind::Status);

    let mut items = list(&client).items().blocking();
    assert_eq!(number(&items.nth(1).unwrap().unwrap()), 1);
    assert!(items.resume_link().unwrap().ends_with("/more"));

    let raw = list(&client).send_raw().blocking().unwrap().into_inner();
    assert!(raw.text_blocking().unwrap().contains(LEAKED));
}

#[test]
fn blocking_inside_a_runtime_neither_panics_nor_hangs() {
    let (_runtime, server) = start();
    let client = server.client();
    let single = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build();
    let task = async move {
        // This leaves a connection in the pool that only the blocked thread could drive.
        list(&client).await.unwrap();
        // More calls than a task's budget for cooperation allows.
        (0..200)
            .map(|_| list(&client).send_blocking().unwrap().len())
            .sum::<usize>()
    };
    let total = single.unwrap().block_on(async { tokio::spawn(task).await });
    assert_eq!(total.unwrap(), 400);
}
