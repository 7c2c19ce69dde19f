//! What the clones of a client share.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use http::HeaderMap;

use super::super::super::tolerance::Tolerance;
#[cfg(feature = "validation")]
use super::super::super::validation::Requests;
use super::super::base::{Api, debug_fields};
use super::super::cache::AnyCache;
use super::super::credentials::{CredentialSource, Keyring, Role};
use super::super::policy::{Backoff, Policy};
use super::super::transport::{AnyTransport, Middleware};
use super::gate::Gate;
use super::servers::Servers;

#[derive(Clone)]
pub struct Client {
    pub(crate) shared: Arc<Shared>,
}

impl Client {
    pub fn policy(&self) -> &dyn Policy {
        &*self.shared.policy
    }

    /// A client with these settings, connections and places in flight, with one credential
    /// replaced, and with rate limits of its own.
    pub fn sibling(
        &self,
        policy: Box<dyn Policy>,
        role: Role,
        source: CredentialSource<Client>,
    ) -> Client {
        let own = &*self.shared;
        let mut keyring = own.keyring.clone();
        keyring.set(role, source);
        let shared = Arc::new(Shared {
            api: own.api,
            servers: own.servers.clone(),
            api_headers: own.api_headers.clone(),
            all_headers: own.all_headers.clone(),
            keyring,
            limits: own.limits,
            gate: own.gate.sibling(),
            transport: own.transport.clone(),
            middleware: own.middleware.clone(),
            cache: own.cache.clone(),
            policy,
            tolerance: own.tolerance.clone(),
            #[cfg(feature = "validation")]
            requests: own.requests,
            warned: Mutex::default(),
        });
        Client { shared }
    }
}

pub(crate) struct Shared {
    pub api: &'static Api,
    pub servers: Servers,
    /// The API's own headers, which any of its servers may see.
    pub api_headers: HeaderMap,
    /// Those and the caller's, which go only where credentials go.
    pub all_headers: HeaderMap,
    pub keyring: Keyring<Client>,
    pub limits: Limits,
    pub gate: Gate,
    pub transport: Arc<AnyTransport>,
    /// The innermost first.
    pub middleware: Vec<Middleware>,
    pub cache: Option<Arc<dyn AnyCache>>,
    pub policy: Box<dyn Policy>,
    pub tolerance: Arc<Tolerance>,
    /// Present if requests are checked.
    #[cfg(feature = "validation")]
    pub requests: Option<&'static Requests>,
    /// The operations whose deprecation has been logged, by the digests of their ids.
    pub warned: Mutex<HashSet<u64>>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Limits {
    pub connect_timeout: Duration,
    pub read_timeout: Duration,
    pub timeout: Option<Duration>,
    pub max_retries: u32,
    pub backoff: Backoff,
    pub max_wait: Duration,
    pub max_in_flight: usize,
    pub max_body_size: usize,
}

debug_fields!(Client, |it| { base_url: it.shared.servers.base.as_str() });
