//! What a user's sign-in gives.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Value, json};

use super::super::client::{FlowKind, check_token_type, debug_fields};
use super::super::error::Error;
use super::super::platform;
use super::answer::Answer;

/// The flows, by their names in stored tokens.
const FLOWS: [(FlowKind, &str); 3] = [
    (FlowKind::Code, "code"),
    (FlowKind::Device, "device"),
    (FlowKind::Password, "password"),
];

/// A user's tokens. `Debug` shows none of them; serializing writes them all, for you to store.
#[derive(Clone, PartialEq, Eq)]
pub struct Tokens {
    access_token: String,
    refresh_token: Option<String>,
    id_token: Option<String>,
    expires_at: Option<SystemTime>,
    scopes: Vec<String>,
    /// Each flow may have its own URL for renewal.
    pub(super) flow: Option<FlowKind>,
}

impl Tokens {
    /// Tokens of which only the refresh token is known. A session gets the rest at first use.
    pub fn from_refresh_token(refresh_token: impl Into<String>) -> Self {
        Tokens {
            refresh_token: Some(refresh_token.into().trim().to_owned()),
            ..Tokens::none(None)
        }
    }

    /// The token that requests carry. It is empty if there is none yet.
    #[inline]
    pub fn access_token(&self) -> &str {
        &self.access_token
    }

    /// The token that gets the next access token, if the issuer gave one.
    #[inline]
    pub fn refresh_token(&self) -> Option<&str> {
        self.refresh_token.as_deref()
    }

    /// OpenID Connect's token about the user, as it came. It has not been verified.
    #[inline]
    pub fn id_token(&self) -> Option<&str> {
        self.id_token.as_deref()
    }

    /// When the access token ends, if the issuer said.
    #[inline]
    pub fn expires_at(&self) -> Option<SystemTime> {
        self.expires_at
    }

    /// The scopes that were granted, which may be fewer than were asked for.
    #[inline]
    pub fn scopes(&self) -> &[String] {
        &self.scopes
    }

    #[inline]
    pub(super) fn none(flow: Option<FlowKind>) -> Self {
        Tokens {
            access_token: String::new(),
            refresh_token: None,
            id_token: None,
            expires_at: None,
            scopes: Vec::new(),
            flow,
        }
    }

    /// The first tokens of a flow that asked for `scopes`.
    #[inline]
    pub(super) fn first(flow: FlowKind, scopes: &[String], answer: &Answer) -> Result<Self, Error> {
        let mut tokens = Tokens::none(Some(flow));
        tokens.scopes = scopes.to_vec();
        tokens.update(answer).map(|()| tokens)
    }

    /// Takes in an answer, and keeps what that leaves out. Its refresh token is taken even if the
    /// rest is of no use, since the one before may be spent.
    #[inline]
    pub(super) fn update(&mut self, answer: &Answer) -> Result<(), Error> {
        let text = |name| answer.text(name).map(str::to_owned);
        self.refresh_token = text("refresh_token").or(self.refresh_token.take());
        check_token_type(answer.text("token_type"))?;
        self.access_token = answer.required("access_token")?.to_owned();
        self.id_token = text("id_token").or(self.id_token.take());
        // In whole seconds, as it is stored.
        let now = seconds_of(platform::now());
        let lifetime = answer.seconds("expires_in");
        self.expires_at = lifetime.and_then(|it| time_of(now + it.as_secs()));
        if let Some(scopes) = answer.0.get("scope") {
            let scopes = scopes.split([' ', ',']).filter(|it| !it.is_empty());
            self.scopes = scopes.map(str::to_owned).collect();
        }
        Ok(())
    }

    /// How long the access token has left, if it expires.
    #[inline]
    pub(super) fn time_left(&self) -> Option<Duration> {
        let left = self.expires_at?.duration_since(platform::now());
        Some(left.unwrap_or_default())
    }
}

#[inline]
fn seconds_of(time: SystemTime) -> u64 {
    time.duration_since(UNIX_EPOCH).map_or(0, |it| it.as_secs())
}

#[inline]
fn time_of(seconds: u64) -> Option<SystemTime> {
    UNIX_EPOCH.checked_add(Duration::from_secs(seconds))
}

debug_fields!(Tokens { expires_at, scopes });

impl Serialize for Tokens {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let flow = FLOWS.iter().find(|(kind, _)| Some(*kind) == self.flow);
        let fields = [
            ("access_token", json!(self.access_token)),
            ("refresh_token", json!(self.refresh_token)),
            ("id_token", json!(self.id_token)),
            ("expires_at", json!(self.expires_at.map(seconds_of))),
            ("scopes", json!(self.scopes)),
            ("flow", json!(flow.map(|(_, name)| name))),
        ];
        serializer.collect_map(fields.into_iter().filter(|(_, value)| !value.is_null()))
    }
}

impl<'de> Deserialize<'de> for Tokens {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Value::deserialize(deserializer)?;
        let text = |value: &Value| value.as_str().map(str::to_owned);
        let scopes = stored["scopes"].as_array().into_iter().flatten();
        let flow = FLOWS.iter().find(|(_, name)| stored["flow"] == *name);
        let access_token = text(&stored["access_token"]);
        Ok(Tokens {
            access_token: access_token.ok_or_else(|| D::Error::missing_field("access_token"))?,
            refresh_token: text(&stored["refresh_token"]),
            id_token: text(&stored["id_token"]),
            expires_at: stored["expires_at"].as_u64().and_then(time_of),
            scopes: scopes.filter_map(text).collect(),
            flow: flow.map(|(kind, _)| *kind),
        })
    }
}
