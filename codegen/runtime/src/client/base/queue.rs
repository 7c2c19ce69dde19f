//! A number of places that calls take turns at, the oldest call first.
//!
//! A semaphore would stall behind a holder or a waiter that nobody polls. Here, whoever stands in
//! another's way is [given a watchdog](CallTask::start_watchdog).

use std::collections::VecDeque;
use std::future::{Future, poll_fn};
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Poll, Wake};
use std::time::Duration;

use super::super::super::platform::timeout;
use super::call_task::CallTask;
use super::shared::lock;

/// After this long, a holder is taken to be waiting for another.
const SLOW: Duration = Duration::from_secs(1);

pub(crate) struct Queue(Mutex<QueueState>);

/// One call has at most one place in a queue.
struct QueueState {
    places: usize,
    holders: Line,
    /// How many of the holders are slow.
    slow: usize,
    /// As many of the first as there are free places have been woken.
    waiters: Line,
}

impl QueueState {
    fn free(&self) -> usize {
        self.places - self.holders.0.len()
    }
}

/// Calls in the order of their tickets. Most join at the back and leave near the front.
///
/// A ticket stands beside its call, so that a search reads no memory that other threads write.
#[derive(Clone, Default)]
struct Line(VecDeque<(u64, Arc<CallTask>)>);

impl Line {
    /// Where the call with this ticket is, or else where it belongs.
    fn find(&self, ticket: u64) -> Result<usize, usize> {
        self.0.binary_search_by_key(&ticket, |it| it.0)
    }

    fn add(&mut self, task: &Arc<CallTask>) {
        if let Err(index) = self.find(task.ticket) {
            self.0.insert(index, (task.ticket, task.clone()));
        }
    }

    fn remove(&mut self, ticket: u64) -> Option<Arc<CallTask>> {
        Some(self.0.remove(self.find(ticket).ok()?)?.1)
    }

    fn start_watchdogs(&self) {
        for (_, task) in &self.0 {
            task.start_watchdog();
        }
    }
}

impl Queue {
    pub fn new(places: usize) -> Self {
        Queue(Mutex::new(QueueState {
            places,
            holders: Line::default(),
            slow: 0,
            waiters: Line::default(),
        }))
    }

    /// Waits for a place. Only the call's own work may await this.
    pub async fn enter(&self, task: &Arc<CallTask>) -> Permit<'_> {
        // Made first, so that a wait which is given up leaves the queue.
        let permit = Permit {
            queue: self,
            ticket: task.ticket,
            is_slow: false,
        };
        poll_fn(|_| self.try_enter(task)).await;
        permit
    }

    fn try_enter(&self, task: &Arc<CallTask>) -> Poll<()> {
        let mut state = lock(&self.0);
        let (Ok(ahead) | Err(ahead)) = state.waiters.find(task.ticket);
        if ahead < state.free() {
            state.waiters.remove(task.ticket);
            state.holders.add(task);
            let is_awaited = !state.waiters.0.is_empty() || state.slow > 0;
            drop(state);
            if is_awaited {
                task.start_watchdog();
            }
            return Poll::Ready(());
        }
        let is_first = state.waiters.0.is_empty();
        state.waiters.add(task);
        if is_first {
            let holders = state.holders.clone();
            drop(state);
            holders.start_watchdogs();
        }
        Poll::Pending
    }
}

/// A place in a [`Queue`], which passes on when this is dropped.
pub(crate) struct Permit<'a> {
    queue: &'a Queue,
    ticket: u64,
    is_slow: bool,
}

impl Permit<'_> {
    /// Does work that may wait for other holders out of the queue's sight, as for a lock in a
    /// caller's cache. While it is slow, they get watchdogs.
    pub async fn watch<F: Future>(&mut self, mut work: Pin<&mut F>) -> F::Output {
        match timeout(SLOW, &mut work).await {
            Ok(output) => return output,
            Err(_) => self.mark_slow(),
        }
        work.await
    }

    fn mark_slow(&mut self) {
        let mut state = lock(&self.queue.0);
        state.slow += usize::from(!std::mem::replace(&mut self.is_slow, true));
        let mut others = state.holders.clone();
        drop(state);
        others.remove(self.ticket);
        others.start_watchdogs();
    }
}

impl Drop for Permit<'_> {
    fn drop(&mut self) {
        let mut state = lock(&self.queue.0);
        state.slow -= usize::from(self.is_slow);
        if state.holders.remove(self.ticket).is_none() {
            state.waiters.remove(self.ticket);
        }
        let last_free = state.free().checked_sub(1);
        let next = last_free.and_then(|it| state.waiters.0.get(it).cloned());
        drop(state);
        if let Some((_, next)) = next {
            next.start_watchdog();
            next.wake();
        }
    }
}
