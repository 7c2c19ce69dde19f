//! Hands a request to reqwest, or to a transport of the caller's own.

use std::io;
use std::pin::Pin;
use std::sync::{Arc, Mutex, OnceLock};
use std::task::{Context, Poll};
use std::time::Duration;

use bytes::Bytes;
use futures_util::{FutureExt, StreamExt, stream};
use http::{HeaderMap, Method};
use http_body::Frame;

use super::super::base::{BoxError, ErrorKind, Url, lock};
use super::interface::{Body, BoxFuture, Transport, TransportError};

type Exchanged = Result<http::Response<Body>, TransportError>;

/// A request's method, URL and headers.
pub(crate) type Head = (Method, Url, HeaderMap);

pub(crate) enum Carrier {
    Network(Box<Network>),
    Own(Arc<dyn Transport>),
}

impl Carrier {
    /// The network is no [`Transport`], since that would have each URL parsed twice more.
    pub fn send(
        &self,
        (method, url, headers): Head,
        body: Body,
    ) -> Result<BoxFuture<'_, Exchanged>, TransportError> {
        match self {
            Carrier::Network(network) => {
                let client = network.pool(url.scheme() == "https");
                let client = client.map_err(|why| {
                    TransportError::new(ErrorKind::Configuration, why).permanent()
                })?;
                let mut request = reqwest::Request::new(method, url);
                *request.headers_mut() = headers;
                *request.body_mut() = Some(outgoing(body));
                let response = client.execute(request);
                Ok(Box::pin(
                    response.map(|it| it.map(incoming).map_err(classify)),
                ))
            }
            Carrier::Own(transport) => {
                let mut request = http::Request::new(body);
                *request.uri_mut() = url.as_str().parse::<http::Uri>().map_err(unsendable)?;
                *request.method_mut() = method;
                *request.headers_mut() = headers;
                Ok(transport.send(request))
            }
        }
    }
}

/// The default way to a server.
pub(crate) struct Network {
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
        let is_blocking = super::executor::is_active();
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

/// Build the client with `redirect(reqwest::redirect::Policy::none())`. One that follows a
/// redirect itself may pass an API key on or turn a write into a `GET`, so the call then fails
/// with the kind [`Redirect`](ErrorKind::Redirect).
impl Transport for reqwest::Client {
    fn send(&self, request: http::Request<Body>) -> BoxFuture<'_, Exchanged> {
        Box::pin(async move {
            let request = reqwest::Request::try_from(request.map(outgoing)).map_err(classify)?;
            let url = request.url().clone();
            let response = self.execute(request).await.map_err(classify)?;
            if *response.url() != url {
                let why = "the reqwest client followed a redirect; give it `Policy::none()`";
                return Err(TransportError::new(ErrorKind::Redirect, why.into()).permanent());
            }
            Ok(incoming(response))
        })
    }
}

fn outgoing(body: Body) -> reqwest::Body {
    match body.as_bytes() {
        Some(whole) => reqwest::Body::from(whole.clone()),
        None => reqwest::Body::wrap(Outgoing(Mutex::new(body))),
    }
}

fn incoming(response: reqwest::Response) -> http::Response<Body> {
    let (head, mut body) = http::Response::from(response).into_parts();
    let chunks = stream::poll_fn(move |cx| {
        let frame = std::task::ready!(http_body::Body::poll_frame(Pin::new(&mut body), cx));
        let chunk = |frame: Frame<Bytes>| frame.into_data().unwrap_or_default();
        Poll::Ready(frame.map(|frame| frame.map(chunk).map_err(classify)))
    });
    http::Response::from_parts(head, Body::from_stream(chunks))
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
        unsendable(error)
    } else {
        TransportError::other(error)
    }
}

pub(crate) fn unsendable(why: impl std::error::Error + Send + Sync + 'static) -> TransportError {
    TransportError::new(ErrorKind::InvalidRequest, why.into()).permanent()
}

/// rustls reports a bad certificate as invalid data, inside other I/O errors.
fn is_handshake_refusal(error: &(dyn std::error::Error + 'static)) -> bool {
    match error.downcast_ref::<io::Error>() {
        Some(error) if error.kind() == io::ErrorKind::InvalidData => true,
        Some(error) => error.get_ref().is_some_and(|it| is_handshake_refusal(it)),
        None => error.source().is_some_and(is_handshake_refusal),
    }
}
