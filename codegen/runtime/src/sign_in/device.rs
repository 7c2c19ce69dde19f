//! The device flow (RFC 8628): the user enters a code in any browser, while the program waits.

use std::time::Duration;

use http::StatusCode;

use super::super::client::{FlowKind, Operation, TOKEN, debug_fields, retry_after, sanitize};
use super::super::error::{Error, ErrorKind};
use super::super::platform::{Instant, sleep};
use super::answer::Answer;
use super::future::SignInFuture;
#[cfg(any(feature = "tls", feature = "tls-no-provider", target_family = "wasm"))]
use super::pkce::{challenge, random};
use super::refusal::Refusal;
use super::settings::{Endpoint, SignIn};
use super::tokens::Tokens;

/// The time between polls if the issuer states none, and what `slow_down` adds to it.
const INTERVAL: Duration = Duration::from_secs(5);

/// How long a code is waited for whose issuer states no lifetime.
const LIFETIME: Duration = Duration::from_secs(900);

/// How many polls in a row may break down before the wait does.
const MAX_BREAKDOWNS: u32 = 4;

static DEVICE_CODE: Operation = Operation {
    id: "oauth2/device-code",
    method: "POST",
    accept: Some("application/json"),
    ..Operation::DEFAULT
};

#[derive(Clone)]
pub struct DeviceCode {
    sign_in: SignIn,
    device_code: String,
    /// PKCE's secret, if the issuer asked for that.
    verifier: Option<String>,
    user_code: String,
    verification_url: String,
    complete_url: Option<String>,
    interval: Duration,
    expires_at: Instant,
}

impl SignIn {
    #[inline]
    pub fn device_code(&self) -> SignInFuture<DeviceCode> {
        let this = self.clone();
        SignInFuture::new(async move {
            // Both URLs are checked before the user is troubled.
            this.url(Endpoint::Token(FlowKind::Device))?;
            let scope = this.registration.scopes.join(" ");
            let fields = this.registration.opening_fields(&scope);
            let (answer, verifier) = match this.post(&DEVICE_CODE, Endpoint::Device, &fields).await
            {
                Ok(answer) => (answer, None),
                // RFC 8628 has no PKCE, so it goes only to an issuer that refuses to do without.
                Err(failure) => {
                    let proof = may_lack_proof(&failure).then(proof).flatten();
                    let (verifier, challenge) = proof.ok_or(failure)?;
                    let proof = [
                        ("code_challenge", &*challenge),
                        ("code_challenge_method", "S256"),
                    ];
                    let fields = [&fields[..], &proof].concat();
                    let answer = this.post(&DEVICE_CODE, Endpoint::Device, &fields).await?;
                    (answer, Some(verifier))
                }
            };
            DeviceCode::read(this, &answer, verifier).map_err(|why| why.during(DEVICE_CODE.id))
        })
    }
}

impl DeviceCode {
    #[inline]
    pub fn user_code(&self) -> &str {
        &self.user_code
    }

    #[inline]
    pub fn verification_url(&self) -> &str {
        &self.verification_url
    }

    #[inline]
    pub fn complete_url(&self) -> Option<&str> {
        self.complete_url.as_deref()
    }

    #[inline]
    pub fn expires_in(&self) -> Duration {
        self.expires_at.saturating_duration_since(Instant::now())
    }

    #[inline]
    pub fn wait(&self) -> SignInFuture<Tokens> {
        SignInFuture::new(self.clone().poll())
    }

    #[inline]
    fn read(sign_in: SignIn, answer: &Answer, verifier: Option<String>) -> Result<Self, Error> {
        // These are printed, perhaps to a terminal.
        let printable = |text: &str| sanitize(text, &[]);
        let page = match answer.text("verification_url") {
            Some(as_in_the_drafts) => as_in_the_drafts,
            None => answer.required("verification_uri")?,
        };
        Ok(DeviceCode {
            sign_in,
            device_code: answer.required("device_code")?.to_owned(),
            verifier,
            user_code: printable(answer.required("user_code")?),
            verification_url: printable(page),
            complete_url: answer.text("verification_uri_complete").map(printable),
            interval: answer.seconds("interval").unwrap_or(INTERVAL),
            expires_at: Instant::now() + answer.seconds("expires_in").unwrap_or(LIFETIME),
        })
    }

    #[inline]
    async fn poll(mut self) -> Result<Tokens, Error> {
        let mut fields = vec![
            ("grant_type", "urn:ietf:params:oauth:grant-type:device_code"),
            ("device_code", &self.device_code),
        ];
        fields.extend(self.verifier.as_deref().map(|it| ("code_verifier", it)));
        let (mut breakdowns, mut asked) = (0, Duration::ZERO);
        while !self.expires_in().is_zero() {
            let wait = self.interval.saturating_mul(1 << breakdowns).max(asked);
            sleep(wait.min(self.expires_in())).await;
            if asked > self.interval && self.expires_in().is_zero() {
                break;
            }
            let failure = match self.sign_in.first_tokens(FlowKind::Device, &fields).await {
                Ok(tokens) => return Ok(tokens),
                Err(failure) => failure,
            };
            asked = retry_after(failure.headers()).unwrap_or_default();
            let is_limited = failure.status() == Some(StatusCode::TOO_MANY_REQUESTS);
            let is = |code: &str| matches!(Refusal::of(&failure), Some(Refusal::Other(it)) if it == code);
            match Refusal::of(&failure) {
                _ if is_limited || is("slow_down") => self.interval += INTERVAL,
                _ if is("authorization_pending") => breakdowns = 0,
                None if may_pass(&failure) && breakdowns < MAX_BREAKDOWNS => breakdowns += 1,
                _ => return Err(failure),
            }
        }
        Err(Refusal::Expired.into_error(None).during(TOKEN.id))
    }
}

#[inline]
fn may_lack_proof(failure: &Error) -> bool {
    let said = failure.message().unwrap_or_default().to_ascii_lowercase();
    matches!(Refusal::of(failure), Some(Refusal::Other(code)) if code == "invalid_request")
        || ["pkce", "challenge"].iter().any(|it| said.contains(it))
}

/// A verifier and its challenge, if this build can make them.
#[inline]
fn proof() -> Option<(String, String)> {
    #[cfg(any(feature = "tls", feature = "tls-no-provider", target_family = "wasm"))]
    if let Ok(verifier) = random() {
        return challenge(&verifier).ok().map(|it| (verifier, it));
    }
    None
}

#[inline]
fn may_pass(failure: &Error) -> bool {
    use ErrorKind::{Connect, Timeout, Transport};
    matches!(failure.kind(), Connect | Timeout | Transport)
        || failure.status().is_some_and(|it| it.is_server_error())
}

debug_fields!(DeviceCode { verification_url });
