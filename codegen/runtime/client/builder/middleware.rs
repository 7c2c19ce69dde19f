//! The setting that wraps requests.

use std::future::Future;
use std::sync::Arc;

use super::super::transport::{Body, Middleware, Next, TransportError};
use super::settings::ClientBuilder;

impl ClientBuilder {
    /// Wraps each attempt at a request, to sign it, measure it or answer it:
    /// `middleware(|request, next| async move { next.run(request).await })`.
    ///
    /// The request has its credentials, and the response is as the transport gives it, before any
    /// retry, redirect or decoding. Of several, the first that was added is the outermost. The
    /// function holds a place in flight, so it must not use the client that it serves.
    pub fn middleware<F, Fut>(mut self, middleware: F) -> Self
    where
        F: Fn(http::Request<Body>, Next) -> Fut + Send + Sync + 'static,
        Fut: Future<Output = Result<http::Response<Body>, TransportError>> + Send + 'static,
    {
        let boxed = Middleware::new(Arc::new(move |request, next| {
            Box::pin(middleware(request, next))
        }));
        self.middleware.insert(0, boxed);
        self
    }
}
