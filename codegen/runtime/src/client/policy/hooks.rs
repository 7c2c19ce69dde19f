//! What a crate's own code can teach the client about its API.

use std::any::Any;
use std::time::Duration;

use http::{HeaderMap, StatusCode};
use serde_json::Value;

use super::super::base::{Error, Operation, Scheme, Url};
use super::explanation::Explanation;
use super::fields::Fields;
use super::retry::retry_after;

/// An API's habits that its document cannot state. The defaults are plain HTTP's.
pub trait Policy: Any + Send + Sync {
    /// The server for an operation, if not the declared one. Credentials go there.
    fn server(&self, _operation: &Operation, _base: &Url) -> Option<Url> {
        None
    }

    /// The scheme to use for an operation if the client has a credential for it.
    fn scheme(&self, _operation: &Operation) -> Option<Scheme> {
        None
    }

    /// The JSON to send for an operation whose body is not set.
    fn unset_body(&self, _operation: &Operation) -> Option<Value> {
        None
    }

    /// Where users sign in, if that follows from the base URL.
    fn issuer(&self, _base: &Url) -> Option<IssuerSite> {
        None
    }

    /// How long to leave between an operation and the next one that has a spacing. Those that an
    /// issuer of credentials calls must have none, since a write keeps its turn while it waits.
    fn spacing(&self, _operation: &Operation, _base: &Url) -> Duration {
        Duration::ZERO
    }

    /// The name of the quota that an operation draws on.
    fn quota(&self, _operation: &Operation) -> String {
        String::new()
    }

    /// Whether an operation costs nothing, so that no rate limit holds it back.
    fn is_free(&self, _operation: &Operation) -> bool {
        false
    }

    /// Sees every response's headers, and says when its quota is back if it is now used up.
    fn exhausted(
        &self,
        _operation: &Operation,
        _status: StatusCode,
        _headers: &HeaderMap,
    ) -> Option<Duration> {
        None
    }

    /// Whether a buffered body reports a failure, though its status is a success.
    fn is_failure(&self, _operation: &Operation, _body: &[u8]) -> bool {
        false
    }

    /// Says whether a failure is a rate limit's refusal, which means that the server did nothing.
    fn limit(&self, failure: &Error, _retries: u32) -> Option<Limit> {
        Limit::usual(failure)
    }

    /// Whether a refusal other than 401 may mean that a new credential is not known everywhere yet.
    fn may_be_unsettled(&self, _failure: &Error) -> bool {
        false
    }

    /// How to follow a redirect. `None` makes it an error.
    fn redirect(&self, operation: &Operation, status: StatusCode) -> Option<Redirect> {
        Redirect::usual(operation.method, status)
    }

    /// How long to wait before asking again, after a success that says "not ready".
    fn poll(&self, _operation: &Operation, _status: StatusCode, _polls: u32) -> Option<Duration> {
        None
    }

    /// What to say of a failure beside the server's message.
    fn details(&self, failure: &Error) -> Vec<String> {
        let json = failure.decode();
        json.map_or_else(|_| Vec::new(), |json| Explanation::of(&json).details())
    }

    /// Why a response lacks items, if it says that it does.
    fn partial(
        &self,
        _operation: &Operation,
        _headers: &HeaderMap,
        _body: &Fields<'_>,
    ) -> Option<String> {
        None
    }

    /// How many items stand before this page of a list that is paged by links, if its URL shows
    /// that. A walk can then be held to the list's total or ceiling.
    fn items_before(&self, _url: &Url) -> Option<u64> {
        None
    }

    /// Whether a saved link is of another list than the one at `own`, if the API's routes tell.
    fn is_other_list(&self, _own: &Url, _link: &Url) -> Option<bool> {
        None
    }

    /// Whether a page from this URL may have no room for more than these items.
    fn may_fill_page(&self, _url: &Url, _items: u64) -> bool {
        true
    }

    /// Whether a failure of a list's first page is the API's way to say that it is empty.
    fn means_empty(&self, _failure: &Error) -> bool {
        false
    }
}

/// An issuer of users' tokens that the document cannot declare. It takes secrets as form fields.
pub struct IssuerSite {
    pub authorization_url: Url,
    pub device_url: Url,
    pub token_url: Url,
    /// Error codes of its own, each with the standard one that means the same.
    pub synonyms: &'static [(&'static str, &'static str)],
}

/// A rate limit that a request ran into.
pub struct Limit {
    /// `None` leaves it to the usual backoff.
    pub wait: Option<Duration>,
    pub scope: Scope,
}

impl Limit {
    pub fn usual(failure: &Error) -> Option<Limit> {
        (failure.status()? == StatusCode::TOO_MANY_REQUESTS).then(|| Limit {
            wait: retry_after(failure.headers()),
            scope: Scope::Client,
        })
    }
}

/// Which requests a rate limit holds back.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Scope {
    Client,
    /// Those with the same [`Policy::quota`].
    Quota,
}

/// How a redirect is followed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Redirect {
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
}

pub(crate) struct DefaultPolicy;

impl Policy for DefaultPolicy {}
