//! Response bodies that are read as they arrive.

mod byte_stream;
mod events;
mod json_lines;
mod lines;

pub use byte_stream::ByteStream;
pub use events::{Event, EventStream};
pub use json_lines::JsonLines;

#[cfg(test)]
mod tests;
