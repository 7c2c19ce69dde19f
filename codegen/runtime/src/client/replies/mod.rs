//! Reads what a server answered.

mod choice;
mod cut_offs;
pub mod declared;
mod link;
mod media_type;
pub(crate) mod message;
mod next_page;
mod page_info;
mod page_link;
mod reply;
mod response;

pub use next_page::EndReason;
pub use reply::Reply;
pub use response::{Response, ResponseFuture};

pub(crate) use choice::choose;
pub(crate) use next_page::{NextPage, PageReader};
pub(crate) use page_info::{PageInfo, ScriptedNext};
pub(crate) use page_link::{Fragment, link_at, position_in, unquoted};
pub(crate) use reply::LastScripted;

#[cfg(test)]
mod tests;
