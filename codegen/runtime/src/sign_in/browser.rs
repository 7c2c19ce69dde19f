//! The authorization code flow (RFC 6749, section 4.1), with PKCE (RFC 7636).

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::super::client::{FlowKind, debug_fields};
use super::super::error::{BoxError, Error, ErrorKind};
use super::answer::Answer;
use super::future::SignInFuture;
use super::identity::Identity;
use super::pkce::{challenge, random};
use super::settings::{Endpoint, SignIn};
use super::tokens::Tokens;

/// A sign-in that waits for a browser to come back.
///
/// A web server keeps it with that browser's session until then, and uses it once. It can be
/// serialized for that, and holds a secret.
#[derive(Clone)]
pub struct Authorization {
    url: String,
    redirect_uri: String,
    state: String,
    verifier: String,
    identity: Identity,
}

impl Authorization {
    /// The page to send the browser to.
    #[inline]
    pub fn url(&self) -> &str {
        &self.url
    }

    /// The random value that the browser will bring back, in the parameter `state`.
    #[inline]
    pub fn state(&self) -> &str {
        &self.state
    }
}

impl SignIn {
    #[inline]
    pub fn authorization(&self, redirect_uri: &str) -> Result<Authorization, Error> {
        let mut url = self.url(Endpoint::Authorization)?;
        // Both URLs are checked before the user is troubled.
        self.url(Endpoint::Token(FlowKind::Code))?;
        let unable = |why: BoxError| Error::new(ErrorKind::Configuration, why.to_string());
        let (state, verifier) = (random().map_err(unable)?, random().map_err(unable)?);
        let scope = self.registration.scopes.join(" ");
        url.query_pairs_mut()
            .append_pair("response_type", "code")
            .append_pair("client_id", &self.registration.id)
            .append_pair("redirect_uri", redirect_uri)
            .append_pair("state", &state)
            .append_pair("code_challenge", &challenge(&verifier).map_err(unable)?)
            .append_pair("code_challenge_method", "S256")
            .extend_pairs(self.registration.opening_fields(&scope));
        Ok(Authorization {
            url: url.into(),
            redirect_uri: redirect_uri.to_owned(),
            state,
            verifier,
            identity: self.identity.clone(),
        })
    }

    #[inline]
    pub fn exchange(&self, authorization: &Authorization, callback: &str) -> SignInFuture<Tokens> {
        let (callback, _fragment) = callback.split_once('#').unwrap_or((callback, ""));
        // A query alone may have a question mark in a value.
        let before_query = callback.split_once('?').filter(|it| !it.0.contains('='));
        let answer = Answer::from_form(before_query.map_or(callback, |(_, query)| query));
        let (this, authorization) = (self.clone(), authorization.clone());
        SignInFuture::new(async move {
            if answer.text("state") != Some(&authorization.state) {
                let why = "the browser came back with another sign-in's `state`, or none";
                return Err(Error::new(ErrorKind::Credentials, why));
            }
            authorization.identity.check(&answer)?;
            this.identity.check(&answer)?;
            if let Some(refusal) = this.refusal(&answer, &[]) {
                return Err(refusal);
            }
            let fields = [
                ("grant_type", "authorization_code"),
                ("code", answer.required("code")?),
                ("redirect_uri", &authorization.redirect_uri),
                ("code_verifier", &authorization.verifier),
            ];
            this.first_tokens(FlowKind::Code, &fields).await
        })
    }
}

debug_fields!(Authorization { redirect_uri });

impl Serialize for Authorization {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = [
            ("url", &self.url),
            ("redirect_uri", &self.redirect_uri),
            ("state", &self.state),
            ("verifier", &self.verifier),
        ];
        let name = match self.identity.is_in_callbacks {
            true => "required_issuer",
            false => "issuer",
        };
        let issuer = self.identity.issuer.as_ref().map(|it| (name, it));
        serializer.collect_map(fields.into_iter().chain(issuer))
    }
}

impl<'de> Deserialize<'de> for Authorization {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Value::deserialize(deserializer)?;
        let text = |name: &'static str| {
            let text = stored[name].as_str().map(str::to_owned);
            text.ok_or_else(|| D::Error::missing_field(name))
        };
        Ok(Authorization {
            url: text("url")?,
            redirect_uri: text("redirect_uri")?,
            state: text("state")?,
            verifier: text("verifier")?,
            identity: Identity {
                issuer: text("required_issuer").or_else(|_| text("issuer")).ok(),
                is_in_callbacks: stored["required_issuer"].is_string(),
            },
        })
    }
}
