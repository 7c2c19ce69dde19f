//! What a cache is, and what it keeps.

use std::sync::Arc;

use bytes::Bytes;
use http::HeaderMap;

use super::super::base::debug_fields;
use super::super::transport::BoxFuture;

/// A store of responses. It may forget any of them at any time.
///
/// A key is opaque. It differs with the URL, the headers and the credentials, and none of them can
/// be had from it. A response that repeats a credential is never put.
///
/// Entries serve a later process too, by a salt that is kept under the key `salt`. Those of a
/// request with a password, or with a key of under 32 characters, serve only the process that put
/// them.
pub trait Cache: Send + Sync + 'static {
    /// The entry under this key.
    fn get<'a>(&'a self, key: &'a str) -> BoxFuture<'a, Option<Entry>>;

    /// Keeps an entry, in place of any other under this key.
    fn put<'a>(&'a self, key: &'a str, entry: Entry) -> BoxFuture<'a, ()>;
}

impl<C: Cache + ?Sized> Cache for Arc<C> {
    fn get<'a>(&'a self, key: &'a str) -> BoxFuture<'a, Option<Entry>> {
        C::get(self, key)
    }

    fn put<'a>(&'a self, key: &'a str, entry: Entry) -> BoxFuture<'a, ()> {
        C::put(self, key, entry)
    }
}

/// A kept response, whose status was 200.
#[derive(Clone)]
pub struct Entry {
    headers: HeaderMap,
    body: Bytes,
}

impl Entry {
    /// Puts an entry together again from what a store saved.
    pub fn new(headers: HeaderMap, body: Bytes) -> Self {
        Entry { headers, body }
    }

    /// The response's headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.headers
    }

    /// The response's body.
    pub fn body(&self) -> &Bytes {
        &self.body
    }

    pub(super) fn size(&self, key: &str) -> usize {
        let headers = self.headers.iter();
        let headers: usize = headers.map(|it| it.0.as_str().len() + it.1.len()).sum();
        key.len() + headers + self.body.len()
    }
}

debug_fields!(Entry {});
