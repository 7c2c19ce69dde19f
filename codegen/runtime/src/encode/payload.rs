//! An encoded body, ready to be read once for each attempt.

use std::io;
use std::sync::OnceLock;

use bytes::Bytes;
use futures_util::{StreamExt, TryStreamExt, stream};

#[cfg(not(target_family = "wasm"))]
use super::file;
use super::upload::{Chunks, Content};

/// A request body and its media type.
#[derive(Debug, Clone)]
pub(crate) struct Payload {
    content_type: String,
    pub(super) sources: Vec<Content>,
    /// Each source's length, measured when first needed, so that every attempt sends as much.
    lengths: OnceLock<Vec<Option<u64>>>,
    /// A pointer, so that a program which uploads nothing has no code for files.
    open: fn(&Payload) -> io::Result<Opened>,
}

/// A body, for one attempt.
pub(crate) enum Opened {
    Whole(Bytes),
    Chunks(Chunks),
}

impl Payload {
    #[inline]
    pub(super) fn new(content_type: &str, sources: Vec<Content>) -> Self {
        Self {
            sources,
            open: Self::open_sources,
            ..Self::bytes(content_type, Bytes::new())
        }
    }

    pub(crate) fn bytes(content_type: &str, bytes: Bytes) -> Self {
        Self {
            content_type: content_type.to_owned(),
            sources: vec![Content::Bytes(bytes)],
            lengths: OnceLock::new(),
            open: |it| Ok(Opened::Whole(it.as_bytes().cloned().unwrap_or_default())),
        }
    }

    pub(crate) fn content_type(&self) -> &str {
        &self.content_type
    }

    /// Its length, if that of every part is known.
    pub(crate) fn len(&self) -> Option<u64> {
        let mut lengths = self.lengths().iter();
        let total = lengths.try_fold(0, |total: u64, length| total.checked_add((*length)?))?;
        // A body said to be empty is never read, which would leave a stream's claim unchecked.
        (total > 0 || self.is_replayable()).then_some(total)
    }

    /// The whole body, if it is one piece in memory.
    pub(crate) fn as_bytes(&self) -> Option<&Bytes> {
        match &self.sources[..] {
            [Content::Bytes(bytes)] => Some(bytes),
            _ => None,
        }
    }

    /// The whole body, if all its pieces are in memory.
    #[cfg(feature = "testing")]
    pub(crate) fn in_memory(&self) -> Option<Vec<u8>> {
        let pieces = self.sources.iter().map(|source| match source {
            Content::Bytes(bytes) => Some(&bytes[..]),
            _ => None,
        });
        Some(pieces.collect::<Option<Vec<_>>>()?.concat())
    }

    /// Whether opening it again gives the same bytes.
    pub(crate) fn is_replayable(&self) -> bool {
        // A pipe has a path too, but no length.
        self.measured()
            .all(|(source, length)| length.is_some() && !matches!(source, Content::Stream(_)))
    }

    /// Opens every file now, so that a missing one fails the request before any of it is sent.
    pub(crate) fn open(&self) -> io::Result<Opened> {
        (self.open)(self)
    }

    #[inline]
    fn open_sources(&self) -> io::Result<Opened> {
        if let Some(whole) = self.as_bytes() {
            return Ok(Opened::Whole(whole.clone()));
        }
        let mut parts = Vec::with_capacity(self.sources.len());
        for (source, length) in self.measured() {
            let chunks = match source {
                Content::Bytes(bytes) => stream::iter([Ok(bytes.clone())]).boxed(),
                #[cfg(not(target_family = "wasm"))]
                Content::File(path) => file::read(path)?,
                Content::Stream(stream) => stream.take()?,
            };
            parts.push(match length {
                Some(length) => exactly(length, chunks),
                None => chunks,
            });
        }
        Ok(Opened::Chunks(stream::iter(parts).flatten().boxed()))
    }

    fn measured(&self) -> impl Iterator<Item = (&Content, Option<u64>)> {
        self.sources.iter().zip(self.lengths().iter().copied())
    }

    fn lengths(&self) -> &[Option<u64>] {
        let length = |source: &Content| match source {
            Content::Bytes(bytes) => Some(bytes.len() as u64),
            #[cfg(not(target_family = "wasm"))]
            Content::File(path) => file::length(path),
            Content::Stream(stream) => stream.length,
        };
        self.lengths
            .get_or_init(|| self.sources.iter().map(length).collect())
    }
}

/// Fails unless the chunks add up to `length`, so that a server never takes part for the whole.
#[inline]
fn exactly(length: u64, chunks: Chunks) -> Chunks {
    let wrong = move || io::Error::other(format!("the upload is not the {length} bytes expected"));
    let start = (chunks.fuse(), length);
    let checked = stream::try_unfold(start, move |(mut chunks, left)| async move {
        let Some(chunk) = chunks.try_next().await? else {
            return if left == 0 { Ok(None) } else { Err(wrong()) };
        };
        let left = left.checked_sub(chunk.len() as u64).ok_or_else(wrong)?;
        // The last byte completes the request, so look for a surplus before it goes.
        if left == 0 {
            while let Some(surplus) = chunks.try_next().await? {
                if !surplus.is_empty() {
                    return Err(wrong());
                }
            }
        }
        Ok(Some((chunk, (chunks, left))))
    });
    checked.boxed()
}
