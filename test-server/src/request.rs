//! Requests as they arrived.

use std::time::Duration;

use hyper::HeaderMap;
use serde_json::Value;

/// A request whose whole body has come.
#[derive(Debug, Clone, Default)]
pub struct Request {
    /// In upper case.
    pub method: String,
    /// The path and query, as sent. A proxy is sent the whole URL.
    pub target: String,
    /// As sent.
    pub headers: HeaderMap,
    /// Without the framing of its chunks.
    pub body: Vec<u8>,
    /// The scheme and host, for a request made in memory.
    pub origin: String,
    /// When it came, for a test that keeps a clock.
    pub at: Duration,
}

impl Request {
    /// The first value of a header.
    pub fn header(&self, name: &str) -> Option<String> {
        Some(String::from_utf8_lossy(self.headers.get(name)?.as_bytes()).into_owned())
    }

    /// The target without its query.
    pub fn path(&self) -> &str {
        self.target.split('?').next().unwrap_or_default()
    }

    /// A query parameter, still percent-encoded.
    pub fn query(&self, name: &str) -> Option<&str> {
        let mut pairs = self.target.split_once('?')?.1.split('&');
        pairs.find_map(|it| it.strip_prefix(name)?.strip_prefix('='))
    }

    /// The body, which must be JSON.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).expect("the body should be JSON")
    }
}
