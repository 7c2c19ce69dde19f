//! The future of each step.

use std::future::Future;
use std::pin::Pin;
use std::task::{Context, Poll};

use super::super::client::debug_fields;
use super::super::client::transport::BoxFuture;
use super::super::error::{Error, ErrorKind};
use super::super::platform::Executor;

#[must_use = "it does nothing unless it is awaited"]
pub struct SignInFuture<T>(BoxFuture<'static, Result<T, Error>>);

impl<T> SignInFuture<T> {
    pub(super) fn new(step: impl Future<Output = Result<T, Error>> + Send + 'static) -> Self {
        SignInFuture(Box::pin(step))
    }

    pub fn map<U: 'static>(self, change: fn(T) -> U) -> SignInFuture<U>
    where
        T: 'static,
    {
        SignInFuture::new(async move { self.await.map(change) })
    }
}

impl<T> Future for SignInFuture<T> {
    type Output = Result<T, Error>;

    fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
        if Executor::current().is_none() {
            let why = "signing in must be awaited in a Tokio runtime, or done with `blocking`";
            return Poll::Ready(Err(Error::new(ErrorKind::Configuration, why)));
        }
        self.0.as_mut().poll(cx)
    }
}

debug_fields!(SignInFuture<T> {});
