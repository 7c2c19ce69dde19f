//! Requests as they arrived, and replies as they are scripted.

use std::time::Duration;

use futures_util::TryStreamExt;
use generated_client::transport::{Body, TransportError};
use generated_client::{Bytes, HeaderMap, http};
use serde_json::Value;

#[derive(Debug, Clone, Default)]
pub struct Request {
    pub method: String,
    /// The path and query, as sent.
    pub target: String,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
    /// The scheme and host, for a request made in memory.
    pub origin: String,
    /// When it came, since the server started.
    pub at: Duration,
}

impl Request {
    pub fn header(&self, name: &str) -> Option<String> {
        Some(self.headers.get(name)?.to_str().unwrap().to_owned())
    }

    pub fn path(&self) -> &str {
        self.target.split('?').next().unwrap()
    }

    /// A query parameter, still percent-encoded.
    pub fn query(&self, name: &str) -> Option<&str> {
        let mut pairs = self.target.split_once('?')?.1.split('&');
        pairs.find_map(|it| it.strip_prefix(name)?.strip_prefix('='))
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }

    pub(super) async fn read(request: http::Request<Body>) -> Result<Request, TransportError> {
        let (head, body) = request.into_parts();
        let chunks: Vec<Bytes> = body.try_collect().await?;
        let (scheme, host) = (head.uri.scheme().unwrap(), head.uri.authority().unwrap());
        Ok(Request {
            method: head.method.to_string(),
            target: head.uri.path_and_query().unwrap().to_string(),
            origin: format!("{scheme}://{host}"),
            headers: head.headers,
            body: chunks.concat(),
            at: Duration::ZERO,
        })
    }
}

#[derive(Debug, Clone)]
pub struct Reply {
    pub(super) status: u16,
    pub(super) headers: Vec<(String, String)>,
    pub(super) body: Vec<u8>,
    pub(super) delay: Duration,
    pub(super) fault: Option<Fault>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fault {
    /// The connection is refused. In memory only.
    Refuse,
    /// The connection closes with no answer.
    HangUp,
    /// No answer comes.
    Stall,
    /// The connection closes half way through the body.
    Truncate,
    /// Half of the body comes, and then nothing.
    StallInBody,
    /// The body repeats for ever.
    Endless,
}

impl Reply {
    pub fn status(status: u16) -> Reply {
        Reply {
            status,
            headers: Vec::new(),
            body: Vec::new(),
            delay: Duration::ZERO,
            fault: None,
        }
    }

    pub fn json(status: u16, body: Value) -> Reply {
        let reply = Reply::status(status).header("content-type", "application/json");
        reply.body(body.to_string())
    }

    /// `{base}` in the value stands for the server's URL.
    pub fn header(mut self, name: &str, value: impl ToString) -> Reply {
        self.headers.push((name.to_owned(), value.to_string()));
        self
    }

    /// Links to the next page.
    pub fn next(self, url: &str) -> Reply {
        self.header("link", format!("<{url}>; rel=\"next\""))
    }

    pub fn body(mut self, body: impl Into<Vec<u8>>) -> Reply {
        self.body = body.into();
        self
    }

    pub fn after(mut self, delay: Duration) -> Reply {
        self.delay = delay;
        self
    }

    pub fn fault(mut self, fault: Fault) -> Reply {
        self.fault = Some(fault);
        self
    }

    pub(super) fn in_memory(self) -> Result<http::Response<Body>, TransportError> {
        match self.fault {
            None => {}
            Some(Fault::Refuse) => return Err(TransportError::connect("refused")),
            Some(fault) => panic!("{fault:?} needs a socket"),
        }
        let mut response = http::Response::builder().status(self.status);
        for (name, value) in self.headers {
            response = response.header(name, value);
        }
        Ok(response.body(Bytes::from(self.body).into()).unwrap())
    }
}
