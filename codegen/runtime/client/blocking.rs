//! The same operations from synchronous code.
//!
//! A request has `send_blocking()`. Every future and stream of this crate has `blocking()`, which
//! waits for a future and turns a stream into an [`Iter`].
//!
//! One background thread, started at first use, drives the connections. Calling these from async
//! code does not panic, but stalls that thread's other tasks like any blocking call.

use std::cell::Cell;
use std::future::Future;
use std::ops::Deref;
use std::pin::pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Wake, Waker};
use std::thread::{self, Thread};

use futures_util::stream::{Stream, TryStreamExt};
use tokio::runtime::{Builder, Handle};

use super::super::stream::{ByteStream, EventStream, JsonLines};
use super::paging::{All, Items, Pages};
use super::{Error, ErrorKind, Response, ResponseFuture, lock};

/// A stream as an iterator that blocks. It derefs to the stream.
#[derive(Debug)]
#[must_use = "an iterator does nothing until it is advanced"]
pub struct Iter<S> {
    stream: S,
}

impl<S> Deref for Iter<S> {
    type Target = S;

    fn deref(&self) -> &S {
        &self.stream
    }
}

impl<T, S: Stream<Item = Result<T, Error>> + Unpin> Iterator for Iter<S> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        block_on(self.stream.try_next()).transpose()
    }
}

macro_rules! iterable {
    ($($stream:ident $(<$item:ident>)?),*) => {$(
        impl $(<$item>)? $stream $(<$item>)? {
            /// Reads the stream from synchronous code.
            pub fn blocking(self) -> Iter<Self> {
                Iter { stream: self }
            }
        }
    )*};
}

iterable!(Items<T>, Pages<T>, ByteStream, EventStream<T>, JsonLines<T>);

impl<T> ResponseFuture<T> {
    /// Waits for the response from synchronous code.
    ///
    /// # Errors
    ///
    /// The same as awaiting it.
    pub fn blocking(self) -> Result<Response<T>, Error> {
        block_on(self)
    }
}

impl<T> All<T> {
    /// Waits for the list from synchronous code.
    ///
    /// # Errors
    ///
    /// The same as awaiting it.
    pub fn blocking(self) -> Result<Vec<T>, Error> {
        block_on(self)
    }
}

thread_local! {
    static IS_ACTIVE: Cell<bool> = const { Cell::new(false) };
}

/// Whether this thread is in a blocking call.
pub(super) fn is_active() -> bool {
    IS_ACTIVE.get()
}

/// Polls on the caller's thread, which unlike Tokio's `block_on` is allowed inside a runtime.
pub(crate) fn block_on<T>(future: impl Future<Output = Result<T, Error>>) -> Result<T, Error> {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IS_ACTIVE.set(self.0);
        }
    }

    let runtime = runtime().map_err(|why| {
        Error::new(ErrorKind::Configuration, "cannot start a thread").with_source(why.into())
    })?;
    let _context = runtime.enter();
    let _restore = Restore(IS_ACTIVE.replace(true));
    let waker = Waker::from(Arc::new(Unpark(thread::current())));
    // An enclosing task's budget would run out, and is refilled only when that task yields.
    let mut future = pin!(tokio::task::unconstrained(future));
    loop {
        match future.as_mut().poll(&mut Context::from_waker(&waker)) {
            Poll::Ready(result) => return result,
            Poll::Pending => thread::park(),
        }
    }
}

fn runtime() -> std::io::Result<Handle> {
    static RUNTIME: Mutex<Option<Handle>> = Mutex::new(None);
    let mut started = lock(&RUNTIME);
    if let Some(handle) = &*started {
        return Ok(handle.clone());
    }
    let runtime = Builder::new_current_thread().enable_all().build()?;
    let handle = runtime.handle().clone();
    thread::Builder::new()
        .name("http-client".to_owned())
        .spawn(move || runtime.block_on(std::future::pending::<()>()))?;
    Ok(started.insert(handle).clone())
}

struct Unpark(Thread);

impl Wake for Unpark {
    fn wake(self: Arc<Self>) {
        self.0.unpark();
    }
}
