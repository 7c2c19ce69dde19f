//! A transport that gives one answer, and the target of the one request that it gets.

use std::sync::{Arc, Mutex};

use crate::api::transport::{Body, BoxFuture, Transport, TransportError};
use crate::api::{Bytes, Client, Error, http};

#[derive(Clone)]
struct Canned(&'static str, Arc<Mutex<Vec<String>>>);

impl Transport for Canned {
    fn send(
        &self,
        request: http::Request<Body>,
    ) -> BoxFuture<'_, Result<http::Response<Body>, TransportError>> {
        self.1.lock().unwrap().push(request.uri().to_string());
        let response = http::Response::builder().header("content-type", "application/json");
        let response = response.body(Bytes::from(self.0).into()).unwrap();
        Box::pin(async { Ok(response) })
    }
}

/// Fails unless `resume` asks for `link` as it is, and for nothing else, and takes `page` for it.
pub fn assert_resumes<T>(
    base: &str,
    link: &str,
    page: &'static str,
    resume: impl AsyncFnOnce(Client) -> Result<T, Error>,
) {
    let transport = Canned(page, Arc::default());
    let builder = Client::builder().base_url(base);
    let client = builder.transport(transport.clone()).build().unwrap();
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    let outcome = runtime.enable_all().build().unwrap().block_on(resume(client));
    if let Err(error) = outcome {
        panic!("{link}: {error}");
    }
    assert_eq!(*transport.1.lock().unwrap(), [link]);
}
