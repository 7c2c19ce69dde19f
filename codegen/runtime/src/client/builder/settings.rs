//! The settings of a client.

use std::any::Any;
use std::fmt;
use std::future::Future;
use std::mem;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use http::HeaderMap;
use http::header::USER_AGENT;

use super::super::super::platform::page_url;
use super::super::super::tolerance::Tolerance;
#[cfg(feature = "validation")]
use super::super::super::validation::Requests;
use super::super::base::{Api, BoxError, Error, ErrorKind, FOREVER, Url, urls};
use super::super::cache::{AnyCache, Cache};
use super::super::credentials::{Credential, CredentialSource, Issuer, Keyring, Role};
use super::super::policy::{Backoff, DefaultPolicy, Policy};
#[cfg(all(feature = "testing", not(target_family = "wasm")))]
use super::super::recording::recorder;
use super::super::sending::{Client, Gate, Limits, ServerSettings, Servers, Shared};
use super::super::transport::{
    AnyTransport, Body, BoxFuture, Middleware, Network, NetworkSettings, Next, Transport,
    TransportError,
};
use super::oauth::ClientCredentials;

/// A pointer, so that only a program with client credentials has the code for them.
type MakeSource = fn(ClientCredentials, &Api, &Servers) -> Result<CredentialSource<Client>, Error>;

/// It is called last, so that a client that cannot be built leaves the file as it is.
type MakeRecorder = Box<dyn Fn(&'static Api) -> Result<Middleware, Error> + Send + Sync>;

#[must_use]
pub struct ClientBuilder {
    api: &'static Api,
    servers: ServerSettings,
    user_agent: Option<String>,
    headers: Vec<(String, Vec<u8>)>,
    keyring: Keyring<Client>,
    oauth: Option<(ClientCredentials, MakeSource)>,
    limits: Limits,
    network: NetworkSettings,
    transport: Option<Arc<dyn Transport>>,
    /// The innermost first.
    middleware: Vec<Middleware>,
    recorder: Option<MakeRecorder>,
    cache: Option<Arc<dyn AnyCache>>,
    policy: Box<dyn Policy>,
    is_strict: bool,
    #[cfg(feature = "validation")]
    requests: Option<&'static Requests>,
    refusal: Option<Error>,
}

impl ClientBuilder {
    pub fn token(self, token: impl Into<String>) -> Self {
        self.fixed_credential(Role::Token, Credential::token(token))
    }

    pub fn basic_auth(self, user: impl Into<String>, password: impl Into<String>) -> Self {
        self.fixed_credential(Role::Basic, Credential::basic(user, password))
    }

    pub fn api_key(self, key: impl Into<String>) -> Self {
        self.fixed_credential(Role::Key, Credential::token(key))
    }

    pub fn credential(self, scheme: impl Into<String>, credential: Credential) -> Self {
        self.fixed_credential(Role::Named(scheme.into()), credential)
    }

    fn fixed_credential(self, role: Role, credential: Credential) -> Self {
        self.credential_source(role, CredentialSource::fixed(credential))
    }

    #[inline]
    pub fn client_credentials(mut self, credentials: ClientCredentials) -> Self {
        self.oauth = Some((credentials, ClientCredentials::credential_source));
        self
    }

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
        self.credential_source(Role::Any, CredentialSource::issued(provider))
    }

    pub fn base_url(mut self, url: impl Into<String>) -> Self {
        self.servers.base_url = Some(url.into());
        self
    }

    pub fn server_variable(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.servers.variables.push((name.into(), value.into()));
        self
    }

    pub fn replace_server(mut self, declared: impl Into<String>, url: impl Into<String>) -> Self {
        match urls::parse_base("a server's replacement", &url.into()) {
            Ok(url) => self.servers.replacements.push((declared.into(), url)),
            Err(why) => return self.refuse(why),
        }
        self
    }

    pub fn rebase_links(mut self, rebase: bool) -> Self {
        self.servers.rebases_links = rebase;
        self
    }

    pub fn user_agent(mut self, user_agent: impl Into<String>) -> Self {
        self.user_agent = Some(user_agent.into());
        self
    }

    pub fn default_header(mut self, name: impl AsRef<str>, value: impl AsRef<[u8]>) -> Self {
        let header = (name.as_ref().to_owned(), value.as_ref().to_owned());
        self.headers.push(header);
        self
    }

    pub fn connect_timeout(mut self, timeout: Duration) -> Self {
        self.limits.connect_timeout = timeout.min(FOREVER);
        self
    }

    pub fn read_timeout(mut self, timeout: Duration) -> Self {
        self.limits.read_timeout = timeout;
        self
    }

    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.limits.timeout = Some(timeout);
        self
    }

    pub fn browser_credentials(mut self, are_sent: bool) -> Self {
        self.network.sends_browser_cookies = are_sent;
        self
    }

    pub fn exposed_headers(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.servers.exposed_headers = names.into_iter().map(Into::into).collect();
        self
    }

    pub fn max_retries(mut self, retries: u32) -> Self {
        self.limits.max_retries = retries;
        self
    }

    pub fn backoff(mut self, first: Duration, longest: Duration) -> Self {
        self.limits.backoff = Backoff { first, longest };
        self
    }

    pub fn max_wait(mut self, wait: Duration) -> Self {
        self.limits.max_wait = wait;
        self
    }

    pub fn max_in_flight(mut self, requests: usize) -> Self {
        self.limits.max_in_flight = requests;
        self
    }

    pub fn max_body_size(mut self, bytes: usize) -> Self {
        self.limits.max_body_size = bytes;
        self
    }

    pub fn transport(mut self, transport: impl Transport) -> Self {
        self.transport = Some(Arc::new(transport));
        self
    }

    #[cfg(any(feature = "tls", feature = "tls-no-provider"))]
    pub fn root_certificates(mut self, pem: impl AsRef<[u8]>) -> Self {
        self.network.certificates.push(pem.as_ref().to_owned());
        self
    }

    #[cfg(feature = "http2")]
    pub fn http2_prior_knowledge(mut self) -> Self {
        self.network.home.is_http2 = true;
        self
    }

    #[cfg(all(unix, feature = "unix-socket"))]
    pub fn unix_socket(mut self, path: impl Into<std::path::PathBuf>) -> Self {
        self.network.home.socket = Some(path.into());
        self
    }

    pub fn middleware<F, Fut>(mut self, middleware: F) -> Self
    where
        F: Fn(http::Request<Body>, Next) -> Fut + Send + Sync + 'static,
        Fut: Future<Output = Result<http::Response<Body>, TransportError>> + Send + 'static,
    {
        let boxed = Middleware::new(Arc::new(move |request, next| {
            Box::pin(middleware(request, next))
        }));
        self.middleware.insert(0, boxed);
        self
    }

    #[cfg(all(feature = "testing", not(target_family = "wasm")))]
    pub fn record(mut self, file: impl Into<std::path::PathBuf>) -> Self {
        let file = file.into();
        self.recorder = Some(Box::new(move |api| recorder(api, &file)));
        self
    }

    pub fn cache(mut self, cache: impl Cache) -> Self {
        self.cache = Some(Arc::new(cache));
        self
    }

    pub fn strict(mut self, is_strict: bool) -> Self {
        self.is_strict = is_strict;
        self
    }

    #[cfg(feature = "validation")]
    pub fn validate(mut self, requests: Option<&'static Requests>) -> Self {
        self.requests = requests;
        self
    }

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
        let transport = self.make_transport(&servers.base).map_err(invalid)?;
        if let Some((credentials, make_source)) = self.oauth {
            let source = make_source(credentials, self.api, &servers)?;
            self.keyring.set(Role::Token, source);
        }
        self.keyring.check().map_err(invalid)?;
        if let Some(recorder) = self.recorder {
            self.middleware.insert(0, recorder(self.api)?);
        }
        let shared = Arc::new(Shared {
            api: self.api,
            servers,
            api_headers,
            all_headers,
            keyring: self.keyring,
            limits: self.limits,
            gate: Gate::new(self.limits.max_in_flight),
            transport: Arc::new(transport),
            middleware: self.middleware,
            cache: self.cache,
            policy: self.policy,
            tolerance: Arc::new(Tolerance::new(self.is_strict, self.api.log)),
            #[cfg(feature = "validation")]
            requests: self.requests,
            warned: Mutex::default(),
        });
        Ok(Client { shared })
    }

    pub fn new(api: &'static Api) -> Self {
        ClientBuilder {
            api,
            servers: ServerSettings::default(),
            user_agent: None,
            headers: Vec::new(),
            keyring: Keyring::new(api),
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
            recorder: None,
            cache: None,
            policy: Box::new(DefaultPolicy),
            is_strict: false,
            #[cfg(feature = "validation")]
            requests: None,
            refusal: None,
        }
    }

    pub fn credential_source(mut self, role: Role, source: CredentialSource<Client>) -> Self {
        self.keyring.set(role, source);
        self
    }

    /// Changes the policy, after installing a `P` if it is not one yet.
    pub fn policy<P: Policy + Default>(mut self, change: impl FnOnce(&mut P)) -> Self {
        let current: Box<dyn Any> = self.policy;
        let mut policy = current.downcast::<P>().unwrap_or_default();
        change(&mut policy);
        self.policy = policy;
        self
    }

    /// Makes `build` fail.
    pub fn refuse(mut self, why: Error) -> Self {
        self.refusal.get_or_insert(why);
        self
    }

    fn make_headers(&self) -> Result<(HeaderMap, HeaderMap), String> {
        let mut headers = HeaderMap::new();
        let user_agent = match &self.user_agent {
            Some(own) => Some(urls::header("user-agent", own.as_bytes())?.1),
            // A browser has its own, and may ask the server's leave before it sends another.
            None if page_url().is_some() => None,
            None => Some(urls::constant(&USER_AGENT, self.api.user_agent)?),
        };
        headers.extend(user_agent.map(|it| (USER_AGENT, it)));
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

    fn make_transport(&mut self, base: &Url) -> Result<AnyTransport, String> {
        let mut settings = mem::take(&mut self.network);
        settings.connect_timeout = self.limits.connect_timeout;
        let Some(own) = self.transport.take() else {
            let network = Network::new(settings, base)?;
            return Ok(AnyTransport::Network(Box::new(network)));
        };
        if settings.is_special() {
            let why = "`root_certificates`, `unix_socket` and `http2_prior_knowledge` have no \
                       effect on your own transport";
            return Err(why.to_owned());
        }
        Ok(AnyTransport::Own(own))
    }
}

impl fmt::Debug for ClientBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Not as it was given, since that may have a password or a query.
        let declared = self.api.server.map(|it| it.url);
        let base_url = self.servers.base_url.as_deref().or(declared);
        let base_url = base_url.and_then(|it| Url::parse(it).ok());
        let base_url = base_url.map(|it| it.origin().ascii_serialization() + it.path());
        let user_agent = self.user_agent.as_deref().unwrap_or(self.api.user_agent);
        let headers = Vec::from_iter(self.headers.iter().map(|it| &it.0));
        f.debug_struct("ClientBuilder")
            .field("base_url", &base_url)
            .field("user_agent", &user_agent)
            .field("default_headers", &headers)
            .field("limits", &self.limits)
            .field("strict", &self.is_strict)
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
                Error::caused(
                    ErrorKind::Credentials,
                    "the credential provider failed",
                    why,
                )
            })
        })
    }
}
