//! One request's dealings with the cache.

use std::sync::Arc;

use bytes::Bytes;
use http::header::{
    ETAG, IF_MODIFIED_SINCE, IF_NONE_MATCH, LAST_MODIFIED, LINK, RANGE, SET_COOKIE,
};
use http::response::Parts;
use http::{HeaderMap, HeaderValue, StatusCode};

use super::super::base::{Url, header_text};
use super::super::transport::BoxFuture;
use super::key::{Salt, Secrets};
use super::store::{Cache, Entry};

/// A cache, with the code that uses it. Behind `dyn`, that is compiled only for a program that has one.
pub(crate) trait AnyCache: Send + Sync {
    /// Finds the entry for a request, which has its credentials, unless the caller has made it
    /// conditional or partial.
    fn look_up<'a>(
        self: Arc<Self>,
        url: &'a Url,
        headers: &'a HeaderMap,
        secrets: Vec<String>,
    ) -> BoxFuture<'a, Option<Box<dyn Lookup>>>;
}

pub(crate) trait Lookup: Send {
    /// Makes the request conditional, if there is an entry that a 304 would show to be `current`.
    fn condition(&mut self, headers: &mut HeaderMap, current: &dyn Fn(&Entry) -> bool);

    /// Turns a 304 into the kept response, with the headers that are fresh, and gives its body.
    fn revalidate(&mut self, head: &mut Parts) -> Option<Bytes>;

    fn store<'a>(self: Box<Self>, head: &'a Parts, body: &'a Bytes) -> BoxFuture<'a, ()>;
}

impl<C: Cache> AnyCache for C {
    fn look_up<'a>(
        self: Arc<Self>,
        url: &'a Url,
        headers: &'a HeaderMap,
        secrets: Vec<String>,
    ) -> BoxFuture<'a, Option<Box<dyn Lookup>>> {
        Box::pin(CacheLookup::start(self, url, headers, secrets))
    }
}

struct CacheLookup {
    cache: Arc<dyn Cache>,
    secrets: Secrets,
    salt: Salt,
    key: String,
    entry: Option<Entry>,
}

impl CacheLookup {
    async fn start(
        cache: Arc<dyn Cache>,
        url: &Url,
        headers: &HeaderMap,
        secrets: Vec<String>,
    ) -> Option<Box<dyn Lookup>> {
        let own = [IF_NONE_MATCH, IF_MODIFIED_SINCE, RANGE];
        if own.iter().any(|name| headers.contains_key(name)) {
            return None;
        }
        let secrets = Secrets::of(secrets, url, headers);
        let salt = Salt::find(&*cache, &secrets).await;
        let key = salt.key(url, headers);
        let entry = cache.get(&key).await;
        Some(Box::new(CacheLookup {
            cache,
            secrets,
            salt,
            key,
            entry,
        }))
    }

    async fn keep(self, head: &Parts, body: &Bytes) {
        let headers = &head.headers;
        let has_validator = headers.contains_key(ETAG) || headers.contains_key(LAST_MODIFIED);
        let control = header_text(headers, "cache-control").unwrap_or_default();
        if head.status != StatusCode::OK || !has_validator || control.contains("no-store") {
            return;
        }
        let kept = || headers.iter().filter(|(name, _)| *name != SET_COOKIE);
        let mut texts = kept().map(|(_, value)| value.as_bytes()).chain([&**body]);
        if texts.any(|it| self.secrets.appear_in(it)) {
            return;
        }
        // Copies, because the originals keep a connection's whole read buffer alive.
        let copies = kept()
            .filter_map(|(name, value)| Some((name.clone(), value.as_bytes().try_into().ok()?)));
        let entry = Entry::new(copies.collect(), Bytes::copy_from_slice(body));
        self.salt.save(&*self.cache).await;
        self.cache.put(&self.key, entry).await;
    }
}

impl Lookup for CacheLookup {
    #[inline]
    fn condition(&mut self, headers: &mut HeaderMap, current: &dyn Fn(&Entry) -> bool) {
        self.entry = self.entry.take().filter(current);
        let Some(kept) = self.entry.as_ref().map(Entry::headers) else {
            return;
        };
        if let Some(tag) = kept.get(ETAG) {
            headers.insert(IF_NONE_MATCH, tag.clone());
        } else if let Some(date) = kept.get(LAST_MODIFIED) {
            headers.insert(IF_MODIFIED_SINCE, date.clone());
        }
    }

    #[inline]
    fn revalidate(&mut self, head: &mut Parts) -> Option<Bytes> {
        let is_unchanged = head.status == StatusCode::NOT_MODIFIED;
        let entry = self.entry.take_if(|_| is_unchanged)?;
        let mut fresh = std::mem::take(&mut head.headers);
        fresh.remove("content-length");
        fresh.remove("content-type");
        // A 304 need not repeat every link, and the next page's must not get lost.
        let names_next = |links: &HeaderMap| {
            let text = |it: &HeaderValue| String::from_utf8_lossy(it.as_bytes()).to_lowercase();
            (links.get_all(LINK).iter()).any(|it| text(it).contains("next"))
        };
        if fresh.contains_key(LINK) && !names_next(&fresh) {
            for link in entry.headers().get_all(LINK) {
                if !fresh.get_all(LINK).iter().any(|it| it == link) {
                    fresh.append(LINK, link.clone());
                }
            }
        }
        (head.status, head.headers) = (StatusCode::OK, entry.headers().clone());
        head.headers.extend(fresh);
        Some(entry.body().clone())
    }

    #[inline]
    fn store<'a>(self: Box<Self>, head: &'a Parts, body: &'a Bytes) -> BoxFuture<'a, ()> {
        Box::pin(self.keep(head, body))
    }
}
