//! What every layer uses: the description of an API, URLs and headers, and the time.

mod api;
mod clock;
mod errand;
mod paging;
mod queue;
mod shared;
pub(crate) mod urls;

pub use super::super::error::{Error, ErrorKind};

pub(crate) use super::super::error::{BoxError, FOREVER};
pub(crate) use api::{
    Api, CutOff, Expected, Flow, FlowKind, IdempotencyKey, Operation, Scheme, Security, Server,
    Sign,
};
pub(crate) use clock::{from_now, server_time};
pub(crate) use errand::Errand;
pub(crate) use paging::{Basis, Next, Paging, Slot, Spot, Verb};
pub(crate) use queue::{Place, Queue};
pub(crate) use shared::{fingerprint, lock, spawn};
pub(crate) use urls::{Url, header_text, parse_base};
