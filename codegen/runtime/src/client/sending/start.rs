//! Turns a call into the future that its caller polls.

use std::any::Any;
use std::sync::{Arc, Mutex};

use tracing::Instrument;

use super::super::super::platform::Executor;
use super::super::base::{CallTask, Error, ErrorKind, lock};
use super::super::replies::{Reply, ResponseFuture};
use super::super::transport::BoxFuture;
use super::call::Call;
use super::send::send;

impl Call {
    pub fn send<T>(self, decode: fn(&mut Reply) -> Result<T, Error>) -> ResponseFuture<T> {
        ResponseFuture::new(self.start(), decode)
    }

    /// The same, but the body is streamed whatever the operation declares.
    pub fn send_raw<T>(mut self, decode: fn(&mut Reply) -> Result<T, Error>) -> ResponseFuture<T> {
        self.is_raw = true;
        self.send(decode)
    }

    /// Sends the call, and leaves the reply undecoded.
    pub(crate) fn start(self) -> BoxFuture<'static, Result<Reply, Error>> {
        let operation = self.operation.id;
        // Boxed, or each future that it passes through would hold a copy.
        let call = Box::new(self);
        Box::pin(async move { call.run().await.map_err(|error| error.during(operation)) })
    }

    async fn run(self: Box<Self>) -> Result<Reply, Error> {
        let executor = Executor::current().ok_or_else(|| {
            let why = "a request must be awaited in a Tokio runtime, or sent with `send_blocking`";
            Error::new(ErrorKind::Configuration, why)
        })?;
        // The route is the template: a URL's values may be secret.
        let (operation, log) = (self.operation, &self.client.shared.api.log);
        let span = (log.span)(operation.id, operation.method, operation.path);
        let received = Arc::new(Mutex::new(None));
        let outcome = received.clone();
        let work = |task: Arc<CallTask>| -> BoxFuture<'static, ()> {
            Box::pin(async move {
                let result = send(&self, &task, &span);
                let result = result.instrument(span.clone()).await;
                *lock(&outcome) = Some(result);
            })
        };
        CallTask::run(executor, work)
            .await
            .map_err(missing_driver)?;
        let lost = || Error::new(ErrorKind::Transport, "the call ended without an outcome");
        let result = lock(&received).take();
        Ok(*result.ok_or_else(lost)??)
    }
}

/// Tokio says only by a panic that a runtime lacks timers or I/O. Any other panic goes on.
fn missing_driver(panic: Box<dyn Any + Send>) -> Error {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied());
    if !text.is_some_and(|it| it.contains("`enable_time`") || it.contains("`enable_io`")) {
        std::panic::resume_unwind(panic);
    }
    let why = "the Tokio runtime lacks timers or I/O; build it with `enable_all`";
    Error::new(ErrorKind::Configuration, why)
}
