//! A server on loopback that answers from a script and records what it is sent.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

pub use test_server::Reply;

#[derive(Debug)]
pub struct Request {
    /// The method and the target, such as `GET /a?b=c`.
    pub line: String,
    headers: Vec<(String, String)>,
    pub body: Vec<u8>,
}

impl Request {
    pub fn header(&self, name: &str) -> Option<&str> {
        let mut values = self.headers.iter().filter(|(it, _)| it == name);
        let value = values.next().map(|(_, value)| value.as_str());
        assert_eq!(values.next(), None, "`{name}` was sent twice");
        value
    }

    pub fn text(&self) -> &str {
        std::str::from_utf8(&self.body).unwrap()
    }
}

impl From<test_server::Request> for Request {
    fn from(request: test_server::Request) -> Self {
        let headers = request.headers.iter().map(|(name, value)| {
            let value = String::from_utf8_lossy(value.as_bytes());
            (name.to_string(), value.into_owned())
        });
        Request {
            line: format!("{} {}", request.method, request.target),
            headers: headers.collect(),
            body: request.body,
        }
    }
}

#[derive(Default)]
struct Log {
    replies: VecDeque<Reply>,
    requests: Vec<Request>,
}

pub struct Server {
    pub port: u16,
    log: Arc<Mutex<Log>>,
}

impl Server {
    pub fn start() -> Self {
        let log = Arc::<Mutex<Log>>::default();
        let shared = Arc::clone(&log);
        let server = test_server::Server::start(move |request| {
            let mut log = shared.lock().unwrap();
            log.requests.push(request.into());
            log.replies.pop_front().unwrap_or(Reply::empty(204))
        });
        let port = server.unwrap().port();
        Self { port, log }
    }

    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}", self.port)
    }

    /// Queues an answer. With none queued, the answer is 204.
    pub fn reply(&self, reply: Reply) {
        self.log.lock().unwrap().replies.push_back(reply);
    }

    /// Takes the whole requests that have come since the last look.
    pub fn requests(&self) -> Vec<Request> {
        std::mem::take(&mut self.log.lock().unwrap().requests)
    }

    /// Takes the one request that has come since the last look.
    #[track_caller]
    pub fn request(&self) -> Request {
        let [request] = self.requests().try_into().unwrap();
        request
    }

    pub fn lines(&self) -> Vec<String> {
        self.requests().into_iter().map(|it| it.line).collect()
    }
}
