//! How models are read from and written to JSON.
//!
//! A model implements [`Decode`] and [`Encode`], which are not generic, so it is compiled once
//! however many formats and call sites use it. `bridge` joins both to serde.
//!
//! Tolerance costs a good answer nothing, because it all hangs on [`Failure`]: a value that does
//! not fit is read to its end and handed up as it came, the list or struct around it puts a
//! stand-in there (`mending`), and the nearest struct remembers that in its [`Extra`] (`notes`).

mod allowance;
mod bridge;
mod collections;
pub mod convert;
mod digits;
mod entry;
pub mod enums;
mod error;
mod extra;
mod fields;
mod flaws;
mod foreign;
mod input;
mod macros;
mod maps;
mod memory;
mod mending;
mod mismatch;
mod notes;
mod nullable;
mod objects;
#[cfg(feature = "ordered-maps")]
mod ordered;
mod path;
mod primitives;
mod quoted;
mod reader;
mod redaction;
mod restoring;
mod scalar;
mod spelled;
mod table;
mod tree;
pub mod unions;
mod view;
mod writing;

pub use collections::converted;
pub use digits::read_digits;
pub use entry::{
    from_foreign, from_slice, from_slice_noting, from_slice_tagged, from_value, read_as,
};
pub use error::{DecodeError, Decoded, Failure};
pub use extra::Extra;
pub use foreign::{Adapted, Direct, Foreign, ForeignNullable, ForeignOption, Serde, Via};
pub use input::{Decode, Dest, Input, Sink, wrapped};
pub use macros::*;
pub(crate) use maps::Maps;
pub use mending::{filled, is_filled};
pub use mismatch::{Mismatch, Received, mismatches};
pub use nullable::Nullable;
pub use objects::read_object;
pub use quoted::{MayBeQuoted, Quote, Quoted, Quoting};
pub use reader::deserialize_model;
pub(crate) use reader::{Read, Reader};
pub(crate) use redaction::{REDACTED, names_a_secret};
pub use redaction::{Redactable, redacted};
pub use scalar::Scalar;
pub use serde::de::DeserializeOwned;
pub use table::{Field, Mode, Rule, Table};
pub use unions::Case;
pub use view::{
    Encode, Entries, KeysOnly, View, foreign_view, serialize, to_value, to_vec, view_first,
    view_unrecognized,
};
pub use writing::view_object;

#[cfg(test)]
mod tests;
