//! Conditional requests.
//!
//! With a [`Cache`], the client keeps each `GET` response that has an `ETag` or `Last-Modified`.
//! It still asks the server every time, and answers from the cache when the server says 304.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::sync::{Arc, Mutex};

use bytes::Bytes;
use http::header::{ETAG, IF_MODIFIED_SINCE, IF_NONE_MATCH, LAST_MODIFIED, RANGE, SET_COOKIE};
use http::response::Parts;
use http::{HeaderMap, StatusCode};

use super::base::{Url, fingerprint, header_text, lock};
use super::transport::BoxFuture;

/// A store of responses. It may forget any of them at any time.
///
/// A key is opaque. It differs with the URL, the headers and the credentials, and does not
/// contain the credentials.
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

    fn size(&self, key: &str) -> usize {
        let headers = self.headers.iter();
        let headers: usize = headers.map(|it| it.0.as_str().len() + it.1.len()).sum();
        key.len() + headers + self.body.len()
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry").finish_non_exhaustive()
    }
}

/// A [`Cache`] in memory that drops the entries used longest ago.
pub struct MemoryCache {
    max_bytes: usize,
    state: Mutex<Memory>,
}

#[derive(Default)]
struct Memory {
    /// Each with the time of its last use.
    entries: HashMap<String, (u64, Entry)>,
    keys_by_use: BTreeMap<u64, String>,
    clock: u64,
    bytes: usize,
}

impl Memory {
    fn insert(&mut self, key: &str, entry: Entry) {
        self.clock += 1;
        self.bytes += entry.size(key);
        self.keys_by_use.insert(self.clock, key.to_owned());
        self.entries.insert(key.to_owned(), (self.clock, entry));
    }

    fn remove(&mut self, key: &str) -> Option<Entry> {
        let (used, entry) = self.entries.remove(key)?;
        self.keys_by_use.remove(&used);
        self.bytes -= entry.size(key);
        Some(entry)
    }
}

impl MemoryCache {
    /// A cache whose keys, headers and bodies take at most this many bytes.
    pub fn new(max_bytes: usize) -> Self {
        MemoryCache {
            max_bytes,
            state: Mutex::default(),
        }
    }
}

impl Cache for MemoryCache {
    fn get<'a>(&'a self, key: &'a str) -> BoxFuture<'a, Option<Entry>> {
        Box::pin(async move {
            let mut memory = lock(&self.state);
            let entry = memory.remove(key)?;
            memory.insert(key, entry.clone());
            Some(entry)
        })
    }

    fn put<'a>(&'a self, key: &'a str, entry: Entry) -> BoxFuture<'a, ()> {
        Box::pin(async move {
            let mut memory = lock(&self.state);
            memory.remove(key);
            if entry.size(key) <= self.max_bytes {
                memory.insert(key, entry);
            }
            while memory.bytes > self.max_bytes {
                let Some((_, oldest)) = memory.keys_by_use.pop_first() else {
                    break;
                };
                memory.remove(&oldest);
            }
        })
    }
}

impl fmt::Debug for MemoryCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MemoryCache")
            .field("max_bytes", &self.max_bytes)
            .finish_non_exhaustive()
    }
}

/// One request's dealings with the cache.
pub(crate) struct Lookup<'a> {
    cache: &'a dyn Cache,
    key: String,
    entry: Option<Entry>,
}

impl<'a> Lookup<'a> {
    /// Makes the request conditional if there is an entry for it. A request that the caller made
    /// conditional is left alone. `signed_url` is `url` with any credentials.
    pub async fn start(
        cache: &'a dyn Cache,
        url: &Url,
        signed_url: &Url,
        headers: &mut HeaderMap,
    ) -> Option<Self> {
        let own = [IF_NONE_MATCH, IF_MODIFIED_SINCE, RANGE];
        if own.iter().any(|name| headers.contains_key(name)) {
            return None;
        }
        // A collision shows nothing: the server still judges the validator and the credentials.
        let variant = fingerprint((signed_url, headers.iter().collect::<Vec<_>>()));
        let key = format!("{variant:016x} {url}");
        let entry = cache.get(&key).await;
        if let Some(Entry { headers: kept, .. }) = &entry {
            if let Some(tag) = kept.get(ETAG) {
                headers.insert(IF_NONE_MATCH, tag.clone());
            } else if let Some(date) = kept.get(LAST_MODIFIED) {
                headers.insert(IF_MODIFIED_SINCE, date.clone());
            }
        }
        Some(Lookup { cache, key, entry })
    }

    /// Turns a 304 into the kept response, with the headers that are fresh, and gives its body.
    pub fn revalidate(&mut self, head: &mut Parts) -> Option<Bytes> {
        let is_unchanged = head.status == StatusCode::NOT_MODIFIED;
        let Entry { mut headers, body } = self.entry.take_if(|_| is_unchanged)?;
        head.headers.remove("content-length");
        head.headers.remove("content-type");
        headers.extend(std::mem::take(&mut head.headers));
        (head.status, head.headers) = (StatusCode::OK, headers);
        Some(body)
    }

    pub async fn store(self, head: &Parts, body: &Bytes) {
        let Parts {
            status, headers, ..
        } = head;
        let has_validator = headers.contains_key(ETAG) || headers.contains_key(LAST_MODIFIED);
        let control = header_text(headers, "cache-control").unwrap_or_default();
        if *status != StatusCode::OK || !has_validator || control.contains("no-store") {
            return;
        }
        // Copies, because the originals keep a connection's whole read buffer alive.
        let copies = headers.iter().filter(|(name, _)| *name != SET_COOKIE);
        let copies = copies
            .filter_map(|(name, value)| Some((name.clone(), value.as_bytes().try_into().ok()?)));
        let entry = Entry::new(copies.collect(), Bytes::copy_from_slice(body));
        self.cache.put(&self.key, entry).await;
    }
}
