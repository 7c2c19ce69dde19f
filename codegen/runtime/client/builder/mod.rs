//! Puts a client together.

mod middleware;
mod network;
mod oauth;
mod settings;

pub use oauth::ClientCredentials;
pub use settings::ClientBuilder;
