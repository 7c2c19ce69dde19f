//! Chooses the type of each schema.
//!
//! `builder` has the one recursion. `components` and `structs` drive it, and the other files
//! answer its questions without calling it.

mod branches;
mod builder;
mod components;
mod constants;
mod constraints;
mod enums;
mod examples;
mod fallbacks;
mod models;
mod numbers;
mod scalars;
mod stand_ins;
mod structs;
mod tags;
mod unions;

pub(super) use builder::TypeBuilder;
pub(super) use components::{lower_components, type_in_component};
pub(super) use constants::implied_parameter;
pub(super) use constraints::constraints;
pub(super) use examples::media_examples;
pub(super) use fallbacks::is_any_value;
pub(super) use models::add_draft;
pub(super) use scalars::make_secret;
pub(super) use structs::{finish_structs, value_docs};
