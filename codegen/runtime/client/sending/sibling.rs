//! A second client on the connections of the first, that acts as someone else.

use std::sync::{Arc, Mutex};

use super::super::credentials::{Role, Supply};
use super::super::policy::Policy;
use super::client::{Client, Shared};

impl Shared {
    /// A client with these settings, connections and places in flight, with one credential
    /// replaced, and with rate limits of its own.
    pub fn sibling(&self, policy: Box<dyn Policy>, role: Role, supply: Supply<Client>) -> Client {
        let mut keyring = self.keyring.clone();
        keyring.set(role, supply);
        let shared = Arc::new(Shared {
            api: self.api,
            servers: self.servers.clone(),
            api_headers: self.api_headers.clone(),
            all_headers: self.all_headers.clone(),
            keyring,
            limits: self.limits,
            gate: self.gate.sibling(),
            carrier: self.carrier.clone(),
            middleware: self.middleware.clone(),
            cache: self.cache.clone(),
            policy,
            tolerance: self.tolerance.clone(),
            warned: Mutex::default(),
        });
        Client { shared }
    }
}
