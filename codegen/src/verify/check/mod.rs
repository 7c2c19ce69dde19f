//! Holds an exchange against its operation.

mod message;
mod text;
mod value;

pub(super) use message::{Similarity, compare, describe_route, similarity};
