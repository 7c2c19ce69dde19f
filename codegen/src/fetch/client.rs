//! The requests of one download, within one time limit and one size limit.

use std::io::Read;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ureq::http::{HeaderMap, Response};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Body};

use super::address::Address;
use crate::Diagnostic;
use crate::load::limits::FILE_BYTES;

const MOST_REDIRECTS: usize = 10;

/// Where redirects may lead.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Redirects {
    Anywhere,
    SameOrigin,
}

pub(super) struct HttpClient {
    agent: Agent,
    /// The only origin that gets `headers`.
    home: String,
    headers: HeaderMap,
    timeout: Duration,
    started: Instant,
    bytes_left: u64,
}

impl HttpClient {
    #[allow(
        deprecated,
        reason = "the other provider needs a longer build, and on some systems CMake"
    )]
    pub fn new(home: &Address, headers: HeaderMap, timeout: Duration) -> Self {
        let tls = TlsConfig::builder()
            .root_certs(RootCerts::PlatformVerifier)
            .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()));
        let config = Agent::config_builder()
            .tls_config(tls.build())
            .http_status_as_error(false)
            .max_redirects(0)
            .accept("application/json, application/yaml, */*;q=0.5")
            .user_agent(concat!("refsmith/", env!("CARGO_PKG_VERSION")));
        Self {
            agent: config.build().new_agent(),
            home: home.origin.clone(),
            headers,
            timeout,
            started: Instant::now(),
            bytes_left: FILE_BYTES,
        }
    }

    /// Whether a limit has been reached, so that nothing more can be fetched.
    pub fn is_spent(&self) -> bool {
        self.bytes_left == 0 || self.started.elapsed() >= self.timeout
    }

    /// The body at `start`, and where it was found.
    pub fn get(
        &mut self,
        start: &Address,
        allowed: Redirects,
    ) -> Result<(Address, Vec<u8>), Diagnostic> {
        let (mut at, mut is_home) = (start.clone(), true);
        for _ in 0..=MOST_REDIRECTS {
            // Headers stay behind for good once another origin has had a say.
            is_home &= at.origin == self.home;
            let response = self.send(&at, is_home);
            let response = response.map_err(|it| self.explain(start, &it))?;
            let (status, location) = (response.status(), response.headers().get("location"));
            let location = location.and_then(|it| it.to_str().ok());
            if let Some(location) = location.filter(|_| status.is_redirection()) {
                at = redirect(&at, location, allowed).map_err(|why| cannot_fetch(start, why))?;
            } else if status.is_success() {
                return Ok((at, self.read(start, response)?));
            } else {
                let error = cannot_fetch(start, format!("the server answered {status}"));
                let hint = "for a private document, pass `--header 'Authorization: Bearer …'`";
                return Err(match status.as_u16() {
                    401 | 403 => error.with_hint(hint),
                    _ => error,
                });
            }
        }
        let why = format!("it redirects more than {MOST_REDIRECTS} times");
        Err(cannot_fetch(start, why))
    }

    fn send(&self, at: &Address, is_home: bool) -> Result<Response<Body>, ureq::Error> {
        let left = self.timeout.saturating_sub(self.started.elapsed());
        let mut request = self.agent.get(at.whole());
        for (name, value) in self.headers.iter().filter(|_| is_home) {
            request = request.header(name, value);
        }
        request.config().timeout_global(Some(left)).build().call()
    }

    /// The limit holds for what comes out of any compression.
    fn read(&mut self, at: &Address, response: Response<Body>) -> Result<Vec<u8>, Diagnostic> {
        let (body, mut bytes) = (response.into_body(), Vec::new());
        let mut size = body.content_length().unwrap_or(0);
        if size <= self.bytes_left {
            let mut limited = body.into_reader().take(self.bytes_left + 1);
            let read = limited.read_to_end(&mut bytes);
            size = read.map_err(|error| self.explain(at, &error.into()))? as u64;
        }
        let left = self.bytes_left.checked_sub(size);
        self.bytes_left = left.unwrap_or(0);
        left.map(|_| bytes).ok_or_else(|| {
            let why = format!("it is larger than the limit of {} MiB", FILE_BYTES >> 20);
            cannot_fetch(at, why)
        })
    }

    fn explain(&self, at: &Address, error: &ureq::Error) -> Diagnostic {
        match error {
            ureq::Error::Timeout(_) => {
                cannot_fetch(at, format!("it timed out after {:?}", self.timeout))
                    .with_hint("allow more with --timeout")
            }
            ureq::Error::BadUri(_) => cannot_fetch(at, "it is not a valid URL"),
            _ => cannot_fetch(at, error),
        }
    }
}

/// Where a redirect leads, or why it is not followed.
fn redirect(from: &Address, location: &str, allowed: Redirects) -> Result<Address, String> {
    let next = from.join(location.split('#').next().unwrap_or_default());
    let next = next.map_err(|why| format!("it redirects, and {why}"))?;
    if from.is_secure() && !next.is_secure() {
        Err("it redirects from https to http".to_owned())
    } else if allowed == Redirects::SameOrigin && next.origin != from.origin {
        Err(format!("it redirects to another origin, {}", next.origin))
    } else {
        Ok(next)
    }
}

fn cannot_fetch(at: &Address, why: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("cannot fetch {at}: {why}"))
}
