//! TLS, with rustls. Without it, the package that includes this module need not depend on rustls.

#[cfg(any(feature = "tls", feature = "tls-no-provider"))]
mod enabled;
#[cfg(any(feature = "tls", feature = "tls-no-provider"))]
mod provider;
#[cfg(any(feature = "tls", feature = "tls-no-provider"))]
mod verifier;

#[cfg(not(any(feature = "tls", feature = "tls-no-provider")))]
pub(super) use disabled::{Tls, for_reqwest};
#[cfg(any(feature = "tls", feature = "tls-no-provider"))]
pub(super) use enabled::{Tls, for_reqwest};
#[cfg(any(feature = "tls", feature = "tls-no-provider"))]
pub(crate) use provider::provider;

#[cfg(not(any(feature = "tls", feature = "tls-no-provider")))]
mod disabled {
    use super::super::super::base::BoxError;

    pub(crate) struct Tls;

    impl Tls {
        pub fn new(_certificates: &[Vec<u8>]) -> Result<Self, BoxError> {
            Ok(Tls)
        }

        pub fn check(&self) -> Result<(), BoxError> {
            Err("https needs this crate's `tls` feature".into())
        }

        pub fn apply(
            &self,
            builder: reqwest::ClientBuilder,
        ) -> Result<reqwest::ClientBuilder, BoxError> {
            Ok(builder)
        }
    }

    pub(crate) fn for_reqwest(builder: reqwest::ClientBuilder) -> reqwest::ClientBuilder {
        builder
    }
}
