//! Compiles a program that uses every member of a recorded API, and names those that fail.

mod compile;
mod program;
mod syntax;
mod uses;

pub use compile::broken;
