//! The items that are written as text, a line at a time, and not made with `quote!`.
//!
//! A large crate has thousands of structs, enums, methods and rows of tables, and parsing and
//! printing them would take half of a run. Only this module can put text into a [`Source`].

mod arguments;
mod bodies;
mod code;
mod construct;
mod constructors;
mod description;
pub(super) mod enums;
mod item;
mod lines;
pub(super) mod methods;
mod results;
pub(super) mod samples;
pub(super) mod secrets;
mod source;
pub(super) mod structs;

pub(super) use item::{Item, alias, reader_alias};
pub(super) use source::{Job, Source};
