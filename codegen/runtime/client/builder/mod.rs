//! Puts a client together.

mod oauth;
mod settings;

pub use oauth::ClientCredentials;
pub use settings::ClientBuilder;
