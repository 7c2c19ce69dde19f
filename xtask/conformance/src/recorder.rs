//! A server on loopback that gives one answer to everything, and notes what it was sent.

use std::sync::mpsc::{self, Receiver};

use anyhow::Result;
use test_server::{Reply, Request, Server};

/// The server, and its requests. Each is noted before it is answered.
pub fn start(status: u16) -> Result<(Server, Receiver<Request>)> {
    let (seen, requests) = mpsc::channel();
    let server = Server::start(move |request| {
        let _ = seen.send(request);
        Reply::empty(status)
    })?;
    Ok((server, requests))
}
