//! Documents at URLs.

mod copy;
mod record;
pub mod update;

pub use copy::{Fetching, TempDownload, is_url};
pub use record::{Record, StoredCopy};
