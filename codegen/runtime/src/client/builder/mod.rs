//! Puts a client together.

mod issuer;
mod oauth;
mod settings;

pub use oauth::ClientCredentials;
pub use settings::ClientBuilder;

pub(crate) use issuer::{Registration, TOKEN, check_token_type, issuer_url};
