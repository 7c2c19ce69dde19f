//! What a task asks of the client, and what it may expect of the result.

use futures_util::future::BoxFuture;
use futures_util::{FutureExt, TryStreamExt};
use generated_client::{Client, Error, ErrorKind};
use serde_json::json;

use super::ledger::Shared;
use crate::fixtures::{list, model};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Action {
    Read,
    Download,
    Post,
    Put,
    Collect,
    WalkPages,
}

impl Action {
    pub const ALL: [Action; 6] = [
        Action::Read,
        Action::Download,
        Action::Post,
        Action::Put,
        Action::Collect,
        Action::WalkPages,
    ];

    /// Gives whether it succeeded.
    pub fn start(self, client: &Client, ledger: &Shared, name: &str) -> BoxFuture<'static, bool> {
        let (client, ledger, name) = (client.clone(), ledger.clone(), name.to_owned());
        async move {
            let least = ledger.lock().unwrap().items;
            let result = self.call(&client, &name).await;
            self.judge(&result, least, &ledger, &name);
            result.is_ok()
        }
        .boxed()
    }

    /// Gives the numbers of the items, if it is a walk.
    async fn call(self, client: &Client, name: &str) -> Result<Vec<i64>, Error> {
        let read = || {
            client
                .orgs()
                .get_immutable_releases_settings("acme")
                .query("call", name)
        };
        let mut alerts = Vec::new();
        match self {
            Action::Read => drop(read().await?),
            Action::Download => {
                let body = read().query("streamed", true).send_raw().await?;
                let text = body.into_inner().text().await?;
                assert!(text.ends_with('}'), "a cut body passed for whole");
            }
            Action::Post => {
                let body = model(json!({"action": "deny"}));
                let request = client.orgs().review_pat_grant_request("acme", 7, body);
                request.query("call", name).await?;
            }
            Action::Put => {
                let request = client.repos().add_collaborator("acme", "web", "ann");
                request.query("call", name).await?;
            }
            Action::Collect => alerts = list(client).per_page(3).all().await?,
            Action::WalkPages => {
                let mut pages = list(client).per_page(3).pages();
                while let Some(page) = pages.try_next().await? {
                    alerts.extend(page);
                }
            }
        }
        Ok(alerts.iter().map(|it| it.number).collect())
    }

    /// The list had `least` items when the action began.
    fn judge(self, result: &Result<Vec<i64>, Error>, least: usize, ledger: &Shared, name: &str) {
        let ledger = &mut *ledger.lock().unwrap();
        let has_acted = ledger.effects.contains_key(name);
        let is_walk = matches!(self, Action::Collect | Action::WalkPages);
        match result {
            Ok(numbers) if is_walk => {
                ledger.note("whole walk", name);
                let is_in_order = numbers.iter().copied().eq(0..numbers.len() as i64);
                let breach = format!("passes {numbers:?} for a list of {least} or more");
                ledger.check(is_in_order && numbers.len() >= least, name, &breach);
            }
            Ok(_) if matches!(self, Action::Post | Action::Put) => {
                ledger.note("written", name);
                ledger.check(has_acted, name, "succeeds with nothing written");
            }
            Ok(_) => ledger.note("read", name),
            Err(error) => {
                let event = match error.earlier_attempt() {
                    Some(_) => "perhaps written earlier",
                    None if is_walk => "failed walk",
                    None => "failed",
                };
                ledger.note(event, &format!("{name}: {:?}", error.kind()));
                let breach = format!("hides that it was written: {error}");
                ledger.check(!(has_acted && says_nothing_was_done(error)), name, &breach);
                let is_asked = error.retry_after().unwrap_or_default() <= ledger.longest_wait;
                let breach = format!("waits longer than the server asked: {error}");
                ledger.check(is_asked, name, &breach);
            }
        }
    }
}

fn says_nothing_was_done(error: &Error) -> bool {
    use ErrorKind::{Connect, Credentials, RateLimited};
    let is_refusal = error.status().is_some_and(|it| it.is_client_error());
    (is_refusal || matches!(error.kind(), Connect | Credentials | RateLimited))
        && error.earlier_attempt().is_none()
}
