//! Runs the stages on threads of their own, whose stacks are deep enough for any accepted input.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Sender};
use std::{fmt, thread};

use crate::{Diagnostic, Error};

/// This reserves addresses only: memory is taken as the stack grows.
const STACK_BYTES: usize = if usize::BITS < 64 {
    32 << 20
} else {
    256 << 20
};
const MOST_THREADS: usize = 16;

enum Message<T> {
    Began(Stage),
    Ended(thread::Result<Result<T, Error>>),
}

/// A job's line to the thread that waits for it.
pub(super) struct Worker<'a> {
    announce: &'a dyn Fn(Stage),
    garbage: Vec<Box<dyn Send>>,
}

impl Worker<'_> {
    pub fn begin(&self, stage: Stage) {
        (self.announce)(stage);
    }

    /// Frees a large value after the result is handed over, so that no one waits for it.
    pub fn discard(&mut self, value: impl Send + 'static) {
        self.garbage.push(Box::new(value));
    }
}

/// Runs `job`, and any parallel work within it. `progress` is called on the current thread.
pub(super) fn run<T: Send + 'static>(
    progress: &mut dyn FnMut(Stage),
    job: impl FnOnce(&mut Worker) -> Result<T, Error> + Send + 'static,
) -> Result<T, Error> {
    let threads = thread::available_parallelism().map_or(1, |count| count.get().min(MOST_THREADS));
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .stack_size(STACK_BYTES)
        .thread_name(|index| format!("refsmith-{index}"))
        .build()
        .map_err(|error| Diagnostic::error(format!("cannot start a thread: {error}")))?;
    let (sender, receiver) = mpsc::channel();
    pool.spawn(move || work(&sender, job));
    for message in receiver {
        match message {
            Message::Began(stage) => progress(stage),
            Message::Ended(Ok(result)) => return result,
            Message::Ended(Err(payload)) => panic::resume_unwind(payload),
        }
    }
    Err(Diagnostic::error("the generator's thread ended without a result").into())
}

/// Sending fails only if the caller has panicked, and then there is no one to tell.
fn work<T>(sender: &Sender<Message<T>>, job: impl FnOnce(&mut Worker) -> Result<T, Error>) {
    let mut worker = Worker {
        announce: &|stage| drop(sender.send(Message::Began(stage))),
        garbage: Vec::new(),
    };
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| job(&mut worker)));
    let _ = sender.send(Message::Ended(outcome));
}

/// A part of a run.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Reading the files, and joining them into one document.
    Load,
    /// Deciding on Rust types and names.
    Lower,
    /// Turning those into source text.
    Emit,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::text::variant_name(self, f)
    }
}
