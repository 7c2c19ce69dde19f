//! When a request may be sent again, and how soon.

use std::hash::{BuildHasher, RandomState};
use std::time::Duration;

use http::{HeaderMap, Method, StatusCode};

use super::super::base::{FOREVER, header_text, server_time};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Backoff {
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
pub(crate) fn is_idempotent(method: &Method) -> bool {
    matches!(
        method.as_str(),
        "GET" | "HEAD" | "OPTIONS" | "TRACE" | "QUERY" | "PUT" | "DELETE"
    )
}

pub(crate) fn is_transient(status: StatusCode) -> bool {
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
