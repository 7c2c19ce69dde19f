//! Runs a program against a loopback server that follows a script.

use std::error::Error;
use std::sync::{Arc, Mutex};

use test_server::{Reply, Server};

/// A request's method and target, and the answer's status, JSON and link to the next page.
/// `{base}` in the link stands for the server's address.
pub type Exchange = (&'static str, u16, &'static str, Option<&'static str>);

/// Runs `program` against a server that expects exactly the requests of `script`.
pub fn run(
    script: &'static [Exchange],
    program: impl AsyncFnOnce(&str) -> Result<(), Box<dyn Error>>,
) -> Result<(), Box<dyn Error>> {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let shared = Arc::clone(&seen);
    let server = Server::start(move |request| {
        let mut seen = shared.lock().unwrap();
        seen.push(format!("{} {}", request.method, request.target));
        let Some(&(_, status, body, next)) = script.get(seen.len() - 1) else {
            return Reply::empty(418);
        };
        let reply = Reply::new(status, "application/json", body);
        next.into_iter().fold(reply, Reply::next)
    })?;
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?;
    runtime.block_on(program(server.url()))?;
    let expected: Vec<_> = script.iter().map(|it| it.0).collect();
    assert_eq!(*seen.lock().unwrap(), expected);
    println!("{} requests were as expected", script.len());
    Ok(())
}
