//! A number of places that calls take turns at, the oldest call first.
//!
//! A semaphore would stall behind a holder or a waiter that nobody polls. Here, whoever stands in
//! another's way is [covered](Errand::cover).

use std::collections::BTreeMap;
use std::future::poll_fn;
use std::sync::{Arc, Mutex};
use std::task::{Poll, Wake};

use super::errand::Errand;
use super::shared::lock;

pub(crate) struct Queue(Mutex<State>);

/// Errands are kept by their tickets. One errand has at most one place in a queue.
struct State {
    places: usize,
    holders: BTreeMap<u64, Arc<Errand>>,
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
            waiters: BTreeMap::new(),
        }))
    }

    /// Waits for a place. Only the errand's own work may await this.
    pub async fn enter(&self, errand: &Arc<Errand>) -> Place<'_> {
        // Made first, so that a wait which is given up leaves the queue.
        let place = Place {
            queue: self,
            ticket: errand.ticket,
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
            let is_awaited = !state.waiters.is_empty();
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
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        let mut state = lock(&self.queue.0);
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
