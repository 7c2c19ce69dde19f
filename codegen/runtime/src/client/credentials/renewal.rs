//! Where credentials come from, and the renewal of those that expire.
//!
//! `C` is the client, which an issuer may need for requests of its own. It is a parameter because
//! the client holds the issuers, and is defined in a layer above.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::super::super::platform::Instant;
use super::super::base::{CallTask, Error, Queue, from_now, lock};
use super::super::transport::BoxFuture;
use super::credential::Credential;

/// How long before it expires a credential is renewed, at most.
const RENEWAL_MARGIN: Duration = Duration::from_secs(120);

/// Makes credentials on demand.
pub trait Issuer<C>: Send + Sync + 'static {
    /// `client` is the one that needs the credential. Using it for an operation that needs the
    /// same credential would never finish.
    fn issue<'a>(&'a self, client: &'a C) -> BoxFuture<'a, Result<Credential, Error>>;
}

/// Where one of a client's credentials comes from.
#[derive(Clone)]
pub enum CredentialSource<C> {
    Fixed(Arc<Credential>),
    Issued(Arc<Renewal<C>>),
}

impl<C: 'static> CredentialSource<C> {
    pub fn fixed(credential: Credential) -> Self {
        CredentialSource::Fixed(Arc::new(credential))
    }

    pub fn issued(issuer: impl Issuer<C>) -> Self {
        CredentialSource::Issued(Arc::new(Renewal {
            issuer: Box::new(issuer),
            renewers: Queue::new(1),
            state: Mutex::default(),
        }))
    }

    pub(crate) async fn get(
        &self,
        client: &C,
        task: &Arc<CallTask>,
    ) -> Result<Arc<Credential>, Error> {
        match self {
            CredentialSource::Fixed(credential) => Ok(credential.clone()),
            CredentialSource::Issued(renewal) => renewal.get(client, task).await,
        }
    }

    /// Whether a credential that was got to be kept would no longer be given out.
    pub fn is_stale(&self, credential: &Arc<Credential>) -> bool {
        let CredentialSource::Issued(renewal) = self else {
            return false;
        };
        let is_current = |it: &Issued| it.is(credential) && it.is_fresh();
        credential.lifetime.is_some_and(|it| !it.is_zero())
            && !lock(&renewal.state).last.as_ref().is_some_and(is_current)
    }

    /// Forgets a credential that the server refused, and says whether another can be had.
    pub fn discard(&self, refused: &Arc<Credential>) -> bool {
        let CredentialSource::Issued(renewal) = self else {
            return false;
        };
        // Another task may have replaced it already.
        lock(&renewal.state).last.take_if(|it| it.is(refused));
        true
    }
}

/// An issuer, and what it last gave.
pub struct Renewal<C> {
    issuer: Box<dyn Issuer<C>>,
    /// One call asks the issuer, and the others wait here for its outcome.
    renewers: Queue,
    state: Mutex<RenewalState>,
}

#[derive(Default)]
struct RenewalState {
    /// How many times the issuer has answered.
    answers: u64,
    last: Option<Issued>,
}

struct Issued {
    result: Result<Arc<Credential>, Error>,
    renew_at: Instant,
}

impl Issued {
    fn is(&self, credential: &Arc<Credential>) -> bool {
        matches!(&self.result, Ok(it) if Arc::ptr_eq(it, credential))
    }

    fn is_fresh(&self) -> bool {
        Instant::now() < self.renew_at
    }
}

impl<C: 'static> Renewal<C> {
    async fn get(&self, client: &C, task: &Arc<CallTask>) -> Result<Arc<Credential>, Error> {
        let answers_before = {
            let state = lock(&self.state);
            match &state.last {
                Some(last) if last.is_fresh() => return last.result.clone(),
                _ => state.answers,
            }
        };
        let _permit = self.renewers.enter(task).await;
        {
            // All who waited for one renewal share its outcome, even a failure.
            let state = lock(&self.state);
            let is_answered = state.answers != answers_before;
            if let Some(last) = state.last.as_ref().filter(|_| is_answered) {
                return last.result.clone();
            }
        }
        let result = self.issuer.issue(client).await;
        let result = result.map(Arc::new).map_err(Error::no_credential);
        let lifetime = result.as_ref().ok().and_then(|it| it.lifetime);
        let lifetime = lifetime.unwrap_or_default();
        let mut state = lock(&self.state);
        state.answers += 1;
        state.last = Some(Issued {
            result: result.clone(),
            renew_at: from_now(lifetime - RENEWAL_MARGIN.min(lifetime / 4)),
        });
        result
    }
}
