//! The cache that comes with the client.

use std::collections::{BTreeMap, HashMap};
use std::sync::Mutex;

use super::super::base::{debug_fields, lock};
use super::super::transport::BoxFuture;
use super::store::{Cache, Entry};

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
    #[inline]
    fn insert(&mut self, key: &str, entry: Entry) {
        self.clock += 1;
        self.bytes += entry.size(key);
        self.keys_by_use.insert(self.clock, key.to_owned());
        self.entries.insert(key.to_owned(), (self.clock, entry));
    }

    #[inline]
    fn remove(&mut self, key: &str) -> Option<Entry> {
        let (used, entry) = self.entries.remove(key)?;
        self.keys_by_use.remove(&used);
        self.bytes -= entry.size(key);
        Some(entry)
    }
}

impl MemoryCache {
    /// A cache whose keys, headers and bodies take at most this many bytes.
    #[inline]
    pub fn new(max_bytes: usize) -> Self {
        MemoryCache {
            max_bytes,
            state: Mutex::default(),
        }
    }
}

impl Cache for MemoryCache {
    #[inline]
    fn get<'a>(&'a self, key: &'a str) -> BoxFuture<'a, Option<Entry>> {
        Box::pin(async move {
            let mut memory = lock(&self.state);
            let entry = memory.remove(key)?;
            memory.insert(key, entry.clone());
            Some(entry)
        })
    }

    #[inline]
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

debug_fields!(MemoryCache { max_bytes });
