//! Follows redirects without handing anything private to another origin.

use http::{HeaderMap, Method, StatusCode};

use super::call::Request;
use super::urls::{self, Url};

pub(super) const MAX_REDIRECTS: u32 = 10;

/// The headers that go on to another origin. Any other may be a credential.
const HARMLESS: [&str; 7] = [
    "accept",
    "accept-encoding",
    "if-modified-since",
    "if-none-match",
    "if-range",
    "range",
    "user-agent",
];

/// How a redirect is followed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Redirect {
    /// The same method and body go to the new place.
    Repeat,
    /// The server has acted, and the new place has the result.
    Fetch,
}

impl Redirect {
    pub fn usual(method: &str, status: StatusCode) -> Option<Redirect> {
        match status.as_u16() {
            303 => Some(Redirect::Fetch),
            // Many servers mean 303 by it, and a second POST would act twice.
            302 if method == "POST" => Some(Redirect::Fetch),
            301 | 302 | 307 | 308 => Some(Redirect::Repeat),
            _ => None,
        }
    }

    /// Points the request at `target`, or says why that is not safe.
    pub(super) fn follow(self, request: &mut Request, target: Url) -> Result<(), &'static str> {
        if request.url.scheme() == "https" && target.scheme() != "https" {
            return Err("refused a redirect from https to http");
        }
        if self == Redirect::Fetch {
            if request.method != Method::HEAD {
                request.method = Method::GET;
            }
            request.payload = None;
            request.headers.remove("content-type");
            request.headers.remove("content-length");
        }
        if !request.is_replayable() {
            return Err("cannot follow a redirect with a body that can be read only once");
        }
        if !urls::same_origin(&request.url, &target) {
            if request.payload.is_some() {
                return Err("refused to send the body on to another origin");
            }
            // This lasts even if the other origin redirects back.
            request.is_trusted = false;
            request.headers = harmless(&request.headers);
        }
        request.url = target;
        Ok(())
    }
}

fn harmless(headers: &HeaderMap) -> HeaderMap {
    let kept = headers
        .iter()
        .filter(|it| HARMLESS.contains(&it.0.as_str()));
    kept.map(|(name, value)| (name.clone(), value.clone()))
        .collect()
}
