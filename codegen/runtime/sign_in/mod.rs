//! Signs a user in with OAuth 2, and keeps their tokens fresh.
//!
//! A [`SignIn`] runs a flow, which gives [`Tokens`]. A [`Session`] renews those as they expire and
//! has you store each new set. `ClientBuilder::session` makes a client act as that user.

mod answer;
#[cfg(any(feature = "tls", feature = "tls-no-provider"))]
mod browser;
mod device;
mod discovery;
mod future;
mod refusal;
mod session;
mod settings;
mod tokens;

#[cfg(any(feature = "tls", feature = "tls-no-provider"))]
pub use browser::Authorization;
pub use device::DeviceCode;
pub use future::SignInFuture;
pub use refusal::Refusal;
pub use session::Session;
pub use settings::SignIn;
pub use tokens::Tokens;

#[cfg(test)]
mod tests;
