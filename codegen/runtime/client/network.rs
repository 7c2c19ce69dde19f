//! The transport over reqwest.

use std::io;
use std::pin::Pin;
use std::sync::{Mutex, OnceLock};
use std::task::{Context, Poll};
use std::time::Duration;

use bytes::Bytes;
use futures_util::stream::{self, StreamExt};
use http_body::Frame;

use super::transport::{Body, BoxFuture, Transport, TransportError};
use super::{BoxError, ErrorKind, lock};

type Exchanged = Result<http::Response<Body>, TransportError>;

/// The default transport.
pub(super) struct Network {
    connect_timeout: Duration,
    #[cfg(feature = "tls")]
    roots: Vec<rustls::pki_types::CertificateDer<'static>>,
    /// Made at first use, by whether the call blocks and whether it needs TLS. Blocking calls must
    /// not wait on a connection that the thread they block has to drive, and plain HTTP must not
    /// depend on the system's certificates.
    pools: [[OnceLock<reqwest::Client>; 2]; 2],
}

impl Network {
    pub fn new(connect_timeout: Duration) -> Self {
        Network {
            connect_timeout,
            #[cfg(feature = "tls")]
            roots: Vec::new(),
            pools: Default::default(),
        }
    }

    /// Trusts the certificates in a PEM file, beside the system's.
    #[cfg(feature = "tls")]
    pub fn trust(&mut self, pem: &[u8]) -> Result<(), BoxError> {
        use rustls::pki_types::{CertificateDer, pem::PemObject};
        let before = self.roots.len();
        for certificate in CertificateDer::pem_slice_iter(pem) {
            let certificate = certificate.map_err(|_| "it is not PEM")?;
            rustls::RootCertStore::empty().add(certificate.clone())?;
            self.roots.push(certificate);
        }
        if self.roots.len() == before {
            return Err("it has no `BEGIN CERTIFICATE` section".into());
        }
        Ok(())
    }

    fn pool(&self, is_secure: bool) -> Result<&reqwest::Client, BoxError> {
        #[cfg(feature = "blocking")]
        let is_blocking = super::blocking::is_active();
        #[cfg(not(feature = "blocking"))]
        let is_blocking = false;
        let pool = &self.pools[usize::from(is_blocking)][usize::from(is_secure)];
        if let Some(client) = pool.get() {
            return Ok(client);
        }
        let builder = reqwest::Client::builder()
            .redirect(reqwest::redirect::Policy::none())
            .connect_timeout(self.connect_timeout);
        let client = self.with_tls(builder, is_secure)?.build()?;
        Ok(pool.get_or_init(|| client))
    }

    /// Names the provider, so that none is installed for the whole process.
    #[cfg(feature = "tls")]
    fn with_tls(
        &self,
        builder: reqwest::ClientBuilder,
        is_secure: bool,
    ) -> Result<reqwest::ClientBuilder, BoxError> {
        use rustls_platform_verifier::Verifier;
        use std::sync::Arc;

        #[allow(
            deprecated,
            reason = "ring lacks post-quantum key exchange, but builds quickly"
        )]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let config = rustls::ClientConfig::builder_with_provider(provider.clone())
            .with_safe_default_protocol_versions()?;
        let config = if is_secure {
            let verifier = Verifier::new_with_extra_roots(self.roots.clone(), provider)?;
            // rustls files every verifier but its own under `dangerous`.
            let config = config.dangerous();
            config.with_custom_certificate_verifier(Arc::new(verifier))
        } else {
            config.with_root_certificates(rustls::RootCertStore::empty())
        };
        Ok(builder.tls_backend_preconfigured(config.with_no_client_auth()))
    }

    #[cfg(not(feature = "tls"))]
    fn with_tls(
        &self,
        builder: reqwest::ClientBuilder,
        is_secure: bool,
    ) -> Result<reqwest::ClientBuilder, BoxError> {
        if is_secure {
            return Err("https needs this crate's `tls` feature".into());
        }
        Ok(builder)
    }
}

impl Transport for Network {
    fn send(&self, request: http::Request<Body>) -> BoxFuture<'_, Exchanged> {
        match self.pool(request.uri().scheme_str() == Some("https")) {
            Ok(client) => client.send(request),
            Err(why) => {
                let error = TransportError::new(ErrorKind::Configuration, why).permanent();
                Box::pin(std::future::ready(Err(error)))
            }
        }
    }
}

/// Build the client with `redirect(reqwest::redirect::Policy::none())`. One that follows a
/// redirect itself may pass an API key on or turn a write into a `GET`, so the call then fails
/// with the kind [`Redirect`](ErrorKind::Redirect).
impl Transport for reqwest::Client {
    fn send(&self, request: http::Request<Body>) -> BoxFuture<'_, Exchanged> {
        Box::pin(async move {
            let request = request.map(|body| match body.as_bytes() {
                Some(whole) => reqwest::Body::from(whole.clone()),
                None => reqwest::Body::wrap(Outgoing(Mutex::new(body))),
            });
            let request = reqwest::Request::try_from(request).map_err(classify)?;
            let url = request.url().clone();
            let response = self.execute(request).await.map_err(classify)?;
            if *response.url() != url {
                let why = "the reqwest client followed a redirect; give it `Policy::none()`";
                return Err(TransportError::new(ErrorKind::Redirect, why.into()).permanent());
            }
            Ok(http::Response::from(response).map(incoming))
        })
    }
}

fn incoming(mut body: reqwest::Body) -> Body {
    Body::from_stream(stream::poll_fn(move |cx| {
        let frame = std::task::ready!(http_body::Body::poll_frame(Pin::new(&mut body), cx));
        let chunk = |frame: Frame<Bytes>| frame.into_data().unwrap_or_default();
        Poll::Ready(frame.map(|frame| frame.map(chunk).map_err(classify)))
    }))
}

/// The mutex is there because reqwest wants a body that is `Sync`.
struct Outgoing(Mutex<Body>);

impl http_body::Body for Outgoing {
    type Data = Bytes;
    type Error = TransportError;

    fn poll_frame(
        self: Pin<&mut Self>,
        cx: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, TransportError>>> {
        lock(&self.0).poll_next_unpin(cx).map_ok(Frame::data)
    }
}

fn classify(error: reqwest::Error) -> TransportError {
    // The URL may hold an API key or a signature.
    let error = error.without_url();
    if error.is_connect() && is_handshake_refusal(&error) {
        TransportError::connect(error).permanent()
    } else if error.is_connect() {
        TransportError::connect(error)
    } else if error.is_timeout() {
        TransportError::timeout(error)
    } else if error.is_builder() {
        TransportError::other(error).permanent()
    } else {
        TransportError::other(error)
    }
}

/// rustls reports a bad certificate as invalid data, inside other I/O errors.
fn is_handshake_refusal(error: &(dyn std::error::Error + 'static)) -> bool {
    match error.downcast_ref::<io::Error>() {
        Some(error) if error.kind() == io::ErrorKind::InvalidData => true,
        Some(error) => error.get_ref().is_some_and(|it| is_handshake_refusal(it)),
        None => error.source().is_some_and(is_handshake_refusal),
    }
}
