//! Resolves and merges schemas. It makes no types.

mod components;
mod dynamic;
mod merged;
mod merger;

pub(super) use components::{Component, Components};
pub(super) use dynamic::Bindings;
pub(super) use merged::{Kind, Merged, Part, Property, TypeKey, coerced, constants, type_names};
pub(super) use merger::Merger;
