//! Documents at URLs.

mod copy;
mod record;
mod server;
pub mod update;

pub use copy::{Fetching, Scratch, is_url};
pub use record::{Kept, Record};
