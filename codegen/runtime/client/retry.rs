//! When a request may be sent again, and how soon.

use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, SystemTime};

use http::{HeaderMap, Method, StatusCode};
use tokio::time::Instant;

use super::header_text;

/// Longer than any process runs, and short enough to add to any clock.
pub(super) const FOREVER: Duration = Duration::from_secs(30 * 365 * 24 * 3600);

pub(super) fn from_now(wait: Duration) -> Instant {
    Instant::now() + wait.min(FOREVER)
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Backoff {
    pub first: Duration,
    pub longest: Duration,
}

impl Backoff {
    /// Doubles with each retry. Up to half is taken off at random, so that clients spread out.
    pub fn delay(self, retries: u32) -> Duration {
        let doubled = self.first.saturating_mul(2u32.saturating_pow(retries));
        let ceiling = doubled.min(self.longest);
        let random = RandomState::new().hash_one(retries) as u32;
        ceiling - ceiling / 2048 * (random % 1024)
    }
}

/// Whether doing it twice has the effect of doing it once (RFC 9110, section 9.2.2).
pub(super) fn is_idempotent(method: &Method) -> bool {
    matches!(
        method.as_str(),
        "GET" | "HEAD" | "OPTIONS" | "TRACE" | "QUERY" | "PUT" | "DELETE"
    )
}

pub(super) fn is_transient(status: StatusCode) -> bool {
    matches!(status.as_u16(), 408 | 500 | 502..=504 | 520..=524)
}

/// Reads `Retry-After`, which is seconds or a date.
pub(crate) fn retry_after(headers: &HeaderMap) -> Option<Duration> {
    let text = header_text(headers, "retry-after")?;
    if !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit()) {
        return Some(text.parse().map_or(FOREVER, Duration::from_secs));
    }
    let date = httpdate::parse_http_date(text).ok()?;
    Some(
        date.duration_since(server_time(headers))
            .unwrap_or_default(),
    )
}

/// The time by the server's clock, which is the one that its deadlines go by.
pub(crate) fn server_time(headers: &HeaderMap) -> SystemTime {
    let date = header_text(headers, "date").and_then(|it| httpdate::parse_http_date(it).ok());
    date.unwrap_or_else(SystemTime::now)
}
