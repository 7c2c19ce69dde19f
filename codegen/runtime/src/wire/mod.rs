//! How models are read from and written to JSON.
//!
//! A model implements [`Decode`] and [`Encode`], which are not generic, so it is compiled once
//! however many formats and call sites use it. `bridge` joins both to serde.
//!
//! Tolerance costs a good answer nothing, because it all hangs on [`Failure`]: a value that does
//! not fit is read to its end and handed up as it came, the list or struct around it puts a
//! stand-in there, and the nearest struct remembers that in its [`Extra`].
//!
//! | Job | Files |
//! |---|---|
//! | The two interfaces | `input` for reading, `view` for writing |
//! | Where reading starts | `entry`, `decoder` |
//! | What is read from | `bridge` for serde's streams, `tree` and `memory` for parsed values |
//! | What generated code calls | `macros`, `table`, `enums`, `unions`, `convert`, `quoted`, `foreign` |
//! | Structs, and the standard types | `objects`, `writing`, `collections`, `primitives` |
//! | A value that does not fit | `error`, `recovery`, `fields`, `budget` |
//! | What is remembered of it | `notes`, `mismatch`, `restoring` |
//! | What a parser loses or refuses | `digits`, `spelled`, `flaws` |
//!
//! A *stand-in* is what a field holds in the place of what *came* on the wire. A *note* records both.
//! A *dest* is the `Option` that a value is decoded into, and a *sink* takes the parts of one value.
//! A *probe* scores a variant while a union tries it.

mod bridge;
mod budget;
mod collections;
pub mod convert;
mod decoder;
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
mod mismatch;
mod notes;
mod nullable;
mod objects;
mod path;
mod primitives;
mod quoted;
mod recovery;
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
pub use decoder::deserialize_model;
pub(crate) use decoder::{Decoder, Read};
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
pub use mismatch::{Mismatch, Received, mismatches};
pub use nullable::Nullable;
pub use objects::read_object;
pub use quoted::{MayBeQuoted, Quote, Quoted, Quoting};
pub use recovery::{filled, is_filled};
pub(crate) use redaction::{REDACTED, names_a_secret};
pub use redaction::{Redactable, redacted};
pub use scalar::Scalar;
pub use serde::de::DeserializeOwned;
pub use table::{Field, Mode, Rule, Table};
pub use unions::Case;
pub use view::{
    Encode, Entries, KeysOnly, View, foreign_view, serialize, serialize_view, to_value, to_vec,
    view_first, view_unrecognized,
};
pub use writing::view_object;

#[cfg(test)]
mod tests;
