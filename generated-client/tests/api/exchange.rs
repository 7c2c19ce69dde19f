//! One call against a server with one reply, and what its request must be.

#![allow(dead_code, reason = "the features decide which tests use what")]

use generated_client::{Client, Error};
use serde_json::Value;

pub use crate::support::{Reply, Request, Server, TOKEN};

pub const JSON: &str = "application/vnd.github+json";

/// The request that a call must make.
pub struct Expect {
    line: String,
    accept: &'static str,
    body: Option<Value>,
}

/// A request with this method, path and query, GitHub's headers and no body.
pub fn expect(line: impl Into<String>) -> Expect {
    Expect {
        line: line.into(),
        accept: JSON,
        body: None,
    }
}

impl Expect {
    pub fn accepting(self, accept: &'static str) -> Self {
        Expect { accept, ..self }
    }

    pub fn with_body(self, body: Value) -> Self {
        let body = Some(body);
        Expect { body, ..self }
    }

    /// Makes the call, checks that it sent this request and no other, and gives its result.
    pub async fn answer<T, F>(self, reply: Reply, call: impl FnOnce(&Client) -> F) -> T
    where
        F: IntoFuture<Output = Result<T, Error>>,
    {
        self.attempt(reply, call).await.unwrap()
    }

    /// The same, for a call that may fail.
    pub async fn attempt<F: IntoFuture>(
        self,
        reply: Reply,
        call: impl FnOnce(&Client) -> F,
    ) -> F::Output {
        let server = Server::script([reply]).await;
        let result = call(&server.client()).await;
        assert_eq!(server.lines(), [&*self.line]);
        self.check(&server.requests()[0]);
        result
    }

    fn check(&self, request: &Request) {
        let header = |name| request.header(name).unwrap_or_default();
        assert_eq!(header("authorization"), format!("Bearer {TOKEN}"));
        assert_eq!(header("accept"), self.accept);
        assert_eq!(header("x-github-api-version"), "2022-11-28");
        assert!(header("user-agent").starts_with("generated-client/"));
        match &self.body {
            Some(body) => {
                assert_eq!(header("content-type"), "application/json");
                assert_eq!(&request.json(), body);
            }
            None => assert_eq!((&*header("content-type"), &*request.body), ("", &[][..])),
        }
        if matches!(&*request.method, "POST" | "PUT" | "PATCH") {
            assert_eq!(header("content-length"), request.body.len().to_string());
        }
    }
}

pub fn ok(body: Value) -> Reply {
    Reply::json(200, body)
}

pub fn no_content() -> Reply {
    Reply::status(204)
}

/// The result of a call that is answered with this JSON.
pub async fn decoded<T, F>(body: Value, call: impl FnOnce(&Client) -> F) -> T
where
    F: IntoFuture<Output = Result<T, Error>>,
{
    let server = Server::script([ok(body)]).await;
    call(&server.client()).await.unwrap()
}
