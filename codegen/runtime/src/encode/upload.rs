//! A file or other bytes to send.

use std::any::Any;
use std::error::Error;
#[cfg(not(target_family = "wasm"))]
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::{fmt, io};

use bytes::Bytes;
use futures_util::stream::BoxStream;
use futures_util::{Stream, StreamExt};

#[cfg_attr(feature = "server", allow(unused_imports))]
use super::super::wire::{Decode, Decoded, Encode, Input, View};
use super::values::Invalid;

pub(super) type Chunks = BoxStream<'static, io::Result<Bytes>>;

/// The content of a binary request body, or of a file in a multipart one.
///
/// Byte vectors and strings convert into it, and are then the content itself. Files and streams
/// are sent as they are read, so their size does not matter. `Debug` does not print the content.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Upload {
    pub(super) source: Content,
    pub(crate) file_name: Option<String>,
    pub(crate) content_type: Option<String>,
}

impl Upload {
    fn new(source: Content) -> Self {
        Self {
            source,
            file_name: None,
            content_type: None,
        }
    }

    /// Bytes that are already in memory.
    pub fn from_bytes(bytes: impl Into<Bytes>) -> Self {
        Self::new(Content::Bytes(bytes.into()))
    }

    /// The file at `path`, under its own name. It is opened when the request is sent, and again
    /// for each retry.
    #[cfg(not(target_family = "wasm"))]
    pub fn from_path(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        Self {
            file_name: path.file_name().map(|name| name.to_string_lossy().into()),
            ..Self::new(Content::File(path.to_owned()))
        }
    }

    /// Chunks that can be read once, so the request is never retried and clones share them.
    ///
    /// With a `length`, the request has a `Content-Length`, and fails if the stream is longer or
    /// shorter. Without one it is sent in chunks, which some servers refuse.
    pub fn from_stream<S, B, E>(chunks: S, length: Option<u64>) -> Self
    where
        S: Stream<Item = Result<B, E>> + Send + 'static,
        B: Into<Bytes>,
        E: Into<Box<dyn Error + Send + Sync>>,
    {
        let chunks = chunks.map(|chunk| chunk.map(Into::into).map_err(io::Error::other));
        Self::new(Content::Stream(Arc::new(OneShot {
            chunks: Mutex::new(Some(chunks.boxed())),
            length,
        })))
    }

    /// Sets the file name that a multipart body gives it. The default is the file's, or else the
    /// field's.
    #[must_use]
    pub fn file_name(mut self, file_name: impl Into<String>) -> Self {
        self.file_name = Some(file_name.into());
        self
    }

    /// Sets its media type, in place of the one that the API declares.
    #[must_use]
    pub fn content_type(mut self, content_type: impl Into<String>) -> Self {
        self.content_type = Some(content_type.into());
        self
    }

    /// Its content, unless that is in a file or a stream.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        match &self.source {
            Content::Bytes(bytes) => Some(bytes),
            _ => None,
        }
    }

    pub(super) fn downcast(opaque: &dyn Any) -> Result<&Upload, Invalid> {
        Ok(opaque.downcast_ref().ok_or("the value is not an upload")?)
    }
}

macro_rules! from_owned {
    ($($ty:ty),*) => {$(
        impl From<$ty> for Upload {
            fn from(content: $ty) -> Self {
                Self::from_bytes(content)
            }
        }
    )*};
}

from_owned!(Bytes, Vec<u8>, String, &'static [u8]);

impl<const N: usize> From<&'static [u8; N]> for Upload {
    fn from(content: &'static [u8; N]) -> Self {
        Self::from_bytes(content.as_slice())
    }
}

impl From<&str> for Upload {
    fn from(content: &str) -> Self {
        Self::from_bytes(content.to_owned())
    }
}

impl Encode for Upload {
    fn view(&self) -> View<'_> {
        View::Opaque(self, self.as_bytes())
    }
}

#[cfg(not(all(feature = "server", not(target_family = "wasm"))))]
impl Decode for Upload {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        input.string().map(Self::from)
    }
}

/// Where bytes come from.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Content {
    Bytes(Bytes),
    #[cfg(not(target_family = "wasm"))]
    File(PathBuf),
    Stream(Arc<OneShot>),
}

impl fmt::Debug for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Content::Bytes(bytes) => write!(f, "{} bytes", bytes.len()),
            #[cfg(not(target_family = "wasm"))]
            Content::File(path) => path.fmt(f),
            Content::Stream(_) => f.write_str("a stream"),
        }
    }
}

/// A stream that the first request to send it takes.
pub(super) struct OneShot {
    chunks: Mutex<Option<Chunks>>,
    pub(super) length: Option<u64>,
}

impl OneShot {
    pub(super) fn take(&self) -> io::Result<Chunks> {
        let mut slot = self.chunks.lock().unwrap_or_else(PoisonError::into_inner);
        let chunks = slot.take();
        chunks.ok_or_else(|| io::Error::other("the upload's stream was already sent"))
    }
}

/// A stream equals only itself.
impl PartialEq for OneShot {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for OneShot {}
