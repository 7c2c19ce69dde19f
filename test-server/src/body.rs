//! A reply's body on its way out.

use std::io;
use std::pin::Pin;
use std::task::{Context, Poll};

use bytes::Bytes;
use hyper::body::{Body, Frame, SizeHint};

use crate::reply::Fault;

pub struct Outgoing {
    whole: Bytes,
    fault: Option<Fault>,
    progress: Progress,
}

#[derive(Clone, Copy)]
enum Progress {
    Unsent,
    /// hyper has the bytes, and would drop them if it were given an error at once.
    Buffered,
    Flushed,
}

impl Outgoing {
    pub fn new(whole: Bytes, fault: Option<Fault>) -> Self {
        Self {
            whole,
            fault,
            progress: Progress::Unsent,
        }
    }
}

impl Body for Outgoing {
    type Data = Bytes;
    type Error = io::Error;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<io::Result<Frame<Bytes>>>> {
        let data = |bytes| Poll::Ready(Some(Ok(Frame::data(bytes))));
        match (self.progress, self.fault) {
            (_, Some(Fault::Endless)) if self.whole.is_empty() => Poll::Pending,
            (_, Some(Fault::Endless)) => data(self.whole.clone()),
            (Progress::Unsent, fault) => {
                self.progress = Progress::Buffered;
                let parts = if fault.is_some() { 2 } else { 1 };
                data(self.whole.slice(..self.whole.len() / parts))
            }
            (_, None) => Poll::Ready(None),
            (_, Some(Fault::StallInBody)) => Poll::Pending,
            (Progress::Buffered, _) => {
                self.progress = Progress::Flushed;
                context.waker().wake_by_ref();
                Poll::Pending
            }
            (Progress::Flushed, _) => Poll::Ready(Some(Err(io::ErrorKind::BrokenPipe.into()))),
        }
    }

    fn size_hint(&self) -> SizeHint {
        match self.fault {
            Some(Fault::Endless) => SizeHint::default(),
            _ => SizeHint::with_exact(self.whole.len() as u64),
        }
    }
}
