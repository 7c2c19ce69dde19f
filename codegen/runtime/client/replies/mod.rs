//! Reads what a server answered.

mod choice;
mod cut_offs;
pub(crate) mod declared;
mod label;
mod link;
pub(crate) mod message;
mod reply;
mod response;
mod survey;

pub use response::{Response, ResponseFuture};

pub(crate) use choice::choose;
pub(crate) use reply::{Content, Reply};
pub(crate) use survey::Sequel;

#[cfg(test)]
mod tests;
