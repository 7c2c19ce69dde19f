//! Uploads from files, which WebAssembly lacks.

use std::path::Path;
use std::{fs, io};

use bytes::BytesMut;
use futures_util::{StreamExt, stream};
use tokio::io::AsyncReadExt;

use super::upload::Chunks;

const CHUNK: usize = 64 * 1024;

/// A pipe has none.
pub(super) fn length(path: &Path) -> Option<u64> {
    let metadata = fs::metadata(path).ok()?;
    metadata.is_file().then_some(metadata.len())
}

#[inline]
pub(super) fn read(path: &Path) -> io::Result<Chunks> {
    open(path).map_err(|it| io::Error::new(it.kind(), format!("{}: {it}", path.display())))
}

#[inline]
fn open(path: &Path) -> io::Result<Chunks> {
    let file = fs::File::open(path)?;
    if file.metadata()?.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    Ok(chunks(tokio::fs::File::from_std(file)))
}

#[inline]
pub(super) fn chunks(file: tokio::fs::File) -> Chunks {
    let chunks = stream::try_unfold(file, |mut file| async move {
        let mut chunk = BytesMut::with_capacity(CHUNK);
        let count = file.read_buf(&mut chunk).await?;
        Ok((count > 0).then(|| (chunk.freeze(), file)))
    });
    chunks.boxed()
}
