//! Keys that tell requests and their credentials apart, and give nothing of them away.
//!
//! Each value in a request goes into its key only as a salted digest of 64 bits. A long random
//! token has far more than that, so no number of keys can lead back to it, and its salt may be
//! kept in the cache for the next process. A password or a short key could be found by trying
//! guesses against a key, so its salt never leaves this process.

use std::sync::OnceLock;

use bytes::Bytes;
use http::HeaderMap;

use super::super::super::platform;
use super::super::base::{Url, fingerprint};
use super::store::{Cache, Entry};

/// Where a cache keeps its salt.
const SALT_KEY: &str = "salt";

/// The length from which a credential is taken to be beyond guessing: 128 bits in hexadecimal.
const UNGUESSABLE: usize = 32;

/// A shorter secret may stand in any text by chance.
const DISTINCTIVE: usize = 8;

/// Each spelling of each credential in a request.
pub(super) struct Secrets(Vec<String>);

impl Secrets {
    /// Those that are `known`, and what the caller has put under a name that suggests one.
    #[inline]
    pub fn of(mut known: Vec<String>, url: &Url, headers: &HeaderMap) -> Self {
        let is_telling = |name: &str| {
            let name = name.to_ascii_lowercase();
            let words = ["auth", "cookie", "key", "password", "secret", "token"];
            words.iter().any(|it| name.contains(it))
                && !name.contains("page")
                && !name.contains("author_")
                && name != "author"
        };
        let pairs = url.query_pairs().filter(|(name, _)| is_telling(name));
        known.extend(pairs.map(|(_, value)| value.into_owned()));
        for (name, value) in headers {
            if value.is_sensitive() || is_telling(name.as_str()) {
                let value = String::from_utf8_lossy(value.as_bytes());
                match value.split_once(' ') {
                    // What it encodes is a password, however long the whole is.
                    Some((scheme, rest)) if scheme.eq_ignore_ascii_case("basic") => {
                        known.extend([rest.to_owned(), String::new()]);
                    }
                    Some((_, rest)) => known.push(rest.to_owned()),
                    None => known.push(value.into_owned()),
                }
            }
        }
        Secrets(known)
    }

    #[inline]
    pub fn can_be_guessed(&self) -> bool {
        self.0.iter().any(|it| it.len() < UNGUESSABLE)
    }

    /// Whether a server has repeated one, as it may in a link to the next page.
    #[inline]
    pub fn appear_in(&self, bytes: &[u8]) -> bool {
        let text = String::from_utf8_lossy(bytes);
        self.0.iter().any(|secret| match secret.len() {
            0 => false,
            1..DISTINCTIVE => text.contains(&format!("={secret}")),
            _ => text.contains(secret),
        })
    }
}

pub(super) struct Salt {
    bytes: Bytes,
    /// Whether the cache should have it and does not.
    is_unsaved: bool,
}

impl Salt {
    pub async fn find(cache: &dyn Cache, secrets: &Secrets) -> Self {
        static PRIVATE: OnceLock<Bytes> = OnceLock::new();
        static FOR_CACHES: OnceLock<Bytes> = OnceLock::new();
        let (bytes, is_unsaved) = if secrets.can_be_guessed() {
            (PRIVATE.get_or_init(random).clone(), false)
        } else if let Some(entry) = cache.get(SALT_KEY).await {
            (entry.body().clone(), false)
        } else {
            (FOR_CACHES.get_or_init(random).clone(), true)
        };
        Salt { bytes, is_unsaved }
    }

    pub async fn save(self, cache: &dyn Cache) {
        if self.is_unsaved {
            let entry = Entry::new(HeaderMap::new(), self.bytes);
            cache.put(SALT_KEY, entry).await;
        }
    }

    /// The key of a request to `url`, which holds any credentials of the query.
    #[inline]
    pub fn key(&self, url: &Url, headers: &HeaderMap) -> String {
        let digest = |value: &[u8]| fingerprint((&self.bytes, value));
        let parts = url.as_str().split(['/', '?', '&']);
        let mut digests: Vec<_> = parts.map(|it| digest(it.as_bytes())).collect();
        let query = url.query().map(|it| it.split('&').count());
        for (name, value) in headers {
            digests.extend([name.as_ref(), value.as_bytes()].map(digest));
        }
        let [high, low] = [0, 1].map(|half| fingerprint((half, query, &digests)));
        format!("{high:016x}{low:016x}")
    }
}

/// 128 bits that come from the system's source of randomness.
#[inline]
fn random() -> Bytes {
    let (high, low) = (platform::random(), platform::random());
    format!("{high:016x}{low:016x}").into()
}
