//! The intermediate representation: plain data, with every Rust name decided.
//!
//! It holds no reference to the document. The emitter and the API diff read nothing else.

mod api;
mod client;
mod constraints;
mod content;
mod conversion;
mod cut_off;
mod docs;
mod foreign;
mod gate;
mod model;
mod operation;
mod paged_list;
mod readers;
mod scalar;
mod service;
mod spelling;
mod types;
mod validation;

pub use api::*;
pub use client::*;
pub use constraints::*;
pub use content::*;
pub use conversion::*;
pub use cut_off::*;
pub use docs::*;
pub use gate::*;
pub use model::*;
pub use operation::*;
pub use paged_list::*;
pub use paging::*;
pub(crate) use readers::Readers;
use refsmith_runtime::source::{paging, style};
pub use scalar::*;
pub use service::*;
pub(crate) use spelling::{Code, Speller, TypeName};
pub use style::*;
pub use types::*;
pub use validation::*;
