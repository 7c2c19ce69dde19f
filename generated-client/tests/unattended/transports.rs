//! TLS, proxies, and a reqwest client or transport of the caller's own.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use generated_client::transport::{Body, BoxFuture, Transport, TransportError};
use generated_client::{Client, ErrorKind, http};

use crate::child;
use crate::credentials::read_from_environment;
use crate::fixtures::*;

#[tokio::test]
async fn the_proxy_variables_are_obeyed() {
    child::take_over(read_from_environment);
    let test = "transports::the_proxy_variables_are_obeyed";
    let (proxy, server) = (
        Server::script([settings()]).await,
        Server::script([settings()]).await,
    );
    for exempt in ["", "127.0.0.1"] {
        let variables = [
            ("GH_TOKEN", TOKEN),
            ("GITHUB_API_URL", server.url()),
            ("HTTP_PROXY", proxy.url()),
            ("NO_PROXY", exempt),
        ];
        let outcome = child::run(test, &[], &variables).await;
        assert!(outcome.succeeded, "{outcome:?}");
    }
    assert_eq!(proxy.lines(), [format!("GET {}{SETTINGS}", server.url())]);
    assert_eq!(server.lines(), [format!("GET {SETTINGS}")]);
}

/// Fails every request, and counts them.
struct Broken(fn() -> TransportError, Arc<AtomicUsize>);

impl Transport for Broken {
    fn send(
        &self,
        _: http::Request<Body>,
    ) -> BoxFuture<'_, Result<http::Response<Body>, TransportError>> {
        self.1.fetch_add(1, Ordering::SeqCst);
        Box::pin(std::future::ready(Err(self.0())))
    }
}

#[tokio::test(start_paused = true)]
async fn a_transports_error_decides_whether_a_write_is_repeated() {
    let attempts = async |error: fn() -> TransportError, kind| {
        let count = Arc::new(AtomicUsize::new(0));
        let builder = Client::builder().transport(Broken(error, count.clone()));
        failure(post(&builder.max_retries(2).build().unwrap()).await, kind);
        count.load(Ordering::SeqCst)
    };
    let counts = [
        attempts(|| TransportError::connect("no"), ErrorKind::Connect).await,
        attempts(
            || TransportError::connect("no").permanent(),
            ErrorKind::Connect,
        )
        .await,
        attempts(|| TransportError::timeout("no"), ErrorKind::Timeout).await,
        attempts(|| TransportError::other("no"), ErrorKind::Transport).await,
    ];
    assert_eq!(counts, [3, 1, 1, 1]);
}

#[cfg(feature = "tls")]
mod tls {
    use reqwest::redirect::Policy;
    use rustls::crypto::CryptoProvider;
    use rustls::pki_types::pem::PemObject;
    use rustls::pki_types::{CertificateDer, PrivateKeyDer};
    use rustls::{ClientConfig, RootCertStore, ServerConfig};

    use super::*;

    #[allow(deprecated, reason = "it is the provider that the client uses")]
    fn provider() -> Arc<CryptoProvider> {
        Arc::new(rustls::crypto::ring::default_provider())
    }

    fn acceptor() -> tokio_rustls::TlsAcceptor {
        let chain =
            vec![CertificateDer::from_pem_slice(include_bytes!("keys/server.pem")).unwrap()];
        let key = PrivateKeyDer::from_pem_slice(include_bytes!("keys/server-key.pem")).unwrap();
        let config = ServerConfig::builder_with_provider(provider());
        let config = config.with_safe_default_protocol_versions().unwrap();
        Arc::new(
            config
                .with_no_client_auth()
                .with_single_cert(chain, key)
                .unwrap(),
        )
        .into()
    }

    #[tokio::test]
    async fn a_private_authority_is_trusted_only_on_request() {
        let (acceptor, handshakes) = (acceptor(), Arc::new(AtomicUsize::new(0)));
        let count = handshakes.clone();
        let layer = move |socket| {
            count.fetch_add(1, Ordering::SeqCst);
            acceptor.accept(socket)
        };
        let server = Server::layered("https", |_| settings(), layer).await;

        let error = failure(read(&server.client()).await, ErrorKind::Connect);
        assert!(error.to_string().contains("`root_certificates`"), "{error}");
        assert_eq!(handshakes.load(Ordering::SeqCst), 1, "it is not retried");
        assert!(server.requests().is_empty());

        let builder = server
            .builder()
            .root_certificates(include_bytes!("keys/ca.pem"));
        read(&builder.build().unwrap()).await.unwrap();
        assert!(CryptoProvider::get_default().is_none());
    }

    #[tokio::test(start_paused = true)]
    async fn a_handshake_that_is_never_answered_ends_at_the_connect_timeout() {
        let silent = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
        let client = Client::builder()
            .base_url(format!("https://{}", silent.local_addr().unwrap()))
            .root_certificates(include_bytes!("keys/ca.pem"))
            .connect_timeout(seconds(3))
            .max_retries(0);
        let start = tokio::time::Instant::now();
        failure(read(&client.build().unwrap()).await, ErrorKind::Connect);
        assert_eq!(start.elapsed().as_secs(), 3);
    }

    #[test]
    fn text_that_is_no_certificate_is_refused() {
        let garbled = "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n";
        for pem in ["ca.pem", APP_KEY, garbled] {
            failure(
                Client::builder().root_certificates(pem).build(),
                ErrorKind::Configuration,
            );
        }
    }

    fn own_client(redirects: Policy) -> reqwest::Client {
        let config = ClientConfig::builder_with_provider(provider());
        let config = config.with_safe_default_protocol_versions().unwrap();
        let config = config.with_root_certificates(RootCertStore::empty());
        let builder = reqwest::Client::builder().redirect(redirects);
        builder
            .tls_backend_preconfigured(config.with_no_client_auth())
            .build()
            .unwrap()
    }

    #[tokio::test(start_paused = true)]
    async fn a_reqwest_client_must_leave_redirects_to_this_one() {
        let server = Server::start(|request| match request.path() {
            SETTINGS => redirect(301, "/moved"),
            _ => settings(),
        })
        .await;
        let client = |redirects| {
            server
                .builder()
                .transport(own_client(redirects))
                .build()
                .unwrap()
        };
        read(&client(Policy::none())).await.unwrap();
        let error = failure(read(&client(Policy::default())).await, ErrorKind::Redirect);
        assert!(error.to_string().contains("Policy::none()"), "{error}");
    }
}
