//! An upload on the side of the server: how it gets into a model, and how a handler reads it.

use std::cell::RefCell;
use std::io;
use std::path::Path;

use bytes::Bytes;
use futures_util::stream::BoxStream;
use futures_util::{StreamExt, TryStreamExt, stream};
use tokio::io::AsyncWriteExt;

use super::super::wire::{Decode, Decoded, Input};
use super::file;
use super::payload::{Opened, Payload};
use super::upload::Upload;

const TOKEN: &str = "\0upload ";

thread_local! {
    /// The files of the body that this thread is decoding. A model is decoded from JSON, where a
    /// token stands for each.
    static UPLOADS: RefCell<Vec<Upload>> = const { RefCell::new(Vec::new()) };
}

pub(crate) fn upload_token(index: usize) -> String {
    format!("{TOKEN}{index}")
}

/// Within `decode`, the token of each upload decodes as that upload.
pub(crate) fn with_uploads<T>(uploads: Vec<Upload>, decode: impl FnOnce() -> T) -> T {
    UPLOADS.set(uploads);
    let decoded = decode();
    UPLOADS.take();
    decoded
}

impl Upload {
    /// The name that its sender gave the file. It may be any text, so it is no safe path.
    pub fn name(&self) -> Option<&str> {
        self.file_name.as_deref()
    }

    /// The media type that its sender gave it.
    pub fn media_type(&self) -> Option<&str> {
        self.content_type.as_deref()
    }

    /// Its content, a chunk at a time. A request's upload fails here if it is too long or is cut
    /// short, and `?` then gives the caller 413 or 400.
    pub fn into_stream(self) -> BoxStream<'static, io::Result<Bytes>> {
        let failed = |error| stream::iter([Err(error)]).boxed();
        self.open().map_or_else(failed, |(_, chunks)| chunks)
    }

    /// All its content, in memory.
    ///
    /// # Errors
    ///
    /// As the stream of [`into_stream`](Self::into_stream).
    pub async fn into_bytes(self) -> io::Result<Bytes> {
        let (mut chunks, mut bytes) = (self.into_stream(), Vec::new());
        while let Some(chunk) = chunks.try_next().await? {
            bytes.extend_from_slice(&chunk);
        }
        Ok(bytes.into())
    }

    /// Writes its content to a file, and gives the number of bytes.
    ///
    /// # Errors
    ///
    /// As the stream of [`into_stream`](Self::into_stream), and if the file cannot be written. What
    /// was written by then stays.
    pub async fn save(self, path: impl AsRef<Path>) -> io::Result<u64> {
        let (mut chunks, mut length) = (self.into_stream(), 0);
        let mut file = tokio::fs::File::create(path).await?;
        while let Some(chunk) = chunks.try_next().await? {
            file.write_all(&chunk).await?;
            length += chunk.len() as u64;
        }
        file.flush().await?;
        Ok(length)
    }

    /// Its length, if that is known, and its content.
    pub(crate) fn open(&self) -> io::Result<(Option<u64>, BoxStream<'static, io::Result<Bytes>>)> {
        let payload = Payload::new("", vec![self.source.clone()]);
        let chunks = match payload.open()? {
            Opened::Whole(bytes) => stream::iter([Ok(bytes)]).boxed(),
            Opened::Chunks(chunks) => chunks,
        };
        Ok((payload.len(), chunks))
    }

    pub(crate) fn from_open_file(file: tokio::fs::File, length: u64) -> Self {
        Self::from_stream(file::chunks(file), Some(length))
    }
}

impl Decode for Upload {
    fn decode(input: &mut dyn Input) -> Decoded<Self> {
        let text = input.string()?;
        let index = text.strip_prefix(TOKEN).and_then(|it| it.parse().ok());
        let received = index.and_then(|it: usize| UPLOADS.with_borrow(|all| all.get(it).cloned()));
        Ok(received.unwrap_or_else(|| text.into()))
    }
}
