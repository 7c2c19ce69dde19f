//! Where credentials come from, and the renewal of those that expire.
//!
//! `C` is the client, which an issuer may need for requests of its own. It is a parameter because
//! the client holds the issuers, and is defined in a layer above.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use tokio::time::Instant;

use super::super::base::{Error, from_now};
use super::super::transport::BoxFuture;
use super::credential::Credential;

/// How long before it expires a credential is renewed, at most.
const RENEWAL_MARGIN: Duration = Duration::from_secs(120);

/// Makes credentials on demand.
pub(crate) trait Issuer<C>: Send + Sync + 'static {
    /// `client` is the one that needs the credential. Using it for an operation that needs the
    /// same credential would never finish.
    fn issue<'a>(&'a self, client: &'a C) -> BoxFuture<'a, Result<Credential, Error>>;
}

/// Where one of a client's credentials comes from.
#[derive(Clone)]
pub(crate) enum Supply<C> {
    Fixed(Arc<Credential>),
    Issued(Arc<Renewal<C>>),
}

impl<C: 'static> Supply<C> {
    pub fn fixed(credential: Credential) -> Self {
        Supply::Fixed(Arc::new(credential))
    }

    pub fn issued(issuer: impl Issuer<C>) -> Self {
        Supply::Issued(Arc::new(Renewal {
            issuer: Box::new(issuer),
            finished: AtomicU64::new(0),
            last: tokio::sync::Mutex::new(None),
        }))
    }

    pub(crate) async fn get(&self, client: &C) -> Result<Arc<Credential>, Error> {
        match self {
            Supply::Fixed(credential) => Ok(credential.clone()),
            Supply::Issued(renewal) => renewal.get(client).await,
        }
    }

    /// Forgets a credential that the server refused, and says whether another can be had.
    pub async fn discard(&self, refused: &Arc<Credential>) -> bool {
        let Supply::Issued(renewal) = self else {
            return false;
        };
        let mut last = renewal.last.lock().await;
        // Another task may have replaced it already.
        last.take_if(|it| it.result.as_ref().is_ok_and(|it| Arc::ptr_eq(it, refused)));
        true
    }
}

/// An issuer, and what it last gave.
pub(crate) struct Renewal<C> {
    issuer: Box<dyn Issuer<C>>,
    /// How many times the issuer has answered.
    finished: AtomicU64,
    last: tokio::sync::Mutex<Option<Issued>>,
}

struct Issued {
    result: Result<Arc<Credential>, Error>,
    renew_at: Instant,
}

impl<C: 'static> Renewal<C> {
    async fn get(&self, client: &C) -> Result<Arc<Credential>, Error> {
        let finished_before = self.finished.load(Ordering::Acquire);
        let mut last = self.last.lock().await;
        // All who waited for one renewal share its outcome, even a failure.
        let has_waited = self.finished.load(Ordering::Acquire) != finished_before;
        let is_current = |it: &&Issued| has_waited || Instant::now() < it.renew_at;
        if let Some(issued) = last.as_ref().filter(is_current) {
            return issued.result.clone();
        }
        let result = self.issuer.issue(client).await;
        let result = result.map(Arc::new).map_err(Error::no_credential);
        let lifetime = result.as_ref().ok().and_then(|it| it.lifetime);
        let lifetime = lifetime.unwrap_or_default();
        *last = Some(Issued {
            result: result.clone(),
            renew_at: from_now(lifetime - RENEWAL_MARGIN.min(lifetime / 4)),
        });
        self.finished.fetch_add(1, Ordering::Release);
        result
    }
}
