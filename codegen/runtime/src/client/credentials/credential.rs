//! A secret that proves who is calling.

use std::time::Duration;

use super::super::super::platform::Instant;
use super::super::base::{debug_fields, from_now};

/// A token, an API key, or a user and password. `Debug` shows none of it.
#[derive(Clone)]
pub struct Credential {
    pub(crate) user: Option<String>,
    pub(crate) secret: String,
    pub(crate) lifetime: Option<Duration>,
    /// Until then, a refusal may only mean that the news of it has not spread.
    pub(crate) settled_at: Option<Instant>,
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
    #[doc(hidden)]
    pub fn settles_in(mut self, delay: Duration) -> Self {
        self.settled_at = Some(from_now(delay));
        self
    }
}

debug_fields!(Credential {});
