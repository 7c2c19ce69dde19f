//! Reads what a server answered.

mod link;
pub(crate) mod message;
mod reply;
mod response;
mod survey;

pub use response::{Response, ResponseFuture};

pub(crate) use reply::{Content, Reply, choose};
pub(crate) use survey::Sequel;
