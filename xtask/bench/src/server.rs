//! An HTTP server on loopback that does as little as it can, so that the client sets the pace.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use anyhow::{Result, ensure};
use serde_json::Value;

/// A path, and the body of each of its pages.
pub struct Route {
    path: &'static str,
    body: Vec<u8>,
    pages: usize,
}

impl Route {
    pub fn one(path: &'static str, body: &Value) -> Self {
        Self::paged(path, body, 1)
    }

    pub fn paged(path: &'static str, body: &Value, pages: usize) -> Self {
        let body = body.to_string().into_bytes();
        Self { path, body, pages }
    }
}

/// It serves until the process ends.
pub struct Server {
    url: String,
    routes: Vec<Route>,
    requests: AtomicUsize,
}

impl Server {
    pub fn start(routes: Vec<Route>) -> Result<Arc<Self>> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        let server = Arc::new(Self {
            url: format!("http://{}", listener.local_addr()?),
            routes,
            requests: AtomicUsize::new(0),
        });
        let shared = Arc::clone(&server);
        thread::spawn(move || {
            for connection in listener.incoming().flatten() {
                let server = Arc::clone(&shared);
                thread::spawn(move || server.serve(&connection));
            }
        });
        Ok(server)
    }

    pub fn url(&self) -> &str {
        &self.url
    }

    /// Runs a client, and fails unless it sends exactly this many requests.
    pub fn expect<T>(&self, requests: usize, client: impl FnOnce() -> Result<T>) -> Result<T> {
        self.requests.store(0, Ordering::SeqCst);
        let outcome = client()?;
        let sent = self.requests.load(Ordering::SeqCst);
        ensure!(sent == requests, "{sent} requests came, not {requests}");
        Ok(outcome)
    }

    fn serve(&self, mut connection: &TcpStream) -> io::Result<()> {
        connection.set_nodelay(true)?;
        let mut reader = BufReader::new(connection);
        let (mut request, mut response) = (String::new(), Vec::new());
        while reader.read_line(&mut request)? > 0 {
            // The headers end with a bare CRLF, and no request has a body.
            while reader.skip_until(b'\n')? > 2 {}
            self.requests.fetch_add(1, Ordering::SeqCst);
            let target = request.split(' ').nth(1).unwrap_or_default();
            self.respond(target, &mut response)?;
            connection.write_all(&response)?;
            request.clear();
            response.clear();
        }
        Ok(())
    }

    fn respond(&self, target: &str, response: &mut Vec<u8>) -> io::Result<()> {
        let (path, query) = target.split_once('?').unwrap_or((target, ""));
        let Some(route) = self.routes.iter().find(|it| it.path == path) else {
            return response.write_all(b"HTTP/1.1 404 Not Found\r\ncontent-length: 0\r\n\r\n");
        };
        response.write_all(b"HTTP/1.1 200 OK\r\ncontent-type: application/json\r\n")?;
        let page = query.strip_prefix("page=").and_then(|it| it.parse().ok());
        let next = page.unwrap_or(1_usize) + 1;
        if next <= route.pages {
            let url = &self.url;
            write!(
                response,
                "link: <{url}{path}?page={next}>; rel=\"next\"\r\n"
            )?;
        }
        write!(response, "content-length: {}\r\n\r\n", route.body.len())?;
        response.write_all(&route.body)
    }
}
