//! Schemas to types. `types` is the way in, and the others each make one kind.

mod all_of;
mod collections;
mod components;
mod constants;
mod constraints;
mod enums;
mod fallbacks;
mod marks;
mod numbers;
mod objects;
mod omissions;
mod scalars;
mod stand_ins;
mod subject;
mod tags;
mod types;
mod unions;
mod variants;

pub(super) use super::merged::Part;
