//! An HTTP/1.1 server on loopback, which answers as it is told to and can misbehave.
//!
//! A [`Server`] runs on a thread of its own. A test that pauses Tokio's clock, or puts TLS on the
//! socket, accepts the connections itself and hands each to [`serve`].

mod body;
mod connection;
mod reply;
mod request;
mod server;

pub use connection::{send, serve};
pub use reply::{Fault, Reply};
pub use request::Request;
pub use server::Server;
