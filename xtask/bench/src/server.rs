//! A server on loopback that does as little as it can, so that the client sets the pace.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Result, ensure};
use serde_json::Value;
use test_server::{Reply, Request};

/// A path, and the reply for each of its pages.
pub struct Route {
    path: &'static str,
    reply: Reply,
    pages: usize,
}

impl Route {
    pub fn one(path: &'static str, body: &Value) -> Self {
        Self::paged(path, body, 1)
    }

    pub fn paged(path: &'static str, body: &Value, pages: usize) -> Self {
        let reply = Reply::json(200, body.clone());
        Self { path, reply, pages }
    }

    fn answer(&self, request: &Request) -> Reply {
        let page = request.query("page").and_then(|it| it.parse().ok());
        let (reply, next) = (self.reply.clone(), page.unwrap_or(1_usize) + 1);
        if next > self.pages {
            return reply;
        }
        reply.next(&format!("{{base}}{}?page={next}", self.path))
    }
}

/// It serves until the process ends.
pub struct Server {
    address: test_server::Server,
    requests: Arc<AtomicUsize>,
}

impl Server {
    pub fn start(routes: Vec<Route>) -> Result<Self> {
        let requests = Arc::new(AtomicUsize::new(0));
        let count = Arc::clone(&requests);
        let address = test_server::Server::start(move |request| {
            count.fetch_add(1, Ordering::SeqCst);
            let route = routes.iter().find(|it| it.path == request.path());
            route.map_or_else(|| Reply::empty(404), |it| it.answer(&request))
        })?;
        Ok(Self { address, requests })
    }

    pub fn url(&self) -> &str {
        self.address.url()
    }

    /// Runs a client, and fails unless it sends exactly this many requests.
    pub fn expect<T>(&self, requests: usize, client: impl FnOnce() -> Result<T>) -> Result<T> {
        self.requests.store(0, Ordering::SeqCst);
        let outcome = client()?;
        let sent = self.requests.load(Ordering::SeqCst);
        ensure!(sent == requests, "{sent} requests came, not {requests}");
        Ok(outcome)
    }
}
