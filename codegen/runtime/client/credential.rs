//! Credentials, and the renewal of those that expire.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use tokio::time::Instant;

use super::retry::from_now;
use super::transport::BoxFuture;
use super::{Client, Error};

/// How long before it expires a credential is renewed, at most.
const RENEWAL_MARGIN: Duration = Duration::from_secs(120);

/// A token, an API key, or a user and password. `Debug` shows none of it.
#[derive(Clone)]
pub struct Credential {
    pub(super) user: Option<String>,
    pub(super) secret: String,
    lifetime: Option<Duration>,
    /// Until then, a refusal may only mean that the news of it has not spread.
    pub(super) settled_at: Option<Instant>,
}

impl Credential {
    /// A bearer token or an API key. White space around it, such as a file's last newline, is
    /// dropped.
    pub fn token(token: impl Into<String>) -> Self {
        Credential {
            user: None,
            secret: token.into().trim().to_owned(),
            lifetime: None,
            settled_at: None,
        }
    }

    /// A user and password for HTTP basic authentication.
    pub fn basic(user: impl Into<String>, password: impl Into<String>) -> Self {
        Credential {
            user: Some(user.into()),
            secret: password.into(),
            lifetime: None,
            settled_at: None,
        }
    }

    /// Says how long a provider's credential lasts. The client then keeps it, and asks for another
    /// shortly before the end, or when the server refuses it.
    #[must_use]
    pub fn expires_in(mut self, lifetime: Duration) -> Self {
        self.lifetime = Some(lifetime);
        self
    }

    /// Says how long the issuer may take to tell all of its servers.
    pub(crate) fn settles_in(mut self, delay: Duration) -> Self {
        self.settled_at = Some(from_now(delay));
        self
    }
}

impl fmt::Debug for Credential {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Credential").finish_non_exhaustive()
    }
}

/// Makes credentials on demand.
pub(crate) trait Issuer: Send + Sync + 'static {
    /// `client` is the one that needs the credential. Using it for an operation that needs the
    /// same credential would never finish.
    fn issue<'a>(&'a self, client: &'a Client) -> BoxFuture<'a, Result<Credential, Error>>;
}

/// Where one of a client's credentials comes from.
#[derive(Clone)]
pub(crate) enum Supply {
    Fixed(Arc<Credential>),
    Issued(Arc<Renewal>),
}

impl Supply {
    pub fn fixed(credential: Credential) -> Self {
        Supply::Fixed(Arc::new(credential))
    }

    pub fn issued(issuer: impl Issuer) -> Self {
        Supply::Issued(Arc::new(Renewal {
            issuer: Box::new(issuer),
            finished: AtomicU64::new(0),
            last: tokio::sync::Mutex::new(None),
        }))
    }

    pub(super) async fn get(&self, client: &Client) -> Result<Arc<Credential>, Error> {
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
pub(crate) struct Renewal {
    issuer: Box<dyn Issuer>,
    /// How many times the issuer has answered.
    finished: AtomicU64,
    last: tokio::sync::Mutex<Option<Issued>>,
}

struct Issued {
    result: Result<Arc<Credential>, Error>,
    renew_at: Instant,
}

impl Renewal {
    async fn get(&self, client: &Client) -> Result<Arc<Credential>, Error> {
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
