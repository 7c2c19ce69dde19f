//! Response bodies that are read as they arrive.

mod byte_stream;
mod events;
mod item;
mod json_lines;
mod lines;
mod values;

pub use byte_stream::ByteStream;
pub(crate) use byte_stream::StreamContext;
pub use events::{Event, EventStream};
pub use json_lines::JsonLines;

#[cfg(test)]
mod tests;
