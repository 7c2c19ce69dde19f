//! Replies as they are scripted.

use std::time::Duration;

use bytes::Bytes;
use serde_json::Value;

/// A response, and how it is to be sent.
#[derive(Debug, Clone)]
pub struct Reply {
    /// The status code.
    pub status: u16,
    /// The server adds none but those that frame the body.
    pub headers: Vec<(String, String)>,
    /// Sent as it is, whatever the headers say of its encoding.
    pub body: Bytes,
    /// How long to wait before answering.
    pub delay: Duration,
    /// What goes wrong.
    pub fault: Option<Fault>,
}

/// A way in which an exchange breaks.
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
    /// A reply with no headers and no body so far.
    pub fn status(status: u16) -> Reply {
        Reply {
            status,
            headers: Vec::new(),
            body: Bytes::new(),
            delay: Duration::ZERO,
            fault: None,
        }
    }

    /// A reply that is to have no body.
    pub fn empty(status: u16) -> Reply {
        Reply::status(status)
    }

    /// A reply with a body of this media type.
    pub fn new(status: u16, content_type: &str, body: impl Into<Vec<u8>>) -> Reply {
        let reply = Reply::status(status).header("content-type", content_type);
        reply.body(body)
    }

    /// A reply with a JSON body.
    pub fn json(status: u16, body: Value) -> Reply {
        Reply::new(status, "application/json", body.to_string())
    }

    /// Adds a header. `{base}` in the value stands for the server's URL.
    pub fn header(mut self, name: &str, value: impl ToString) -> Reply {
        self.headers.push((name.to_owned(), value.to_string()));
        self
    }

    /// Links to the next page.
    pub fn next(self, url: &str) -> Reply {
        self.header("link", format!("<{url}>; rel=\"next\""))
    }

    /// Sets the body.
    pub fn body(mut self, body: impl Into<Vec<u8>>) -> Reply {
        self.body = body.into().into();
        self
    }

    /// Holds the answer back.
    pub fn after(mut self, delay: Duration) -> Reply {
        self.delay = delay;
        self
    }

    /// Breaks the exchange.
    pub fn fault(mut self, fault: Fault) -> Reply {
        self.fault = Some(fault);
        self
    }

    /// The reply as the server at `url` gives it, once its delay is over.
    pub async fn given_by(mut self, url: &str) -> Reply {
        for (_, value) in &mut self.headers {
            *value = value.replace("{base}", url);
        }
        if !self.delay.is_zero() {
            tokio::time::sleep(std::mem::take(&mut self.delay)).await;
        }
        self
    }
}
