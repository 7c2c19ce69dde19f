//! Puts a client together.

mod network;
mod oauth;
mod settings;

pub use oauth::ClientCredentials;
pub use settings::ClientBuilder;
