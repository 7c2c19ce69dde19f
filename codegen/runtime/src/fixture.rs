//! Clients and calls for unit tests, in place of generated code.

use std::future::Future;

use serde_json::Value;

use crate::client::paging::Items;
use crate::client::testing::MockTransport;
use crate::client::transport::{Body, BoxFuture, Transport, TransportError};
use crate::client::{
    Api, Call, Client, ClientBuilder, Operation, Paging, Reply, ResponseFuture, Server,
};

/// An API with no security schemes, at an address that only a test's own transport can reach.
pub(crate) static API: Api = Api {
    user_agent: "fixture",
    server: Some(Server {
        url: "https://api.test",
        variables: &[],
    }),
    securities: &[None],
    ..Api::DEFAULT
};

pub(crate) static GET: Operation = things("things/get", "GET");
pub(crate) static POST: Operation = things("things/create", "POST");
pub(crate) static PUT: Operation = things("things/put", "PUT");
pub(crate) static DELETE: Operation = things("things/delete", "DELETE");

/// An array at `/things`, paged by the `Link` header.
pub(crate) static LIST: Operation = Operation {
    paging: Some(&Paging::LINKED),
    ..things("things/list", "GET")
};

const fn things(id: &'static str, method: &'static str) -> Operation {
    Operation {
        id,
        method,
        path: "/things",
        ..Operation::DEFAULT
    }
}

pub(crate) fn builder(transport: impl Transport) -> ClientBuilder {
    ClientBuilder::new(&API).transport(transport)
}

/// A client with these settings, and the script that answers it.
pub(crate) fn mocked(settings: fn(ClientBuilder) -> ClientBuilder) -> (Client, MockTransport) {
    let mock = MockTransport::new();
    (settings(builder(mock.clone())).build().unwrap(), mock)
}

/// Calls an operation that has no arguments, for the text of its answer.
pub(crate) fn send(client: &Client, operation: &'static Operation) -> ResponseFuture<String> {
    Call::new(client, operation).send(Reply::text)
}

pub(crate) fn items(client: &Client, operation: &'static Operation) -> Items<Value> {
    let call = Call::new(client, operation);
    Items::new(call, |page| page.json::<Vec<Value>>().err())
}

pub(crate) type Exchanged = Result<http::Response<Body>, TransportError>;

/// A transport that is an async function, for a server that has state or takes its time.
pub(crate) struct Answer<F>(pub F);

impl<F, Fut> Transport for Answer<F>
where
    F: Fn(http::Request<Body>) -> Fut + Send + Sync + 'static,
    Fut: Future<Output = Exchanged> + Send + 'static,
{
    fn send(&self, request: http::Request<Body>) -> BoxFuture<'_, Exchanged> {
        Box::pin(self.0(request))
    }
}

pub(crate) fn response(status: u16, headers: &[(&str, &str)], body: &str) -> Exchanged {
    let mut response = http::Response::builder().status(status);
    for (name, value) in headers {
        response = response.header(*name, *value);
    }
    Ok(response
        .body(bytes::Bytes::from(body.to_owned()).into())
        .unwrap())
}

/// For a property test: the same cases on every run, and as many as `PROPTEST_CASES` says.
pub(crate) fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

impl crate::client::scripting::Request for Call {
    type Result = ();

    fn scripted(self) -> crate::client::scripting::Scripted {
        crate::client::scripting::Scripted(self)
    }
}

impl<T: crate::wire::Decode> Items<T> {
    /// Items that are read as their own type says.
    pub fn new(
        call: Call,
        judge: impl Fn(&mut crate::client::Reply) -> Option<crate::Error> + Send + Sync + 'static,
    ) -> Self {
        Self::via::<crate::wire::Direct>(call, judge)
    }
}
