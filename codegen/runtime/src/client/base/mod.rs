//! What every layer uses: the description of an API, URLs and headers, and the time.

mod api;
mod call_task;
mod clock;
mod paging;
#[cfg(feature = "testing")]
mod placeholder;
mod queue;
mod shared;
mod storage;
pub(crate) mod urls;

pub use super::super::error::{Error, ErrorKind};
pub use api::*;
pub use clock::server_time;
pub use paging::*;
pub use shared::lock;
pub use urls::{Url, header_text, parse_base};

pub(crate) use super::super::error::{BoxError, FOREVER};
pub(crate) use call_task::CallTask;
pub(crate) use clock::from_now;
#[cfg(feature = "testing")]
pub(crate) use placeholder::{fits, is_placeholder, placeholder};
pub(crate) use queue::{Permit, Queue};
pub(crate) use shared::{debug_fields, fingerprint};
