//! Renews a user's tokens, and has them stored.
//!
//! Many issuers take back a refresh token as they give the next. So each renewal is a task of its
//! own, which goes on to store the answer even if the call that needed it is dropped.

use std::fmt;
use std::future::Future;
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use futures_util::future::{FutureExt, Shared};

use super::super::client::transport::BoxFuture;
use super::super::client::{
    Client, ClientBuilder, Credential, CredentialSource, FlowKind, Issuer, Role, TOKEN, lock,
};
use super::super::error::{BoxError, Error, ErrorKind, FOREVER};
use super::super::log::Entry;
use super::super::platform::{Executor, Task};
use super::future::SignInFuture;
use super::refusal::Refusal;
use super::settings::{Endpoint, SignIn};
use super::tokens::Tokens;

/// An access token with less time left is not handed out.
const MARGIN: Duration = Duration::from_secs(30);

type Store = Arc<dyn Fn(Tokens) -> BoxFuture<'static, Result<(), BoxError>> + Send + Sync>;
type Outcome = Shared<BoxFuture<'static, Result<Tokens, Error>>>;

#[derive(Clone)]
#[must_use]
pub struct Session(Arc<Inner>);

struct Inner {
    sign_in: SignIn,
    /// The user's name and password, with which the session can start afresh.
    login: Option<(String, String)>,
    state: Mutex<SessionState>,
}

struct SessionState {
    tokens: Tokens,
    is_stored: bool,
    store: Option<Store>,
    task: Option<(Task, Outcome)>,
}

/// Which tokens a caller will take.
enum Need {
    Any,
    /// Ones with time left, and not with this access token.
    Fresh {
        spent: String,
    },
}

impl SignIn {
    #[inline]
    pub fn session(&self, tokens: Tokens) -> Session {
        Session::new(self, tokens, None)
    }

    pub fn password_session(
        &self,
        user: impl Into<String>,
        password: impl Into<String>,
    ) -> Session {
        let tokens = Tokens::none(Some(FlowKind::Password));
        Session::new(self, tokens, Some((user.into(), password.into())))
    }
}

impl Session {
    pub fn on_renewal<F, Fut, E>(self, store: F) -> Self
    where
        F: Fn(Tokens) -> Fut + Send + Sync + 'static,
        Fut: Future<Output = Result<(), E>> + Send + 'static,
        E: Into<Box<dyn std::error::Error + Send + Sync>>,
    {
        let store: Store = Arc::new(move |tokens| {
            let stored = store(tokens);
            Box::pin(async move { stored.await.map_err(Into::into) })
        });
        lock(&self.0.state).store = Some(store);
        self
    }

    #[inline]
    pub fn tokens(&self) -> SignInFuture<Tokens> {
        let spent = String::new();
        self.obtain(Need::Fresh { spent })
    }

    #[inline]
    pub fn flush(&self) -> SignInFuture<Tokens> {
        let this = self.clone();
        SignInFuture::new(async move {
            let running = lock(&this.0.state).running();
            if let Some(renewal) = running {
                // Whether it worked or not, what matters is what is left to store.
                let _outcome = renewal.await;
            }
            this.obtain(Need::Any).await
        })
    }

    #[inline]
    fn new(sign_in: &SignIn, tokens: Tokens, login: Option<(String, String)>) -> Self {
        let state = SessionState {
            tokens,
            is_stored: true,
            store: None,
            task: None,
        };
        Session(Arc::new(Inner {
            sign_in: sign_in.clone(),
            login,
            state: Mutex::new(state),
        }))
    }

    #[inline]
    fn obtain(&self, need: Need) -> SignInFuture<Tokens> {
        let inner = self.0.clone();
        SignInFuture::new(async move {
            let outcome = {
                let mut state = lock(&inner.state);
                let must_renew = !need.is_met_by(&state.tokens);
                match state.running() {
                    Some(outcome) => outcome,
                    None if state.is_stored && !must_renew => return Ok(state.tokens.clone()),
                    None => state.start(inner.clone().work(must_renew)),
                }
            };
            outcome.await
        })
    }
}

impl Need {
    #[inline]
    fn is_met_by(&self, tokens: &Tokens) -> bool {
        let Need::Fresh { spent } = self else {
            return true;
        };
        !["", spent].contains(&tokens.access_token())
            && tokens.time_left().is_none_or(|it| it > MARGIN)
    }
}

impl SessionState {
    #[inline]
    fn running(&self) -> Option<Outcome> {
        let (task, outcome) = self.task.as_ref()?;
        (!task.is_finished() && outcome.peek().is_none()).then(|| outcome.clone())
    }

    fn start(
        &mut self,
        work: impl Future<Output = Result<Tokens, Error>> + Send + 'static,
    ) -> Outcome {
        let ended = |_| Error::new(ErrorKind::Credentials, "a renewal broke off with a panic");
        let work = AssertUnwindSafe(work).catch_unwind();
        let outcome = work.map(move |it| it.map_err(ended)?).boxed().shared();
        let task = Executor::current().map(|it| it.spawn(outcome.clone().map(drop).boxed()));
        self.task = task.map(|it| (it, outcome.clone()));
        outcome
    }
}

impl Inner {
    #[inline]
    async fn work(self: Arc<Self>, must_renew: bool) -> Result<Tokens, Error> {
        let old = self.store().await?;
        if !must_renew {
            return Ok(old);
        }
        let mut new = old.clone();
        let renewed = self.renew(&mut new).await;
        if new != old {
            let mut state = lock(&self.state);
            (state.tokens, state.is_stored) = (new, false);
        }
        let stored = self.store().await?;
        renewed.map(|()| stored)
    }

    #[inline]
    async fn renew(&self, tokens: &mut Tokens) -> Result<(), Error> {
        let failure = match tokens.refresh_token() {
            Some(token) => {
                let fields = [("grant_type", "refresh_token"), ("refresh_token", token)];
                let endpoint = Endpoint::Refresh(tokens.flow);
                match self.sign_in.post(&TOKEN, endpoint, &fields).await {
                    Ok(answer) => return tokens.update(&answer),
                    Err(failure) => failure,
                }
            }
            None => Refusal::InvalidGrant.into_error(Some("there is no refresh token")),
        };
        let (user, password) = self.login.as_ref().ok_or(failure)?;
        *tokens = self.sign_in.password(user, password).await?;
        Ok(())
    }

    /// Gives the latest tokens, once they are stored.
    #[inline]
    async fn store(&self) -> Result<Tokens, Error> {
        let (tokens, store) = {
            let state = lock(&self.state);
            let store = state.store.clone().filter(|_| !state.is_stored);
            (state.tokens.clone(), store)
        };
        if let Some(store) = store {
            store(tokens.clone()).await.map_err(|why| {
                let text = "the renewed tokens could not be stored";
                let error = Error::caused(ErrorKind::Credentials, text, why);
                // The call that would report this may have been dropped.
                let log = &self.sign_in.client.shared.api.log;
                log.write(Entry::TokensNotStored { error: &error });
                error
            })?;
        }
        lock(&self.state).is_stored = true;
        Ok(tokens)
    }
}

impl fmt::Debug for Session {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Session").field(&self.0.sign_in).finish()
    }
}

impl ClientBuilder {
    #[inline]
    pub fn session(self, session: Session) -> Self {
        let tokens = lock(&session.0.state).tokens.clone();
        if tokens.refresh_token().is_none() && session.0.login.is_none() {
            return self.token(tokens.access_token());
        }
        let last = Mutex::default();
        let source = CredentialSource::issued(SessionIssuer { session, last });
        self.credential_source(Role::Token, source)
    }
}

struct SessionIssuer {
    session: Session,
    /// The access token that this client last got. It asks again only when that will not do.
    last: Mutex<String>,
}

impl Issuer<Client> for SessionIssuer {
    #[inline]
    fn issue<'a>(&'a self, _: &'a Client) -> BoxFuture<'a, Result<Credential, Error>> {
        Box::pin(async {
            let spent = lock(&self.last).clone();
            let tokens = self.session.obtain(Need::Fresh { spent }).await?;
            *lock(&self.last) = tokens.access_token().to_owned();
            let lifetime = tokens.time_left().unwrap_or(FOREVER);
            Ok(Credential::token(tokens.access_token()).expires_in(lifetime))
        })
    }
}
