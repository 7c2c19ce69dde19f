//! What a request waits for before each attempt.

use std::sync::Arc;
use std::time::Duration;

use super::super::super::log::Entry;
use super::super::super::platform::{Instant, sleep};
use super::super::base::{CallTask, Error, ErrorKind, Permit, from_now};
use super::super::credentials::Grant;
use super::call::Call;
use super::client::Client;

/// How often a request gives up its place because its caller is away or its credential is stale.
/// It then goes as it is, so that a slow caller or a short-lived credential is not starved.
const MAX_DEFERRALS: u32 = 3;

/// One call's way past the client's limits.
#[derive(Clone, Copy)]
pub(super) struct Admission<'a> {
    pub call: &'a Call,
    pub task: &'a Arc<CallTask>,
    pub deadline: Option<Instant>,
}

impl<'a> Admission<'a> {
    /// Waits out rate limits, then gets a turn to write, credentials and a place in flight.
    ///
    /// A call that nobody polls lets go of all these, and asks again when its caller is back.
    pub async fn admit(self, is_trusted: bool) -> Result<(Grant<'a, Client>, Permit<'a>), Error> {
        let (client, operation, task) = (&self.call.client, self.call.operation, self.task);
        let shared = &*client.shared;
        let spacing = match is_trusted {
            true => shared.policy.spacing(operation, &shared.servers.base),
            false => Duration::ZERO,
        };
        let paused = || self.pause().filter(|_| is_trusted);
        let mut deferrals = 0;
        loop {
            while let Some(wait) = paused() {
                self.sit_out(wait).await?;
            }
            task.attended().await;
            let may_defer = deferrals < MAX_DEFERRALS;
            // Kept until the request leaves, or those that queue for a place would leave together.
            let turn = match spacing.is_zero() {
                true => None,
                false => Some(shared.gate.turn(task).await),
            };
            if may_defer && !task.is_attended() {
                deferrals += 1;
                continue;
            }
            let grant = if is_trusted {
                let (keyring, preferred) = (&shared.keyring, shared.policy.scheme(operation));
                keyring.grant(client, task, operation, preferred).await?
            } else {
                Grant::none()
            };
            let permit = shared.gate.enter(task).await;
            if may_defer && (!task.is_attended() || grant.is_stale()) {
                deferrals += 1;
                continue;
            }
            // Another request may have met a limit while this one was queued.
            if paused().is_none() {
                if let Some(turn) = turn {
                    turn.take(spacing);
                }
                return Ok((grant, permit));
            }
        }
    }

    /// How long a rate limit still holds this call back.
    fn pause(self) -> Option<Duration> {
        let (shared, operation) = (&*self.call.client.shared, self.call.operation);
        let wait = shared.gate.remaining(&|| shared.policy.quota(operation));
        wait.filter(|_| !shared.policy.is_free(operation))
    }

    async fn sit_out(self, wait: Duration) -> Result<(), Error> {
        if !self.can_wait(wait) {
            let error = Error::new(ErrorKind::RateLimited, "a rate limit is in force");
            return Err(error.with_retry_after(wait));
        }
        let log = &self.call.client.shared.api.log;
        log.write(Entry::RateLimit { wait });
        sleep(wait).await;
        Ok(())
    }

    /// Whether the caller allows a wait that the server asks for.
    pub fn can_wait(self, wait: Duration) -> bool {
        wait <= self.call.client.shared.limits.max_wait && self.is_before_deadline(wait)
    }

    pub fn is_before_deadline(self, wait: Duration) -> bool {
        self.deadline.is_none_or(|it| from_now(wait) < it)
    }
}
