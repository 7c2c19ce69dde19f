//! A number of places that calls take turns at, the oldest call first.
//!
//! A semaphore would stall behind a holder or a waiter that nobody polls. Here, whoever stands in
//! another's way is [covered](Errand::cover).

use std::collections::BTreeMap;
use std::future::{Future, poll_fn};
use std::pin::Pin;
use std::sync::{Arc, Mutex};
use std::task::{Poll, Wake};
use std::time::Duration;

use super::errand::Errand;
use super::shared::lock;

/// After this long, a holder is taken to be waiting for another.
const SLOW: Duration = Duration::from_secs(1);

pub(crate) struct Queue(Mutex<State>);

/// Errands are kept by their tickets. One errand has at most one place in a queue.
struct State {
    places: usize,
    holders: BTreeMap<u64, Arc<Errand>>,
    /// How many of the holders are slow.
    slow: usize,
    /// As many of the first as there are free places have been woken.
    waiters: BTreeMap<u64, Arc<Errand>>,
}

impl State {
    fn free(&self) -> usize {
        self.places - self.holders.len()
    }
}

impl Queue {
    pub fn new(places: usize) -> Self {
        Queue(Mutex::new(State {
            places,
            holders: BTreeMap::new(),
            slow: 0,
            waiters: BTreeMap::new(),
        }))
    }

    /// Waits for a place. Only the errand's own work may await this.
    pub async fn enter(&self, errand: &Arc<Errand>) -> Place<'_> {
        // Made first, so that a wait which is given up leaves the queue.
        let place = Place {
            queue: self,
            ticket: errand.ticket,
            is_slow: false,
        };
        poll_fn(|_| self.try_enter(errand)).await;
        place
    }

    fn try_enter(&self, errand: &Arc<Errand>) -> Poll<()> {
        let mut state = lock(&self.0);
        let (ticket, free) = (errand.ticket, state.free());
        if state.waiters.range(..ticket).take(free).count() < free {
            state.waiters.remove(&ticket);
            state.holders.insert(ticket, errand.clone());
            let is_awaited = !state.waiters.is_empty() || state.slow > 0;
            drop(state);
            if is_awaited {
                errand.cover();
            }
            return Poll::Ready(());
        }
        let is_first = state.waiters.is_empty();
        state.waiters.insert(ticket, errand.clone());
        if is_first {
            let holders: Vec<_> = state.holders.values().cloned().collect();
            drop(state);
            holders.iter().for_each(Errand::cover);
        }
        Poll::Pending
    }
}

/// A place in a [`Queue`], which passes on when this is dropped.
pub(crate) struct Place<'a> {
    queue: &'a Queue,
    ticket: u64,
    is_slow: bool,
}

impl Place<'_> {
    /// Does work that may wait for other holders out of the queue's sight, as for a lock in a
    /// caller's cache. While it is slow, they are covered.
    pub async fn watch<F: Future>(&mut self, mut work: Pin<&mut F>) -> F::Output {
        match tokio::time::timeout(SLOW, &mut work).await {
            Ok(output) => return output,
            Err(_) => self.mark_slow(),
        }
        work.await
    }

    fn mark_slow(&mut self) {
        let mut state = lock(&self.queue.0);
        state.slow += usize::from(!std::mem::replace(&mut self.is_slow, true));
        let others = state.holders.values().filter(|it| it.ticket != self.ticket);
        let others: Vec<_> = others.cloned().collect();
        drop(state);
        others.iter().for_each(Errand::cover);
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        let mut state = lock(&self.queue.0);
        state.slow -= usize::from(self.is_slow);
        if state.holders.remove(&self.ticket).is_none() {
            state.waiters.remove(&self.ticket);
        }
        let last_free = state.free().checked_sub(1);
        let next = last_free.and_then(|it| state.waiters.values().nth(it).cloned());
        drop(state);
        if let Some(next) = next {
            next.cover();
            next.wake();
        }
    }
}
