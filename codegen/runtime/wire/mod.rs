//! How models are read from and written to JSON.
//!
//! A model implements [`Decode`] and [`Encode`], which are not generic, so it is compiled once
//! however many formats and call sites use it. `bridge` joins both to serde.

mod bridge;
mod collections;
pub mod enums;
mod error;
mod extra;
mod input;
mod macros;
mod nullable;
pub mod objects;
mod primitives;
mod tree;
pub mod unions;
mod view;

pub use bridge::{deserialize, from_foreign, from_slice, from_slice_tagged, from_value};
pub use collections::converted;
pub use error::{DecodeError, Decoded, Failure};
pub use extra::Extra;
pub use input::{Decode, Input, Presence, Scalar, Sink};
pub(crate) use macros::{
    foreign, integer_enum, mixed_enum, newtype, object, outcome, serde_traits, string_enum, union,
};
pub use nullable::Nullable;
pub use unions::Case;
pub use view::{Encode, KeysOnly, View, foreign_view, serialize, to_value, to_vec};
