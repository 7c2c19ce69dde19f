//! Copies a document from a URL, with the files that it refers to. The stages read only the copy.

mod address;
mod client;
mod download;
mod references;
mod remote;
mod walk;

pub use download::Download;
pub use remote::Remote;
