//! A build without TLS.
//!
//! Another crate in the program may still turn on rustls in reqwest, which then panics if it is
//! given no provider, even for plain HTTP.

use std::any::Any;

use reqwest::ClientBuilder;

use super::super::super::base::BoxError;
use super::provider;

pub(crate) struct Tls;

impl Tls {
    pub fn new(_certificates: &[Vec<u8>]) -> Result<Self, BoxError> {
        Ok(Tls)
    }

    pub fn check(&self) -> Result<(), BoxError> {
        Err("https needs this crate's `tls` feature".into())
    }

    pub fn apply(&self, builder: ClientBuilder) -> Result<ClientBuilder, BoxError> {
        if !has_rustls() {
            return Ok(builder);
        }
        let config = provider::config()?.with_root_certificates(rustls::RootCertStore::empty());
        Ok(builder.tls_backend_preconfigured(config.with_no_client_auth()))
    }
}

pub(crate) fn for_reqwest(builder: ClientBuilder) -> ClientBuilder {
    if has_rustls() {
        provider::install();
    }
    builder
}

fn has_rustls() -> bool {
    let result: &dyn Any = &ClientBuilder::new().tls_backend_rustls();
    result.is::<ClientBuilder>()
}

/// Stands in for the methods that reqwest has only with rustls. Its own come first.
trait WithoutRustls: Sized {
    fn tls_backend_rustls(self) {}

    fn tls_backend_preconfigured(self, _config: rustls::ClientConfig) -> Self {
        self
    }
}

impl WithoutRustls for ClientBuilder {}
