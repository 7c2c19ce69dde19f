//! The waits that all clones of a client share.

use std::sync::Mutex;
use std::time::Duration;

use tokio::sync::{Semaphore, SemaphorePermit};
use tokio::time::{Instant, sleep_until};

use super::super::base::{from_now, lock};

pub(crate) struct Gate {
    in_flight: Semaphore,
    pauses: Mutex<Vec<Pause>>,
    /// When the next request that has a spacing may start. Its lock is the queue for them.
    next_turn: tokio::sync::Mutex<Option<Instant>>,
}

struct Pause {
    /// `None` holds back every request.
    quota: Option<String>,
    until: Instant,
}

impl Gate {
    pub fn new(max_in_flight: usize) -> Self {
        Gate {
            in_flight: Semaphore::new(max_in_flight.min(Semaphore::MAX_PERMITS)),
            pauses: Mutex::default(),
            next_turn: tokio::sync::Mutex::default(),
        }
    }

    /// Holds requests back. A pause is never shortened.
    pub fn pause(&self, quota: Option<String>, wait: Duration) {
        let until = from_now(wait);
        let mut pauses = lock(&self.pauses);
        match pauses.iter_mut().find(|it| it.quota == quota) {
            Some(pause) => pause.until = pause.until.max(until),
            None => pauses.push(Pause { quota, until }),
        }
    }

    /// How long a request must still wait. Its quota is looked up only during a pause.
    pub fn remaining(&self, quota: &dyn Fn() -> String) -> Option<Duration> {
        let mut pauses = lock(&self.pauses);
        if pauses.is_empty() {
            return None;
        }
        let (now, quota) = (Instant::now(), quota());
        pauses.retain(|it| it.until > now);
        let applies = |pause: &&Pause| pause.quota.as_ref().is_none_or(|it| *it == quota);
        pauses.iter().filter(applies).map(|it| it.until - now).max()
    }

    /// Waits until the last spaced request is far enough behind.
    pub async fn take_turn(&self, spacing: Duration) {
        if spacing.is_zero() {
            return;
        }
        let mut next_turn = self.next_turn.lock().await;
        if let Some(turn) = *next_turn {
            sleep_until(turn).await;
        }
        *next_turn = Some(from_now(spacing));
    }

    /// Waits for a place among the requests in flight.
    pub async fn enter(&self) -> Option<SemaphorePermit<'_>> {
        // The semaphore is never closed.
        self.in_flight.acquire().await.ok()
    }
}
