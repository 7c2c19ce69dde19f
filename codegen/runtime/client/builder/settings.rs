//! The settings of a client.

use std::any::Any;
use std::fmt;
use std::future::Future;
use std::mem;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use http::HeaderMap;
use http::header::USER_AGENT;

use super::super::super::tolerance::Tolerance;
use super::super::base::{Api, BoxError, Error, ErrorKind, FOREVER, Url, urls};
use super::super::cache::{Cache, Shelf};
use super::super::credentials::{Credential, Issuer, Keyring, Role, Supply};
use super::super::policy::{Backoff, Plain, Policy};
use super::super::sending::{Client, ForeignLinks, Gate, Limits, ServerSettings, Servers, Shared};
use super::super::transport::{
    BoxFuture, Carrier, Middleware, Network, NetworkSettings, Transport,
};
use super::oauth::ClientCredentials;

/// A pointer, so that only a program with client credentials has the code for them.
type MakeSupply = fn(ClientCredentials, &Api, &Servers) -> Result<Supply<Client>, Error>;

/// The settings for a [`Client`]. A setting that is not valid is reported by
/// [`build`](Self::build).
#[must_use]
pub struct ClientBuilder {
    api: &'static Api,
    servers: ServerSettings,
    user_agent: Option<String>,
    headers: Vec<(String, Vec<u8>)>,
    keyring: Keyring<Client>,
    oauth: Option<(ClientCredentials, MakeSupply)>,
    limits: Limits,
    pub(super) network: NetworkSettings,
    transport: Option<Arc<dyn Transport>>,
    /// The innermost first.
    pub(super) middleware: Vec<Middleware>,
    cache: Option<Arc<dyn Shelf>>,
    policy: Box<dyn Policy>,
    is_strict: bool,
    refusal: Option<Error>,
}

impl ClientBuilder {
    /// Sends a bearer token. In an API that has keys and no bearer scheme, it is the key.
    pub fn token(self, token: impl Into<String>) -> Self {
        self.supply(Role::Token, Supply::fixed(Credential::token(token)))
    }

    /// Uses HTTP basic authentication.
    pub fn basic_auth(self, user: impl Into<String>, password: impl Into<String>) -> Self {
        let credential = Credential::basic(user, password);
        self.supply(Role::Basic, Supply::fixed(credential))
    }

    /// Sends an API key in the header, query parameter or cookie that the API declares.
    pub fn api_key(self, key: impl Into<String>) -> Self {
        self.supply(Role::Key, Supply::fixed(Credential::token(key)))
    }

    /// Sets the credential of one security scheme, by its name in the API's document.
    pub fn credential(self, scheme: impl Into<String>, credential: Credential) -> Self {
        self.supply(Role::Named(scheme.into()), Supply::fixed(credential))
    }

    /// Gets OAuth 2 tokens with a client id and secret, and renews them before they expire.
    #[inline]
    pub fn client_credentials(mut self, credentials: ClientCredentials) -> Self {
        self.oauth = Some((credentials, ClientCredentials::supply));
        self
    }

    /// Asks an async function for the credential: before each request, or only when needed if the
    /// credential states its [lifetime](Credential::expires_in). Requests that are waiting share
    /// one answer. The function must not use the client that it serves.
    pub fn credential_provider<F, Fut, E>(self, provider: F) -> Self
    where
        F: Fn() -> Fut + Send + Sync + 'static,
        Fut: Future<Output = Result<Credential, E>> + Send + 'static,
        E: Into<Box<dyn std::error::Error + Send + Sync>>,
    {
        let provider = Provider(Box::new(move || {
            let answer = provider();
            Box::pin(async move { answer.await.map_err(Into::into) })
        }));
        self.supply(Role::Any, Supply::issued(provider))
    }

    /// Sends requests here, in place of the API's server. It may have a path, which is kept.
    pub fn base_url(mut self, url: impl Into<String>) -> Self {
        self.servers.base_url = Some(url.into());
        self
    }

    /// Sets a variable of the API's server URLs, such as a region.
    pub fn server_variable(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.servers.variables.push((name.into(), value.into()));
        self
    }

    /// Sends the operations that declare a server of their own to `url`, with credentials.
    ///
    /// Without this, a client whose base URL was changed sends no credentials to such a server.
    pub fn replace_server(mut self, declared: impl Into<String>, url: impl Into<String>) -> Self {
        match urls::parse_base("a server's replacement", &url.into()) {
            Ok(url) => self.servers.replacements.push((declared.into(), url)),
            Err(why) => return self.refuse(why),
        }
        self
    }

    /// For a server behind a proxy, which writes links with a name of its own: a page link to
    /// another origin is asked of the base URL's origin. The default is to refuse it.
    pub fn rebase_links(mut self, rebase: bool) -> Self {
        self.servers.foreign_links = match rebase {
            true => ForeignLinks::Rebased,
            false => ForeignLinks::Refused,
        };
        self
    }

    /// Sets `User-Agent`. The default is this crate's name and version.
    pub fn user_agent(mut self, user_agent: impl Into<String>) -> Self {
        self.user_agent = Some(user_agent.into());
        self
    }

    /// Sets a header on every request. Like a credential, it is kept from other origins.
    pub fn default_header(mut self, name: impl AsRef<str>, value: impl AsRef<[u8]>) -> Self {
        let header = (name.as_ref().to_owned(), value.as_ref().to_owned());
        self.headers.push(header);
        self
    }

    /// Limits the time to connect with the default transport. The default is 10 seconds.
    pub fn connect_timeout(mut self, timeout: Duration) -> Self {
        self.limits.connect_timeout = timeout.min(FOREVER);
        self
    }

    /// Limits the time that an exchange may make no progress. The default is 60 seconds.
    pub fn read_timeout(mut self, timeout: Duration) -> Self {
        self.limits.read_timeout = timeout;
        self
    }

    /// Limits the time for each call or page, with its retries and waits. The default is no limit.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.limits.timeout = Some(timeout);
        self
    }

    /// Limits how often a request is sent again. The default is 5.
    ///
    /// `POST` and `PATCH` are sent again only when the server cannot have acted, or if they
    /// have an idempotency key.
    pub fn max_retries(mut self, retries: u32) -> Self {
        self.limits.max_retries = retries;
        self
    }

    /// Sets the delay before the first retry, which doubles up to `longest`. Up to half of each
    /// delay is taken off at random. The defaults are 250 milliseconds and 30 seconds.
    pub fn backoff(mut self, first: Duration, longest: Duration) -> Self {
        self.limits.backoff = Backoff { first, longest };
        self
    }

    /// Limits any one wait that the server asks for. A longer one fails at once, and
    /// [`Error::retry_after`] says when to come back. The default is 5 minutes.
    pub fn max_wait(mut self, wait: Duration) -> Self {
        self.limits.max_wait = wait;
        self
    }

    /// Limits the requests in flight, over all clones of the client. A streamed response counts
    /// until its headers have arrived. The default is 64.
    pub fn max_in_flight(mut self, requests: usize) -> Self {
        self.limits.max_in_flight = requests;
        self
    }

    /// Limits a buffered body, in bytes after decompression. The default is 64 MiB.
    pub fn max_body_size(mut self, bytes: usize) -> Self {
        self.limits.max_body_size = bytes;
        self
    }

    /// Sends requests through a transport of your own, such as a client from
    /// `reqwest_builder()`. Proxies, certificates and the connect timeout are then its business.
    pub fn transport(mut self, transport: impl Transport) -> Self {
        self.transport = Some(Arc::new(transport));
        self
    }

    /// Keeps responses, and asks the server only whether they have changed. The default is to keep
    /// none, since bodies may hold secrets.
    pub fn cache(mut self, cache: impl Cache) -> Self {
        self.cache = Some(Arc::new(cache));
        self
    }

    /// Refuses an answer that would need a stand-in: its first mismatch is an
    /// [`ErrorKind::Decode`] error. The default is to accept it, and to log each place once.
    ///
    /// It changes nothing in a crate that was generated with strict decoding.
    pub fn strict(mut self, is_strict: bool) -> Self {
        self.is_strict = is_strict;
        self
    }

    /// Makes the client. It opens no connection yet.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Configuration`] if a setting is not valid.
    pub fn build(mut self) -> Result<Client, Error> {
        let invalid = |why: String| Error::new(ErrorKind::Configuration, why);
        if let Some(refusal) = self.refusal {
            return Err(refusal);
        }
        if self.limits.max_in_flight == 0 {
            return Err(invalid("`max_in_flight` must be at least 1".to_owned()));
        }
        let (api_headers, all_headers) = self.make_headers().map_err(invalid)?;
        if self.network.home.socket.is_some() {
            self.servers.default_to_localhost(self.api);
        }
        let servers = Servers::new(self.api, mem::take(&mut self.servers))?;
        let carrier = self.make_carrier(&servers.base).map_err(invalid)?;
        if let Some((credentials, make_supply)) = self.oauth {
            let supply = make_supply(credentials, self.api, &servers)?;
            self.keyring.set(Role::Token, supply);
        }
        self.keyring.check(self.api).map_err(invalid)?;
        let shared = Arc::new(Shared {
            api: self.api,
            servers,
            api_headers,
            all_headers,
            keyring: self.keyring,
            limits: self.limits,
            gate: Gate::new(self.limits.max_in_flight),
            carrier: Arc::new(carrier),
            middleware: self.middleware,
            cache: self.cache,
            policy: self.policy,
            tolerance: Arc::new(Tolerance::new(self.is_strict)),
            warned: Mutex::default(),
        });
        Ok(Client { shared })
    }

    pub(crate) fn new(api: &'static Api) -> Self {
        ClientBuilder {
            api,
            servers: ServerSettings::default(),
            user_agent: None,
            headers: Vec::new(),
            keyring: Keyring::new(),
            oauth: None,
            limits: Limits {
                connect_timeout: Duration::from_secs(10),
                read_timeout: Duration::from_secs(60),
                timeout: None,
                max_retries: 5,
                backoff: Backoff {
                    first: Duration::from_millis(250),
                    longest: Duration::from_secs(30),
                },
                max_wait: Duration::from_secs(300),
                max_in_flight: 64,
                max_body_size: 64 << 20,
            },
            network: NetworkSettings::default(),
            transport: None,
            middleware: Vec::new(),
            cache: None,
            policy: Box::new(Plain),
            is_strict: false,
            refusal: None,
        }
    }

    pub(crate) fn supply(mut self, role: Role, supply: Supply<Client>) -> Self {
        self.keyring.set(role, supply);
        self
    }

    /// Changes the policy, after installing a `P` if it is not one yet.
    pub(crate) fn policy<P: Policy + Default>(mut self, change: impl FnOnce(&mut P)) -> Self {
        let current: Box<dyn Any> = self.policy;
        let mut policy = current.downcast::<P>().unwrap_or_default();
        change(&mut policy);
        self.policy = policy;
        self
    }

    /// Makes `build` fail.
    pub(crate) fn refuse(mut self, why: Error) -> Self {
        self.refusal.get_or_insert(why);
        self
    }

    fn make_headers(&self) -> Result<(HeaderMap, HeaderMap), String> {
        let mut headers = HeaderMap::new();
        let user_agent = match &self.user_agent {
            Some(own) => urls::header("user-agent", own.as_bytes())?.1,
            None => urls::constant(&USER_AGENT, self.api.user_agent)?,
        };
        headers.insert(USER_AGENT, user_agent);
        for (name, text) in self.api.headers {
            let name = urls::header_name(name)?;
            let value = urls::constant(&name, text)?;
            headers.insert(name, value);
        }
        let api_headers = headers.clone();
        for (name, value) in &self.headers {
            let (name, value) = urls::header(name, value)?;
            headers.insert(name, value);
        }
        Ok((api_headers, headers))
    }

    fn make_carrier(&mut self, base: &Url) -> Result<Carrier, String> {
        let settings = mem::take(&mut self.network);
        let Some(own) = self.transport.take() else {
            let network = Network::new(settings, base, self.limits.connect_timeout)?;
            return Ok(Carrier::Network(Box::new(network)));
        };
        if settings != NetworkSettings::default() {
            let why = "`root_certificates`, `unix_socket` and `http2_prior_knowledge` have no \
                       effect on your own transport";
            return Err(why.to_owned());
        }
        Ok(Carrier::Own(own))
    }
}

impl fmt::Debug for ClientBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ClientBuilder")
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}

type Answer = BoxFuture<'static, Result<Credential, BoxError>>;

/// The caller's function.
struct Provider(Box<dyn Fn() -> Answer + Send + Sync>);

impl Issuer<Client> for Provider {
    fn issue<'a>(&'a self, _: &'a Client) -> BoxFuture<'a, Result<Credential, Error>> {
        Box::pin(async {
            self.0().await.map_err(|why| {
                let text = format!("the credential provider failed: {why}");
                Error::new(ErrorKind::Credentials, text).with_source(why)
            })
        })
    }
}
