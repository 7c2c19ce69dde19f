//! Signs a user in with OAuth 2, and keeps their tokens fresh.

mod answer;
#[cfg(any(feature = "tls", feature = "tls-no-provider", target_family = "wasm"))]
mod browser;
mod device;
mod discovery;
#[cfg(not(target_family = "wasm"))]
mod file;
mod future;
mod identity;
#[cfg(any(feature = "tls", feature = "tls-no-provider", target_family = "wasm"))]
mod pkce;
mod refusal;
mod session;
mod settings;
mod tokens;

pub use device::DeviceCode;
pub use future::SignInFuture;
pub use public::*;
pub use session::Session;
pub use settings::SignIn;

/// What a generated crate re-exports as it is. It wraps the rest.
pub mod public {
    #[cfg(any(feature = "tls", feature = "tls-no-provider", target_family = "wasm"))]
    pub use super::browser::Authorization;
    #[cfg(not(target_family = "wasm"))]
    pub use super::file::TokenFile;
    pub use super::refusal::Refusal;
    pub use super::tokens::Tokens;
}

#[cfg(test)]
mod tests;
