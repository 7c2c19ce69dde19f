//! GitHub's GraphQL API, through the same client.

use serde::Serialize;
use serde_json::{Value, json};

use super::basics::JSON;
use super::rt::{self, Call, Fields, Operation, Reply};
use crate::generated::facade;
use crate::generated::runtime::wire::{self, Encode, View};
use crate::{Client, Error, StatusCode};

pub(super) const PATH: &str = "/graphql";

/// The label of a document that may change something.
pub(super) const MUTATION: &str = "mutation";

const READ: Operation = Operation {
    id: "graphql",
    method: "POST",
    path: PATH,
    accept: Some(JSON),
    envelope: Some("data"),
    ..Operation::DEFAULT
};

const WRITE: Operation = Operation {
    labels: &[MUTATION],
    ..READ
};

/// The request that [`Client::graphql`] makes. Await it to send it.
pub type GraphqlRequest = facade::Request<Graphql, Value>;

/// Tells [`GraphqlRequest`] from the other requests.
#[derive(Debug)]
pub enum Graphql {}

/// One entry of a GraphQL answer's `errors`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct GraphqlError {
    /// The fault in words.
    pub message: String,
    /// GitHub's `type`, such as `NOT_FOUND` or `FORBIDDEN`.
    pub kind: Option<String>,
    /// The keys and indices that lead to the field that failed. Empty if no one field did.
    pub path: Vec<Value>,
}

impl Client {
    /// Runs a GraphQL query or mutation, and gives the answer's `data`.
    ///
    /// `variables` serializes to an object, or is `()`. Credentials, hosts and rate limits are as
    /// for any operation. A query is retried like a `GET`; a document with the word `mutation`
    /// in it is spaced and retried like a `POST`.
    ///
    /// An answer with `errors` is an [`Error`], though its status is 200.
    /// [`Error::graphql_errors`] and [`Error::graphql_data`] read it. `send_raw` sees neither.
    ///
    /// GraphQL has a quota of its own, but a secondary limit holds up REST too. A rate limit in an
    /// answer that has data is an error at once, since a part of a mutation may have run.
    pub fn graphql(&self, query: impl AsRef<str>, variables: impl Serialize) -> GraphqlRequest {
        let variables = serde_json::to_value(variables).ok();
        facade::request(call(self, query.as_ref(), variables), data)
    }
}

impl Error {
    /// The `errors` of a GraphQL answer. Empty for any other failure.
    #[inline]
    pub fn graphql_errors(&self) -> Vec<GraphqlError> {
        errors(self.graphql_body())
    }

    /// The `data` that came with a GraphQL answer's errors, with null where a field failed.
    #[inline]
    pub fn graphql_data(&self) -> Option<Value> {
        member(self.graphql_body(), "data")
    }

    #[inline]
    fn graphql_body(&self) -> &[u8] {
        let is_graphql = self.operation() == Some(READ.id);
        if is_graphql { self.body() } else { &[] }
    }
}

#[inline]
fn call(client: &Client, query: &str, variables: Option<Value>) -> Call {
    // A mutation cannot be written without its keyword. Finding the word elsewhere, as in a
    // string, costs only a retry.
    let is_write = query.contains("mutation");
    let mut call = Call::new(&client.0, if is_write { &WRITE } else { &READ });
    call.is_repeatable = !is_write;
    let body = match variables {
        Some(Value::Null) => json!({ "query": query }),
        Some(variables @ Value::Object(_)) => json!({ "query": query, "variables": variables }),
        _ => {
            call.json("application/json", &BadVariables);
            return call;
        }
    };
    call.json("application/json", &body);
    call
}

/// A body that is refused when the call is sent, as any invalid value is.
#[derive(Debug)]
struct BadVariables;

impl Encode for BadVariables {
    #[inline]
    fn view(&self) -> View<'_> {
        View::Invalid("`variables` must serialize to a JSON object, or be `()`".to_owned())
    }
}

#[inline]
fn data(reply: &mut Reply) -> Result<Value, rt::Error> {
    let mut answer: Value = reply.json()?;
    let data = answer.get_mut("data").map(Value::take);
    data.filter(|it| !it.is_null())
        .ok_or_else(|| reply.failure("the answer has neither `data` nor `errors`"))
}

/// A member of an answer, unless it is null.
#[inline]
fn member(body: &[u8], key: &str) -> Option<Value> {
    wire::from_slice(Fields::new(body).json(&[key])?).ok()
}

#[inline]
fn errors(body: &[u8]) -> Vec<GraphqlError> {
    let read = |entry: &Value| GraphqlError {
        message: entry["message"].as_str().unwrap_or_default().to_owned(),
        kind: entry["type"].as_str().map(str::to_owned),
        path: entry["path"].as_array().cloned().unwrap_or_default(),
    };
    match member(body, "errors") {
        Some(Value::Array(entries)) => entries.iter().map(read).collect(),
        _ => Vec::new(),
    }
}

/// Whether the body of a success has `errors`.
#[inline]
pub(super) fn has_errors(operation: &Operation, body: &[u8]) -> bool {
    operation.path == PATH && member(body, "errors").is_some_and(|it| it != json!([]))
}

/// Whether a 200 says that a rate limit refused the whole document. Where there is data, a part
/// of a mutation may have run, so it must not be sent again.
#[inline]
pub(super) fn is_rate_limited(failure: &rt::Error) -> bool {
    let says_so = |error: &GraphqlError| match error.kind.as_deref() {
        Some("RATE_LIMITED" | "RATE_LIMIT") => true,
        _ => error.message.contains("secondary rate limit"),
    };
    failure.status() == Some(StatusCode::OK)
        && errors(failure.body()).iter().any(says_so)
        && member(failure.body(), "data").is_none()
}
