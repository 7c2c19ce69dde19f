//! The file as it is written.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use futures_util::{StreamExt, stream};

use super::support::*;
use crate::client::{Call, ErrorKind, Reply};
use crate::fixture::{self, GET, send};
use crate::testing::MockReply;
use crate::transport::Body;

#[tokio::test]
async fn the_same_exchanges_give_the_same_file() {
    let tape = Tape::new();
    let mut texts = Vec::new();
    for run in ["1", "2"] {
        let reply = MockReply::new(200).header("date", run).body("here");
        (tape.server).on("GET", "/things", reply.header("x-request-id", run));
        let client = tape.recording().token(run).user_agent(run);
        send(&client.build().unwrap(), &GET).await.unwrap();
        texts.push(tape.text());
    }
    assert_eq!(texts[0], texts[1]);
}

#[tokio::test]
async fn the_file_is_whole_after_each_exchange_however_long_it_grows() {
    let tape = Tape::new();
    let client = tape.recording().build().unwrap();
    assert_eq!(tape.entries().len(), 0);
    let bodies = Vec::from_iter((0..6).map(|it| it.to_string().repeat(100_000)));
    for (index, body) in bodies.iter().enumerate() {
        (tape.server).on("GET", "/things", MockReply::new(200).body(body.clone()));
        send(&client, &GET).await.unwrap();
        let entries = tape.entries();
        let kept = entries.iter().map(|it| &it["response"]["content"]["text"]);
        assert!(kept.eq(&bodies[..=index]), "after {index}");
    }
    drop(client);
    assert_eq!(
        tape.path().with_file_name("").read_dir().unwrap().count(),
        1
    );
}

/// The test runs again as a process that records for ever, and says when each exchange is done.
#[tokio::test]
async fn a_program_that_is_killed_leaves_every_finished_exchange() {
    const NAME: &str = "a_program_that_is_killed_leaves_every_finished_exchange";
    let tape = Tape::new();
    if let Some(path) = std::env::var_os("RECORD_TO") {
        let client = builder(tape.server.clone()).record(path).build().unwrap();
        tape.folder.close().unwrap();
        loop {
            let reply = MockReply::new(200).body("x".repeat(40_000));
            tape.server.on("GET", "/things", reply);
            send(&client, &GET).await.unwrap();
            println!("\nrecorded");
        }
    }
    // The last two are past the length at which the file gets a spare.
    for finished in [1, 9, 14] {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args([NAME, "--nocapture"]).stdout(Stdio::piped());
        let mut child = command.env("RECORD_TO", tape.path()).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        let recorded = (&mut lines).filter(|it| it.as_ref().unwrap() == "recorded");
        assert_eq!(recorded.take(finished).count(), finished);
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(tape.entries().len() >= finished);
    }
}

#[tokio::test]
async fn a_stream_goes_to_its_caller_as_it_comes_and_is_recorded_as_far_as_it_was_read() {
    let tape = Tape::new();
    let endless = fixture::Answer(|_| async {
        let chunks = stream::iter([Ok(vec![0, 255].into())]).chain(stream::pending());
        Ok(http::Response::new(Body::from_stream(chunks)))
    });
    let client = fixture::builder(endless).record(tape.path());
    let call = Call::new(&client.build().unwrap(), &GET);
    let mut bytes = call.send_raw(Reply::bytes).await.unwrap().into_inner();
    assert_eq!(*bytes.next().await.unwrap().unwrap(), [0, 255]);
    drop(bytes);

    let call = Call::new(&tape.replaying().build().unwrap(), &GET);
    let replayed = call
        .send_raw(Reply::bytes)
        .await
        .unwrap()
        .into_inner()
        .bytes()
        .await;
    assert_eq!(*replayed.unwrap(), [0, 255]);
}

#[tokio::test]
async fn a_file_that_cannot_be_written_is_an_error() {
    let tape = Tape::new();
    let client = tape.recording().build().unwrap();
    let error = tape.recording().record(tape.path().join("below"));
    assert_eq!(error.build().unwrap_err().kind(), ErrorKind::Configuration);

    std::fs::remove_dir_all(tape.path().with_file_name("")).unwrap();
    tape.server.on("GET", "/things", MockReply::new(200));
    let error = Call::new(&client, &GET)
        .send(Reply::text)
        .await
        .unwrap_err();
    assert!(error.to_string().contains("cannot record to"), "{error}");
}
